//! Matrices over GF(2), with 64 entries in a word.

mod matrix;
mod product;
mod scalars;
mod transpose;

pub(crate) use matrix::{BitMatrix, Strip};
pub(crate) use product::eliminate;
pub(crate) use scalars::{add_product, repays_packing};
