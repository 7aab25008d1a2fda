//! A preimage of two rounds of a Poseidon-like permutation over BN254, from its equations.
//!
//! The state has three elements. A round adds constants, raises each element to the fifth power, and mixes
//! them. The hash of (x, y) is the first two elements of the permuted (x, y, 0). Run on polynomials, the same
//! code gives two equations of degree 25.

use ark_bn254::Fr;
use lexgame::prelude::*;
use lexgame::solve::Solver;

type State = [Polynomial<Fr>; 3];

fn constant(a: impl Into<Fr>) -> Polynomial<Fr> {
    Polynomial::new([(Term::one(), a.into())])
}

/// The last round is partial: it raises just one element.
fn round(state: State, number: u64) -> State {
    let mut i = 0;
    let boxed = state.map(|element| {
        i += 1;
        let shifted = &element + &constant(1_000_003 * number + i);
        let square = &shifted * &shifted;
        if number == 1 || i == 1 { &(&square * &square) * &shifted } else { shifted }
    });
    let sum = &(&boxed[0] + &boxed[1]) + &boxed[2];
    boxed.map(|element| &element + &sum)
}

fn hash([x, y]: [Polynomial<Fr>; 2]) -> [Polynomial<Fr>; 2] {
    let [first, second, _] = round(round([x, y, constant(0)], 1), 2);
    [first, second]
}

fn main() -> Result<(), lexgame::Error> {
    let secret = [Fr::from(123_456_789), Fr::from(987_654_321)];
    let digest = hash(secret.map(constant));

    let unknowns =
        [0, 1].map(|variable| Polynomial::new([(Term::one().times(variable), Fr::from(1))]));
    let [first, second] = hash(unknowns);
    let preimages = Solver::<Fr>::new(2).solve(&[&first - &digest[0], &second - &digest[1]])?;

    println!(
        "the digest has {} preimage(s), the least {:?}",
        preimages.count, &preimages.points[0]
    );
    assert!(preimages.points.iter().any(|point| point == secret));
    assert!(
        preimages.points.iter().all(|point| hash([point[0], point[1]].map(constant)) == digest)
    );
    Ok(())
}

#[test]
fn the_example_holds() {
    main().unwrap();
}
