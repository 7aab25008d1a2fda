//! Generic code that knows only `num-traits` works on our types.

use lexgame::prelude::*;
use num_traits::{CheckedMul, One, Zero, pow};

#[test]
fn powers_and_sums_need_no_field() {
    assert_eq!(pow(Term::new(&[1, 2]), 3), Term::new(&[3, 6]));
    assert_eq!(CheckedMul::checked_mul(&Term::new(&[u32::MAX]), &Term::new(&[1])), None);

    let x = Polynomial::new([(Term::new(&[1]), Rational::one())]);
    let square = pow(x + Polynomial::one(), 2) - Polynomial::zero();
    assert_eq!(square.to_string(), "x1^2 + 2*x1 + 1");
}

#[test]
fn nalgebra_multiplies_rational_matrices() {
    let mut ideal = Ideal::<Rational>::new(1, Order::Lex).unwrap();
    for x in [2, 3, 7] {
        ideal.insert(&[x.into()]).unwrap();
    }
    let product = ideal.evaluation_matrix().unwrap() * ideal.inverse_matrix().unwrap();
    assert_eq!(product, DMatrix::identity(3, 3));
}
