#![doc = include_str!("../README.md")]
#![cfg_attr(not(feature = "std"), no_std)]
#![forbid(unsafe_code)]

extern crate alloc;

mod choose;
mod fibres;
mod plan;
mod point_ideal;
mod values;

pub use choose::groebner_basis;
pub use lexgame_moeller::{Error, GroebnerBasis, PointSet, Representation};
pub use plan::Plan;
pub use point_ideal::PointIdeal;
