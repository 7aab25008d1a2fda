#![doc = include_str!("../README.md")]
#![no_std]
#![forbid(unsafe_code)]

pub use lexgame_elimination::{Moeller, Representation};
pub use lexgame_ideal::{groebner_basis as buchberger_moeller, reduced_separators};
pub use lexgame_quotient::{Derivative, Error, Functional, GroebnerBasis, PointSet};
