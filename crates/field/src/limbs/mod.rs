//! Vector kernels modulo a prime above 2³², whose residues are stored as 64-bit limbs.
//!
//! No vector instruction multiplies limbs, but `f64` lanes multiply and add integers exactly up
//! to 2⁵³. So each kernel cuts its entries into short *digits*, multiplies those by a table, and
//! sums without reducing. One [`Combination`](combination::Combination) at the end turns the sums
//! into limbs, and that is the only reduction modulo p.
//!
//! As with words, the limbs hold `x·R mod p` for a fixed unit R, and each product is divided by it.

mod barrett;
mod combination;
mod convolution;
mod costs;
mod decimal;
mod digits;
mod product;
mod residues;
mod slices;
mod strip;

use alloc::vec::Vec;

use dashu_int::UBig;
use dashu_int::ops::BitTest;
use once_cell::race::OnceBox;

use crate::Backend;
use crate::word::ntt;
pub(crate) use barrett::{Barrett, MAX_LIMBS, add_limbs, sub_limbs};
pub(crate) use decimal::{read_decimal, write_decimal};
use residues::ResidueSystem;

/// A prime, how its residues are stored, and the tables of its kernels, made at their first use.
#[derive(Debug)]
pub(crate) struct LimbModulus {
    pub(crate) p: UBig,
    /// 1/R, where the limbs hold `x·R`.
    unscale: UBig,
    /// The limbs from one entry to the next. Those beyond the length of p are 0.
    pub(crate) stride: usize,
    for_matrices: OnceBox<ResidueSystem>,
    /// One for each logarithm of the number of blocks in a transform.
    for_transforms: [OnceBox<ResidueSystem>; ntt::SIZES],
}

/// The kernels of a modulus on one back end. They take each slice of entries as its limbs.
#[derive(Clone, Copy)]
pub(crate) struct LimbKernels<'a> {
    pub(crate) modulus: &'a LimbModulus,
    pub(crate) backend: Backend,
}

impl LimbModulus {
    pub(crate) fn new(p: UBig, unscale: UBig, stride: usize) -> Self {
        let for_transforms = [const { OnceBox::new() }; ntt::SIZES];
        Self { p, unscale, stride, for_matrices: OnceBox::new(), for_transforms }
    }

    pub(crate) fn on(&self, backend: Backend) -> LimbKernels<'_> {
        LimbKernels { modulus: self, backend }
    }

    pub(crate) fn bits(&self) -> usize {
        self.p.bit_len()
    }

    /// The limbs of p.
    pub(crate) fn len(&self) -> usize {
        self.bits().div_ceil(64)
    }
}

/// The number with these limbs, the lowest first.
pub(crate) fn from_limbs(limbs: &[u64]) -> UBig {
    UBig::from_le_bytes(&Vec::from_iter(limbs.iter().flat_map(|limb| limb.to_le_bytes())))
}

/// Writes the low limbs of a number.
pub(crate) fn to_limbs(number: &UBig, limbs: &mut [u64]) {
    limbs.fill(0);
    for (i, &byte) in number.to_le_bytes().iter().enumerate().take(8 * limbs.len()) {
        limbs[i / 8] |= u64::from(byte) << (8 * (i % 8));
    }
}

#[cfg(test)]
mod tests;
