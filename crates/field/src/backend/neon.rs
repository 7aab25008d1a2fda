//! The lanes in NEON. A `pulp` token proves that the CPU has the instructions.

use core::arch::aarch64::{float64x2_t, uint32x4_t};

use bytemuck::cast;
use pulp::aarch64::Neon;

use super::Lanes;

/// The casts here take the even lane for the low half of a wide one.
pub(super) fn neon() -> Option<Neon> {
    Neon::try_new().filter(|_| cfg!(target_endian = "little"))
}

macro_rules! binary {
    ($($name:ident: $intrinsic:ident;)*) => {$(
        #[inline(always)]
        fn $name(self, a: uint32x4_t, b: uint32x4_t) -> uint32x4_t {
            cast(self.neon.$intrinsic(cast(a), cast(b)))
        }
    )*};
}

impl Lanes for Neon {
    const COUNT: usize = 4;
    type Vector = uint32x4_t;
    type Floats = float64x2_t;

    binary! {
        add: vaddq_u32;
        sub: vsubq_u32;
        mul: vmulq_u32;
        min: vminq_u32;
        and: vandq_u32;
        xor: veorq_u32;
        add_wide: vaddq_u64;
        sub_wide: vsubq_u64;
    }

    #[inline(always)]
    fn splat(self, word: u32) -> uint32x4_t {
        self.neon.vdupq_n_u32(word)
    }

    #[inline(always)]
    fn where_less(self, a: uint32x4_t, b: uint32x4_t, value: uint32x4_t) -> uint32x4_t {
        self.and(self.neon.vcltq_u32(a, b), value)
    }

    #[inline(always)]
    fn splat_wide(self, word: u64) -> uint32x4_t {
        cast(self.neon.vdupq_n_u64(word))
    }

    #[inline(always)]
    fn where_less_wide(self, a: uint32x4_t, b: uint32x4_t, value: uint32x4_t) -> uint32x4_t {
        self.and(cast(self.neon.vcltq_u64(cast(a), cast(b))), value)
    }

    #[inline(always)]
    fn shift_up_wide(self, a: uint32x4_t, bits: u32) -> uint32x4_t {
        cast(self.neon.vshlq_u64(cast(a), self.neon.vdupq_n_s64(bits.into())))
    }

    #[inline(always)]
    fn shift_down_wide(self, a: uint32x4_t, bits: u32) -> uint32x4_t {
        cast(self.neon.vshlq_u64(cast(a), self.neon.vdupq_n_s64(-i64::from(bits))))
    }

    #[inline(always)]
    fn mul_wide(self, a: uint32x4_t, b: uint32x4_t) -> uint32x4_t {
        let neon = self.neon;
        cast(neon.vmull_u32(neon.vmovn_u64(cast(a)), neon.vmovn_u64(cast(b))))
    }

    #[inline(always)]
    fn mul_wide_signed(self, a: uint32x4_t, b: uint32x4_t) -> uint32x4_t {
        let neon = self.neon;
        cast(neon.vmull_s32(neon.vmovn_s64(cast(a)), neon.vmovn_s64(cast(b))))
    }

    #[inline(always)]
    fn mul_halves(self, a: uint32x4_t, b: uint32x4_t) -> uint32x4_t {
        let (neon, a, b) = (self.neon, cast(a), cast(b));
        let first = neon.vmull_s16(neon.vget_low_s16(a), neon.vget_low_s16(b));
        cast(neon.vpaddq_s32(first, neon.vmull_high_s16(a, b)))
    }

    #[inline(always)]
    fn down(self, a: uint32x4_t) -> uint32x4_t {
        cast(self.neon.vshrq_n_u64::<32>(cast(a)))
    }

    #[inline(always)]
    fn up(self, a: uint32x4_t) -> uint32x4_t {
        cast(self.neon.vshlq_n_u64::<32>(cast(a)))
    }

    #[inline(always)]
    fn blend(self, even: uint32x4_t, odd: uint32x4_t) -> uint32x4_t {
        self.neon.vbslq_u32(self.splat_wide(u32::MAX.into()), even, odd)
    }

    #[inline(always)]
    fn map_nibbles(self, a: uint32x4_t, low: [u8; 16], high: [u8; 16]) -> uint32x4_t {
        let neon = self.neon;
        let low = neon.vqtbl1q_u8(cast(low), cast(self.and(a, self.splat(0x0f0f_0f0f))));
        let high = neon.vqtbl1q_u8(cast(high), neon.vshrq_n_u8::<4>(cast(a)));
        self.xor(cast(low), cast(high))
    }

    #[inline(always)]
    fn splat_float(self, value: f64) -> float64x2_t {
        self.neon.vdupq_n_f64(value)
    }

    #[inline(always)]
    fn add_floats(self, a: float64x2_t, b: float64x2_t) -> float64x2_t {
        self.neon.vaddq_f64(a, b)
    }

    #[inline(always)]
    fn mul_add_floats(self, a: float64x2_t, b: float64x2_t, c: float64x2_t) -> float64x2_t {
        self.neon.vfmaq_f64(c, a, b)
    }
}
