//! Reed–Solomon codes on any points, with column multipliers, and as they are sent.

mod code;
mod decoding;
mod encoding;
mod factors;
mod guesses;
mod interpolation;
mod lists;
mod matrices;
mod parameters;
mod radii;
mod rationals;
mod survivors;
mod syndromes;
mod tables;

pub use code::ReedSolomon;
