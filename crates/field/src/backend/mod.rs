//! The sets of vector instructions, and the choice between them at run time.

pub(crate) mod byte_maps;
pub(crate) mod carry;
pub(crate) mod carryless;
mod lanes;
#[cfg(arm_vectors)]
mod neon;
mod portable;
#[cfg(x86_vectors)]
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
    /// As wide as AVX-512, so that the tests reach the code for that width on any x86-64 CPU.
    #[cfg(all(test, x86_vectors))]
    Wide(Portable<MAX_LANES, { MAX_LANES / 2 }>),
    #[cfg(x86_vectors)]
    Avx2(pulp::x86::V3),
    #[cfg(x86_vectors)]
    Avx512(pulp::x86::V4),
    #[cfg(arm_vectors)]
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
            #[cfg(x86_vectors)]
            x86::avx512().map(Instructions::Avx512),
            #[cfg(x86_vectors)]
            x86::avx2().map(Instructions::Avx2),
            #[cfg(arm_vectors)]
            neon::neon().map(Instructions::Neon),
            #[cfg(all(test, x86_vectors))]
            Some(Instructions::Wide(Portable)),
            Some(Instructions::Portable(Portable)),
        ];
        candidates.into_iter().flatten().map(Self)
    }

    pub(crate) fn is_portable(self) -> bool {
        matches!(self.0, Instructions::Portable(_))
    }

    /// The back end for a slice that would fill so many lanes: a narrower one, if it fills just that.
    #[inline(always)]
    #[cfg_attr(not(x86_vectors), allow(unused_variables))]
    pub(crate) fn fitting(self, lanes: usize) -> Self {
        match self.0 {
            #[cfg(x86_vectors)]
            Instructions::Avx512(wide) if lanes < MAX_LANES => Self(Instructions::Avx2(*wide)),
            _ => self,
        }
    }

    #[inline]
    pub(crate) fn lanes(self) -> usize {
        fn count<L: Lanes>(_: L) -> usize {
            L::COUNT
        }
        match self.0 {
            Instructions::Portable(lanes) => count(lanes),
            #[cfg(all(test, x86_vectors))]
            Instructions::Wide(lanes) => count(lanes),
            #[cfg(x86_vectors)]
            Instructions::Avx2(lanes) => count(lanes),
            #[cfg(x86_vectors)]
            Instructions::Avx512(lanes) => count(lanes),
            #[cfg(arm_vectors)]
            Instructions::Neon(lanes) => count(lanes),
        }
    }
}

impl fmt::Debug for Backend {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self.0 {
            Instructions::Portable(_) => "portable",
            #[cfg(all(test, x86_vectors))]
            Instructions::Wide(_) => "16 lanes",
            #[cfg(x86_vectors)]
            Instructions::Avx2(_) => "AVX2",
            #[cfg(x86_vectors)]
            Instructions::Avx512(_) => "AVX-512",
            #[cfg(arm_vectors)]
            Instructions::Neon(_) => "NEON",
        })
    }
}

/// Makes a closure `FnOnce` alone. One of another kind is called through a shim that may not be inlined.
#[cfg(any(x86_vectors, arm_vectors))]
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
            #[cfg(all(test, x86_vectors))]
            $crate::backend::Instructions::Wide($lanes) => $body,
            // NEON is part of the target, so all code is compiled for it already.
            #[cfg(arm_vectors)]
            $crate::backend::Instructions::Neon($lanes) => $body,
            #[cfg(x86_vectors)]
            $crate::backend::Instructions::Avx2($lanes) => $lanes.vectorize($crate::backend::once(
                #[inline(always)]
                || $body,
            )),
            #[cfg(x86_vectors)]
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
