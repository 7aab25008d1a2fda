#![doc = include_str!("../README.md")]
#![cfg_attr(not(feature = "std"), no_std)]
#![forbid(unsafe_code)]

extern crate alloc;

mod echelon;
mod inverse;
mod rank_one;

pub use echelon::Echelon;
pub use inverse::{Error, Inverse};
pub use rank_one::{Pivot, border_rows};

// The crates whose items these signatures name.
pub use lexgame_field as field;
pub use nalgebra;
