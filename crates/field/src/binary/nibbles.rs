//! Kernels for GF(2ᵏ) up to k = 8, by byte shuffles.
//!
//! Multiplying by a is linear over GF(2), so `a·x = a·(x's low nibble) + a·(x's high nibble)`, and
//! one instruction looks up each of those for a whole vector.

use alloc::boxed::Box;
use alloc::vec::Vec;

use lexgame_job::times;

use crate::backend::{Lanes, MAX_LANES, with_lanes};
use crate::{Backend, MatrixMut, MatrixRef, shares};

/// The rows of a tile, which share the cutting of B into nibbles.
const TILE_ROWS: usize = 4;
/// The columns of a thread's share.
const WIDTH: usize = 256;

/// The products of an element with each low and each high nibble.
type Table = [[u8; 16]; 2];

/// A table for each element. The kernels take an element in each word of 16 bits.
pub(crate) struct Nibbles(Box<[Table; 256]>);

impl Nibbles {
    pub(crate) fn new(product: impl Fn(usize, usize) -> u8) -> Self {
        let table = |a| [0, 4].map(|shift| core::array::from_fn(|n| product(a, n << shift)));
        Self(Box::new(core::array::from_fn(table)))
    }

    #[inline(always)]
    fn table(&self, a: u16) -> &Table {
        &self.0[usize::from(a as u8)]
    }

    pub(crate) fn scale(&self, backend: Backend, y: &mut [u16], a: u16) {
        let &[low, high] = self.table(a);
        with_lanes!(backend, |l| {
            let mut vectors = y.chunks_exact_mut(2 * backend.lanes());
            for y in &mut vectors {
                l.store(y, l.map_nibbles(l.load(y), low, high));
            }
            for y in vectors.into_remainder() {
                *y = look_up(&[low, high], *y);
            }
        });
    }

    /// Sets `yᵢ = yᵢ·xᵢ + c` on the whole vectors of two slices, and returns the number of entries in those.
    ///
    /// Each product is Horner's rule on the bits of xᵢ.
    pub(crate) fn horner_step(&self, backend: Backend, y: &mut [u16], x: &[u16], c: u16) -> usize {
        let (&[low, high], len) = (self.table(2), 4 * backend.lanes());
        with_lanes!(backend, |l| {
            for (y, x) in y.chunks_exact_mut(len).zip(x.chunks_exact(len)) {
                let (factor, bits, mut product) = (load_bytes(l, y), load_bytes(l, x), l.splat(0));
                for bit in (0..8).rev() {
                    let ones = l.and(l.shift_down_wide(bits, bit), l.splat(0x0101_0101));
                    let mask = l.sub_wide(l.shift_up_wide(ones, 8), ones);
                    product = l.xor(l.map_nibbles(product, low, high), l.and(factor, mask));
                }
                y.fill(c);
                add_bytes(l, y, product);
            }
        });
        y.len() / len * len
    }

    pub(crate) fn add_outer_product(
        &self,
        backend: Backend,
        mut c: MatrixMut<'_, u16>,
        column: &[u16],
        row: &[u16],
    ) {
        assert_eq!((c.rows(), c.columns()), (column.len(), row.len()));
        with_lanes!(backend, |lanes| {
            for (i, &a) in column.iter().enumerate() {
                if a != 0 {
                    add_scaled(lanes, c.row_mut(i), self.table(a), row);
                }
            }
        });
    }

    pub(crate) fn add_product(
        &self,
        backend: Backend,
        c: MatrixMut<'_, u16>,
        factor: u16,
        a: MatrixRef<'_, u16>,
        b: MatrixRef<'_, u16>,
    ) {
        let cost = (shares::product_work(&c, a, b) / 8)
            .saturating_add(times([a.rows() + b.rows(), b.columns()]));
        shares::for_each_share((c, a, b), WIDTH, cost, &|c, a, b| {
            with_lanes!(backend, |lanes| self.add_panels(lanes, c, factor, a, b));
        });
    }

    /// A *panel* is as many columns of B as a vector has bytes.
    #[inline(always)]
    fn add_panels<L: Lanes>(
        &self,
        l: L,
        c: &mut [&mut [u16]],
        factor: u16,
        a: MatrixRef<'_, u16>,
        b: MatrixRef<'_, u16>,
    ) {
        let (mut panel, &[low, high]) = (Vec::with_capacity(b.rows()), self.table(factor));
        for start in (0..b.columns()).step_by(4 * L::COUNT) {
            panel.clear();
            for k in 0..b.rows() {
                panel.push(load_bytes(l, &b.row(k)[start..]));
            }

            // A last tile that is too low repeats its last row.
            for (strip, rows) in c.chunks_mut(TILE_ROWS).enumerate() {
                let mut weights = [&[][..]; TILE_ROWS];
                for (i, weights) in weights.iter_mut().enumerate() {
                    *weights = &a.row(strip * TILE_ROWS + i.min(rows.len() - 1))[..panel.len()];
                }
                for (row, sum) in rows.iter_mut().zip(self.tile(l, weights, &panel)) {
                    add_bytes(l, &mut row[start..], l.map_nibbles(sum, low, high));
                }
            }
        }
    }

    #[inline(always)]
    fn tile<L: Lanes>(
        &self,
        l: L,
        weights: [&[u16]; TILE_ROWS],
        panel: &[L::Vector],
    ) -> [L::Vector; TILE_ROWS] {
        let mut sums = [l.splat(0); TILE_ROWS];
        for (k, &bytes) in panel.iter().enumerate() {
            for (sum, weights) in sums.iter_mut().zip(weights) {
                let &[low, high] = self.table(weights[k]);
                *sum = l.xor(*sum, l.map_nibbles(bytes, low, high));
            }
        }
        sums
    }
}

#[inline(always)]
fn look_up([low, high]: &Table, x: u16) -> u16 {
    u16::from(low[usize::from(x & 15)] ^ high[usize::from(x >> 4 & 15)])
}

#[inline(always)]
fn add_scaled<L: Lanes>(l: L, y: &mut [u16], &[low, high]: &Table, x: &[u16]) {
    let Some(last) = x.len().checked_sub(2 * L::COUNT) else {
        for (y, x) in y.iter_mut().zip(x) {
            *y ^= look_up(&[low, high], *x);
        }
        return;
    };

    // The last vector overlaps the one before, so it is made first and written last.
    let end = l.xor(l.load(&y[last..]), l.map_nibbles(l.load(&x[last..]), low, high));
    for (y, x) in y.chunks_exact_mut(2 * L::COUNT).zip(x.chunks_exact(2 * L::COUNT)) {
        l.store(y, l.xor(l.load(y), l.map_nibbles(l.load(x), low, high)));
    }
    l.store(&mut y[last..], end);
}

/// Two vectors of words as one of bytes, the second in the high bytes.
///
/// If there are too few words for two, the second overlaps the first. If too few for one, the rest are 0.
#[inline(always)]
fn load_bytes<L: Lanes>(l: L, words: &[u16]) -> L::Vector {
    let Some(second) = second_vector::<L>(words) else {
        let mut padded = [0; 2 * MAX_LANES];
        padded[..words.len()].copy_from_slice(words);
        return l.load(&padded);
    };
    l.xor(l.load(words), l.shift_up_wide(l.load(&words[second..]), 8))
}

/// Adds a vector that lies as [`load_bytes`] makes it.
#[inline(always)]
fn add_bytes<L: Lanes>(l: L, words: &mut [u16], bytes: L::Vector) {
    let mask = l.splat(0x00ff_00ff);
    let (low, high) = (l.and(bytes, mask), l.and(l.shift_down_wide(bytes, 8), mask));
    let Some(second) = second_vector::<L>(words) else {
        let mut summands = [0u16; 2 * MAX_LANES];
        l.store(&mut summands, low);
        return words.iter_mut().zip(&summands).for_each(|(word, summand)| *word ^= summand);
    };

    // Where the two overlap they agree, as long as both are read first.
    let (low, high) = (l.xor(l.load(words), low), l.xor(l.load(&words[second..]), high));
    l.store(words, low);
    l.store(&mut words[second..], high);
}

/// Where the second vector of some words starts, if they fill one.
#[inline(always)]
fn second_vector<L: Lanes>(words: &[u16]) -> Option<usize> {
    Some(words.len().checked_sub(2 * L::COUNT)?.min(2 * L::COUNT))
}
