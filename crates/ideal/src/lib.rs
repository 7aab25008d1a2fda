#![doc = include_str!("../README.md")]
#![cfg_attr(not(feature = "std"), no_std)]
#![forbid(unsafe_code)]

extern crate alloc;

mod basis;
mod choice;
mod dense;
mod division;
mod engine;
mod factored;
mod ideal;
mod infinity;
mod lagrange;
mod lex;
mod lifting;
mod minimal;
mod modular;
mod near_lex;
mod packing;
mod plan;
mod rational;
mod residuals;
mod sides;
mod solver;
#[cfg(feature = "ark-serialize")]
mod stored;
mod tables;
mod thin;
mod transfer;
mod values;

pub use basis::{groebner_basis, least_element, reduced_separators};
pub use division::Division;
pub use factored::FactoredElement;
pub use ideal::Ideal;
pub use lexgame_moeller::Representation;
pub use lexgame_poly::{Order, Polynomial, Term};
pub use lexgame_quotient::{Error, GroebnerBasis, PointSet};
pub use lifting::rational_images;
pub use minimal::minimal_elements;
pub use plan::Plan;
pub use transfer::Transfer;

// The crates whose items these signatures name.
pub use lexgame_escalier as escalier;
pub use lexgame_field as field;
pub use lexgame_poly as poly;
pub use lexgame_quotient as quotient;
pub use lexgame_separators as separators;
pub use nalgebra;
