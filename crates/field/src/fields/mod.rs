//! The fields.

mod ark;
mod binary;
mod byte_layout;
mod conway;
#[cfg(feature = "ff")]
mod ff;
#[cfg(feature = "rationals")]
mod fractions;
mod galois;
mod galois_pieces;
mod galois_ring;
mod galois_spread;
mod galois_tables;
#[cfg(feature = "large-primes")]
mod large_prime;
mod limbs;
mod limits;
#[cfg(x86_vectors)]
mod montgomery;
mod prime;
#[cfg(feature = "rationals")]
mod rational;
mod storage;
mod words;

pub use ark::Ark;
pub use binary::{Binary, BinaryElement};
pub use byte_layout::ByteLayout;
#[cfg(feature = "ff")]
pub use ff::Ff;
pub use galois::{Galois, GaloisElement};
#[cfg(feature = "large-primes")]
pub use large_prime::{BigPrime, BigResidue, LargePrime, LargeResidue};
pub use limits::FieldError;
pub use prime::{Prime32, Prime64, Residue32, Residue64};
#[cfg(feature = "rationals")]
pub use rational::Rationals;
