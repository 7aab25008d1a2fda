//! The sizes that a run-time field may have, and the error for one that cannot be built.

use crate::limbs::MAX_LIMBS;

const MAX_PRIME_BITS: usize = 64 * MAX_LIMBS;
pub(super) const MAX_GALOIS_ORDER: u32 = 1 << 16;
pub(super) const MAX_BINARY_DEGREE: u32 = 128;

/// Why a field cannot be built.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum FieldError {
    /// The characteristic is not a prime.
    #[error("not a prime")]
    NotPrime,
    /// The prime has more than [`BigPrime::MAX_BITS`](crate::BigPrime::MAX_BITS) bits.
    #[error("a prime may have at most {} bits", MAX_PRIME_BITS)]
    PrimeTooLarge,
    /// The prime is too long for this [`LargePrime`](crate::LargePrime), though not for a [`BigPrime`](crate::BigPrime).
    #[error("the prime needs {needed} limbs")]
    TooFewLimbs {
        /// The fewest limbs that hold it.
        needed: usize,
    },
    /// The degree is 0, or the field would have more than [`Galois::MAX_ORDER`](crate::Galois::MAX_ORDER) elements.
    #[error("GF(p^k) needs k ≥ 1, and may have at most {} elements", MAX_GALOIS_ORDER)]
    UnsupportedOrder,
    /// The degree of a [`Binary`](crate::Binary) field is 0, or above [`Binary::MAX_DEGREE`](crate::Binary::MAX_DEGREE).
    #[error("GF(2^k) needs k from 1 to {}", MAX_BINARY_DEGREE)]
    UnsupportedDegree,
    /// The modulus has a proper factor.
    #[error("the modulus is reducible")]
    Reducible,
    /// The bytes of an `ff` type are not those of its number, in either direction.
    #[error("the representation of this type is neither little-endian nor big-endian")]
    OpaqueRepresentation,
}
