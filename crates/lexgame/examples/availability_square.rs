//! A square for data availability: 32 × 32 cells are extended to 64 × 64, and come back from half of those.

use ark_bn254::Fr;
use ark_ff::FftField;
use ark_std::UniformRand;
use ark_std::rand::Rng;
use lexgame::field::powers;
use lexgame::prelude::*;

const SIDE: usize = 32;

fn square(side: usize) -> Result<Ideal<Fr>, lexgame::Error> {
    let root = Fr::get_root_of_unity(side as u64).expect("BN254 has roots of order 2²⁸");
    let axis = powers(&Ark::default(), Fr::from(1), &root, side);
    Ok(Ideal::grid(&[&axis, &axis])?)
}

fn main() -> Result<(), lexgame::Error> {
    let rng = &mut ark_std::test_rng();
    let (small, large) = (square(SIDE)?, square(2 * SIDE)?);
    let data = Vec::from_iter((0..small.len()).map(|_| Fr::rand(rng)));
    let mut cells = vec![Fr::from(0); large.len()];
    small.transfer_to(&large)?.apply((&data).into(), MatrixMut::new(&mut cells, large.len(), 1))?;

    // The extended square is a word of the code of the small square's terms.
    let code = EvaluationCode::of_terms(&large, small.plan()?.terms())?;
    let sampled = Vec::from_iter(cells.iter().map(|&cell| rng.gen_bool(0.5).then_some(cell)));
    let coefficients = code.recover(&sampled)?;

    println!("{} of {} cells gave the data", sampled.iter().flatten().count(), cells.len());
    assert_eq!(small.plan()?.evaluate(&coefficients)?, data);
    Ok(())
}

#[test]
fn the_example_holds() {
    main().unwrap();
}
