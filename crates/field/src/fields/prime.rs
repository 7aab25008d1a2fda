//! Prime fields whose word-sized modulus is chosen at run time.

use alloc::vec::Vec;
use core::fmt;

use bytemuck::TransparentWrapper;

use super::FieldError;
use super::storage::{Storage, Transparent};
use super::words::Kernels;
use crate::backend::with_lanes;
use crate::word::{Modulus, is_prime};
use crate::{
    Arithmetic, Backend, Cutoffs, Domain, MatrixMut, MatrixRef, Scalar, Transform, Unfit, random,
    revealed,
};
#[cfg(feature = "rationals")]
use crate::{NumberError, Rational, fields::fractions, limbs::read_decimal};

macro_rules! prime_field {
    ($(#[$doc:meta])* $field:ident, $residue:ident, $word:ty) => {
        $(#[$doc])*
        #[derive(Clone, Copy)]
        pub struct $field(Modulus);

        #[doc = concat!("An element of a [`", stringify!($field), "`].")]
        #[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord, TransparentWrapper)]
        #[repr(transparent)]
        pub struct $residue($word);

        impl $field {
            /// The integers modulo `p`.
            ///
            /// # Errors
            /// [`FieldError::NotPrime`] unless `p` is a prime.
            pub fn new(p: $word) -> Result<Self, FieldError> {
                is_prime(p.into()).then(|| Self(Modulus::new(p.into()))).ok_or(FieldError::NotPrime)
            }

            /// The prime.
            pub fn modulus(&self) -> $word {
                self.0.p as $word
            }

            /// Sees words as residues, with no copy. A linear map such as a transform does not notice a
            /// constant factor, so they may be another library's elements in Montgomery's form.
            ///
            /// # Errors
            /// A word is not below the prime.
            pub fn view<'a>(&self, words: &'a [$word]) -> Result<&'a [$residue], Unfit> {
                self.vet($residue::wrap_slice(words)).map(|()| $residue::wrap_slice(words))
            }

            /// The same for words that are to change.
            ///
            /// # Errors
            /// A word is not below the prime.
            pub fn view_mut<'a>(&self, words: &'a mut [$word]) -> Result<&'a mut [$residue], Unfit> {
                self.view(words)?;
                Ok($residue::wrap_slice_mut(words))
            }

            /// The same field on another back end than the fastest.
            #[must_use]
            pub fn with_backend(mut self, backend: Backend) -> Self {
                self.0.backend = backend;
                self
            }

            #[inline(never)]
            fn largest(&self, scalars: &[$residue]) -> $residue {
                with_lanes!(self.0.backend, |_lanes| $residue(scalars.iter().fold(0, |most, a| a.0.max(most))))
            }

            fn kernels(&self) -> Kernels<'_, Transparent<$residue>> {
                Kernels(&self.0, Transparent::NEW)
            }
        }

        impl $residue {
            /// The representative from 0 to p − 1.
            #[inline]
            pub fn value(self) -> $word {
                self.0
            }

            /// The bytes of the representative, the lowest first.
            pub fn to_le_bytes(self) -> [u8; size_of::<$word>()] {
                self.0.to_le_bytes()
            }

            /// The reverse. A number from p on is no element: [`vet`](Arithmetic::vet) refuses it.
            pub fn from_le_bytes(bytes: [u8; size_of::<$word>()]) -> Self {
                Self(<$word>::from_le_bytes(bytes))
            }
        }

        impl Scalar for $residue {
            type Field = $field;
        }

        impl Arithmetic for $field {
            type Scalar = $residue;

            #[inline]
            fn natural(&self, n: u64) -> $residue {
                $residue(if n < 2 { n } else { self.0.div_rem(n).1 } as $word)
            }

            #[inline]
            fn add(&self, a: &$residue, b: &$residue) -> $residue {
                $residue(self.0.add(a.0.into(), b.0.into()) as $word)
            }

            #[inline]
            fn sub(&self, a: &$residue, b: &$residue) -> $residue {
                $residue(self.0.sub(a.0.into(), b.0.into()) as $word)
            }

            #[inline]
            fn mul(&self, a: &$residue, b: &$residue) -> $residue {
                $residue(self.0.mul(a.0.into(), b.0.into()) as $word)
            }

            fn inverse(&self, a: &$residue) -> Option<$residue> {
                self.0.inverse(a.0.into()).map(|inverse| $residue(inverse as $word))
            }

            #[cfg(feature = "rationals")]
            fn element(&self, number: &Rational) -> Result<$residue, NumberError> {
                fractions::element(self, number, |n| $residue((n % self.0.p) as $word))
            }

            #[cfg(feature = "rationals")]
            #[inline]
            fn parse(&self, text: &str) -> Result<$residue, NumberError> {
                read_decimal(text).map_or_else(|| self.element(&text.parse()?), |[n]| Ok(self.natural(n)))
            }

            #[inline]
            fn contains(&self, a: &$residue) -> bool {
                a.0 < self.modulus()
            }

            #[inline]
            fn vet(&self, scalars: &[$residue]) -> Result<(), Unfit> {
                /// A list of this length repays the vectors.
                const LONG: usize = 64;

                let are_fit = match scalars.len() {
                    ..LONG => scalars.iter().fold(true, |all, a| all & self.contains(a)),
                    _ => self.contains(&self.largest(scalars)),
                };
                revealed(are_fit).then_some(()).ok_or(Unfit::ForeignScalar)
            }

            #[inline]
            fn is_negative(&self, a: &$residue) -> bool {
                a.0 > self.modulus() / 2
            }

            #[inline]
            fn to_word(&self, a: &$residue) -> Option<u64> {
                Some(a.0.into())
            }

            fn prime_basis(&self) -> Option<(Vec<u64>, Vec<$residue>)> {
                Some(([self.modulus().into()].into(), [self.one()].into()))
            }

            fn draw(&self, scalars: &mut [$residue], source: &mut random::Source<'_>) {
                random::up_to($residue::peel_slice_mut(scalars), &[self.modulus() - 1], source);
            }

            fn cutoffs(&self) -> Cutoffs {
                self.0.cutoffs()
            }

            fn dot(&self, x: &[$residue], y: &[$residue]) -> $residue {
                self.kernels().dot(x, y)
            }

            fn add_scaled(&self, y: &mut [$residue], a: &$residue, x: &[$residue]) {
                self.kernels().add_scaled(y, a, x);
            }

            fn scale(&self, y: &mut [$residue], a: &$residue) {
                self.kernels().scale(y, a);
            }

            fn horner_step(&self, y: &mut [$residue], x: &[$residue], c: &$residue) {
                self.kernels().horner_step(y, x, c);
            }

            fn add_product(
                &self,
                c: MatrixMut<'_, $residue>,
                factor: &$residue,
                a: MatrixRef<'_, $residue>,
                b: MatrixRef<'_, $residue>,
            ) {
                self.kernels().add_product(self, c, factor, a, b);
            }

            fn add_outer_product(&self, c: MatrixMut<'_, $residue>, column: &[$residue], row: &[$residue]) {
                self.kernels().add_outer_product(self, c, column, row);
            }

            fn transform(&self, domain: &Domain<$residue>) -> Option<Transform<$residue>> {
                Some(Transform::on(self, domain, |field, group, factors| field.kernels().butterflies(group, factors)))
            }

            fn cyclic_product(&self, a: &[$residue], b: &[$residue], len: usize) -> Option<Vec<$residue>> {
                self.kernels().cyclic_product(a, b, len)
            }
        }

        impl Storage for Transparent<$residue> {
            type Scalar = $residue;
            type Word = $word;

            fn words(self, scalars: &[$residue]) -> &[$word] {
                $residue::peel_slice(scalars)
            }

            fn words_mut(self, scalars: &mut [$residue]) -> &mut [$word] {
                $residue::peel_slice_mut(scalars)
            }

            fn zero(self) -> $residue {
                $residue(0)
            }
        }

        impl PartialEq for $field {
            fn eq(&self, other: &Self) -> bool {
                self.0.p == other.0.p
            }
        }

        impl fmt::Debug for $field {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.debug_tuple(stringify!($field)).field(&self.0.p).field(&self.0.backend).finish()
            }
        }

        impl fmt::Debug for $residue {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                fmt::Debug::fmt(&self.0, f)
            }
        }

        impl fmt::Display for $residue {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                fmt::Display::fmt(&self.0, f)
            }
        }
    };
}

prime_field! {
    /// The integers modulo a prime below 2³², on the vector kernels.
    Prime32, Residue32, u32
}

prime_field! {
    /// The integers modulo a prime below 2⁶⁴. Where [`Prime32`] suffices it takes half the memory.
    Prime64, Residue64, u64
}
