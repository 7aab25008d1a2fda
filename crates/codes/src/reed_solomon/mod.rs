//! Reed–Solomon codes on any points.

mod code;
mod factors;
mod interpolation;
mod radius;
mod rationals;

pub use code::{Decoded, ReedSolomon};
