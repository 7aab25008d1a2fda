#![doc = include_str!("../README.md")]
#![no_std]
#![forbid(unsafe_code)]

pub use lexgame_elimination::{Moeller, Representation};
pub use lexgame_ideal::{groebner_basis as buchberger_moeller, reduced_separators};
pub use lexgame_quotient::{Derivative, Error, Functional, GroebnerBasis, PointSet};

// The crates whose items these signatures name.
pub use lexgame_ideal::{field, nalgebra, poly};
pub use lexgame_quotient as quotient;
