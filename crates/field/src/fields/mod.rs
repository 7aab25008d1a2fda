//! The fields.

mod ark;
mod binary;
mod galois;
mod galois_spread;
mod galois_tables;
mod large_prime;
mod limbs;
mod prime;
mod rational;
mod rational_ops;
mod storage;
mod words;

pub use ark::Ark;
pub use binary::{Binary, BinaryElement};
pub use galois::{Galois, GaloisElement};
pub use large_prime::{BigPrime, BigResidue, LargePrime, LargeResidue};
pub use prime::{Prime32, Prime64, Residue32, Residue64};
pub use rational::{Rational, Rationals};

use crate::{Arithmetic, NumberError};

/// Why a field cannot be built.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum FieldError {
    /// The characteristic is not a prime.
    #[error("not a prime")]
    NotPrime,
    /// The prime has more than [`BigPrime::MAX_BITS`] bits.
    #[error("a prime may have at most {} bits", BigPrime::MAX_BITS)]
    PrimeTooLarge,
    /// The prime is too long for this [`LargePrime`], though not for a [`BigPrime`].
    #[error("the prime needs {needed} limbs")]
    TooFewLimbs {
        /// The fewest limbs that hold it.
        needed: usize,
    },
    /// The degree is 0, or the field would have more than [`Galois::MAX_ORDER`] elements.
    #[error("GF(p^k) needs k ≥ 1, and may have at most {} elements", Galois::MAX_ORDER)]
    UnsupportedOrder,
    /// The degree of a [`Binary`] field is 0, or above [`Binary::MAX_DEGREE`].
    #[error("GF(2^k) needs k from 1 to {}", Binary::MAX_DEGREE)]
    UnsupportedDegree,
    /// The modulus has a proper factor.
    #[error("the modulus is reducible")]
    Reducible,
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
fn parse_names<K: Arithmetic>(field: &K, text: &str) -> Result<K::Scalar, NumberError> {
    let Some((numerator, denominator)) = text.split_once('/') else {
        return field.element(&text.parse()?);
    };
    text.parse::<Rational>()?;
    let read = |part: &str| field.element(&part.trim().parse()?);
    quotient(field, read(numerator)?, &read(denominator)?)
}
