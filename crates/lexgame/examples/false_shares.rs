//! Shamir's sharing over BN254, where two of ten parties lie and one is absent.

use ark_bn254::Fr;
use lexgame::sharing::rand_core::OsRng;
use lexgame::sharing::{Scheme, Share};

fn main() -> Result<(), lexgame::Error> {
    let (scheme, secret) = (Scheme::<Fr>::new(4, 10)?, [Fr::from(123_456_789)]);
    let mut shares = scheme.deal(&secret, &mut OsRng)?;

    // Party 3 makes its share up, party 9 copies that of party 8, and party 6 stays away.
    shares[2] = Share::new(3, vec![Fr::from(666)]);
    shares[8] = Share::new(9, shares[7].values().to_vec());
    shares.remove(5);

    let found = scheme.recover(&shares)?;
    println!("the false shares are those of the parties {:?}", found.false_parties());
    assert_eq!((found.secret(), found.false_parties()), (&secret[..], &[3, 9][..]));
    Ok(())
}

#[test]
fn the_example_holds() {
    main().unwrap();
}
