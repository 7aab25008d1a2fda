#![doc = include_str!("../README.md")]
#![cfg_attr(not(feature = "std"), no_std)]
#![forbid(unsafe_code)]

extern crate alloc;

mod bch;
mod error;
mod evaluation;
mod false_rows;
mod locator;
mod reed_solomon;
mod shards;
mod words;

pub use bch::Bch;
pub use error::Error;
pub use evaluation::{Erased, EvaluationCode, Systematic};
pub use reed_solomon::ReedSolomon;
pub use shards::Shards;
pub use words::{Batch, Decoded};

// The crates whose items these signatures name.
pub use lexgame_field as field;
pub use lexgame_ideal as ideal;
pub use lexgame_poly as poly;
pub use nalgebra;
