//! One program, so that the generic code is compiled once for each field.

mod ark;
mod matrix;
mod operators;
mod polynomial;
mod structure;
mod transfer;
mod univariate;
