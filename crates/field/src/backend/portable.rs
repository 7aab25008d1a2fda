//! The lanes as plain arrays: the definition of each operation, and the path for any CPU.

use core::array::from_fn;

use bytemuck::cast;

use super::Lanes;

#[derive(Clone, Copy)]
pub(crate) struct Portable;

type Vector = [u32; 4];

#[inline(always)]
fn each(a: Vector, b: Vector, op: impl Fn(u32, u32) -> u32) -> Vector {
    from_fn(|i| op(a[i], b[i]))
}

#[inline(always)]
fn each_wide(a: Vector, b: Vector, op: impl Fn(u64, u64) -> u64) -> Vector {
    let wide = |v: Vector, i: usize| u64::from(v[i]) | u64::from(v[i + 1]) << 32;
    let (first, second) = (op(wide(a, 0), wide(b, 0)), op(wide(a, 2), wide(b, 2)));
    [first as u32, (first >> 32) as u32, second as u32, (second >> 32) as u32]
}

macro_rules! binary {
    ($($name:ident: $apply:ident($op:expr);)*) => {$(
        #[inline(always)]
        fn $name(self, a: Vector, b: Vector) -> Vector {
            $apply(a, b, $op)
        }
    )*};
}

impl Lanes for Portable {
    const COUNT: usize = 4;
    type Vector = Vector;

    binary! {
        add: each(u32::wrapping_add);
        sub: each(u32::wrapping_sub);
        mul: each(u32::wrapping_mul);
        min: each(u32::min);
        and: each(|a, b| a & b);
        xor: each(|a, b| a ^ b);
        add_wide: each_wide(u64::wrapping_add);
        mul_wide: each_wide(|a, b| u64::from(a as u32) * u64::from(b as u32));
        mul_wide_signed: each_wide(|a, b| (i64::from(a as i32) * i64::from(b as i32)) as u64);
        mul_halves: each(|a, b| {
            let low = i32::from(a as i16) * i32::from(b as i16);
            low.wrapping_add((a as i32 >> 16) * (b as i32 >> 16)) as u32
        });
    }

    #[inline(always)]
    fn splat(self, word: u32) -> Vector {
        [word; 4]
    }

    #[inline(always)]
    fn where_less(self, a: Vector, b: Vector, value: Vector) -> Vector {
        from_fn(|i| if a[i] < b[i] { value[i] } else { 0 })
    }

    #[inline(always)]
    fn down(self, a: Vector) -> Vector {
        [a[1], 0, a[3], 0]
    }

    #[inline(always)]
    fn up(self, a: Vector) -> Vector {
        [0, a[0], 0, a[2]]
    }

    #[inline(always)]
    fn blend(self, even: Vector, odd: Vector) -> Vector {
        [even[0], odd[1], even[2], odd[3]]
    }

    #[inline(always)]
    fn map_nibbles(self, a: Vector, low: [u8; 16], high: [u8; 16]) -> Vector {
        let bytes: [u8; 16] = cast(a);
        cast(bytes.map(|byte| low[usize::from(byte & 15)] ^ high[usize::from(byte >> 4)]))
    }
}
