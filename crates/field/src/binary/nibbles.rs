//! Kernels for GF(2ᵏ) up to k = 8.
//!
//! Multiplying by a is a linear map of bytes. Where both factors vary, `x·y` is the sum of `aⁱ·x` over
//! the bits i of y, and spreading one bit over its byte is such a map too.

use alloc::vec;

use lexgame_job::times;

use super::butterflies::{OnSubspace, Vectors};
use crate::backend::byte_maps::{ByteMaps, Mapper, Vector, with_mapper};
use crate::backend::{Lanes, MAX_LANES};
use crate::transform::Pass;
use crate::{Backend, MatrixMut, MatrixRef, Scratch, shares};

/// The rows of a tile, which share the loading of B.
const TILE_ROWS: usize = 4;
/// The columns of a thread's share.
const WIDTH: usize = 256;
/// The first of the maps that spread a bit. Those before multiply by each element.
const MASKS: usize = 256;

/// The kernels take an element in each word of 16 bits.
pub(crate) struct Nibbles(ByteMaps);

impl Nibbles {
    /// A shorter dot product does not repay adding up its lanes.
    pub(crate) const DOT_FROM: usize = 48;

    pub(crate) fn new(product: impl Fn(usize, usize) -> u8) -> Self {
        let mut maps = ByteMaps::default();
        for a in 0..MASKS {
            maps.push(&|x| product(a, x));
        }
        for bit in 0..8 {
            maps.push(&|x| if x >> bit & 1 == 1 { 0xff } else { 0 });
        }
        Self(maps)
    }

    /// Map number a multiplies by a.
    pub(crate) fn maps(&self) -> &ByteMaps {
        &self.0
    }

    #[inline(always)]
    fn times<M: Mapper>(&self, m: M, a: u16) -> &M::Map {
        &m.maps(&self.0)[..MASKS][usize::from(a as u8)]
    }

    /// The bytes of `x` at which those of `y` have a bit.
    #[inline(always)]
    fn masked<M: Mapper>(&self, m: M, [x, y]: [Vector<M>; 2], bit: usize) -> Vector<M> {
        m.lanes().and(x, m.apply(&m.maps(&self.0)[MASKS..MASKS + 8][bit], y))
    }

    pub(crate) fn scale(&self, backend: Backend, y: &mut [u16], a: u16) {
        let backend = backend.fitting(y.len() / 2);
        with_mapper!(backend, |m| {
            let (l, map) = (Mapper::lanes(m), *self.times(m, a));
            let mut vectors = y.chunks_exact_mut(2 * backend.lanes());
            for y in &mut vectors {
                l.store(y, m.apply(&map, l.load(y)));
            }
            if let rest @ [_, ..] = vectors.into_remainder() {
                let images = m.apply(&map, load_bytes(l, rest));
                rest.fill(0);
                add_bytes(l, rest, images);
            }
        });
    }

    pub(crate) fn butterflies(&self, backend: Backend, factors: &[u16], pass: Pass<'_, u16>) {
        let backend = backend.fitting(pass.part_len() / 2);
        with_mapper!(backend, |m| pass.run(OnSubspace(Words { m, nibbles: self, factors })));
    }

    pub(crate) fn dot(&self, backend: Backend, x: &[u16], y: &[u16]) -> u16 {
        assert_eq!(x.len(), y.len());
        with_mapper!(backend, |m| self.dot_by_bits(m, x, y))
    }

    #[inline(always)]
    fn dot_by_bits<M: Mapper>(&self, m: M, x: &[u16], y: &[u16]) -> u16 {
        let (l, len) = (m.lanes(), 4 * M::Lanes::COUNT);
        let mut padded = [[0; 4 * MAX_LANES]; 2];
        let whole = x.len() / len * len;
        padded[0][..x.len() - whole].copy_from_slice(&x[whole..]);
        padded[1][..x.len() - whole].copy_from_slice(&y[whole..]);

        let mut sums = [l.splat(0); 8];
        let pairs = x.chunks_exact(len).zip(y.chunks_exact(len));
        for (x, y) in pairs.chain([(&padded[0][..len], &padded[1][..len])]) {
            let factors = [load_bytes(l, &x[..len]), load_bytes(l, &y[..len])];
            for (bit, sum) in sums.iter_mut().enumerate() {
                *sum = l.xor(*sum, self.masked(m, factors, bit));
            }
        }

        let mut total = l.splat(0);
        for sum in sums.into_iter().rev() {
            total = l.xor(m.apply(self.times(m, 2), total), sum);
        }
        bytemuck::bytes_of(&total).iter().fold(0, |sum, byte| sum ^ byte).into()
    }

    /// Sets `yᵢ = yᵢ·xᵢ + c` on the whole vectors of two slices, and returns the number of entries in those.
    pub(crate) fn horner_step(&self, backend: Backend, y: &mut [u16], x: &[u16], c: u16) -> usize {
        let len = 4 * backend.lanes();
        with_mapper!(backend, |m| {
            let (l, double) = (Mapper::lanes(m), *self.times(m, 2));
            for (y, x) in y.chunks_exact_mut(len).zip(x.chunks_exact(len)) {
                let (factors, mut product) = ([load_bytes(l, y), load_bytes(l, x)], l.splat(0));
                for bit in (0..8).rev() {
                    product = l.xor(m.apply(&double, product), self.masked(m, factors, bit));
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
        let backend = backend.fitting(row.len() / 2);
        with_mapper!(backend, |m| {
            for (i, &a) in column.iter().enumerate() {
                if a != 0 {
                    self.add_scaled(m, c.row_mut(i), a, row);
                }
            }
        });
    }

    #[inline(always)]
    fn add_scaled<M: Mapper>(&self, m: M, y: &mut [u16], a: u16, x: &[u16]) {
        let (l, len) = (m.lanes(), 2 * M::Lanes::COUNT);
        let Some(last) = x.len().checked_sub(len) else {
            return add_bytes(l, y, m.apply(self.times(m, a), load_bytes(l, x)));
        };

        // The last vector overlaps the one before, so it is made first and written last.
        let map = *self.times(m, a);
        let end = l.xor(l.load(&y[last..]), m.apply(&map, l.load(&x[last..])));
        for (y, x) in y.chunks_exact_mut(len).zip(x.chunks_exact(len)) {
            l.store(y, l.xor(l.load(y), m.apply(&map, l.load(x))));
        }
        l.store(&mut y[last..], end);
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
            with_mapper!(backend, |m| self.add_panels(m, c, factor, a, b));
        });
    }

    /// A *panel* is as many columns of B as a vector has bytes.
    #[inline(always)]
    fn add_panels<M: Mapper>(
        &self,
        m: M,
        c: &mut [&mut [u16]],
        factor: u16,
        a: MatrixRef<'_, u16>,
        b: MatrixRef<'_, u16>,
    ) {
        let l = m.lanes();
        let mut panel = Scratch::from(vec![l.splat(0); b.rows()]);
        for start in (0..b.columns()).step_by(4 * M::Lanes::COUNT) {
            for (k, bytes) in panel.iter_mut().enumerate() {
                *bytes = load_bytes(l, &b.row(k)[start..]);
            }

            // A last tile that is too low repeats its last row.
            for (strip, rows) in c.chunks_mut(TILE_ROWS).enumerate() {
                let mut weights = [&[][..]; TILE_ROWS];
                for (i, weights) in weights.iter_mut().enumerate() {
                    *weights = &a.row(strip * TILE_ROWS + i.min(rows.len() - 1))[..panel.len()];
                }
                for (row, sum) in rows.iter_mut().zip(self.tile(m, weights, &panel)) {
                    add_bytes(l, &mut row[start..], m.apply(self.times(m, factor), sum));
                }
            }
        }
    }

    #[inline(always)]
    fn tile<M: Mapper>(
        &self,
        m: M,
        weights: [&[u16]; TILE_ROWS],
        panel: &[Vector<M>],
    ) -> [Vector<M>; TILE_ROWS] {
        let (l, maps) = (m.lanes(), &m.maps(&self.0)[..MASKS]);
        let mut sums = [l.splat(0); TILE_ROWS];
        for (k, &bytes) in panel.iter().enumerate() {
            for (sum, weights) in sums.iter_mut().zip(weights) {
                *sum = l.xor(*sum, m.apply(&maps[usize::from(weights[k] as u8)], bytes));
            }
        }
        sums
    }
}

#[derive(Clone, Copy)]
struct Words<'a, M> {
    m: M,
    nibbles: &'a Nibbles,
    factors: &'a [u16],
}

impl<M: Mapper> Vectors for Words<'_, M> {
    type Word = u16;
    type Vector = Vector<M>;
    type Factor = M::Map;

    #[inline(always)]
    fn words(self) -> usize {
        2 * M::Lanes::COUNT
    }

    #[inline(always)]
    fn load(self, words: &[u16]) -> Vector<M> {
        self.m.lanes().load(words)
    }

    #[inline(always)]
    fn store(self, words: &mut [u16], vector: Vector<M>) {
        self.m.lanes().store(words, vector);
    }

    #[inline(always)]
    fn factor(self, place: usize) -> M::Map {
        *self.nibbles.times(self.m, self.factors[place])
    }

    #[inline(always)]
    fn sum(self, x: Vector<M>, y: Vector<M>) -> Vector<M> {
        self.m.lanes().xor(x, y)
    }

    #[inline(always)]
    fn product(self, x: Vector<M>, w: &M::Map) -> Vector<M> {
        self.m.apply(w, x)
    }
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
