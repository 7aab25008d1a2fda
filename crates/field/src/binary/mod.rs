//! Kernels in characteristic 2.

mod additive;
mod butterflies;
pub(crate) mod byte_pairs;
mod convolution;
mod modulus;
pub(crate) mod nibbles;
mod novel_basis;

pub(crate) use modulus::BinaryModulus;
