//! GF(2) with many entries in a word: matrices, and the search of a cube.

mod gray;
mod matrix;
mod product;
mod scalars;
mod transpose;

pub use gray::GrayWalk;
pub(crate) use matrix::{BitMatrix, Strip};
pub(crate) use product::eliminate;
pub(crate) use scalars::{add_product, repays_packing};
