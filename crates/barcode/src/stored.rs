//! Values as bytes, through `ark-serialize`.
//!
//! A value is the byte [`VERSION`], and then its *parts*: a tuple of numbers, lists and other such
//! values, as `ark-serialize` writes those. Reading always checks the parts, and takes memory only
//! for what has arrived, whatever length a list claims.

use alloc::vec::Vec;

pub use ark_serialize;

use crate::Term;

/// The version of the format. Bytes of another give the error `UnexpectedFlags`.
pub const VERSION: u8 = 1;

/// A value that is stored as some plain parts.
pub trait Stored: Sized {
    /// What is written after the version.
    type Parts: ark_serialize::CanonicalSerialize + ark_serialize::CanonicalDeserialize;

    /// A copy of the parts.
    fn to_parts(&self) -> Self::Parts;

    /// The value that has just these parts, if there is one.
    fn from_parts(parts: Self::Parts) -> Option<Self>;
}

/// Gives a [`Stored`] type the traits of `ark-serialize`. Its generic parameters come first, in brackets.
#[macro_export]
macro_rules! serialize_by_parts {
    ([$($generics:tt)*] $type:ty) => {
        const _: () = {
            use $crate::stored::ark_serialize::{
                CanonicalDeserialize, CanonicalSerialize, Compress, Read, SerializationError,
                Valid, Validate, Write,
            };
            use $crate::stored::{Stored, VERSION};

            impl<$($generics)*> CanonicalSerialize for $type {
                fn serialize_with_mode<W: Write>(
                    &self,
                    writer: W,
                    compress: Compress,
                ) -> Result<(), SerializationError> {
                    (VERSION, self.to_parts()).serialize_with_mode(writer, compress)
                }

                fn serialized_size(&self, compress: Compress) -> usize {
                    (VERSION, self.to_parts()).serialized_size(compress)
                }
            }

            /// No invalid value is ever made.
            impl<$($generics)*> Valid for $type {
                fn check(&self) -> Result<(), SerializationError> {
                    Ok(())
                }
            }

            impl<$($generics)*> CanonicalDeserialize for $type {
                fn deserialize_with_mode<R: Read>(
                    mut reader: R,
                    compress: Compress,
                    _: Validate,
                ) -> Result<Self, SerializationError> {
                    if u8::deserialize_compressed(&mut reader)? != VERSION {
                        return Err(SerializationError::UnexpectedFlags);
                    }
                    let parts = CanonicalDeserialize::deserialize_with_mode(reader, compress, Validate::Yes)?;
                    Self::from_parts(parts).ok_or(SerializationError::InvalidData)
                }
            }
        };
    };
}

impl Stored for Term {
    /// The variables that occur, increasing, with their exponents.
    type Parts = Vec<(u32, u32)>;

    fn to_parts(&self) -> Self::Parts {
        self.factors().map(|(variable, exponent)| (variable as u32, exponent)).collect()
    }

    fn from_parts(factors: Self::Parts) -> Option<Self> {
        let are_increasing = factors.is_sorted_by(|a, b| a.0 < b.0);
        let are_positive = factors.iter().all(|&(_, exponent)| exponent > 0);
        let from_the_top = factors.iter().rev().map(|&(variable, e)| (variable as usize, e));
        (are_increasing && are_positive).then(|| Self::from_factors(from_the_top))
    }
}

serialize_by_parts!([] Term);
