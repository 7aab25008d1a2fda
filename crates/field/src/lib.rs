#![doc = include_str!("../README.md")]
#![cfg_attr(not(feature = "std"), no_std)]

extern crate alloc;

mod arithmetic;
mod backend;
mod binary;
mod bits;
mod fields;
mod limbs;
mod matrix;
mod numeral;
mod plain;
mod reconstruction;
mod vectors;
mod view;
mod word;

pub use arithmetic::{Arithmetic, Cutoffs, Scalar, Unfit};
pub use backend::Backend;
pub use fields::{
    Ark, BigPrime, BigResidue, Binary, BinaryElement, FieldError, Galois, GaloisElement,
    LargePrime, LargeResidue, Prime32, Prime64, Rational, Rationals, Residue32, Residue64,
};
pub use lexgame_job::{Control, Halt};
pub use matrix::Matrix;
pub use numeral::NumberError;
pub use vectors::Vectors;
pub use view::{MatrixMut, MatrixRef};
