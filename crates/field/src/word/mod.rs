//! Kernels on machine words modulo a prime below 2⁶⁴.
//!
//! A word holds `x·R mod p` for a fixed unit R: 1 in a run-time field, and Montgomery's constant
//! in an `ark-ff` one. Sums do not notice R, and each product of two words is divided by it.

mod butterflies;
mod convolution;
mod goldilocks;
mod modulus;
pub(crate) mod ntt;
mod product;
mod ring;
mod slices;
mod wide;

pub(crate) use modulus::{Modulus, inverse_of_odd, is_prime};

use crate::backend::{Lanes, MAX_LANES};

/// An unsigned integer that stores a residue.
pub(crate) trait Word: bytemuck::Pod + Into<u64> + Send + Sync {
    fn truncate(value: u64) -> Self;

    /// Reads the low 32 bits of the first words of a slice, one to a lane.
    #[inline(always)]
    fn load<L: Lanes>(lanes: L, source: &[Self]) -> L::Vector {
        if size_of::<Self>() == 4 {
            return lanes.load(source);
        }
        let mut words = [0u32; MAX_LANES];
        for (word, &source) in words.iter_mut().zip(&source[..L::COUNT]) {
            *word = source.into() as u32;
        }
        lanes.load(&words)
    }

    /// Writes the lanes to the first words of a slice.
    #[inline(always)]
    fn store<L: Lanes>(lanes: L, target: &mut [Self], vector: L::Vector) {
        if size_of::<Self>() == 4 {
            return lanes.store(target, vector);
        }
        let mut words = [0u32; MAX_LANES];
        lanes.store(&mut words, vector);
        for (target, &word) in target[..L::COUNT].iter_mut().zip(&words) {
            *target = Self::truncate(word.into());
        }
    }
}

macro_rules! impl_word {
    ($($word:ty),*) => {$(
        impl Word for $word {
            #[inline(always)]
            fn truncate(value: u64) -> Self {
                value as Self
            }
        }
    )*};
}
impl_word!(u16, u32, u64);
