#![doc = include_str!("../README.md")]
#![cfg_attr(not(feature = "std"), no_std)]
#![forbid(unsafe_code)]

extern crate alloc;

mod basis;
mod buchberger;
mod elimination;
mod error;
mod functional;
mod moeller;
mod point_set;
mod projective;
mod representation;

pub use basis::GroebnerBasis;
pub use buchberger::{buchberger_moeller, reduced_separators};
pub use error::Error;
pub use functional::{Derivative, Functional};
pub use moeller::Moeller;
pub use point_set::PointSet;
pub use representation::Representation;
