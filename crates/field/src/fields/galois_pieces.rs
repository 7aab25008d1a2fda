//! The matrix product over GF(pᵏ) for an odd p, as one over the integers.
//!
//! An element is a polynomial in a with k digits, which are centred into [−p/2, p/2]. A *piece* is g
//! of them, spaced out in 32 bits, so the integer product of two pieces has the 2g − 1 coefficients of
//! their product as polynomials, each in a *slot* of its own. One piece holds an element of a small
//! field. In the others `x = x₀ + x₁·aᵍ`, and
//!
//! ```text
//! x·y = Σⱼ aᵍʲ·Σᵢ xᵢ·(aᵍⁱ·y)ⱼ
//! ```
//!
//! The slots are emptied before one could overflow, and are reduced only at the end of a block.

use alloc::vec;
use alloc::vec::Vec;

use bytemuck::cast_slice_mut;

use super::galois_tables::{Tables, digits};
use crate::backend::{Lanes, MAX_LANES, with_lanes};
use crate::{Backend, MatrixMut, MatrixRef, shares};

/// A tile has this many rows of two vectors: its sums and operands fit in 16 registers.
const TILE_ROWS: usize = 4;
/// The rows, the depth and the columns of a block.
const BLOCK: usize = 256;

/// A wide lane for each entry of a tile, row by row.
type Tile<L> = [<L as Lanes>::Vector; 2 * TILE_ROWS];

/// How the digits of an element lie in its pieces.
#[derive(Clone, Copy)]
struct Layout {
    pieces: usize,
    /// The digits in a piece, g.
    digits: usize,
    /// The bits of a slot.
    spacing: u32,
    /// The multiple of p that a slot starts with, so that it is never negative.
    bias: u64,
    /// The number of products of pieces that the slots can take, for whole elements.
    room: usize,
}

impl Layout {
    fn new(p: u64, degree: usize, pieces: usize) -> Self {
        /// All that such slots take in one block sums to less than 2³².
        const WIDEST: u32 = 24;

        let digits = degree.div_ceil(pieces);
        let spacing = (u64::BITS / (2 * digits as u32 - 1)).min(WIDEST);
        let bias = ((1 << (spacing - 1)) - 1) / p * p;
        let elements = bias / (degree as u64 * (p / 2).pow(2));
        Self { pieces, digits, spacing, bias, room: pieces * elements as usize }
    }

    fn slots(&self) -> usize {
        2 * self.digits - 1
    }
}

pub(super) struct Pieces {
    layout: Layout,
    /// The pieces of each of the tables' powers.
    powers: Vec<[i32; 2]>,
}

impl Pieces {
    /// Returns `None` for a prime field past 2¹¹, whose one digit fits no slot.
    pub(super) fn new(tables: &Tables) -> Option<Self> {
        /// With less room, emptying the slots takes longer than a second piece.
        const LEAST_ROOM: usize = 8;

        let (p, degree) = (tables.p, tables.modulus.len() - 1);
        let mut layouts = (1..=degree.min(2)).map(|pieces| Layout::new(p.into(), degree, pieces));
        let layout = layouts.find(|layout| layout.room >= LEAST_ROOM)?;

        let centred = |digit: u32| digit as i32 - if digit > p / 2 { p as i32 } else { 0 };
        let piece = |name: u32| {
            digits(name, p).iter().rev().fold(0, |high, &d| (high << layout.spacing) + centred(d))
        };
        let pieces = Vec::from_iter((0..p.pow(layout.digits as u32)).map(piece));
        let pairs = pieces.iter().flat_map(|&high| pieces.iter().map(move |&low| [low, high]));
        let by_name = Vec::from_iter(pairs.take(tables.logs.len()));
        let powers = tables.powers.iter().map(|&power| by_name[usize::from(power)]).collect();
        Some(Self { layout, powers })
    }

    /// Whether a product repays cutting its entries. Two pieces take four wide lanes for each product.
    pub(super) fn suits(&self, backend: Backend, [rows, depth, columns]: [usize; 3]) -> bool {
        let is_wide = backend.lanes() / 2 >= self.layout.pieces.pow(2);
        is_wide && rows >= TILE_ROWS && depth >= 2 && columns >= backend.lanes() / 2
    }

    /// Sets `c += factor·a·b`.
    pub(super) fn add_product(
        &self,
        (tables, backend): (&Tables, Backend),
        c: MatrixMut<'_, u16>,
        factor: u16,
        [a, b]: [MatrixRef<'_, u16>; 2],
    ) {
        let cost = shares::product_work(&c, a, b);
        let product = Product { tables, powers: &self.powers, layout: self.layout, factor };

        shares::for_each_share((c, a, b), BLOCK, cost, &|c, a, b| {
            for start in (0..b.rows()).step_by(BLOCK) {
                let depth = start..b.rows().min(start + BLOCK);
                let b = b.block(depth.clone(), 0..b.columns());
                for (i, c) in c.chunks_mut(BLOCK).enumerate() {
                    let left =
                        product.strips(a.block(i * BLOCK..i * BLOCK + c.len(), depth.clone()));
                    with_lanes!(backend, |lanes| product.add_block(lanes, c, &left, b));
                }
            }
        });
    }
}

/// A *step* of a sum is one piece of an entry of A.
struct Product<'a> {
    tables: &'a Tables,
    powers: &'a [[i32; 2]],
    layout: Layout,
    factor: u16,
}

impl Product<'_> {
    /// For each tile's height of rows, and then for each step, the pieces in those rows.
    fn strips(&self, a: MatrixRef<'_, u16>) -> Vec<[i32; TILE_ROWS]> {
        let (pieces, steps) = (self.layout.pieces, self.layout.pieces * a.columns());
        let mut strips = vec![[0; TILE_ROWS]; a.rows().div_ceil(TILE_ROWS) * steps];
        for (i, row) in a.iter().enumerate() {
            let strip = &mut strips[i / TILE_ROWS * steps..][..steps];
            for (steps, &x) in strip.chunks_exact_mut(pieces).zip(row) {
                let pair = self.powers[self.tables.log(x)];
                steps.iter_mut().zip(pair).for_each(|(step, piece)| step[i % TILE_ROWS] = piece);
            }
        }
        strips
    }

    /// Writes a row of `width` pairs for each step: the pieces of `factor·aᵍⁱ·y` along a row of B.
    fn pack_panel(&self, panel: &mut [[i32; 2]], b: MatrixRef<'_, u16>, width: usize) {
        let Layout { pieces, digits, .. } = self.layout;
        for i in 0..pieces {
            let shift = self.tables.p.pow((i * digits) as u32) as u16;
            let scale = self.tables.mul(self.factor, shift);
            let multiples = &self.powers[self.tables.log(scale)..];
            for (row, step) in b.iter().zip(panel[i * width..].chunks_mut(pieces * width)) {
                step.iter_mut()
                    .zip(row)
                    .for_each(|(pair, &y)| *pair = multiples[self.tables.log(y)]);
            }
        }
    }

    #[inline(always)]
    fn add_block<L: Lanes>(
        &self,
        l: L,
        c: &mut [&mut [u16]],
        strips: &[[i32; TILE_ROWS]],
        b: MatrixRef<'_, u16>,
    ) {
        let Layout { pieces, digits, room, .. } = self.layout;
        let (steps, zero) = (pieces * b.rows(), [l.splat(0); 2 * TILE_ROWS]);
        let mut panel = vec![[l.splat(0); 2]; steps];
        let mut coefficients = vec![zero; (pieces - 1) * digits + self.layout.slots()];

        for start in (0..b.columns()).step_by(L::COUNT) {
            let columns = start..b.columns().min(start + L::COUNT);
            self.pack_panel(cast_slice_mut(&mut panel), b.block(0..b.rows(), columns), L::COUNT);

            for (rows, strip) in c.chunks_mut(TILE_ROWS).zip(strips.chunks_exact(steps)) {
                coefficients.fill(zero);
                for (left, right) in strip.chunks(room).zip(panel.chunks(room)) {
                    self.empty(l, self.sums::<L, false>(l, left, right), &mut coefficients);
                    if pieces == 2 {
                        let sums = self.sums::<L, true>(l, left, right);
                        self.empty(l, sums, &mut coefficients[digits..]);
                    }
                }
                self.reduce_by_modulus(l, &mut coefficients);
                self.add_to(l, rows, start, &coefficients);
            }
        }
    }

    /// The products with B's first or second pieces, summed over no more steps than there is room for.
    #[inline(always)]
    fn sums<L: Lanes, const SECOND: bool>(
        &self,
        l: L,
        left: &[[i32; TILE_ROWS]],
        right: &[[L::Vector; 2]],
    ) -> Tile<L> {
        let Layout { spacing, bias, .. } = self.layout;
        let biases = (0..self.layout.slots()).fold(0, |high: u64, _| high << spacing | bias);

        let mut sums = [l.splat_wide(biases); 2 * TILE_ROWS];
        for (left, &pairs) in left.iter().zip(right) {
            let right = if SECOND { [l.down(pairs[0]), l.down(pairs[1])] } else { pairs };
            for (i, sum) in sums.iter_mut().enumerate() {
                let product = l.mul_wide_signed(l.splat(left[i / 2] as u32), right[i % 2]);
                *sum = l.add_wide(*sum, product);
            }
        }
        sums
    }

    /// Adds each slot to its coefficient.
    #[inline(always)]
    fn empty<L: Lanes>(&self, l: L, mut sums: Tile<L>, coefficients: &mut [Tile<L>]) {
        let mask = l.splat_wide((1 << self.layout.spacing) - 1);
        for coefficient in &mut coefficients[..self.layout.slots()] {
            for (total, sum) in coefficient.iter_mut().zip(&mut sums) {
                *total = l.add_wide(*total, l.and(*sum, mask));
                *sum = l.shift_down_wide(*sum, self.layout.spacing);
            }
        }
    }

    /// Long division, which leaves the remainder in the first k coefficients.
    #[inline(always)]
    fn reduce_by_modulus<L: Lanes>(&self, l: L, coefficients: &mut [Tile<L>]) {
        let (p, degree) = (self.tables.p, self.tables.modulus.len() - 1);
        for top in (degree..coefficients.len()).rev() {
            let lead = modulo(l, coefficients[top], p);
            for (coefficient, &m) in
                coefficients[top - degree..top].iter_mut().zip(&self.tables.modulus)
            {
                if m != 0 {
                    add_multiple(l, coefficient, p - m, lead);
                }
            }
        }
    }

    /// Adds the elements with these digits to the tile that begins at column `start` of some rows.
    #[inline(always)]
    fn add_to<L: Lanes>(&self, l: L, rows: &mut [&mut [u16]], start: usize, digits: &[Tile<L>]) {
        let (p, degree) = (self.tables.p, self.tables.modulus.len() - 1);
        let mut staged = [0u64; TILE_ROWS * MAX_LANES];
        for (lanes, row) in staged.chunks_exact_mut(L::COUNT).zip(&*rows) {
            for (lane, &name) in lanes.iter_mut().zip(&row[start..]) {
                *lane = name.into();
            }
        }
        let mut rest = [l.splat(0); 2 * TILE_ROWS];
        for (i, rest) in rest.iter_mut().enumerate() {
            *rest = l.load_wide(&staged[i * L::COUNT / 2..]);
        }

        // Modulo p, a name is its lowest digit. The quotient of so short a number is exact.
        let (mut names, inverse) = ([l.splat(0); 2 * TILE_ROWS], l.splat(u32::MAX / p + 1));
        for (e, &(mut digit)) in digits[..degree].iter().enumerate() {
            for (digit, rest) in digit.iter_mut().zip(&mut rest) {
                *digit = l.add_wide(*digit, *rest);
                *rest = l.down(l.mul_wide(*rest, inverse));
            }
            add_multiple(l, &mut names, p.pow(e as u32), modulo(l, digit, p));
        }

        for (i, &names) in names.iter().enumerate() {
            l.store_wide(&mut staged[i * L::COUNT / 2..], names);
        }
        for (lanes, row) in staged.chunks_exact(L::COUNT).zip(rows) {
            for (&lane, name) in lanes.iter().zip(&mut row[start..]) {
                *name = lane as u16;
            }
        }
    }
}

/// Barrett's remainders of numbers below 2³², whose quotients are at most 1 too small.
#[inline(always)]
fn modulo<L: Lanes>(l: L, mut numbers: Tile<L>, p: u32) -> Tile<L> {
    let (inverse, p) = (l.splat(u32::MAX / p), l.splat_wide(p.into()));
    for n in &mut numbers {
        let quotient = l.down(l.mul_wide(*n, inverse));
        let rest = l.sub(*n, l.mul_wide(quotient, p));
        *n = l.min(rest, l.sub(rest, p));
    }
    numbers
}

/// Sets `y += a·x`.
#[inline(always)]
fn add_multiple<L: Lanes>(l: L, y: &mut Tile<L>, a: u32, x: Tile<L>) {
    for (y, x) in y.iter_mut().zip(x) {
        *y = l.add_wide(*y, l.mul_wide(l.splat(a), x));
    }
}
