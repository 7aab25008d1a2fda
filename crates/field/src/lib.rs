#![doc = include_str!("../README.md")]
#![cfg_attr(not(feature = "std"), no_std)]

extern crate alloc;

mod arithmetic;
mod backend;
mod binary;
mod bits;
mod cutoffs;
mod fields;
#[cfg(test)]
mod laws;
#[cfg_attr(
    not(feature = "large-primes"),
    allow(dead_code, unused_imports, reason = "only run-time primes reduce and print limbs")
)]
mod limbs;
mod matrix;
mod places;
mod rational;
mod reconstruction;
mod shares;
mod unfit;
mod vectors;
mod view;
mod word;

use arithmetic::plain;
pub use arithmetic::{Arithmetic, Scalar};
pub use backend::Backend;
pub use cutoffs::Cutoffs;
#[cfg(feature = "ff")]
pub use fields::Ff;
pub use fields::{
    Ark, Binary, BinaryElement, FieldError, Galois, GaloisElement, Prime32, Prime64, Rationals,
    Residue32, Residue64,
};
#[cfg(feature = "large-primes")]
pub use fields::{BigPrime, BigResidue, LargePrime, LargeResidue};
pub use lexgame_job::{Control, Halt};
pub use matrix::Matrix;
pub use places::{inverse_permutation, pick};
pub use rational::{NumberError, Rational};
pub use unfit::Unfit;
pub use vectors::Vectors;
pub use view::{MatrixMut, MatrixRef};

// The crates whose items these signatures name.
pub use ark_ff;
#[cfg(feature = "nalgebra")]
pub use nalgebra;
