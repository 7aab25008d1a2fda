#![doc = include_str!("../README.md")]
#![cfg_attr(not(feature = "std"), no_std)]
#![forbid(unsafe_code)]

extern crate alloc;

#[cfg(feature = "ark-poly")]
mod ark;
mod bounded;
mod error;
mod evaluate;
#[cfg(feature = "rationals")]
mod expression;
mod finite;
mod horner;
pub mod matrix;
mod multiplication;
mod operators;
mod order;
mod polynomial;
#[cfg(feature = "rationals")]
mod steps;
#[cfg(feature = "ark-serialize")]
pub mod stored;
#[cfg(feature = "rationals")]
pub mod syntax;
mod taylor;
pub mod univariate;
mod values;

pub use error::{Error, Syntax};
pub use evaluate::{AsEvaluate, Evaluate};
#[cfg(feature = "rationals")]
pub use expression::Expression;
pub use finite::Finite;
pub use lexgame_barcode::Term;
pub use order::{Order, TermOrder, increasing};
pub use polynomial::{Polynomial, ToPolynomial};
pub use taylor::Taylor;

// The crates whose items these signatures name.
#[cfg(feature = "ark-poly")]
pub use ark_poly;
pub use lexgame_field as field;
