//! Exact integer arithmetic in `f64` lanes, on a *strip* of entries at a time.
//!
//! Every value here is an integer of at most 2⁵³ in size, so no operation rounds, and a fused
//! multiply-add gives the same as a product and a sum. Only quotients are estimated.

use alloc::vec;
use alloc::vec::Vec;

use crate::Scratch;
use crate::backend::{Lanes, MAX_LANES};

/// A tile is six strips of two vectors. With a strip and two weights, it fills 16 registers.
/// The compiler loads a weight ahead, so with room for only one it would spill a sum.
pub(super) const TILE_ROWS: usize = 6;
pub(super) const STRIP_VECTORS: usize = 2;

/// The entries in the widest strip. Every other width divides it.
pub(super) const MAX_WIDTH: usize = STRIP_VECTORS * MAX_LANES / 2;

/// Adding this to a number below 2⁵¹ in size rounds it, and leaves it in the low bits of the sum.
pub(super) const ROUNDER: f64 = (3u64 << 51) as f64;

/// One number for each of [`width`] entries.
pub(super) type Strip<L> = [<L as Lanes>::Floats; STRIP_VECTORS];

/// The entries in a strip.
pub(super) const fn width<L: Lanes>() -> usize {
    STRIP_VECTORS * L::COUNT / 2
}

/// Applies an expression to each vector of some strips. A closure might not be inlined.
macro_rules! each {
    (|$($strip:ident),*| $body:expr) => {
        [
            { $(let $strip = $strip[0];)* $body },
            { $(let $strip = $strip[1];)* $body },
        ]
    };
}
pub(super) use each;

#[inline(always)]
pub(super) fn splat<L: Lanes>(l: L, value: f64) -> Strip<L> {
    [l.splat_float(value); STRIP_VECTORS]
}

#[inline(always)]
pub(super) fn zeros<L: Lanes>(l: L, strips: usize) -> Scratch<Strip<L>> {
    vec![splat(l, 0.0); strips].into()
}

/// Returns `sum + weight·x`.
#[inline(always)]
pub(super) fn add_scaled<L: Lanes>(l: L, sum: Strip<L>, weight: f64, x: Strip<L>) -> Strip<L> {
    let weight = l.splat_float(weight);
    each!(|sum, x| l.mul_add_floats(weight, x, sum))
}

/// The nearest integers, to numbers below 2⁵¹ in size.
#[inline(always)]
pub(super) fn round<L: Lanes>(l: L, x: Strip<L>) -> Strip<L> {
    let (up, down) = (l.splat_float(ROUNDER), l.splat_float(-ROUNDER));
    each!(|x| l.add_floats(l.add_floats(x, up), down))
}

/// Adds `Σₖ weights[i][k]·strips[k]` to each strip i of a tile.
#[inline(always)]
pub(super) fn accumulate<L: Lanes>(
    l: L,
    mut tile: [Strip<L>; TILE_ROWS],
    mut weights: [&[f64]; TILE_ROWS],
    strips: &[Strip<L>],
) -> [Strip<L>; TILE_ROWS] {
    let depth = strips.len();
    for row in &mut weights {
        *row = &row[..depth];
    }
    for k in 0..depth {
        let strip = strips[k];
        for i in 0..TILE_ROWS {
            tile[i] = add_scaled(l, tile[i], weights[i][k], strip);
        }
    }
    tile
}

/// A tile's consecutive rows of this length, from the entry `start` of the first.
#[inline(always)]
pub(super) fn tile_rows(weights: &[f64], len: usize, start: usize) -> [&[f64]; TILE_ROWS] {
    core::array::from_fn(|i| &weights[start + i * len..])
}

/// A constant matrix, with rows of zeros to fill its last tile.
#[derive(Debug)]
pub(super) struct Table {
    weights: Vec<f64>,
    columns: usize,
}

impl Table {
    pub(super) fn new(rows: usize, columns: usize, entry: impl Fn(usize, usize) -> f64) -> Self {
        let mut weights = vec![0.0; rows.next_multiple_of(TILE_ROWS) * columns];
        for (i, row) in weights.chunks_exact_mut(columns).take(rows).enumerate() {
            for (j, weight) in row.iter_mut().enumerate() {
                *weight = entry(i, j);
            }
        }
        Self { weights, columns }
    }

    /// The product of a tile's rows from `first` on with a strip for each column.
    #[inline(always)]
    pub(super) fn tile<L: Lanes>(
        &self,
        l: L,
        first: usize,
        strips: &[Strip<L>],
    ) -> [Strip<L>; TILE_ROWS] {
        let weights = tile_rows(&self.weights, self.columns, first * self.columns);
        accumulate(l, [splat(l, 0.0); TILE_ROWS], weights, &strips[..self.columns])
    }
}
