//! A secret moves from a committee of five to one of eight, with a higher threshold, and is never put together.
//!
//! Enough old parties each deal their own share to the new ones. Recovery is linear, so a new party that
//! recovers from the pieces which it was sent holds a share of the secret.

use ark_bn254::Fr;
use lexgame::sharing::rand_core::OsRng;
use lexgame::sharing::{Scheme, Share};

fn main() -> Result<(), lexgame::Error> {
    let (old, new) = (Scheme::<Fr>::new(3, 5)?, Scheme::<Fr>::new(4, 8)?);
    let secret = [Fr::from(2024), Fr::from(7)];
    let shares = old.deal(&secret, &mut OsRng)?;

    let mut inboxes = vec![Vec::new(); new.parties()];
    for share in [&shares[0], &shares[2], &shares[3]] {
        for (inbox, piece) in inboxes.iter_mut().zip(new.deal(share.values(), &mut OsRng)?) {
            inbox.push(Share::new(share.party(), piece.values().to_vec()));
        }
    }
    let mut renewed = Vec::new();
    for (party, inbox) in (1..).zip(&inboxes) {
        renewed.push(Share::new(party, old.recover(inbox)?.secret().to_vec()));
    }

    let found = new.recover(&renewed)?;
    println!("the new shares agree: {}", found.is_checked());
    assert_eq!((found.secret(), found.false_parties()), (&secret[..], &[][..]));
    Ok(())
}

#[test]
fn the_example_holds() {
    main().unwrap();
}
