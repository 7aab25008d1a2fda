//! Reed–Solomon codes on any points, with column multipliers, and as they are sent.

mod code;
mod decoding;
mod encoding;
mod factors;
mod guesses;
mod interpolation;
mod lists;
mod parameters;
mod radii;
mod rationals;
mod syndromes;
mod tables;

pub use code::ReedSolomon;
