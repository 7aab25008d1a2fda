//! One KZG proof for the values of a committed polynomial at many points.
//!
//! Division by the ideal of the points gives f = q·Z + r, where Z vanishes on them and r takes the
//! values. The proof is the commitment to q, and the pairing checks that identity at the secret τ.

use ark_bn254::{Bn254, Fr, G1Projective, G2Projective};
use ark_ec::PrimeGroup;
use ark_ec::pairing::Pairing;
use ark_std::UniformRand;
use lexgame::prelude::*;

const COEFFICIENTS: u32 = 16;

/// The generator times 1, τ, τ², ….
fn powers<G: PrimeGroup<ScalarField = Fr>>(tau: Fr) -> Vec<G> {
    let powers = std::iter::successors(Some(G::generator()), |&power| Some(power * tau));
    powers.take(COEFFICIENTS as usize).collect()
}

/// The generator times f(τ).
fn commit<G: PrimeGroup<ScalarField = Fr>>(powers: &[G], f: &Polynomial<Fr>) -> G {
    f.terms().iter().map(|(term, a)| powers[term.exponent(0) as usize] * a).sum()
}

fn main() -> Result<(), lexgame::Error> {
    let mut rng = ark_std::test_rng(); // In a real setup nobody knows τ.
    let tau = Fr::rand(&mut rng);
    let in_g1 = powers::<G1Projective>(tau);
    let in_g2 = powers::<G2Projective>(tau);

    let points = [2, 3, 5, 7, 11].map(|x| [Fr::from(x)]);
    let mut opening = Ideal::<Fr>::new(1, Order::Lex)?;
    opening.insert_all(points)?;

    // The prover.
    let f = Polynomial::new((0..COEFFICIENTS).map(|e| (Term::new(&[e]), Fr::rand(&mut rng))));
    let commitment = commit(&in_g1, &f);
    let mut values = points.iter().map(|point| f.evaluate(point)).collect::<Result<Vec<_>, _>>()?;
    let proof = commit(&in_g1, &opening.divide(&f)?.quotients[0]);

    // The verifier, who never sees f.
    let vanishing = commit(&in_g2, &opening.groebner_basis()?.polynomial(0));
    let is_valid = |values: &[Fr]| -> Result<bool, lexgame::Error> {
        let multiple = commitment - commit(&in_g1, &opening.interpolate(values)?);
        Ok(Bn254::pairing(multiple, in_g2[0]) == Bn254::pairing(proof, vanishing))
    };
    assert!(is_valid(&values)?);

    values[3] += Fr::from(1);
    assert!(!is_valid(&values)?);
    println!("one proof opens five values, and fails if one of them is changed");
    Ok(())
}

#[test]
fn the_example_holds() {
    main().unwrap();
}
