//! The quotient of a PLONK-like gate, `t = (q·a·b + (1 − q)·(a + b) − c)/(xⁿ − 1)`.
//!
//! The gate holds on the n roots of unity, so the division is exact. It is done value by value on a
//! larger coset, where the divisor has no zero, and one transfer takes all four columns there.

use ark_bn254::Fr;
use ark_ff::{FftField, Field};
use lexgame::field::powers;
use lexgame::prelude::*;

const ROWS: usize = 64;
const WIDTH: usize = 4;

fn coset(shift: Fr, len: usize) -> Vec<Fr> {
    let root = Fr::get_root_of_unity(len as u64).expect("BN254 has roots of order 2²⁸");
    powers(&Ark::default(), shift, &root, len)
}

fn gate(row: &[Fr]) -> Fr {
    let (q, a, b, c) = (row[0], row[1], row[2], row[3]);
    q * a * b + (Fr::ONE - q) * (a + b) - c
}

fn main() -> Result<(), lexgame::Error> {
    // The rows add and multiply in turn.
    let mut trace = Vec::new();
    let (mut a, mut b) = (Fr::from(1), Fr::from(2));
    for multiplies in (0..ROWS).map(|row| row % 2 == 1) {
        let c = if multiplies { a * b } else { a + b };
        trace.extend([Fr::from(multiplies), a, b, c]);
        (a, b) = (b, c);
    }

    let points = coset(Fr::GENERATOR, 4 * ROWS);
    let (small, large) = (Ideal::line(&coset(Fr::ONE, ROWS))?, Ideal::line(&points)?);
    let mut extended = vec![Fr::from(0); large.len() * WIDTH];
    small.transfer_to(&large)?.apply(
        MatrixRef::new(&trace, ROWS, WIDTH),
        MatrixMut::new(&mut extended, large.len(), WIDTH),
    )?;

    let divide = |(row, x): (&[Fr], &Fr)| gate(row) / (x.pow([ROWS as u64]) - Fr::ONE);
    let mut quotient = Vec::from_iter(extended.chunks(WIDTH).zip(&points).map(divide));
    large.plan()?.interpolate_in_place(MatrixMut::new(&mut quotient, large.len(), 1))?;

    // The gate has degree 3(n − 1). A wrong row would leave no polynomial of so low a degree.
    let degree = quotient.iter().rposition(|&c| c != Fr::from(0));
    println!("the quotient has degree {degree:?}");
    assert!(degree <= Some(3 * (ROWS - 1) - ROWS));
    Ok(())
}

#[test]
fn the_example_holds() {
    main().unwrap();
}
