//! The vector instructions that the kernels need, behind one trait.

pub(crate) mod carry;
pub(crate) mod carryless;
#[cfg(target_arch = "aarch64")]
mod neon;
mod portable;
#[cfg(target_arch = "x86_64")]
mod x86;

use alloc::vec::Vec;
use core::fmt;

pub(crate) use portable::Portable;

/// The most lanes that any back end has.
pub(crate) const MAX_LANES: usize = 16;

/// Vectors of 32-bit lanes. A *wide* lane is an even lane and the odd lane above it.
/// All integer arithmetic wraps.
pub(crate) trait Lanes: Copy {
    const COUNT: usize;
    type Vector: bytemuck::Pod;
    /// An `f64` for each wide lane.
    type Floats: bytemuck::Pod;

    fn splat(self, word: u32) -> Self::Vector;
    fn add(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn sub(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn mul(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn min(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn and(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn xor(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// `value` where `a < b`, and 0 elsewhere.
    fn where_less(self, a: Self::Vector, b: Self::Vector, value: Self::Vector) -> Self::Vector;
    /// Whether any bit is set.
    fn any(self, a: Self::Vector) -> bool;

    fn splat_wide(self, word: u64) -> Self::Vector;
    fn add_wide(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn sub_wide(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// `value` in the wide lanes where `a < b`, and 0 elsewhere.
    fn where_less_wide(self, a: Self::Vector, b: Self::Vector, value: Self::Vector)
    -> Self::Vector;
    /// Shifts each wide lane up by at most 64 bits.
    fn shift_up_wide(self, a: Self::Vector, bits: u32) -> Self::Vector;
    /// Shifts each wide lane down by at most 64 bits.
    fn shift_down_wide(self, a: Self::Vector, bits: u32) -> Self::Vector;
    /// The full products of the even lanes.
    fn mul_wide(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// The full products of the even lanes, read as signed.
    fn mul_wide_signed(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// Reads each lane as two signed halves, and sums the two products of halves.
    fn mul_halves(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// Shifts each wide lane down by 32 bits.
    fn down(self, a: Self::Vector) -> Self::Vector;
    /// Shifts each wide lane up by 32 bits.
    fn up(self, a: Self::Vector) -> Self::Vector;
    /// The even lanes of one vector and the odd lanes of the other.
    fn blend(self, even: Self::Vector, odd: Self::Vector) -> Self::Vector;
    /// Replaces each byte by `low[its low nibble] ^ high[its high nibble]`.
    fn map_nibbles(self, a: Self::Vector, low: [u8; 16], high: [u8; 16]) -> Self::Vector;

    fn splat_float(self, value: f64) -> Self::Floats;
    fn add_floats(self, a: Self::Floats, b: Self::Floats) -> Self::Floats;
    /// Returns `a·b + c`, with one rounding or with two.
    fn mul_add_floats(self, a: Self::Floats, b: Self::Floats, c: Self::Floats) -> Self::Floats;

    /// The floats whose bits are the wide lanes.
    #[inline(always)]
    fn as_floats(self, a: Self::Vector) -> Self::Floats {
        bytemuck::cast(self.memory_order(a))
    }

    /// The bits of the floats, as wide lanes.
    #[inline(always)]
    fn as_bits(self, a: Self::Floats) -> Self::Vector {
        self.memory_order(bytemuck::cast(a))
    }

    /// Reads the wide lanes from the start of a slice.
    #[inline(always)]
    fn load_wide<T: bytemuck::Pod>(self, source: &[T]) -> Self::Vector {
        self.memory_order(self.load(source))
    }

    /// Writes the wide lanes to the start of a slice.
    #[inline(always)]
    fn store_wide<T: bytemuck::Pod>(self, target: &mut [T], a: Self::Vector) {
        self.store(target, self.memory_order(a));
    }

    /// Swaps the halves of each wide lane, on a CPU that stores the high half first.
    #[inline(always)]
    fn memory_order(self, a: Self::Vector) -> Self::Vector {
        if cfg!(target_endian = "big") { self.xor(self.up(a), self.down(a)) } else { a }
    }

    /// Reads a vector from the start of a slice.
    #[inline(always)]
    fn load<T: bytemuck::Pod>(self, source: &[T]) -> Self::Vector {
        bytemuck::pod_read_unaligned(bytemuck::cast_slice(
            &source[..4 * Self::COUNT / size_of::<T>()],
        ))
    }

    /// Writes a vector to the start of a slice.
    #[inline(always)]
    fn store<T: bytemuck::Pod>(self, target: &mut [T], a: Self::Vector) {
        let target = &mut target[..4 * Self::COUNT / size_of::<T>()];
        bytemuck::cast_slice_mut(target).copy_from_slice(bytemuck::bytes_of(&a));
    }
}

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
