//! The types that the library is compiled for.

use lexgame::field::FieldError;
use lexgame::prelude::*;

use crate::erased::AnyField;

#[derive(Clone, Debug)]
pub(crate) enum Kind {
    Rationals(Rationals),
    Prime32(Prime32),
    Prime64(Prime64),
    /// Most large primes in use have up to 256 bits, and take a quarter of the memory so.
    Large(LargePrime<4>),
    Big(BigPrime),
    Galois(Galois),
    Binary(Binary),
}

impl Kind {
    pub(crate) fn erased(&self) -> &dyn AnyField {
        match self {
            Self::Rationals(field) => field,
            Self::Prime32(field) => field,
            Self::Prime64(field) => field,
            Self::Large(field) => field,
            Self::Big(field) => field,
            Self::Galois(field) => field,
            Self::Binary(field) => field,
        }
    }

    /// The narrowest type for a prime in decimal.
    pub(super) fn of_prime(prime: &str) -> Result<Self, FieldError> {
        match (prime.parse::<u32>(), prime.parse::<u64>()) {
            (Ok(p), _) => Prime32::new(p).map(Self::Prime32),
            (_, Ok(p)) => Prime64::new(p).map(Self::Prime64),
            _ => match prime.parse() {
                Err(FieldError::TooFewLimbs { .. }) => prime.parse().map(Self::Big),
                narrow => narrow.map(Self::Large),
            },
        }
    }
}
