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

// The crates whose items these signatures name.
pub use lexgame_field as field;
pub use lexgame_ideal as ideal;
pub use lexgame_poly as poly;
pub use nalgebra;
