#![doc = include_str!("../README.md")]
#![cfg_attr(not(feature = "std"), no_std)]
#![forbid(unsafe_code)]

extern crate alloc;

mod basis;
mod conditions;
mod derivatives;
mod error;
mod factorials;
mod functional;
mod index;
mod jets;
mod lattice;
mod multiplicities;
mod point_set;
#[cfg(feature = "ark-serialize")]
mod stored;
mod term_values;
pub mod terms;

pub use basis::{GroebnerBasis, Outline};
pub use conditions::Conditions;
pub use error::Error;
pub use functional::{Derivative, Functional};
pub use lattice::{Axis, Lattice};
pub use point_set::PointSet;

// The crates whose items these signatures name.
pub use lexgame_barcode as barcode;
pub use lexgame_escalier as escalier;
pub use lexgame_field as field;
pub use lexgame_poly as poly;
pub use lexgame_trie as trie;
