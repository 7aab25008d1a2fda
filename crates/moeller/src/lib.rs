#![doc = include_str!("../README.md")]
#![cfg_attr(not(feature = "std"), no_std)]
#![forbid(unsafe_code)]

extern crate alloc;

mod basis;
mod border;
mod buchberger;
mod moeller;
mod projective;
mod removal;
mod representation;
mod tracker;
mod walk;

pub use basis::buchberger_moeller;
pub use buchberger::{Goal, Solution, solve};
pub use lexgame_quotient::{Derivative, Error, Functional, GroebnerBasis, PointSet};
pub use moeller::Moeller;
pub use projective::{
    homogenise, projective_basis, projective_basis_beyond_chart, projective_basis_in_chart,
};
pub use representation::Representation;
pub use tracker::Tracker;

// The crates whose items these signatures name.
pub use lexgame_field as field;
pub use lexgame_poly as poly;
pub use lexgame_quotient as quotient;
pub use lexgame_trie as trie;
pub use nalgebra;
