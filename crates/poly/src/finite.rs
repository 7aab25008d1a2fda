//! The elements of a finite field, by number and at random.

use alloc::vec::Vec;

use lexgame_field::{Arithmetic, Scalar};
use num_bigint::BigUint;

/// A finite field GF(pᵏ), as a space over GF(p).
#[derive(Clone, Debug)]
pub struct Finite<S: Scalar> {
    field: S::Field,
    characteristic: BigUint,
    basis: Vec<S>,
    size: BigUint,
}

impl<S: Scalar> Finite<S> {
    /// Returns `None` if the field has no [`prime_basis`](Arithmetic::prime_basis), as Q has not.
    pub fn new(field: &S::Field) -> Option<Self> {
        let (limbs, basis) = field.prime_basis()?;
        let characteristic =
            limbs.iter().rev().fold(BigUint::ZERO, |high, &limb| (high << 64) + limb);
        let size = characteristic.pow(basis.len() as u32);
        Some(Self { field: field.clone(), characteristic, basis, size })
    }

    /// The field.
    pub fn field(&self) -> &S::Field {
        &self.field
    }

    /// The number of elements, if that fits a word.
    pub fn size(&self) -> Option<u64> {
        u64::try_from(&self.size).ok()
    }

    /// The element whose coordinates are the base-p digits of a number.
    pub fn element(&self, mut number: u64) -> S {
        let Ok(p) = u64::try_from(&self.characteristic) else {
            return self.field.mul(&self.field.natural(number), &self.basis[0]);
        };
        let mut sum = self.field.zero();
        for unit in &self.basis {
            sum = self.field.add(&sum, &self.field.mul(&self.field.natural(number % p), unit));
            number /= p;
        }
        sum
    }

    /// An element that looks random, with up to 64 bits in each coordinate. A seed always gives the same.
    pub fn draw(&self, seed: u64) -> S {
        let mut word = mixed(seed);
        if let [_] = self.basis[..] {
            return self.field.natural(word);
        }
        let mut sum = self.field.zero();
        for unit in &self.basis {
            word = mixed(word);
            sum = self.field.add(&sum, &self.field.mul(&self.field.natural(word), unit));
        }
        sum
    }

    /// The k of GF(pᵏ).
    pub(crate) fn degree(&self) -> usize {
        self.basis.len()
    }

    /// The number of elements that are not 0.
    pub(crate) fn units(&self) -> BigUint {
        &self.size - 1u8
    }

    pub(crate) fn power(&self, a: &S, exponent: &BigUint) -> S {
        let mut power = self.field.one();
        for is_set in bits(exponent) {
            power = self.field.mul(&power, &power);
            if is_set {
                power = self.field.mul(&power, a);
            }
        }
        power
    }
}

/// The bits of a number, from its highest 1.
pub(crate) fn bits(number: &BigUint) -> impl Iterator<Item = bool> {
    (0..number.bits()).rev().map(|bit| number.bit(bit))
}

/// The step of SplitMix64, by Steele, Lea and Flood.
fn mixed(seed: u64) -> u64 {
    let z = seed.wrapping_add(1).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    let z = (z ^ z >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    let z = (z ^ z >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
    z ^ z >> 31
}
