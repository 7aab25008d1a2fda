//! Threshold BLS signatures over BN254, with signers who come and go.
//!
//! The key is f(0), for a random f of degree below the threshold, and signer i holds f(i). A signature
//! is H(m)·f(0). Any set of so many signers makes it from their own H(m)·f(i), with Lagrange's
//! coefficients at 0. One `Ideal` follows the set, at O(t) for each change.

use std::collections::HashMap;

use ark_bn254::{Bn254, Fr, G1Projective, G2Projective};
use ark_ec::PrimeGroup;
use ark_ec::pairing::Pairing;
use ark_std::UniformRand;
use lexgame::prelude::*;
use lexgame::sharing::Scheme;
use lexgame::sharing::rand_core::OsRng;

const THRESHOLD: usize = 4;

fn main() -> Result<(), lexgame::Error> {
    let key = [Fr::rand(&mut OsRng)];
    let shares = Scheme::<Fr>::new(THRESHOLD, 8)?.deal(&key, &mut OsRng)?;
    let shares = HashMap::<_, _>::from_iter(
        shares.iter().map(|share| (Fr::from(share.party() as u64), share)),
    );
    let public_key = G2Projective::generator() * key[0];

    // A real scheme hashes the message to the curve.
    let message = G1Projective::rand(&mut OsRng);
    let is_valid = |signature| {
        Bn254::pairing(signature, G2Projective::generator()) == Bn254::pairing(message, public_key)
    };
    let sign = |signers: &Ideal<Fr>| -> Result<G1Projective, lexgame::Error> {
        let coefficients = signers.separators_at(&[Fr::from(0)])?;
        let mut signature = G1Projective::default();
        for (signer, coefficient) in signers.points().trie().points().zip(coefficients) {
            let partial = message * shares[&signer[0]].values()[0];
            signature += partial * coefficient;
        }
        Ok(signature)
    };

    let mut signers = Ideal::<Fr>::new(1, Order::Lex)?;
    signers.insert_all([1, 2, 4, 7].map(|i| [Fr::from(i)]))?;
    assert!(is_valid(sign(&signers)?));

    signers.remove(&[Fr::from(2)])?;
    assert!(!is_valid(sign(&signers)?), "three signers are too few");

    signers.insert(&[Fr::from(5)])?;
    assert!(is_valid(sign(&signers)?));
    println!("signers 1, 2, 4, 7 and signers 1, 4, 7, 5 both sign, and 1, 4, 7 cannot");
    Ok(())
}

#[test]
fn the_example_holds() {
    main().unwrap();
}
