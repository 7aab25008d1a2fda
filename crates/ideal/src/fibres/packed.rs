//! Vectors over GF(2), 64 to a word.
//!
//! Interpolation only adds vectors and scales them by constants that come from the points. So it
//! runs unchanged over the ring GF(2)⁶⁴, in which those constants are all zeros or all ones.

use core::fmt;

use lexgame_field::{Arithmetic, Matrix, NumberError, Rational, Scalar};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Bits(u64);

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Bitwise;

/// Whether all the entries lie in GF(2).
pub(super) fn suits<S: Scalar>(field: &S::Field, matrix: &Matrix<S>) -> bool {
    let (zero, one) = (field.zero(), field.one());
    let is_binary = |row: &[S]| row.iter().fold(true, |all, a| all & ((*a == zero) | (*a == one)));
    field.natural(2) == zero && matrix.iter().all(is_binary)
}

/// The coordinates as constants and the rows of values packed, if they all lie in GF(2).
pub(super) fn pack<S: Scalar>(
    field: &S::Field,
    coordinates: &Matrix<S>,
    values: &Matrix<S>,
) -> Option<[Matrix<Bits>; 2]> {
    if !suits(field, coordinates) || !suits(field, values) {
        return None;
    }
    let one = field.one();
    let constants = coordinates.iter().flatten().map(|a| Bitwise.natural((*a == one).into()));
    let mut packed = Matrix::filled(Bits(0), values.rows().div_ceil(64), values.columns());
    for (i, row) in values.iter().enumerate() {
        packed[i / 64]
            .iter_mut()
            .zip(row)
            .for_each(|(word, a)| word.0 |= u64::from(*a == one) << (i % 64));
    }
    Some([Matrix::new(constants.collect(), coordinates.rows(), coordinates.columns()), packed])
}

/// Overwrites the rows with the packed ones.
pub(super) fn unpack<S: Scalar>(
    field: &S::Field,
    packed: &Matrix<Bits>,
    mut rows: Matrix<S>,
) -> Matrix<S> {
    for i in 0..rows.rows() {
        rows[i]
            .iter_mut()
            .zip(&packed[i / 64])
            .for_each(|(a, word)| *a = field.natural(word.0 >> (i % 64) & 1));
    }
    rows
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
