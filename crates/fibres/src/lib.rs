#![doc = include_str!("../README.md")]
#![cfg_attr(not(feature = "std"), no_std)]
#![forbid(unsafe_code)]

extern crate alloc;

mod batches;
mod divider;
mod evaluator;
mod fibres;
mod grid;
mod interpolators;
mod solver;
mod stages;
mod weigher;

pub use fibres::{Fibres, Form};
pub use grid::Grid;

// The crates whose items these signatures name.
pub use lexgame_escalier as escalier;
pub use lexgame_field as field;
pub use lexgame_poly as poly;
pub use lexgame_quotient as quotient;
