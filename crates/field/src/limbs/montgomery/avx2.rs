//! Four entries at a time, as nine digits for the 32-bit multipliers of AVX2.

use core::arch::x86_64::__m256i;

use bytemuck::cast;
use pulp::x86::V3;

use super::multiplier::{Entry, LIMBS, Multiplier, Numbers};
use crate::backend::Lanes;

impl Multiplier for V3 {
    type Lanes = Self;
    type Block = [Entry; 4];

    /// The most with which a place holds the 18 products of a multiplication and its reduction.
    const DIGIT_BITS: usize = 29;
    /// Each adds up to nine products of 58 bits to a place.
    const UNCARRIED: usize = 7;

    #[inline(always)]
    fn lanes(self) -> Self {
        self
    }

    /// Knowing that the high halves are 0, the compiler would drop the mask by which it later tells
    /// these products from those of 64 bits, which take three instructions each.
    #[inline(always)]
    fn prepare_factor(self, digits: &mut Numbers<Self>) {
        core::hint::black_box(digits);
    }

    #[inline(always)]
    fn add_product(self, [low, high]: [__m256i; 2], a: __m256i, b: __m256i) -> [__m256i; 2] {
        [self.add_wide(low, self.mul_wide(a, b)), high]
    }

    #[inline(always)]
    fn low_product(self, a: __m256i, b: __m256i) -> __m256i {
        self.and(self.mul_wide(a, b), self.splat_wide(Self::MASK))
    }

    #[inline(always)]
    fn unless_negative(self, sign: __m256i, [first, second]: [__m256i; 2]) -> __m256i {
        cast(self.avx._mm256_blendv_pd(cast(first), cast(second), cast(sign)))
    }

    #[inline(always)]
    fn limbs(self, entries: &[Entry; 4]) -> [__m256i; LIMBS] {
        transpose(self, cast(*entries))
    }

    #[inline(always)]
    fn entries(self, limbs: [__m256i; LIMBS]) -> [Entry; 4] {
        cast(transpose(self, limbs))
    }
}

#[inline(always)]
fn transpose(lanes: V3, [a, b, c, d]: [__m256i; 4]) -> [__m256i; 4] {
    let set = lanes.avx2;
    let front =
        [set._mm256_permute2x128_si256::<0x20>(a, c), set._mm256_permute2x128_si256::<0x20>(b, d)];
    let back =
        [set._mm256_permute2x128_si256::<0x31>(a, c), set._mm256_permute2x128_si256::<0x31>(b, d)];
    [
        set._mm256_unpacklo_epi64(front[0], front[1]),
        set._mm256_unpackhi_epi64(front[0], front[1]),
        set._mm256_unpacklo_epi64(back[0], back[1]),
        set._mm256_unpackhi_epi64(back[0], back[1]),
    ]
}
