//! Three secrets in one polynomial, shared among nine parties of whom one is absent and two lie.
//!
//! The secrets are f(−1), f(−2) and f(−3), and a random f(−4) hides them from any one party. So the
//! message is on the Lagrange basis of those points, and the code must keep that basis as it is given.

use ark_bn254::Fr;
use ark_std::UniformRand;
use lexgame::prelude::*;

fn line(points: impl Iterator<Item = i64> + Clone) -> Result<Ideal<Fr>, lexgame::Error> {
    let mut line = Ideal::new(1, Order::Lex)?;
    line.insert_all(points.map(|x| [Fr::from(x)]))?;
    Ok(line)
}

fn main() -> Result<(), lexgame::Error> {
    let slots = line((-4..0).rev())?;
    let unit = |i: usize| Vec::from_iter((0..4).map(|j| Fr::from(i == j)));
    let basis = (0..4).map(|i| slots.interpolate(&unit(i))).collect::<Result<Vec<_>, _>>()?;
    let code = EvaluationCode::as_given(&line(1..10)?, &basis)?;

    let blind = Fr::rand(&mut ark_std::test_rng()); // Real shares need a secure generator.
    let message = [Fr::from(11), Fr::from(22), Fr::from(33), blind];
    let mut shares = Vec::from_iter(code.encode(&message)?.into_iter().map(Some));
    shares[0] = None;
    shares[3] = shares[4];
    shares[7] = Some(Fr::from(666));

    let found = code.decode(&shares)?.expect("two false shares are within the radius");
    println!(
        "the secrets are {:?}, and the false shares {:?}",
        &found.coefficients[..3],
        found.errors
    );
    assert_eq!((&found.coefficients[..], &found.errors[..]), (&message[..], &[3, 7][..]));
    Ok(())
}

#[test]
fn the_example_holds() {
    main().unwrap();
}
