//! The lanes in AVX2 and AVX-512. A `pulp` token proves that the CPU has the instructions.

use core::arch::x86_64::{__m256d, __m256i, __m512d, __m512i};

use bytemuck::cast;
use pulp::x86::{V3, V4};

use super::Lanes;

// Without `std`, `pulp` asks only the CPU. These also ask whether the system saves the registers.
cpufeatures::new!(enabled_avx2, "avx2", "fma");
cpufeatures::new!(enabled_avx512, "avx512f");

pub(super) fn avx2() -> Option<V3> {
    V3::try_new().filter(|_| enabled_avx2::get())
}

pub(super) fn avx512() -> Option<V4> {
    V4::try_new().filter(|_| enabled_avx512::get())
}

macro_rules! binary {
    ($($name:ident: $set:ident.$intrinsic:ident;)*) => {$(
        #[inline(always)]
        fn $name(self, a: Self::Vector, b: Self::Vector) -> Self::Vector {
            self.$set.$intrinsic(a, b)
        }
    )*};
}

impl Lanes for V3 {
    const COUNT: usize = 8;
    type Vector = __m256i;
    type Floats = __m256d;

    binary! {
        add: avx2._mm256_add_epi32;
        sub: avx2._mm256_sub_epi32;
        mul: avx2._mm256_mullo_epi32;
        min: avx2._mm256_min_epu32;
        and: avx2._mm256_and_si256;
        xor: avx2._mm256_xor_si256;
        add_wide: avx2._mm256_add_epi64;
        sub_wide: avx2._mm256_sub_epi64;
        mul_wide: avx2._mm256_mul_epu32;
        mul_wide_signed: avx2._mm256_mul_epi32;
        mul_halves: avx2._mm256_madd_epi16;
    }

    #[inline(always)]
    fn splat(self, word: u32) -> __m256i {
        self.avx._mm256_set1_epi32(word as i32)
    }

    #[inline(always)]
    fn where_less(self, a: __m256i, b: __m256i, value: __m256i) -> __m256i {
        let at_least = self.avx2._mm256_cmpeq_epi32(Lanes::min(self, a, b), b);
        self.avx2._mm256_andnot_si256(at_least, value)
    }

    #[inline(always)]
    fn down(self, a: __m256i) -> __m256i {
        self.avx2._mm256_srli_epi64::<32>(a)
    }

    #[inline(always)]
    fn up(self, a: __m256i) -> __m256i {
        self.avx2._mm256_slli_epi64::<32>(a)
    }

    #[inline(always)]
    fn blend(self, even: __m256i, odd: __m256i) -> __m256i {
        self.avx2._mm256_blend_epi32::<0xaa>(even, odd)
    }

    #[inline(always)]
    fn map_nibbles(self, a: __m256i, low: [u8; 16], high: [u8; 16]) -> __m256i {
        let (avx2, mask) = (self.avx2, self.splat(0x0f0f_0f0f));
        let shifted = avx2._mm256_srli_epi64::<4>(a);
        let low = avx2._mm256_shuffle_epi8(cast([low; 2]), self.and(a, mask));
        self.xor(low, avx2._mm256_shuffle_epi8(cast([high; 2]), self.and(shifted, mask)))
    }

    #[inline(always)]
    fn splat_wide(self, word: u64) -> __m256i {
        self.avx._mm256_set1_epi64x(word as i64)
    }

    #[inline(always)]
    fn where_less_wide(self, a: __m256i, b: __m256i, value: __m256i) -> __m256i {
        // The comparison is signed, so both sides move down by 2⁶³.
        let sign = self.splat_wide(1 << 63);
        self.and(self.avx2._mm256_cmpgt_epi64(self.xor(b, sign), self.xor(a, sign)), value)
    }

    #[inline(always)]
    fn shift_up_wide(self, a: __m256i, bits: u32) -> __m256i {
        self.avx2._mm256_sll_epi64(a, self.sse2._mm_cvtsi32_si128(bits as i32))
    }

    #[inline(always)]
    fn shift_down_wide(self, a: __m256i, bits: u32) -> __m256i {
        self.avx2._mm256_srl_epi64(a, self.sse2._mm_cvtsi32_si128(bits as i32))
    }

    #[inline(always)]
    fn splat_float(self, value: f64) -> __m256d {
        self.avx._mm256_set1_pd(value)
    }

    #[inline(always)]
    fn add_floats(self, a: __m256d, b: __m256d) -> __m256d {
        self.avx._mm256_add_pd(a, b)
    }

    #[inline(always)]
    fn mul_add_floats(self, a: __m256d, b: __m256d, c: __m256d) -> __m256d {
        self.fma._mm256_fmadd_pd(a, b, c)
    }
}

impl Lanes for V4 {
    const COUNT: usize = 16;
    type Vector = __m512i;
    type Floats = __m512d;

    binary! {
        add: avx512f._mm512_add_epi32;
        sub: avx512f._mm512_sub_epi32;
        mul: avx512f._mm512_mullo_epi32;
        min: avx512f._mm512_min_epu32;
        and: avx512f._mm512_and_si512;
        xor: avx512f._mm512_xor_si512;
        add_wide: avx512f._mm512_add_epi64;
        sub_wide: avx512f._mm512_sub_epi64;
        mul_wide: avx512f._mm512_mul_epu32;
        mul_wide_signed: avx512f._mm512_mul_epi32;
        mul_halves: avx512bw._mm512_madd_epi16;
    }

    #[inline(always)]
    fn splat(self, word: u32) -> __m512i {
        self.avx512f._mm512_set1_epi32(word as i32)
    }

    #[inline(always)]
    fn where_less(self, a: __m512i, b: __m512i, value: __m512i) -> __m512i {
        self.avx512f._mm512_maskz_mov_epi32(self.avx512f._mm512_cmplt_epu32_mask(a, b), value)
    }

    #[inline(always)]
    fn down(self, a: __m512i) -> __m512i {
        self.avx512f._mm512_srli_epi64::<32>(a)
    }

    #[inline(always)]
    fn up(self, a: __m512i) -> __m512i {
        self.avx512f._mm512_slli_epi64::<32>(a)
    }

    #[inline(always)]
    fn blend(self, even: __m512i, odd: __m512i) -> __m512i {
        self.avx512f._mm512_mask_blend_epi32(0xaaaa, even, odd)
    }

    #[inline(always)]
    fn map_nibbles(self, a: __m512i, low: [u8; 16], high: [u8; 16]) -> __m512i {
        let (bytes, mask) = (self.avx512bw, self.splat(0x0f0f_0f0f));
        let shifted = self.avx512f._mm512_srli_epi64::<4>(a);
        let low = bytes._mm512_shuffle_epi8(cast([low; 4]), self.and(a, mask));
        self.xor(low, bytes._mm512_shuffle_epi8(cast([high; 4]), self.and(shifted, mask)))
    }

    #[inline(always)]
    fn splat_wide(self, word: u64) -> __m512i {
        self.avx512f._mm512_set1_epi64(word as i64)
    }

    #[inline(always)]
    fn where_less_wide(self, a: __m512i, b: __m512i, value: __m512i) -> __m512i {
        self.avx512f._mm512_maskz_mov_epi64(self.avx512f._mm512_cmplt_epu64_mask(a, b), value)
    }

    #[inline(always)]
    fn shift_up_wide(self, a: __m512i, bits: u32) -> __m512i {
        self.avx512f._mm512_sll_epi64(a, self.sse2._mm_cvtsi32_si128(bits as i32))
    }

    #[inline(always)]
    fn shift_down_wide(self, a: __m512i, bits: u32) -> __m512i {
        self.avx512f._mm512_srl_epi64(a, self.sse2._mm_cvtsi32_si128(bits as i32))
    }

    #[inline(always)]
    fn splat_float(self, value: f64) -> __m512d {
        self.avx512f._mm512_set1_pd(value)
    }

    #[inline(always)]
    fn add_floats(self, a: __m512d, b: __m512d) -> __m512d {
        self.avx512f._mm512_add_pd(a, b)
    }

    #[inline(always)]
    fn mul_add_floats(self, a: __m512d, b: __m512d, c: __m512d) -> __m512d {
        self.avx512f._mm512_fmadd_pd(a, b, c)
    }
}
