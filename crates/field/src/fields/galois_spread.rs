//! The matrix product over GF(pᵏ) for an odd p, with delayed reduction.
//!
//! A product of elements is looked up with its k digits *spread* over a word. Such words add as
//! integers, and each digit is reduced only before it could reach the next.

use alloc::vec;
use alloc::vec::Vec;

use lexgame_job::times;

use super::galois_tables::{Tables, digits};
use crate::{MatrixMut, MatrixRef, shares};

/// The columns of a thread's share.
const WIDTH: usize = 256;
/// The rows of B that stay in the cache with them.
const DEPTH: usize = 256;
/// The sums of a tile fill the registers.
const ROWS: usize = 2;
const COLUMNS: usize = 4;

pub(super) struct Spread {
    /// One for each of the tables' powers.
    powers: Vec<u64>,
    p: u32,
    /// 2⁶⁴/p, rounded up.
    inverse: u64,
    degree: u32,
    /// The bits of a digit.
    bits: u32,
}

impl Spread {
    pub(super) fn new(tables: &Tables) -> Self {
        let degree = tables.modulus.len() as u32 - 1;
        let bits = (u64::BITS / degree).min(32);
        let spread =
            |n| digits(n, tables.p).iter().rev().fold(0, |high, &d| high << bits | u64::from(d));
        let by_name = Vec::from_iter((0..tables.logs.len() as u32).map(spread));
        let powers = tables.powers.iter().map(|&power| by_name[usize::from(power)]).collect();
        Self { powers, p: tables.p, inverse: u64::MAX / u64::from(tables.p) + 1, degree, bits }
    }

    /// Sets `c += factor·a·b`.
    pub(super) fn add_product(
        &self,
        tables: &Tables,
        c: MatrixMut<'_, u16>,
        factor: u16,
        [a, b]: [MatrixRef<'_, u16>; 2],
    ) {
        let log = |a: u16| tables.logs[usize::from(a)];
        let room = (u32::MAX >> (32 - self.bits)) as usize / (tables.p as usize - 1) - 1;
        let cost = times([2, shares::product_work(&c, a, b)]);

        shares::for_each_share((c, a, b), WIDTH, cost, &|c, a, b| {
            for start in (0..b.rows()).step_by(room.min(DEPTH)) {
                let inner = start..b.rows().min(start + room.min(DEPTH));

                // Each panel has the logarithms of a tile's columns. Any will do past the last column.
                let mut panels = vec![[0; COLUMNS]; inner.len() * b.columns().div_ceil(COLUMNS)];
                for (k, row) in inner.clone().map(|k| b.row(k)).enumerate() {
                    for (j, &entry) in row.iter().enumerate() {
                        panels[j / COLUMNS * inner.len() + k][j % COLUMNS] = log(entry);
                    }
                }

                let mut weights = vec![[0; ROWS]; inner.len()];
                for (strip, rows) in c.chunks_mut(ROWS).enumerate() {
                    for i in 0..rows.len() {
                        for (weights, &a) in
                            weights.iter_mut().zip(&a.row(strip * ROWS + i)[start..])
                        {
                            weights[i] = log(tables.powers[(log(a) + log(factor)) as usize]);
                        }
                    }
                    for (index, panel) in panels.chunks(inner.len()).enumerate() {
                        for (row, sums) in rows.iter_mut().zip(self.tile(&weights, panel)) {
                            for (c, sum) in row[index * COLUMNS..].iter_mut().zip(sums) {
                                *c = self.name(sum + self.powers[log(*c) as usize]);
                            }
                        }
                    }
                }
            }
        });
    }

    /// The sums of the products of elements that are given by their logarithms.
    #[inline(never)]
    fn tile(&self, weights: &[[u32; ROWS]], panel: &[[u32; COLUMNS]]) -> [[u64; COLUMNS]; ROWS] {
        let mut sums = [[0; COLUMNS]; ROWS];
        for (weights, logs) in weights.iter().zip(panel) {
            for (sums, &weight) in sums.iter_mut().zip(weights) {
                let multiples = &self.powers[weight as usize..][..self.powers.len() / 2 + 1];
                for (sum, &log) in sums.iter_mut().zip(logs) {
                    *sum += multiples[log as usize];
                }
            }
        }
        sums
    }

    #[inline]
    fn name(&self, sum: u64) -> u16 {
        // Lemire's remainder, which is exact for 32 bits.
        let (p, mask) = (u64::from(self.p), (1 << self.bits) - 1);
        let reduce =
            |n: u64| ((u128::from(self.inverse.wrapping_mul(n)) * u128::from(p)) >> 64) as u64;
        (0..self.degree).rev().fold(0, |high, i| high * p + reduce(sum >> (i * self.bits) & mask))
            as u16
    }
}
