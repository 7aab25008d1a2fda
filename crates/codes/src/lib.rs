#![doc = include_str!("../README.md")]
#![cfg_attr(not(feature = "std"), no_std)]
#![forbid(unsafe_code)]

extern crate alloc;

mod code;
mod error;
mod factors;
mod interpolation;
mod order_bound;
mod radius;
mod rationals;
mod reed_solomon;

pub use code::EvaluationCode;
pub use error::Error;
pub use reed_solomon::{Decoded, ReedSolomon};
