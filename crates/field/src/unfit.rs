//! Why scalars and numbers are refused.

/// Why some scalars are refused.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Unfit {
    /// A scalar belongs to another field.
    #[error("a scalar belongs to another field")]
    ForeignScalar,
    /// The scalar type multiplies wrongly, so no result over it could be trusted.
    #[error("`SmallFp` of ark-ff multiplies wrongly modulo this prime: use `Fp64` or `Prime32`")]
    FaultyField,
}

pub(crate) const MAX_DIGITS: usize = 100_000;
pub(crate) const MAX_EXPONENT: usize = 10_000;

/// Why a text is not an element of a field.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum NumberError {
    /// It has none of the accepted forms.
    #[error("not a number")]
    Malformed,
    /// It has more than `Rational::MAX_DIGITS` characters.
    #[error("a number may have at most {MAX_DIGITS} digits")]
    TooLong,
    /// Its exponent exceeds `Rational::MAX_EXPONENT` in size.
    #[error("the exponent of a number may be at most {MAX_EXPONENT} in size")]
    ExponentTooLarge,
    /// Its denominator is zero, or is zero in the field.
    #[error("the denominator is zero in this field")]
    DivisionByZero,
    /// It is not one of the integers that name the elements of GF(pᵏ).
    #[error("the elements of this field are the integers from 0 to {largest}")]
    NotAnElement {
        /// The number of elements, less one.
        largest: u64,
    },
    /// It is not one of the integers that name the elements of a binary field.
    #[error("the elements of this field are the integers from 0 to 2^{bits} - 1")]
    NotABitString {
        /// The degree of the field.
        bits: u32,
    },
    /// The field's own arithmetic is wrong.
    #[error("{}", Unfit::FaultyField)]
    FaultyField,
}
