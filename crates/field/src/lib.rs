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
mod random;
#[cfg(feature = "rationals")]
mod rational;
#[cfg(feature = "rationals")]
mod reconstruction;
mod rows;
mod scratch;
mod secrecy;
mod shares;
mod transform;
mod unfit;
mod vectors;
mod view;
mod word;

use arithmetic::plain;
pub use arithmetic::{Arithmetic, Scalar};
pub use backend::Backend;
pub use bits::GrayWalk;
pub use cutoffs::Cutoffs;
#[cfg(feature = "ff")]
pub use fields::Ff;
#[cfg(feature = "rationals")]
pub use fields::Rationals;
pub use fields::{
    Ark, Binary, BinaryElement, ByteLayout, FieldError, Galois, GaloisElement, Prime32, Prime64,
    Residue32, Residue64,
};
#[cfg(feature = "large-primes")]
pub use fields::{BigPrime, BigResidue, LargePrime, LargeResidue};
pub use lexgame_job::{Control, Halt};
pub use matrix::Matrix;
pub use places::{inverse_permutation, pick};
#[cfg(feature = "rationals")]
pub use rational::Rational;
pub use rows::{naturals, powers, scale_rows};
pub use scratch::Scratch;
pub use secrecy::{reveal, revealed};
pub use transform::{Domain, Transform};
pub use unfit::{NumberError, Unfit};
pub use vectors::Vectors;
pub use view::{MatrixMut, MatrixRef};

// The crates whose items these signatures name.
pub use ark_ff;
#[cfg(feature = "nalgebra")]
pub use nalgebra;
