//! Rational numbers. Every field reads them, so they need none of their own.

mod number;
mod numeral;
mod operators;

pub use number::Rational;
pub(crate) use number::{common_denominator, count_work};
pub use numeral::NumberError;
