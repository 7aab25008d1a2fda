//! Eight entries at a time, as five digits for the 52-bit multipliers of AVX-512 IFMA.

use core::arch::x86_64::{__m512i, _mm512_madd52hi_epu64, _mm512_madd52lo_epu64};

use bytemuck::cast;
use pulp::x86::V4;

use super::multiplier::{Entry, LIMBS, Multiplier};
use crate::backend::Lanes;

/// Proof that the CPU has the instructions.
#[derive(Clone, Copy)]
pub(super) struct Ifma(V4);

#[allow(unsafe_code)]
impl Ifma {
    #[inline]
    pub(super) fn new(lanes: V4) -> Option<Self> {
        cpufeatures::new!(enabled, "avx512f", "avx512ifma");
        enabled::get().then_some(Self(lanes))
    }

    /// Gives the instructions to a body that is inlined.
    pub(super) fn vectorize<R>(self, body: impl FnOnce() -> R) -> R {
        #[target_feature(enable = "avx512f,avx512ifma")]
        fn run<R>(body: impl FnOnce() -> R) -> R {
            body()
        }
        // SAFETY: `self` proves that the CPU has these features.
        unsafe { run(body) }
    }
}

#[allow(unsafe_code)]
impl Multiplier for Ifma {
    type Lanes = V4;
    type Block = [Entry; 8];

    const DIGIT_BITS: usize = 52;
    /// Each adds up to ten digits to a place.
    const UNCARRIED: usize = 256;

    #[inline(always)]
    fn lanes(self) -> V4 {
        self.0
    }

    #[inline(always)]
    fn add_product(self, [low, high]: [__m512i; 2], a: __m512i, b: __m512i) -> [__m512i; 2] {
        // SAFETY: `self` proves that the CPU has IFMA.
        unsafe { [_mm512_madd52lo_epu64(low, a, b), _mm512_madd52hi_epu64(high, a, b)] }
    }

    #[inline(always)]
    fn low_product(self, a: __m512i, b: __m512i) -> __m512i {
        self.add_product([self.0.splat(0); 2], a, b)[0]
    }

    #[inline(always)]
    fn unless_negative(self, sign: __m512i, [first, second]: [__m512i; 2]) -> __m512i {
        let is_negative = self.0.avx512f._mm512_cmplt_epi64_mask(sign, self.0.splat(0));
        self.0.avx512f._mm512_mask_mov_epi64(first, is_negative, second)
    }

    #[inline(always)]
    fn limbs(self, entries: &[Entry; 8]) -> [__m512i; LIMBS] {
        let (set, [a, b, c, d]): (_, [__m512i; 4]) = (self.0.avx512f, cast(*entries));
        let even = [set._mm512_unpacklo_epi64(a, b), set._mm512_unpacklo_epi64(c, d)];
        let odd = [set._mm512_unpackhi_epi64(a, b), set._mm512_unpackhi_epi64(c, d)];
        [
            set._mm512_shuffle_i64x2::<0x88>(even[0], even[1]),
            set._mm512_shuffle_i64x2::<0x88>(odd[0], odd[1]),
            set._mm512_shuffle_i64x2::<0xdd>(even[0], even[1]),
            set._mm512_shuffle_i64x2::<0xdd>(odd[0], odd[1]),
        ]
    }

    #[inline(always)]
    fn entries(self, limbs: [__m512i; LIMBS]) -> [Entry; 8] {
        const FRONT: [u64; 8] = [0, 1, 8, 9, 2, 3, 10, 11];
        const BACK: [u64; 8] = [4, 5, 12, 13, 6, 7, 14, 15];

        let set = self.0.avx512f;
        let even = [
            set._mm512_permutex2var_epi64(limbs[0], cast(FRONT), limbs[2]),
            set._mm512_permutex2var_epi64(limbs[0], cast(BACK), limbs[2]),
        ];
        let odd = [
            set._mm512_permutex2var_epi64(limbs[1], cast(FRONT), limbs[3]),
            set._mm512_permutex2var_epi64(limbs[1], cast(BACK), limbs[3]),
        ];
        cast([
            set._mm512_unpacklo_epi64(even[0], odd[0]),
            set._mm512_unpackhi_epi64(even[0], odd[0]),
            set._mm512_unpacklo_epi64(even[1], odd[1]),
            set._mm512_unpackhi_epi64(even[1], odd[1]),
        ])
    }
}
