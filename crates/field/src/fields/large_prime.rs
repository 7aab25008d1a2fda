//! Prime fields whose large modulus is chosen at run time.

use alloc::sync::Arc;
use alloc::vec::Vec;
use core::cmp::Ordering;
use core::fmt;
use core::str::FromStr;

use bytemuck::TransparentWrapper;
use crypto_bigint::U1024;
use crypto_primes::{Flavor, is_prime};
use dashu_int::UBig;
use dashu_int::fast_div::ConstDivisor;
use dashu_int::ops::BitTest;
use num_bigint::BigUint;

use super::fractions;
use super::limbs::Kernels;
use super::limits::FieldError;
use super::storage::{Storage, Transparent};
use crate::limbs::{self, Barrett, LimbModulus, MAX_LIMBS, add_modulo, sub_modulo};
use crate::{
    Arithmetic, Backend, Cutoffs, Domain, MatrixMut, MatrixRef, NumberError, Rational, Scalar,
    Transform,
};

/// The integers modulo a prime of up to `64·LIMBS` bits. It is parsed from the prime's digits.
///
/// The prime must pass the Baillie–PSW test, which no known composite passes. `LIMBS` is from 1 to
/// 16. It sets the size of an element, while the time of a product follows the prime's own length.
#[derive(Clone)]
pub struct LargePrime<const LIMBS: usize> {
    constants: Arc<Constants>,
    backend: Backend,
}

/// An element of a [`LargePrime`]: its representative from 0 to p − 1, stored in place.
#[derive(Clone, Copy, PartialEq, Eq, Hash, TransparentWrapper)]
#[repr(transparent)]
pub struct LargeResidue<const LIMBS: usize>([u64; LIMBS]);

/// The integers modulo a prime of up to 1,024 bits.
pub type BigPrime = LargePrime<MAX_LIMBS>;

/// An element of a [`BigPrime`].
pub type BigResidue = LargeResidue<MAX_LIMBS>;

struct Constants {
    barrett: Barrett,
    modulus: LimbModulus,
    /// For inverses.
    divisor: ConstDivisor,
}

impl<const LIMBS: usize> LargePrime<LIMBS> {
    /// The most bits that the prime may have.
    pub const MAX_BITS: usize = 64 * LIMBS;

    /// The same field on another back end than the fastest.
    #[must_use]
    pub fn with_backend(self, backend: Backend) -> Self {
        Self { backend, ..self }
    }

    fn prime(&self) -> &BigUint {
        &self.constants.modulus.p
    }

    #[inline]
    fn prime_limbs(&self) -> &[u64; LIMBS] {
        self.constants.barrett.prime()
    }

    fn reduce(&self, n: &UBig) -> LargeResidue<LIMBS> {
        LargeResidue::from_le_bytes(&(n % &self.constants.divisor).to_le_bytes())
            .expect("it is below p")
    }

    fn kernels(&self) -> Kernels<'_, Self, Transparent<LargeResidue<LIMBS>>> {
        let limbs = self.constants.modulus.on(self.backend);
        Kernels { field: self, limbs, storage: Transparent::NEW }
    }
}

impl<const LIMBS: usize> LargeResidue<LIMBS> {
    /// The `8·LIMBS` bytes of the representative, the lowest first.
    pub fn to_le_bytes(&self) -> Vec<u8> {
        self.0.iter().flat_map(|limb| limb.to_le_bytes()).collect()
    }

    /// The reverse, from any number of bytes, unless the number is too long for the limbs.
    ///
    /// A number from p on is no element: [`vet`](Arithmetic::vet) refuses it.
    pub fn from_le_bytes(bytes: &[u8]) -> Option<Self> {
        let (low, high) = bytes.split_at(bytes.len().min(8 * LIMBS));
        let mut limbs = [0; LIMBS];
        for (i, &byte) in low.iter().enumerate() {
            limbs[i / 8] |= u64::from(byte) << (8 * (i % 8));
        }
        high.iter().all(|&byte| byte == 0).then_some(Self(limbs))
    }
}

impl<const LIMBS: usize> FromStr for LargePrime<LIMBS> {
    type Err = FieldError;

    fn from_str(text: &str) -> Result<Self, FieldError> {
        const { assert!(1 <= LIMBS && LIMBS <= MAX_LIMBS, "a prime has from 1 to 16 limbs") };

        let p = read_prime(text)?;
        if p.bit_len() > Self::MAX_BITS {
            return Err(FieldError::TooFewLimbs { needed: p.bit_len().div_ceil(64) });
        }
        let (p, divisor) = (BigUint::from_bytes_le(&p.to_le_bytes()), ConstDivisor::new(p));
        let constants = Constants {
            barrett: Barrett::new(&p),
            divisor,
            modulus: LimbModulus::new(p, 1u8.into(), LIMBS),
        };
        Ok(Self { constants: Arc::new(constants), backend: Backend::fastest() })
    }
}

fn read_prime(text: &str) -> Result<UBig, FieldError> {
    let number = text.parse::<Rational>().ok().filter(|number| number.0.is_int());
    let p = number.and_then(|number| UBig::try_from(number.0.into_parts().0).ok());
    let p = p.ok_or(FieldError::NotPrime)?;
    if p.bit_len() > BigPrime::MAX_BITS {
        return Err(FieldError::PrimeTooLarge);
    }
    let mut bytes = p.to_le_bytes().into_vec();
    bytes.resize(U1024::BYTES, 0);
    is_prime(Flavor::Any, &U1024::from_le_slice(&bytes)).then_some(p).ok_or(FieldError::NotPrime)
}

impl<const LIMBS: usize> Scalar for LargeResidue<LIMBS> {
    type Field = LargePrime<LIMBS>;
}

impl<const LIMBS: usize> Arithmetic for LargePrime<LIMBS> {
    type Scalar = LargeResidue<LIMBS>;

    #[inline]
    fn natural(&self, n: u64) -> Self::Scalar {
        let mut limbs = [0; LIMBS];
        let is_reduced = n < 2 || self.constants.barrett.len() > 1;
        limbs[0] = if is_reduced { n } else { n % self.prime_limbs()[0] };
        LargeResidue(limbs)
    }

    fn natural_products(&self, factors: MatrixRef<'_, u64>) -> Vec<Self::Scalar> {
        self.kernels().natural_products(factors)
    }

    #[inline]
    fn add(&self, a: &Self::Scalar, b: &Self::Scalar) -> Self::Scalar {
        LargeResidue(add_modulo(&a.0, &b.0, self.prime_limbs()))
    }

    #[inline]
    fn sub(&self, a: &Self::Scalar, b: &Self::Scalar) -> Self::Scalar {
        LargeResidue(sub_modulo(&a.0, &b.0, self.prime_limbs()))
    }

    #[inline]
    fn mul(&self, a: &Self::Scalar, b: &Self::Scalar) -> Self::Scalar {
        LargeResidue(self.constants.barrett.mul(&a.0, &b.0))
    }

    fn inverse(&self, a: &Self::Scalar) -> Option<Self::Scalar> {
        let inverse = self.constants.divisor.reduce(UBig::from_le_bytes(&a.to_le_bytes())).inv()?;
        Some(self.reduce(&inverse.residue()))
    }

    fn element(&self, number: &Rational) -> Result<Self::Scalar, NumberError> {
        fractions::element(self, number, |n| self.reduce(n))
    }

    fn parse(&self, text: &str) -> Result<Self::Scalar, NumberError> {
        let plain = limbs::read_decimal(text).map(LargeResidue).filter(|a| self.contains(a));
        plain.map_or_else(|| self.element(&text.parse()?), Ok)
    }

    #[inline]
    fn contains(&self, a: &Self::Scalar) -> bool {
        limbs::is_below(a.0, self.prime_limbs())
    }

    fn is_negative(&self, a: &Self::Scalar) -> bool {
        *a > self.neg(a)
    }

    #[inline]
    fn to_word(&self, a: &Self::Scalar) -> Option<u64> {
        a.0[1..].iter().all(|&limb| limb == 0).then_some(a.0[0])
    }

    fn prime_basis(&self) -> Option<(Vec<u64>, Vec<Self::Scalar>)> {
        Some((self.prime_limbs().into(), [self.one()].into()))
    }

    fn draw(&self, scalars: &mut [Self::Scalar], source: &mut crate::random::Source<'_>) {
        let limbs = LargeResidue::peel_slice_mut(scalars).as_flattened_mut();
        crate::random::up_to(limbs, &self.integer(-1).0, source);
    }

    fn cutoffs(&self) -> Cutoffs {
        Cutoffs::LIMBS
    }

    fn dot(&self, x: &[Self::Scalar], y: &[Self::Scalar]) -> Self::Scalar {
        self.kernels().dot(x, y).unwrap_or_else(|| {
            let [x, y] = [x, y].map(LargeResidue::peel_slice);
            LargeResidue(self.constants.barrett.dot(x, y))
        })
    }

    fn add_scaled(&self, y: &mut [Self::Scalar], a: &Self::Scalar, x: &[Self::Scalar]) {
        self.kernels().add_scaled(y, a, x);
    }

    fn scale(&self, y: &mut [Self::Scalar], a: &Self::Scalar) {
        self.kernels().scale(y, a);
    }

    fn horner_step(&self, y: &mut [Self::Scalar], x: &[Self::Scalar], c: &Self::Scalar) {
        let barrett = &self.constants.barrett;
        self.kernels()
            .horner_step(y, x, Some(c), |y, x| LargeResidue(barrett.mul_add([&y.0, &x.0, &c.0])));
    }

    fn multiply_entries(&self, y: &mut [Self::Scalar], x: &[Self::Scalar]) {
        self.kernels().horner_step(y, x, None, |y, x| self.mul(y, x));
    }

    fn add_product(
        &self,
        c: MatrixMut<'_, Self::Scalar>,
        factor: &Self::Scalar,
        a: MatrixRef<'_, Self::Scalar>,
        b: MatrixRef<'_, Self::Scalar>,
    ) {
        self.kernels().add_product(c, factor, a, b);
    }

    fn transform(&self, domain: &Domain<Self::Scalar>) -> Option<Transform<Self::Scalar>> {
        Some(Transform::on(self, domain, |field, group, factors| {
            field.kernels().butterflies((group, factors), Self::kernels)
        }))
    }

    fn cyclic_product(
        &self,
        a: &[Self::Scalar],
        b: &[Self::Scalar],
        len: usize,
    ) -> Option<Vec<Self::Scalar>> {
        self.kernels().cyclic_product(a, b, len)
    }
}

impl<const LIMBS: usize> Storage for Transparent<LargeResidue<LIMBS>> {
    type Scalar = LargeResidue<LIMBS>;
    type Word = u64;

    fn words(self, scalars: &[Self::Scalar]) -> &[u64] {
        LargeResidue::peel_slice(scalars).as_flattened()
    }

    fn words_mut(self, scalars: &mut [Self::Scalar]) -> &mut [u64] {
        LargeResidue::peel_slice_mut(scalars).as_flattened_mut()
    }

    fn zero(self) -> Self::Scalar {
        LargeResidue([0; LIMBS])
    }
}

impl<const LIMBS: usize> PartialEq for LargePrime<LIMBS> {
    fn eq(&self, other: &Self) -> bool {
        self.prime() == other.prime()
    }
}

impl<const LIMBS: usize> fmt::Debug for LargePrime<LIMBS> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("LargePrime").field(self.prime()).field(&self.backend).finish()
    }
}

/// The prime, in decimal.
impl<const LIMBS: usize> fmt::Display for LargePrime<LIMBS> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self.prime(), f)
    }
}

/// The order of the representatives.
impl<const LIMBS: usize> Ord for LargeResidue<LIMBS> {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        self.0.iter().rev().cmp(other.0.iter().rev())
    }
}

impl<const LIMBS: usize> PartialOrd for LargeResidue<LIMBS> {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<const LIMBS: usize> fmt::Debug for LargeResidue<LIMBS> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl<const LIMBS: usize> fmt::Display for LargeResidue<LIMBS> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        limbs::write_decimal(&self.0, f)
    }
}
