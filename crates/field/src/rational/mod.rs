//! Rational numbers. Every field reads its numbers as these.

mod number;
mod numeral;
mod operators;

pub use number::Rational;
pub(crate) use number::{common_denominator, count_work};
