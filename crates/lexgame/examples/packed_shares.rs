//! Three secrets in one polynomial, shared among nine parties.
//!
//! The secrets are f(−1), f(−2) and f(−3), and random values at two more points hide them from any two
//! parties. Dealing is a transfer from those five points to the parties, and opening is one back.

use ark_bn254::Fr;
use ark_std::UniformRand;
use lexgame::field::Scratch;
use lexgame::prelude::*;
use lexgame::sharing::rand_core::OsRng;

fn line(points: impl IntoIterator<Item = i64>) -> Result<Ideal<Fr>, lexgame::Error> {
    Ok(Ideal::line(&Vec::from_iter(points.into_iter().map(Fr::from)))?)
}

fn transfer(
    source: &Ideal<Fr>,
    target: &Ideal<Fr>,
    values: &[Fr],
) -> Result<Scratch<Fr>, lexgame::Error> {
    let mut out = Scratch::filled(Fr::from(0), target.len());
    source.transfer_to(target)?.apply(values.into(), MatrixMut::new(&mut out, target.len(), 1))?;
    Ok(out)
}

fn main() -> Result<(), lexgame::Error> {
    let (slots, parties) = (line([-1, -2, -3, -4, -5])?, line(1..10)?);
    let deal = |secrets: [i64; 3]| {
        let blinds = [Fr::rand(&mut OsRng), Fr::rand(&mut OsRng)];
        transfer(
            &slots,
            &parties,
            &Scratch::from_iter(secrets.map(Fr::from).into_iter().chain(blinds)),
        )
    };
    let (a, b) = (deal([11, 22, 33])?, deal([1, 2, 3])?);

    // Each party multiplies its two shares. That doubles the degree, so it takes all nine to open the products.
    let products = Scratch::from_iter(a.iter().zip(b.iter()).map(|(a, b)| a * b));
    let opened = transfer(&parties, &line([-1, -2, -3])?, &products)?;
    println!("the products are {:?}", &opened[..]);
    assert_eq!(opened[..], [11, 44, 99].map(Fr::from));
    Ok(())
}

#[test]
fn the_example_holds() {
    main().unwrap();
}
