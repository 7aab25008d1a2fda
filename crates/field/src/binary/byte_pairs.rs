//! Kernels for GF(2ᵏ) from k = 9 to 16, by byte shuffles.
//!
//! Multiplying by a is linear over GF(2), so each byte of `a·x` is a sum of four look-ups, one for
//! each nibble of x. The tables are linear in a too, so those of its two bytes add up to its own.

use alloc::vec::Vec;
use core::array;

use crate::Backend;
use crate::backend::{Lanes, MAX_LANES, with_lanes};

/// By the byte of the product, the nibble of the factor, and its value.
type Table = [[[u8; 16]; 4]; 2];

/// The table of each low byte, and then of each high one.
pub(crate) struct BytePairs(Vec<Table>);

impl BytePairs {
    /// A shorter slice does not repay fetching its table.
    pub(crate) const FROM: usize = 12;

    pub(crate) fn new(product: impl Fn(usize, usize) -> u16) -> Self {
        let table = |a: usize| {
            let products: [[u16; 16]; 4] =
                array::from_fn(|i| array::from_fn(|n| product(a, n << (4 * i))));
            [0, 8].map(|shift| products.map(|words| words.map(|word| (word >> shift) as u8)))
        };
        Self((0..256).chain((0..256).map(|high| high << 8)).map(table).collect())
    }

    pub(crate) fn add_scaled(&self, backend: Backend, y: &mut [u16], a: u16, x: &[u16]) {
        assert_eq!(x.len(), y.len());
        with_lanes!(backend, |lanes| add_scaled(lanes, y, &self.table(a), x));
    }

    #[inline(always)]
    fn table(&self, a: u16) -> Table {
        let (mut sum, high) = (self.0[usize::from(a & 255)], &self.0[256 + usize::from(a >> 8)]);
        let bytes = sum.as_flattened_mut().as_flattened_mut();
        bytes.iter_mut().zip(high.as_flattened().as_flattened()).for_each(|(a, b)| *a ^= b);
        sum
    }
}

#[inline(always)]
fn add_scaled<L: Lanes>(l: L, y: &mut [u16], table: &Table, x: &[u16]) {
    let (mut ys, mut xs) = (y.chunks_exact_mut(4 * L::COUNT), x.chunks_exact(4 * L::COUNT));
    for (y, x) in (&mut ys).zip(&mut xs) {
        add_two_vectors(l, y, table, x);
    }

    if let rest @ [_, ..] = xs.remainder() {
        let (mut padded, mut products) = ([0; 4 * MAX_LANES], [0; 4 * MAX_LANES]);
        padded[..rest.len()].copy_from_slice(rest);
        add_two_vectors(l, &mut products, table, &padded);
        ys.into_remainder().iter_mut().zip(products).for_each(|(y, product)| *y ^= product);
    }
}

#[inline(always)]
fn add_two_vectors<L: Lanes>(l: L, y: &mut [u16], [low, high]: &Table, x: &[u16]) {
    let bytes = transposed(l, [l.load(x), l.load(&x[2 * L::COUNT..])]);
    let products = transposed(l, [look_up(l, low, bytes), look_up(l, high, bytes)]);
    for (y, product) in y.chunks_exact_mut(2 * L::COUNT).zip(products) {
        l.store(y, l.xor(l.load(y), product));
    }
}

#[inline(always)]
fn look_up<L: Lanes>(l: L, table: &[[u8; 16]; 4], [low, high]: [L::Vector; 2]) -> L::Vector {
    l.xor(l.map_nibbles(low, table[0], table[1]), l.map_nibbles(high, table[2], table[3]))
}

/// Turns two vectors of words into one of their low bytes and one of their high ones, or back.
#[inline(always)]
fn transposed<L: Lanes>(l: L, [a, b]: [L::Vector; 2]) -> [L::Vector; 2] {
    let difference = l.and(l.xor(l.shift_down_wide(a, 8), b), l.splat(0x00ff_00ff));
    [l.xor(a, l.shift_up_wide(difference, 8)), l.xor(b, difference)]
}
