//! A prime, and the limbs that store its residues.

use num_bigint::BigUint;

use crate::MatrixRef;

/// A prime, and how its residues are stored.
#[derive(Debug)]
pub(crate) struct StoredPrime {
    pub(crate) p: BigUint,
    /// 1/R, where the limbs hold `x·R`.
    pub(super) unscale: BigUint,
    /// The limbs from one entry to the next. Those beyond the length of p are 0.
    pub(crate) stride: usize,
}

impl StoredPrime {
    pub(crate) fn bits(&self) -> usize {
        self.p.bits() as usize
    }

    /// The limbs of p.
    pub(crate) fn len(&self) -> usize {
        self.bits().div_ceil(64)
    }

    /// The most words whose product is always below p.
    pub(crate) fn words_below(&self) -> usize {
        self.len() - 1
    }

    /// Writes the product of each column in so many rows from the first, or in those that are left.
    pub(crate) fn multiply_words(
        &self,
        entries: &mut [u64],
        factors: MatrixRef<'_, u64>,
        first: usize,
    ) {
        for (limbs, &word) in entries.chunks_exact_mut(self.stride).zip(factors.row(first)) {
            limbs[0] = word;
        }
        for len in 1..self.words_below().min(factors.rows() - first) {
            for (limbs, &word) in
                entries.chunks_exact_mut(self.stride).zip(factors.row(first + len))
            {
                let mut carry = 0;
                for limb in &mut limbs[..len] {
                    let product = u128::from(*limb) * u128::from(word) + carry;
                    (*limb, carry) = (product as u64, product >> 64);
                }
                limbs[len] = carry as u64;
            }
        }
    }
}

/// The number with these limbs, the lowest first.
pub(crate) fn from_limbs(limbs: &[u64]) -> BigUint {
    BigUint::new(limbs.iter().flat_map(|&limb| [limb as u32, (limb >> 32) as u32]).collect())
}

/// Writes the low limbs of a number.
pub(crate) fn to_limbs(number: &BigUint, limbs: &mut [u64]) {
    limbs.fill(0);
    for (limb, digit) in limbs.iter_mut().zip(number.iter_u64_digits()) {
        *limb = digit;
    }
}

/// The lowest limb of a number.
pub(super) fn low_limb(number: &BigUint) -> u64 {
    number.iter_u64_digits().next().unwrap_or(0)
}
