//! Operations on scalars, within a limit on the size of a rational number.

use lexgame_field::{Arithmetic, Scalar};

use crate::Error;

/// About the most bits that a rational power or product may have.
pub(crate) const MAX_BITS: u64 = 1 << 25;

pub(crate) fn coordinate<'a, S: Scalar>(
    field: &S::Field,
    point: &'a [S],
    variable: usize,
) -> Result<&'a S, Error> {
    let coordinate = point.get(variable).ok_or(Error::UnknownVariable { variable })?;
    field.vet(core::slice::from_ref(coordinate))?;
    Ok(coordinate)
}

/// The size of a rational scalar, and 0 in a finite field.
pub(crate) fn bits<S: Scalar>(field: &S::Field, a: &S) -> u64 {
    field.fraction_bits(a) as u64
}

#[cfg(feature = "rationals")]
pub(crate) fn product<S: Scalar>(field: &S::Field, a: &S, b: &S) -> Result<S, Error> {
    let fits = bits(field, a) + bits(field, b) <= MAX_BITS;
    fits.then(|| field.mul(a, b)).ok_or(Error::TooLarge)
}

#[cfg(feature = "rationals")]
pub(crate) fn power<S: Scalar>(field: &S::Field, base: &S, exponent: u64) -> Result<S, Error> {
    check_power(field, base, exponent).map(|()| field.pow(base, exponent))
}

pub(crate) fn check_power<S: Scalar>(
    field: &S::Field,
    base: &S,
    exponent: u64,
) -> Result<(), Error> {
    let fits = bits(field, base).saturating_sub(1).saturating_mul(exponent) <= MAX_BITS;
    fits.then_some(()).ok_or(Error::TooLarge)
}
