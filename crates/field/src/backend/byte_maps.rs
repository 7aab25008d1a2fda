//! Maps of bytes that are linear over GF(2), applied to whole vectors.
//!
//! Any back end looks the two nibbles up. With GFNI one instruction multiplies by the map's matrix.

use alloc::vec::Vec;
use core::array;

use super::Lanes;

/// The images of each low and of each high nibble.
type Nibbles = [[u8; 16]; 2];

/// A list of maps, in the form of each [`Mapper`].
#[derive(Default)]
pub(crate) struct ByteMaps {
    nibbles: Vec<Nibbles>,
    /// Byte 7 − i has the bits of the argument whose sum is bit i of its image.
    matrices: Vec<u64>,
}

impl ByteMaps {
    pub(crate) fn push(&mut self, map: &dyn Fn(usize) -> u8) {
        self.nibbles.push([0, 4].map(|shift| array::from_fn(|nibble| map(nibble << shift))));

        let images: [u8; 8] = array::from_fn(|bit| map(1 << bit));
        let row = |i: usize| (0..8).fold(0, |row, bit| row | (images[bit] >> i & 1) << bit);
        self.matrices.push(u64::from_be_bytes(array::from_fn(row)));
    }
}

/// A way to apply such maps on some lanes.
pub(crate) trait Mapper: Copy {
    type Lanes: Lanes;
    /// The sum of two maps has the sums of their bytes.
    type Map: bytemuck::Pod;

    fn lanes(self) -> Self::Lanes;
    fn maps(self, maps: &ByteMaps) -> &[Self::Map];
    fn apply(self, map: &Self::Map, bytes: Vector<Self>) -> Vector<Self>;
}

pub(crate) type Vector<M> = <<M as Mapper>::Lanes as Lanes>::Vector;

impl<L: Lanes> Mapper for L {
    type Lanes = L;
    type Map = Nibbles;

    #[inline(always)]
    fn lanes(self) -> L {
        self
    }

    #[inline(always)]
    fn maps(self, maps: &ByteMaps) -> &[Nibbles] {
        &maps.nibbles
    }

    #[inline(always)]
    fn apply(self, &[low, high]: &Nibbles, bytes: L::Vector) -> L::Vector {
        self.map_nibbles(bytes, low, high)
    }
}

/// Proof that the CPU has GFNI beside AVX-512.
#[cfg(x86_vectors)]
#[derive(Clone, Copy)]
pub(crate) struct Gfni(pulp::x86::V4);

#[cfg(x86_vectors)]
#[allow(unsafe_code)]
impl Gfni {
    #[inline]
    pub(crate) fn of(backend: super::Backend) -> Option<Self> {
        cpufeatures::new!(enabled, "gfni");
        let super::Instructions::Avx512(lanes) = backend.0 else { return None };
        enabled::get().then_some(Self(lanes))
    }

    #[inline(always)]
    pub(crate) fn run<R>(self, job: impl FnOnce() -> R) -> R {
        #[target_feature(enable = "avx512f,avx512bw,avx512vl,avx512dq,gfni")]
        fn enabled<R>(job: impl FnOnce() -> R) -> R {
            job()
        }
        // SAFETY: `self` proves that the CPU has these features.
        unsafe { enabled(job) }
    }
}

#[cfg(x86_vectors)]
#[allow(unsafe_code)]
impl Mapper for Gfni {
    type Lanes = pulp::x86::V4;
    type Map = u64;

    #[inline(always)]
    fn lanes(self) -> Self::Lanes {
        self.0
    }

    #[inline(always)]
    fn maps(self, maps: &ByteMaps) -> &[u64] {
        &maps.matrices
    }

    #[inline(always)]
    fn apply(self, &matrix: &u64, bytes: Vector<Self>) -> Vector<Self> {
        // SAFETY: `self` proves that the CPU has the instruction.
        unsafe {
            core::arch::x86_64::_mm512_gf2p8affine_epi64_epi8::<0>(bytes, self.0.splat_wide(matrix))
        }
    }
}

/// Compiles the body once for each mapper, and runs the best of a back end, as `with_lanes` does.
macro_rules! with_mapper {
    ($backend:expr, |$m:ident| $body:expr) => {
        'chosen: {
            #[cfg(x86_vectors)]
            if let Some($m) = $crate::backend::byte_maps::Gfni::of($backend) {
                break 'chosen $m.run($crate::backend::once(
                    #[inline(always)]
                    || $body,
                ));
            }
            break 'chosen $crate::backend::with_lanes!($backend, |$m| $body);
        }
    };
}
pub(crate) use with_mapper;
