//! The matrix product over GF(pᵏ) for an odd p, with delayed reduction.
//!
//! A product of elements is looked up with its k digits *spread* over a word. Such words add as
//! integers, and each digit is reduced only before it could reach the next.

use alloc::vec::Vec;

use lexgame_job::times;

use super::galois_tables::{Tables, digits};
use crate::word::Modulus;
use crate::{MatrixMut, MatrixRef, shares};

/// The columns of a thread's share.
const WIDTH: usize = 256;

pub(super) struct Spread {
    /// One for each of the tables' powers.
    powers: Vec<u64>,
    prime: Modulus,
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
        Self { powers, prime: Modulus::new(tables.p.into()), degree, bits }
    }

    /// Sets `c += factor·a·b`.
    pub(super) fn add_product(
        &self,
        tables: &Tables,
        c: MatrixMut<'_, u16>,
        factor: u16,
        [a, b]: [MatrixRef<'_, u16>; 2],
    ) {
        let room = ((1 << self.bits) - 1) / (tables.p as usize - 1) - 1;
        let cost = times([4, shares::product_work(&c, a, b)]);

        shares::for_each_share((c, a, b), WIDTH, cost, &|c, a, b| {
            let logs = Vec::from_iter(
                b.iter().map(|row| Vec::from_iter(row.iter().map(|&b| tables.log(b) as u32))),
            );
            let mut sums = Vec::new();
            for (row, weights) in c.iter_mut().zip(a.iter()) {
                for (weights, logs) in weights.chunks(room).zip(logs.chunks(room)) {
                    sums.clear();
                    sums.extend(row.iter().map(|&c| self.powers[tables.log(c)]));
                    for (weight, logs) in weights.iter().zip(logs) {
                        let powers = &self.powers[tables.log(tables.mul(*weight, factor))..];
                        sums.iter_mut()
                            .zip(logs)
                            .for_each(|(sum, &log)| *sum += powers[log as usize]);
                    }
                    row.iter_mut().zip(&sums).for_each(|(c, &sum)| *c = self.name(sum));
                }
            }
        });
    }

    #[inline]
    fn name(&self, sum: u64) -> u16 {
        let digit = |i: u32| self.prime.div_rem(sum >> (i * self.bits) & ((1 << self.bits) - 1)).1;
        (0..self.degree).rev().fold(0, |high, i| high * self.prime.p + digit(i)) as u16
    }
}
