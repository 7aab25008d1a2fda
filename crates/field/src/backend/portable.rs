//! The lanes as plain arrays: the definition of each operation, and the path for any CPU.

use core::array::from_fn;
use core::hint::select_unpredictable;

use super::Lanes;
use super::carry::mask;

/// `COUNT` lanes, which are `HALF` wide lanes. The default is the narrowest width that is common,
/// for which the compiler can vectorise these loops.
#[derive(Clone, Copy)]
pub(crate) struct Portable<const COUNT: usize = 4, const HALF: usize = 2>;

impl<const COUNT: usize, const HALF: usize> Portable<COUNT, HALF> {
    #[inline(always)]
    fn each(a: [u32; COUNT], b: [u32; COUNT], op: impl Fn(u32, u32) -> u32) -> [u32; COUNT] {
        from_fn(|i| op(a[i], b[i]))
    }

    #[inline(always)]
    fn each_wide(a: [u32; COUNT], b: [u32; COUNT], op: impl Fn(u64, u64) -> u64) -> [u32; COUNT] {
        let wide = |v: [u32; COUNT], i: usize| u64::from(v[i]) | u64::from(v[i + 1]) << 32;
        let results: [u64; HALF] = from_fn(|i| op(wide(a, 2 * i), wide(b, 2 * i)));
        from_fn(|i| (results[i / 2] >> (32 * (i % 2))) as u32)
    }
}

macro_rules! binary {
    ($($name:ident: $apply:ident($op:expr);)*) => {$(
        #[inline(always)]
        fn $name(self, a: Self::Vector, b: Self::Vector) -> Self::Vector {
            Self::$apply(a, b, $op)
        }
    )*};
}

impl<const COUNT: usize, const HALF: usize> Lanes for Portable<COUNT, HALF> {
    const COUNT: usize = COUNT;
    type Vector = [u32; COUNT];
    type Floats = [f64; HALF];

    binary! {
        add: each(u32::wrapping_add);
        sub: each(u32::wrapping_sub);
        mul: each(u32::wrapping_mul);
        min: each(|a, b| select_unpredictable(a < b, a, b));
        and: each(|a, b| a & b);
        xor: each(|a, b| a ^ b);
        add_wide: each_wide(u64::wrapping_add);
        sub_wide: each_wide(u64::wrapping_sub);
        mul_wide: each_wide(|a, b| u64::from(a as u32) * u64::from(b as u32));
        mul_wide_signed: each_wide(|a, b| (i64::from(a as i32) * i64::from(b as i32)) as u64);
        mul_halves: each(|a, b| {
            let low = i32::from(a as i16) * i32::from(b as i16);
            low.wrapping_add((a as i32 >> 16) * (b as i32 >> 16)) as u32
        });
    }

    #[inline(always)]
    fn splat(self, word: u32) -> Self::Vector {
        [word; COUNT]
    }

    #[inline(always)]
    fn where_less(self, a: Self::Vector, b: Self::Vector, value: Self::Vector) -> Self::Vector {
        from_fn(|i| select_unpredictable(a[i] < b[i], value[i], 0))
    }

    #[inline(always)]
    fn down(self, a: Self::Vector) -> Self::Vector {
        Self::each_wide(a, a, |a, _| a >> 32)
    }

    #[inline(always)]
    fn up(self, a: Self::Vector) -> Self::Vector {
        Self::each_wide(a, a, |a, _| a << 32)
    }

    #[inline(always)]
    fn blend(self, even: Self::Vector, odd: Self::Vector) -> Self::Vector {
        from_fn(|i| if i % 2 == 0 { even[i] } else { odd[i] })
    }

    #[inline(always)]
    fn map_nibbles(self, a: Self::Vector, low: [u8; 16], high: [u8; 16]) -> Self::Vector {
        // The map is linear, so each bit multiplies its own image, and no byte is an address.
        let images = [low[1], low[2], low[4], low[8], high[1], high[2], high[4], high[8]];
        let summand = |bytes: u64, bit: usize| {
            (bytes >> bit & (u64::MAX / 255)).wrapping_mul(images[bit].into())
        };
        Self::each_wide(a, a, |bytes, _| (0..8).fold(0, |sum, bit| sum ^ summand(bytes, bit)))
    }

    #[inline(always)]
    fn splat_wide(self, word: u64) -> Self::Vector {
        from_fn(|i| (word >> (32 * (i % 2))) as u32)
    }

    #[inline(always)]
    fn where_less_wide(
        self,
        a: Self::Vector,
        b: Self::Vector,
        value: Self::Vector,
    ) -> Self::Vector {
        self.and(Self::each_wide(a, b, |a, b| mask(a < b)), value)
    }

    #[inline(always)]
    fn shift_up_wide(self, a: Self::Vector, bits: u32) -> Self::Vector {
        Self::each_wide(a, a, |a, _| a.unbounded_shl(bits))
    }

    #[inline(always)]
    fn shift_down_wide(self, a: Self::Vector, bits: u32) -> Self::Vector {
        Self::each_wide(a, a, |a, _| a.unbounded_shr(bits))
    }

    #[inline(always)]
    fn splat_float(self, value: f64) -> Self::Floats {
        [value; HALF]
    }

    #[inline(always)]
    fn add_floats(self, a: Self::Floats, b: Self::Floats) -> Self::Floats {
        from_fn(|i| a[i] + b[i])
    }

    #[inline(always)]
    fn mul_add_floats(self, a: Self::Floats, b: Self::Floats, c: Self::Floats) -> Self::Floats {
        from_fn(|i| a[i] * b[i] + c[i])
    }
}
