//! What a fraction means in a finite field.

use crate::{Arithmetic, NumberError, Rational};

/// Returns `numerator/denominator`, with no inversion for an integer.
pub(super) fn quotient<K: Arithmetic>(
    field: &K,
    numerator: K::Scalar,
    denominator: &K::Scalar,
) -> Result<K::Scalar, NumberError> {
    if *denominator == field.one() {
        return Ok(numerator);
    }
    Ok(field.mul(&numerator, &field.inverse(denominator).ok_or(NumberError::DivisionByZero)?))
}

/// Reads an element of GF(pᵏ). There `a/b` divides two elements, and is no fraction of integers.
pub(super) fn parse_names<K: Arithmetic>(field: &K, text: &str) -> Result<K::Scalar, NumberError> {
    let Some((numerator, denominator)) = text.split_once('/') else {
        return field.element(&text.parse()?);
    };
    text.parse::<Rational>()?;
    let read = |part: &str| field.element(&part.trim().parse()?);
    quotient(field, read(numerator)?, &read(denominator)?)
}
