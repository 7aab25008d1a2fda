//! Vectors over GF(2), 64 to a word.
//!
//! Interpolation only adds vectors and scales them by constants that come from the points. So it
//! runs unchanged over the ring GF(2)⁶⁴, in which those constants are all zeros or all ones.

use alloc::vec;
use core::fmt;

use lexgame_fibres::{Fibres, Form};
use lexgame_field::{Arithmetic, Matrix, NumberError, Rational, Scalar, Vectors};
use lexgame_job::times;
use lexgame_poly::Term;
use lexgame_quotient::{Conditions, Error};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Bits(u64);

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Bitwise;

/// Whether all the entries lie in GF(2).
pub(crate) fn suits<S: Scalar>(field: &S::Field, matrix: &Matrix<S>) -> bool {
    let (zero, one) = (field.zero(), field.one());
    let is_binary = |row: &[S]| row.iter().fold(true, |all, a| all & ((*a == zero) | (*a == one)));
    !S::Field::IS_RATIONAL && field.natural(2) == zero && matrix.iter().all(is_binary)
}

/// The interpolants of rows of values. They and the coordinates must suit.
pub(crate) fn interpolate<S: Scalar>(
    fibres: &Fibres<S>,
    values: &Matrix<S>,
    form: Form,
) -> Result<Vectors<S>, Error> {
    let one = fibres.conditions().field().one();
    let mut slabs = Matrix::filled(Bits(0), values.rows().div_ceil(64), values.columns());
    for (i, row) in values.iter().enumerate() {
        for (word, a) in slabs[i / 64].iter_mut().zip(row) {
            word.0 |= u64::from(*a == one) << (i % 64);
        }
    }
    let slabs = interpolate_bits(&fibres.over(constants(fibres.conditions())), slabs, form)?;
    Ok(vectors(fibres.conditions().field(), values.rows(), slabs))
}

/// The normal forms of terms. The points must be simple, and their coordinates must suit.
pub(crate) fn normal_forms<S: Scalar>(
    fibres: &Fibres<S>,
    terms: &[Term],
    form: Form,
) -> Result<Vectors<S>, Error> {
    let (conditions, count) = (fibres.conditions(), terms.len().div_ceil(64));
    let (control, size) = (conditions.control(), conditions.len());
    control.admit::<Bits>(2 * count + fibres.scratch(count) + conditions.variables(), size)?;
    control.admit::<u8>(
        terms.len(),
        Vectors::<S>::empty(conditions.field().clone(), size).row_bytes(),
    )?;

    let slabs = normal_forms_of_bits(&fibres.over(constants(conditions)), terms, form)?;
    Ok(vectors(conditions.field(), terms.len(), slabs))
}

fn normal_forms_of_bits(
    fibres: &Fibres<Bits>,
    terms: &[Term],
    form: Form,
) -> Result<Matrix<Bits>, Error> {
    let (constants, count) = (fibres.conditions(), terms.len().div_ceil(64));
    let size = constants.len();
    let mut slabs = Matrix::filled(Bitwise.one(), count, size);
    slabs.view_mut().for_each_row(times([terms.len(), size]), |g, slab| {
        evaluate(&terms[64 * g..terms.len().min(64 * g + 64)], constants.coordinates(), slab);
    });
    interpolate_bits(fibres, slabs, form)
}

/// This is not generic, so that the engine is compiled for bits here, and not by each user.
#[inline(never)]
fn interpolate_bits(
    fibres: &Fibres<Bits>,
    slabs: Matrix<Bits>,
    form: Form,
) -> Result<Matrix<Bits>, Error> {
    fibres.interpolate(slabs, form)
}

/// Clears bit k of a point's word where a variable of term k is 0.
fn evaluate(terms: &[Term], coordinates: &Matrix<Bits>, slab: &mut [Bits]) {
    let mut users = vec![0u64; coordinates.rows()];
    for (k, term) in terms.iter().enumerate() {
        for (variable, _) in term.factors() {
            users[variable] |= 1 << k;
        }
    }
    for (&users, coordinates) in users.iter().zip(coordinates.iter()).filter(|(u, _)| **u != 0) {
        for (word, coordinate) in slab.iter_mut().zip(coordinates) {
            word.0 &= coordinate.0 | !users;
        }
    }
}

fn constants<S: Scalar>(conditions: &Conditions<S>) -> Conditions<Bits> {
    let one = conditions.field().one();
    let constants = conditions.map(Bitwise, |a| Some(Bitwise.natural((*a == one).into())));
    constants.expect("each coordinate has an image")
}

fn vectors<S: Scalar>(field: &S::Field, rows: usize, slabs: Matrix<Bits>) -> Vectors<S> {
    Vectors::from_slabs(field.clone(), rows, &words(slabs))
}

fn words(slabs: Matrix<Bits>) -> Matrix<u64> {
    let (count, columns) = (slabs.rows(), slabs.columns());
    Matrix::new(slabs.into_entries().into_iter().map(|word| word.0).collect(), count, columns)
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
