//! Reed–Solomon codes on any points, with column multipliers, and as they are sent.

mod code;
mod decoding;
mod factors;
mod guesses;
mod interpolation;
mod lists;
mod radius;
mod rationals;
mod syndromes;

pub use code::ReedSolomon;
