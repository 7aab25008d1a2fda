//! The types that the tasks are compiled for.

use lexgame::field::FieldError;
use lexgame::prelude::*;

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

/// Compiles the body once for each kind of field, and runs it on the one that there is.
macro_rules! with_field {
    ($kind:expr, |$field:ident| $body:expr) => {{
        use $crate::field::Kind;
        match $kind {
            Kind::Rationals($field) => $body,
            Kind::Prime32($field) => $body,
            Kind::Prime64($field) => $body,
            Kind::Large($field) => $body,
            Kind::Big($field) => $body,
            Kind::Galois($field) => $body,
            Kind::Binary($field) => $body,
        }
    }};
}
pub(crate) use with_field;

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
