//! The types that the tasks are compiled for.

use lexgame::field::FieldError;
use lexgame::prelude::*;

#[derive(Clone, Debug)]
pub(crate) enum Kind {
    Rationals,
    Prime32(Prime32),
    Prime64(Prime64),
    /// Most large primes in use have up to 256 bits, and take a quarter of the memory so.
    Large(LargePrime<4>),
    Big(BigPrime),
    Galois(Galois),
    Binary(Binary),
}

impl Kind {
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
