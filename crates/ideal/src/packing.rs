//! Vectors over GF(2), 64 to a word.
//!
//! Interpolation only adds vectors and scales them by constants that come from the points. So it
//! runs unchanged over the ring GF(2)⁶⁴, in which those constants are all zeros or all ones.

use core::fmt;

use lexgame_field::{Arithmetic, Matrix, NumberError, Rational, Scalar};
use lexgame_quotient::{Conditions, Error};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Bits(u64);

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Bitwise;

/// Whether all the entries lie in GF(2).
pub(crate) fn suits<S: Scalar>(field: &S::Field, matrix: &Matrix<S>) -> bool {
    let (zero, one) = (field.zero(), field.one());
    let is_binary = |row: &[S]| row.iter().fold(true, |all, a| all & ((*a == zero) | (*a == one)));
    field.natural(2) == zero && matrix.iter().all(is_binary)
}

/// Runs an engine on rows of values, 64 at a time. They and the coordinates must suit.
pub(crate) fn packed<S: Scalar>(
    conditions: &Conditions<S>,
    mut rows: Matrix<S>,
    engine: impl FnOnce(Conditions<Bits>, Matrix<Bits>) -> Result<Matrix<Bits>, Error>,
) -> Result<Matrix<S>, Error> {
    let (field, one) = (conditions.field(), conditions.field().one());
    let constants = conditions.map(Bitwise, |a| Some(Bitwise.natural((*a == one).into())));
    let mut words = Matrix::filled(Bits(0), rows.rows().div_ceil(64), rows.columns());
    for (i, row) in rows.iter().enumerate() {
        for (word, a) in words[i / 64].iter_mut().zip(row) {
            word.0 |= u64::from(*a == one) << (i % 64);
        }
    }

    let words = engine(constants.ok_or(Error::Dependent)?, words)?;
    for i in 0..rows.rows() {
        for (a, word) in rows[i].iter_mut().zip(&words[i / 64]) {
            *a = field.natural(word.0 >> (i % 64) & 1);
        }
    }
    Ok(rows)
}

impl Scalar for Bits {
    type Field = Bitwise;
}

impl Arithmetic for Bitwise {
    type Scalar = Bits;

    fn natural(&self, n: u64) -> Bits {
        Bits((n & 1).wrapping_neg())
    }

    fn add(&self, a: &Bits, b: &Bits) -> Bits {
        Bits(a.0 ^ b.0)
    }

    fn sub(&self, a: &Bits, b: &Bits) -> Bits {
        self.add(a, b)
    }

    fn mul(&self, a: &Bits, b: &Bits) -> Bits {
        Bits(a.0 & b.0)
    }

    fn inverse(&self, a: &Bits) -> Option<Bits> {
        (*a == self.one()).then_some(*a)
    }

    fn element(&self, number: &Rational) -> Result<Bits, NumberError> {
        let constant = (0..2).find(|&n| *number == n.into()).map(|n| self.integer(n));
        constant.ok_or(NumberError::NotAnElement { largest: 1 })
    }

    #[inline]
    fn add_scaled(&self, y: &mut [Bits], a: &Bits, x: &[Bits]) {
        y.iter_mut().zip(x).for_each(|(y, x)| y.0 ^= a.0 & x.0);
    }
}

impl fmt::Display for Bits {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:064b}", self.0)
    }
}
