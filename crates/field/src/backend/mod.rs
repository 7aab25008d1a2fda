//! The sets of vector instructions, and the choice between them at run time.

pub(crate) mod carry;
pub(crate) mod carryless;
mod lanes;
#[cfg(target_arch = "aarch64")]
mod neon;
mod portable;
#[cfg(target_arch = "x86_64")]
mod x86;

use alloc::vec::Vec;
use core::fmt;

pub(crate) use lanes::{Lanes, MAX_LANES};
pub(crate) use portable::Portable;

/// A set of vector instructions that this CPU has and its system has enabled. All give the same results.
#[derive(Clone, Copy)]
pub struct Backend(pub(crate) Instructions);

#[derive(Clone, Copy)]
pub(crate) enum Instructions {
    Portable(Portable),
    #[cfg(target_arch = "x86_64")]
    Avx2(pulp::x86::V3),
    #[cfg(target_arch = "x86_64")]
    Avx512(pulp::x86::V4),
    #[cfg(target_arch = "aarch64")]
    Neon(pulp::aarch64::Neon),
}

impl Backend {
    /// The back ends that this CPU has, the fastest first. The portable one is always last.
    pub fn available() -> Vec<Self> {
        Self::detect().collect()
    }

    pub(crate) fn fastest() -> Self {
        Self::detect().next().expect("the portable back end is always there")
    }

    fn detect() -> impl Iterator<Item = Self> {
        let candidates = [
            #[cfg(target_arch = "x86_64")]
            x86::avx512().map(Instructions::Avx512),
            #[cfg(target_arch = "x86_64")]
            x86::avx2().map(Instructions::Avx2),
            #[cfg(target_arch = "aarch64")]
            neon::neon().map(Instructions::Neon),
            Some(Instructions::Portable(Portable)),
        ];
        candidates.into_iter().flatten().map(Self)
    }

    /// Whether [`Lanes::map_nibbles`] is a few instructions, and no loop.
    pub(crate) fn has_shuffles(self) -> bool {
        !matches!(self.0, Instructions::Portable(_))
    }

    #[inline]
    pub(crate) fn lanes(self) -> usize {
        fn count<L: Lanes>(_: L) -> usize {
            L::COUNT
        }
        match self.0 {
            Instructions::Portable(lanes) => count(lanes),
            #[cfg(target_arch = "x86_64")]
            Instructions::Avx2(lanes) => count(lanes),
            #[cfg(target_arch = "x86_64")]
            Instructions::Avx512(lanes) => count(lanes),
            #[cfg(target_arch = "aarch64")]
            Instructions::Neon(lanes) => count(lanes),
        }
    }
}

impl fmt::Debug for Backend {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self.0 {
            Instructions::Portable(_) => "portable",
            #[cfg(target_arch = "x86_64")]
            Instructions::Avx2(_) => "AVX2",
            #[cfg(target_arch = "x86_64")]
            Instructions::Avx512(_) => "AVX-512",
            #[cfg(target_arch = "aarch64")]
            Instructions::Neon(_) => "NEON",
        })
    }
}

/// Makes a closure `FnOnce` alone. One of another kind is called through a shim that may not be inlined.
#[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
#[inline(always)]
pub(crate) fn once<R, F: FnOnce() -> R>(closure: F) -> F {
    closure
}

/// Compiles the body once for each back end, and runs the chosen one.
///
/// Whatever the body calls must be `#[inline(always)]`, or it loses the instruction set.
macro_rules! with_lanes {
    ($backend:expr, |$lanes:ident| $body:expr) => {
        match $backend.0 {
            $crate::backend::Instructions::Portable($lanes) => $body,
            // NEON is part of the target, so all code is compiled for it already.
            #[cfg(target_arch = "aarch64")]
            $crate::backend::Instructions::Neon($lanes) => $body,
            #[cfg(target_arch = "x86_64")]
            $crate::backend::Instructions::Avx2($lanes) => $lanes.vectorize($crate::backend::once(
                #[inline(always)]
                || $body,
            )),
            #[cfg(target_arch = "x86_64")]
            $crate::backend::Instructions::Avx512($lanes) => {
                $lanes.vectorize($crate::backend::once(
                    #[inline(always)]
                    || $body,
                ))
            }
        }
    };
}
pub(crate) use with_lanes;
