//! What a fraction means in a finite field.

use dashu_int::ops::UnsignedAbs;
use dashu_int::{Sign, UBig};

use crate::{Arithmetic, NumberError, Rational};

/// The element that a fraction stands for, given those of the natural numbers.
pub(super) fn element<K: Arithmetic>(
    field: &K,
    number: &Rational,
    natural: impl Fn(&UBig) -> K::Scalar,
) -> Result<K::Scalar, NumberError> {
    let numerator = number.0.numerator();
    let size = natural(&numerator.unsigned_abs());
    let signed = if numerator.sign() == Sign::Negative { field.neg(&size) } else { size };
    quotient(field, signed, &natural(number.0.denominator()))
}

impl Rational {
    /// Reads the numerator and the denominator by Horner's rule, 32 bits at a time.
    pub(crate) fn in_prime_field_of<K: Arithmetic>(
        &self,
        field: &K,
    ) -> Result<K::Scalar, NumberError> {
        field.vet(&[]).map_err(|_| NumberError::FaultyField)?;
        let append = |high: K::Scalar, bytes: &[u8]| {
            let digit = bytes.iter().rev().fold(0, |high, &byte| high << 8 | u64::from(byte));
            field.add(&field.mul(&high, &field.natural(1 << 32)), &field.natural(digit))
        };
        element(field, self, |n| match u64::try_from(n) {
            Ok(word) => field.natural(word),
            Err(_) => n.to_le_bytes().chunks(4).rev().fold(field.zero(), append),
        })
    }
}

/// Returns `numerator/denominator`, with no inversion for an integer.
fn quotient<K: Arithmetic>(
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
