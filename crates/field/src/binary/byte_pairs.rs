//! Kernels for GF(2ᵏ) from k = 9 to 16.
//!
//! Multiplying by a is linear over GF(2), so each byte of `a·x` is a sum of two maps of bytes, one for
//! each byte of x. The maps are linear in a too, so those of its two bytes add up to its own.

use alloc::vec::Vec;

use lexgame_job::times;

use super::butterflies::{OnSubspace, Vectors};
use crate::backend::byte_maps::{ByteMaps, Mapper, Vector, with_mapper};
use crate::backend::{Lanes, MAX_LANES};
use crate::transform::Pass;
use crate::{Backend, MatrixMut, MatrixRef, Scratch, shares};

/// The columns of a thread's share, and the rows of B that stay in the cache with them.
const WIDTH: usize = 256;
const DEPTH: usize = 128;
/// The rows of a tile, which share the loading of B.
const TILE_ROWS: usize = 2;

/// The maps of a factor: from the low and the high byte to the low one, and then to the high one.
type Factor<M> = [<M as Mapper>::Map; 4];
/// Two vectors of words, as one of their low bytes and one of their high ones.
type Planes<M> = [Vector<M>; 2];

/// The maps of each low byte, and then of each high one.
pub(crate) struct BytePairs(ByteMaps);

impl BytePairs {
    pub(crate) fn new(product: impl Fn(usize, usize) -> u16) -> Self {
        let mut maps = ByteMaps::default();
        for a in (0..256).chain((0..256).map(|high| high << 8)) {
            for [from, to] in [[0, 0], [8, 0], [0, 8], [8, 8]] {
                maps.push(&|x| (product(a, x << from) >> to) as u8);
            }
        }
        Self(maps)
    }

    #[inline(always)]
    fn factor<M: Mapper>(&self, m: M, a: u16) -> Factor<M> {
        let factors = &m.maps(&self.0).as_chunks::<4>().0[..512];
        let (mut sum, high) = (factors[usize::from(a & 255)], &factors[256 + usize::from(a >> 8)]);
        let bytes: &mut [u8] = bytemuck::cast_slice_mut(&mut sum);
        bytes.iter_mut().zip(bytemuck::cast_slice::<_, u8>(high)).for_each(|(a, b)| *a ^= b);
        sum
    }

    pub(crate) fn add_scaled(&self, backend: Backend, y: &mut [u16], a: u16, x: &[u16]) {
        assert_eq!(x.len(), y.len());
        let backend = backend.fitting(y.len() / 4);
        with_mapper!(backend, |m| {
            let (factor, len) = (self.factor(m, a), 4 * backend.lanes());
            for (y, x) in y.chunks_mut(len).zip(x.chunks(len)) {
                add_planes(m, y, multiply(m, &factor, load_planes(m, x)));
            }
        });
    }

    pub(crate) fn scale(&self, backend: Backend, y: &mut [u16], a: u16) {
        let backend = backend.fitting(y.len() / 4);
        with_mapper!(backend, |m| {
            // Adding (a + 1)·y to y leaves a·y.
            let factor = self.factor(m, a ^ 1);
            for y in y.chunks_mut(4 * backend.lanes()) {
                let planes = load_planes(m, y);
                add_planes(m, y, multiply(m, &factor, planes));
            }
        });
    }

    pub(crate) fn butterflies(&self, backend: Backend, factors: &[u16], pass: Pass<'_, u16>) {
        let backend = backend.fitting(pass.part_len() / 4);
        with_mapper!(backend, |m| pass.run(OnSubspace(Words { m, pairs: self, factors })));
    }

    pub(crate) fn add_product(
        &self,
        backend: Backend,
        c: MatrixMut<'_, u16>,
        factor: u16,
        [a, b]: [MatrixRef<'_, u16>; 2],
    ) {
        let cost = (shares::product_work(&c, a, b) / 4)
            .saturating_add(times([a.rows() + b.rows(), b.columns()]));
        shares::for_each_share((c, a, b), WIDTH, cost, &|c, a, b| {
            for start in (0..b.rows()).step_by(DEPTH) {
                let inner = start..b.rows().min(start + DEPTH);
                let block = [a.block(0..a.rows(), inner.clone()), b.block(inner, 0..b.columns())];
                with_mapper!(backend, |m| self.add_block(m, c, factor, block));
            }
        });
    }

    /// A *panel* is as many columns of B as a vector has bytes.
    #[inline(always)]
    fn add_block<M: Mapper>(
        &self,
        m: M,
        c: &mut [&mut [u16]],
        factor: u16,
        [a, b]: [MatrixRef<'_, u16>; 2],
    ) {
        let (l, len, factor) = (m.lanes(), 4 * M::Lanes::COUNT, self.factor(m, factor));
        let mut panels = Vec::with_capacity(b.rows() * b.columns().div_ceil(len));
        for start in (0..b.columns()).step_by(len) {
            for k in 0..b.rows() {
                panels.push(multiply(m, &factor, load_planes(m, &b.row(k)[start..])));
            }
        }

        let panels = Scratch::from(panels);
        let mut weights = alloc::vec![[factor; TILE_ROWS]; b.rows()];
        for (strip, rows) in c.chunks_mut(TILE_ROWS).enumerate() {
            for i in 0..rows.len() {
                for (weights, &entry) in weights.iter_mut().zip(a.row(strip * TILE_ROWS + i)) {
                    weights[i] = self.factor(m, entry);
                }
            }

            for (index, panel) in panels.chunks(b.rows()).enumerate() {
                let mut sums = [[l.splat(0); 2]; TILE_ROWS];
                for (weights, &planes) in weights.iter().zip(panel) {
                    for (sum, weight) in sums.iter_mut().zip(weights) {
                        let [low, high] = multiply(m, weight, planes);
                        *sum = [l.xor(sum[0], low), l.xor(sum[1], high)];
                    }
                }
                for (row, sum) in rows.iter_mut().zip(sums) {
                    add_planes(m, &mut row[index * len..], sum);
                }
            }
        }
    }
}

#[derive(Clone, Copy)]
struct Words<'a, M> {
    m: M,
    pairs: &'a BytePairs,
    factors: &'a [u16],
}

impl<M: Mapper> Vectors for Words<'_, M> {
    type Word = u16;
    type Vector = Planes<M>;
    type Factor = Factor<M>;

    #[inline(always)]
    fn words(self) -> usize {
        4 * M::Lanes::COUNT
    }

    #[inline(always)]
    fn load(self, words: &[u16]) -> Planes<M> {
        load_planes(self.m, &words[..self.words()])
    }

    #[inline(always)]
    fn store(self, words: &mut [u16], vector: Planes<M>) {
        let (l, [first, second]) = (self.m.lanes(), transposed(self.m.lanes(), vector));
        l.store(words, first);
        l.store(&mut words[self.words() / 2..], second);
    }

    #[inline(always)]
    fn factor(self, place: usize) -> Factor<M> {
        self.pairs.factor(self.m, self.factors[place])
    }

    #[inline(always)]
    fn sum(self, x: Planes<M>, y: Planes<M>) -> Planes<M> {
        [self.m.lanes().xor(x[0], y[0]), self.m.lanes().xor(x[1], y[1])]
    }

    #[inline(always)]
    fn product(self, x: Planes<M>, w: &Factor<M>) -> Planes<M> {
        multiply(self.m, w, x)
    }
}

#[inline(always)]
pub(super) fn multiply<M: Mapper>(m: M, factor: &Factor<M>, [low, high]: Planes<M>) -> Planes<M> {
    [
        m.lanes().xor(m.apply(&factor[0], low), m.apply(&factor[1], high)),
        m.lanes().xor(m.apply(&factor[2], low), m.apply(&factor[3], high)),
    ]
}

/// The first words of a slice. If there are too few, the rest are 0.
#[inline(always)]
fn load_planes<M: Mapper>(m: M, words: &[u16]) -> Planes<M> {
    let (l, half) = (m.lanes(), 2 * M::Lanes::COUNT);
    if words.len() >= 2 * half {
        return transposed(l, [l.load(words), l.load(&words[half..])]);
    }
    let mut padded = [0; 4 * MAX_LANES];
    padded[..words.len()].copy_from_slice(words);
    transposed(l, [l.load(&padded), l.load(&padded[half..])])
}

/// Adds to the first words of a slice, as many as there are.
#[inline(always)]
fn add_planes<M: Mapper>(m: M, words: &mut [u16], planes: Planes<M>) {
    let (l, half) = (m.lanes(), 2 * M::Lanes::COUNT);
    let vectors = transposed(l, planes);
    if words.len() < 2 * half {
        let summands: &[u16] = bytemuck::cast_slice(&vectors);
        return words.iter_mut().zip(summands).for_each(|(word, summand)| *word ^= summand);
    }
    for (words, vector) in words.chunks_exact_mut(half).zip(vectors) {
        l.store(words, l.xor(l.load(words), vector));
    }
}

/// Turns two vectors of words into one of their low bytes and one of their high ones, or back.
#[inline(always)]
pub(super) fn transposed<L: Lanes>(l: L, [a, b]: [L::Vector; 2]) -> [L::Vector; 2] {
    let difference = l.and(l.xor(l.shift_down_wide(a, 8), b), l.splat(0x00ff_00ff));
    [l.xor(a, l.shift_up_wide(difference, 8)), l.xor(b, difference)]
}
