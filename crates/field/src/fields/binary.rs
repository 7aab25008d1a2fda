//! Binary fields of up to 128 bits, chosen at run time.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::fmt;

use bytemuck::TransparentWrapper;
#[cfg(feature = "rationals")]
use dashu_int::ops::UnsignedAbs;

#[cfg(feature = "rationals")]
use super::fractions::parse_names;
use super::limits::{FieldError, MAX_BINARY_DEGREE};
#[cfg(feature = "rationals")]
use crate::Rational;
use crate::binary::BinaryModulus;
use crate::transform::{Group, Kernel};
use crate::{Arithmetic, Backend, Cutoffs, Domain, NumberError, Scalar, Transform};

/// GF(2ᵏ) for k up to 128, by carry-less multiplication.
///
/// Up to k = 16, [`Galois`](crate::Galois) is the same field in an eighth of the memory.
#[derive(Clone, Copy)]
pub struct Binary(BinaryModulus);

/// An element of a [`Binary`] field: the integer whose bits are its coefficients.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, TransparentWrapper)]
#[repr(transparent)]
pub struct BinaryElement(u128);

impl BinaryElement {
    /// The integer that names the element. Its lowest bit is the constant coefficient.
    pub fn value(self) -> u128 {
        self.0
    }
}

impl Binary {
    /// The highest k.
    pub const MAX_DEGREE: u32 = MAX_BINARY_DEGREE;

    /// GF(2^degree) with the default modulus: the irreducible polynomial whose coefficients, as
    /// bits, make the least integer. For GF(2¹²⁸) that is x¹²⁸ + x⁷ + x² + x + 1, as in GCM,
    /// though GCM writes the bits of an element the other way round.
    ///
    /// # Errors
    /// The degree is not from 1 to 128.
    pub fn new(degree: u32) -> Result<Self, FieldError> {
        Self::check_degree(degree as usize)?;
        let mut moduli = (0..).map(|tail| BinaryModulus::new(degree, tail));
        moduli.find(BinaryModulus::is_irreducible).map(Self).ok_or(FieldError::Reducible)
    }

    /// The field with this modulus, given by its coefficients with the constant first.
    ///
    /// # Errors
    /// Its degree is not from 1 to 128, or it is reducible.
    pub fn with_modulus(modulus: &[u32]) -> Result<Self, FieldError> {
        let degree = modulus.iter().rposition(|c| c % 2 == 1).unwrap_or(0);
        Self::check_degree(degree)?;
        let modulus = BinaryModulus::with_tail(&modulus[..degree]);
        modulus.is_irreducible().then_some(Self(modulus)).ok_or(FieldError::Reducible)
    }

    /// The same field on another back end than the fastest.
    #[must_use]
    pub fn with_backend(self, backend: Backend) -> Self {
        Self(self.0.on(backend))
    }

    /// The coefficients of the modulus, with the constant first.
    pub fn modulus(&self) -> Vec<u32> {
        (0..self.0.degree).map(|i| (self.0.tail >> i) as u32 & 1).chain([1]).collect()
    }

    /// The element that an integer names.
    ///
    /// # Errors
    /// The integer has more than k bits.
    pub fn named(&self, bits: u128) -> Result<BinaryElement, NumberError> {
        Some(BinaryElement(bits)).filter(|a| self.contains(a)).ok_or(self.refusal())
    }

    fn refusal(&self) -> NumberError {
        NumberError::NotABitString { bits: self.0.degree }
    }

    fn check_degree(degree: usize) -> Result<(), FieldError> {
        let is_supported = (1..=Self::MAX_DEGREE as usize).contains(&degree);
        is_supported.then_some(()).ok_or(FieldError::UnsupportedDegree)
    }
}

impl Scalar for BinaryElement {
    type Field = Binary;
}

impl Arithmetic for Binary {
    type Scalar = BinaryElement;

    #[inline]
    fn natural(&self, n: u64) -> BinaryElement {
        BinaryElement((n & 1).into())
    }

    #[inline]
    fn add(&self, a: &BinaryElement, b: &BinaryElement) -> BinaryElement {
        BinaryElement(a.0 ^ b.0)
    }

    #[inline]
    fn sub(&self, a: &BinaryElement, b: &BinaryElement) -> BinaryElement {
        self.add(a, b)
    }

    #[inline]
    fn mul(&self, a: &BinaryElement, b: &BinaryElement) -> BinaryElement {
        BinaryElement(self.0.mul(a.0, b.0))
    }

    fn inverse(&self, a: &BinaryElement) -> Option<BinaryElement> {
        (a.0 != 0).then(|| BinaryElement(self.0.power_for_inverse(a.0)))
    }

    /// An integer names an element. A minus sign changes nothing.
    #[cfg(feature = "rationals")]
    fn element(&self, number: &Rational) -> Result<BinaryElement, NumberError> {
        let bits = u128::try_from(number.0.numerator().unsigned_abs()).ok();
        self.named(bits.filter(|_| number.0.is_int()).ok_or(self.refusal())?)
    }

    #[cfg(feature = "rationals")]
    fn parse(&self, text: &str) -> Result<BinaryElement, NumberError> {
        parse_names(self, text)
    }

    #[inline]
    fn contains(&self, a: &BinaryElement) -> bool {
        a.0.unbounded_shr(self.0.degree) == 0
    }

    #[inline]
    fn to_word(&self, a: &BinaryElement) -> Option<u64> {
        a.0.try_into().ok()
    }

    fn prime_basis(&self) -> Option<(Vec<u64>, Vec<BinaryElement>)> {
        Some(([2].into(), (0..self.0.degree).map(|e| BinaryElement(1 << e)).collect()))
    }

    fn draw(&self, scalars: &mut [BinaryElement], source: &mut crate::random::Source<'_>) {
        let words = BinaryElement::peel_slice_mut(scalars);
        source(bytemuck::cast_slice_mut(words));
        words.iter_mut().for_each(|word| *word >>= self.0.spare_bits());
    }

    fn cutoffs(&self) -> Cutoffs {
        Cutoffs::CARRYLESS
    }

    fn dot(&self, x: &[BinaryElement], y: &[BinaryElement]) -> BinaryElement {
        BinaryElement(self.0.dot(BinaryElement::peel_slice(x), BinaryElement::peel_slice(y)))
    }

    fn add_scaled(&self, y: &mut [BinaryElement], a: &BinaryElement, x: &[BinaryElement]) {
        self.0.add_scaled(BinaryElement::peel_slice_mut(y), a.0, BinaryElement::peel_slice(x));
    }

    fn horner_step(&self, y: &mut [BinaryElement], x: &[BinaryElement], c: &BinaryElement) {
        self.0.horner_step(BinaryElement::peel_slice_mut(y), BinaryElement::peel_slice(x), c.0);
    }

    fn transform(&self, domain: &Domain<BinaryElement>) -> Option<Transform<BinaryElement>> {
        Some(Transform::on(self, domain, |&Self(modulus), group, factors| {
            let factors = BinaryElement::peel_slice(factors).to_vec();
            (group == Group::Subspace).then(|| Kernel {
                shortest: 1,
                fuses: true,
                run: Box::new(move |pass| {
                    modulus.butterflies(&factors, pass.on_words(BinaryElement::peel_slice_mut))
                }),
            })
        }))
    }

    fn cyclic_product(
        &self,
        a: &[BinaryElement],
        b: &[BinaryElement],
        len: usize,
    ) -> Option<Vec<BinaryElement>> {
        let [a, b] = [a, b].map(BinaryElement::peel_slice);
        let product = (a.len().max(b.len()) <= len).then(|| self.0.cyclic_product(a, b, len))?;
        Some(crate::Scratch::from(product).iter().copied().map(BinaryElement).collect())
    }
}

impl PartialEq for Binary {
    fn eq(&self, other: &Self) -> bool {
        (self.0.degree, self.0.tail) == (other.0.degree, other.0.tail)
    }
}

impl fmt::Debug for Binary {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Binary(x^{} + {:#x})", self.0.degree, self.0.tail)
    }
}

impl fmt::Display for BinaryElement {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}
