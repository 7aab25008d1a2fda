//! Bivariate secret sharing over BN254, with the shares arriving one by one.
//!
//! The secret is f(0, 0), for a random f of degree below 3 in x and below 2 in y. A party holds one
//! value of f. Once the escalier of the parties present has all six terms of f, interpolation finds f.

use ark_bn254::Fr;
use ark_std::UniformRand;
use lexgame::prelude::*;
use lexgame::sharing::rand_core::OsRng;

fn main() -> Result<(), lexgame::Error> {
    let support: Vec<Term> = (0..6).map(|i| Term::new(&[i % 3, i / 3])).collect();
    let f = Polynomial::new(support.iter().map(|term| (term.clone(), Fr::rand(&mut OsRng))));

    let mut parties = Ideal::<Fr>::new(2, Order::Lex)?;
    let (mut shares, mut missing) = (Vec::new(), support);
    for party in [[1, 1], [2, 1], [1, 2], [4, 3], [3, 1], [2, 5], [3, 4], [5, 5]] {
        let point = party.map(Fr::from);
        let term = parties.insert(&point)?;
        shares.push(f.evaluate(&point)?);
        missing.retain(|other| *other != term);
        println!("party {party:?} adds {term}; still missing {missing:?}");
        if missing.is_empty() {
            break;
        }
    }
    let secret = parties.value_at(&shares, &[Fr::from(0); 2])?;
    println!("the secret is {secret}");
    assert_eq!((shares.len(), secret), (7, f.coefficient(&Term::one())));
    Ok(())
}

#[test]
fn the_example_holds() {
    main().unwrap();
}
