//! A prime with the tables of its kernels.

use core::ops::Deref;

use dashu_int::UBig;
use once_cell::race::OnceBox;

use super::prime::StoredPrime;
use super::residues::ResidueSystem;
use crate::Backend;
use crate::word::ntt;

/// A prime, and the tables of its kernels, made at their first use.
#[derive(Debug)]
pub(crate) struct LimbModulus {
    prime: StoredPrime,
    pub(super) for_matrices: OnceBox<ResidueSystem>,
    /// One for each logarithm of the number of blocks in a transform.
    pub(super) for_transforms: [OnceBox<ResidueSystem>; ntt::SIZES],
}

/// The kernels of a modulus on one back end. They take each slice of entries as its limbs.
#[derive(Clone, Copy)]
pub(crate) struct LimbKernels<'a> {
    pub(crate) modulus: &'a LimbModulus,
    pub(crate) backend: Backend,
}

impl LimbModulus {
    pub(crate) fn new(p: UBig, unscale: UBig, stride: usize) -> Self {
        Self {
            prime: StoredPrime { p, unscale, stride },
            for_matrices: OnceBox::new(),
            for_transforms: [const { OnceBox::new() }; ntt::SIZES],
        }
    }

    pub(crate) fn on(&self, backend: Backend) -> LimbKernels<'_> {
        LimbKernels { modulus: self, backend }
    }
}

impl Deref for LimbModulus {
    type Target = StoredPrime;

    #[inline(always)]
    fn deref(&self) -> &StoredPrime {
        &self.prime
    }
}
