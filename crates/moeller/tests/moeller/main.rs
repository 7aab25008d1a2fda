//! One program, so that the generic code is compiled once for each field.

mod affine;
mod cutoffs;
mod projective;
mod refusals;

use lexgame_poly::{Order, Term};

/// Elimination meets the field only through its kernels, and over Q through a scalar that allocates.
macro_rules! for_each_kind {
    ($check:ident $(, $argument:expr)*) => {
        lexgame_testing::for_each_prime!($check $(, $argument)*);
        $check(&lexgame_field::Rationals $(, $argument)*);
    };
}
use for_each_kind;

fn orders(variables: usize) -> [Order; 4] {
    let weights = [3, 0, 2].into_iter().cycle().take(variables).collect();
    [Order::Lex, Order::DegLex, Order::DegRevLex, Order::Weighted(weights)]
}

/// The terms of the first three variables with exponents below `side`.
fn grid(variables: usize, side: u32) -> Vec<Term> {
    (0..side.pow(variables as u32))
        .map(|i| Term::new(&[i % side, i / side % side, i / side / side]))
        .collect()
}
