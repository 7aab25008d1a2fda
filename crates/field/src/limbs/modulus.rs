//! A prime with the tables of its kernels.

use core::ops::Deref;

use num_bigint::BigUint;
use once_cell::race::OnceBox;

#[cfg(x86_vectors)]
use super::montgomery::{Montgomery, Prepared};
use super::prime::StoredPrime;
use super::residues::ResidueSystem;
use super::scalar::ScalarRing;
use crate::Backend;
use crate::transform::Pass;
use crate::word::ntt;

/// A prime, and the tables of its kernels, made at their first use.
#[derive(Debug)]
pub(crate) struct LimbModulus {
    prime: StoredPrime,
    pub(crate) scalar: Option<ScalarRing>,
    #[cfg(x86_vectors)]
    montgomery: Option<Prepared>,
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
    pub(crate) fn new(p: BigUint, unscale: BigUint, stride: usize) -> Self {
        let prime = StoredPrime { p, unscale, stride };
        Self {
            #[cfg(x86_vectors)]
            montgomery: Prepared::new(&prime),
            scalar: ScalarRing::new(&prime),
            prime,
            for_matrices: OnceBox::new(),
            for_transforms: [const { OnceBox::new() }; ntt::SIZES],
        }
    }

    pub(crate) fn on(&self, backend: Backend) -> LimbKernels<'_> {
        LimbKernels { modulus: self, backend }
    }
}

impl LimbKernels<'_> {
    pub(crate) fn has_butterflies(self) -> bool {
        self.modulus.scalar.is_some()
    }

    /// Runs one layer on roots of unity.
    pub(crate) fn butterflies(self, factors: &[u64], pass: Pass<'_, u64>) {
        #[cfg(x86_vectors)]
        if let Some(montgomery) = self.montgomery(pass.part_len() / self.modulus.stride) {
            return montgomery.butterflies(bytemuck::cast_slice(factors), pass);
        }
        self.modulus.scalar.as_ref().expect("the caller has asked").butterflies(factors, pass);
    }
}

#[cfg(x86_vectors)]
impl<'a> LimbKernels<'a> {
    /// The kernels on four limbs, if the prime and the back end have them and so many entries repay them.
    #[inline]
    pub(crate) fn montgomery(self, len: usize) -> Option<Montgomery<'a>> {
        /// A step costs as much for one entry as for a whole block, and the constants must be loaded.
        const SHORTEST: usize = 8;

        self.modulus.montgomery.as_ref().filter(|_| len >= SHORTEST)?.on(self.backend)
    }
}

impl Deref for LimbModulus {
    type Target = StoredPrime;

    #[inline(always)]
    fn deref(&self) -> &StoredPrime {
        &self.prime
    }
}
