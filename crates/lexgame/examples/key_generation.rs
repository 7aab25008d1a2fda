//! The check of a distributed key generation: the commitments of each dealer must lie on one polynomial.
//!
//! The key is the sum of the secrets of the dealers who pass, and nobody ever holds it.

use ark_bn254::{Fr, G1Projective};
use ark_ec::PrimeGroup;
use ark_std::UniformRand;
use lexgame::prelude::*;
use lexgame::sharing::rand_core::OsRng;
use lexgame::sharing::{Scheme, Share};

const THRESHOLD: usize = 3;
const PARTIES: usize = 6;

fn commit(share: &Share<Fr>) -> G1Projective {
    G1Projective::generator() * share.values()[0]
}

fn main() -> Result<(), lexgame::Error> {
    let scheme = Scheme::<Fr>::new(THRESHOLD, PARTIES)?;
    let (mut keys, mut public_keys) = ([Fr::from(0); PARTIES], [G1Projective::default(); PARTIES]);
    for dealer in 1..=PARTIES {
        // Dealer 4 takes too high a degree, so that different sets of parties would find different keys.
        let own = Scheme::<Fr>::new(THRESHOLD + usize::from(dealer == 4), PARTIES)?;
        let shares = own.deal(&[Fr::rand(&mut OsRng)], &mut OsRng)?;
        let commitments = Vec::from_iter(shares.iter().map(commit));

        let passes = scheme.is_consistent(&commitments, &mut OsRng)?;
        println!("dealer {dealer} {}", if passes { "passes" } else { "is left out" });
        assert_eq!(passes, dealer != 4);
        for party in (0..PARTIES).filter(|_| passes) {
            keys[party] += shares[party].values()[0];
            public_keys[party] += commitments[party];
        }
    }

    // Anybody finds the public key, from the commitments alone.
    let points = Vec::from_iter((1..=THRESHOLD).map(|party| scheme.point(party)));
    let to_zero = Ideal::line(&points)?.transfer_to(&Ideal::line(&[Fr::from(0)])?)?;
    let public_key = to_zero.apply_to_group(&public_keys[..THRESHOLD])?[0];

    let shares = Vec::from_iter((1..).zip(keys).map(|(party, key)| Share::new(party, vec![key])));
    assert_eq!(G1Projective::generator() * scheme.recover(&shares)?.secret()[0], public_key);
    Ok(())
}

#[test]
fn the_example_holds() {
    main().unwrap();
}
