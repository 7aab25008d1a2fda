//! Kernels in characteristic 2.

mod additive;
mod butterflies;
pub(crate) mod byte_pairs;
pub(crate) mod byte_rows;
mod convolution;
mod modulus;
pub(crate) mod nibbles;
mod novel_basis;
pub(crate) mod serial;

pub(crate) use modulus::BinaryModulus;
