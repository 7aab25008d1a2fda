#![doc = include_str!("../README.md")]
#![cfg_attr(not(feature = "std"), no_std)]
#![forbid(unsafe_code)]

extern crate alloc;

mod analysis;
mod bases;
mod chains;
mod compose;
mod cube;
mod eliminant;
mod error;
mod f4;
mod found;
mod helpers;
mod leads;
mod linear;
mod mixing;
mod peel;
mod search;
mod solver;
mod substitution;
mod system;
mod trie;
mod weights;

pub use analysis::Analysis;
pub use error::Error;
pub use found::{Count, Solutions};
pub use solver::Solver;

// The crates whose items these signatures name.
pub use lexgame_field as field;
pub use lexgame_moeller as moeller;
pub use lexgame_poly as poly;
pub use lexgame_quotient as quotient;
