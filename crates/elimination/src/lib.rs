#![doc = include_str!("../README.md")]
#![cfg_attr(not(feature = "std"), no_std)]
#![forbid(unsafe_code)]

extern crate alloc;

mod buchberger;
mod moeller;
mod projective;
mod representation;
mod tracker;
mod walk;

pub use buchberger::{Goal, Solution, solve};
pub use moeller::Moeller;
pub use projective::{homogenise, projective_basis, projective_basis_in_chart};
pub use representation::Representation;
pub use tracker::Tracker;
