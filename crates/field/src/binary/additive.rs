//! Products of polynomials over GF(2⁶⁴), by Cantor's additive transform.
//!
//! The basis has β₀ = 1 and βᵢ² + βᵢ = βᵢ₋₁, and point j is the sum of the βᵢ for the bits of j.
//! The first 2ⁱ points are the roots of sᵢ, which is x² + x composed with itself i times. On block
//! b of 2ⁱ⁺¹ points, sᵢ is point 2b on the first half and 1 more on the second. So
//!
//! ```text
//! f = low + sᵢ·high   splits into   low + point(2b)·high   and   that plus high,
//! ```
//!
//! where f is written in the [basis of the products of the sᵢ](super::novel_basis).

use alloc::boxed::Box;
use alloc::vec;
use alloc::vec::Vec;
use core::array::from_fn;

use lexgame_job::{parallel, times};
use once_cell::race::OnceBox;

use super::BinaryModulus;
use super::butterflies::{OnSubspace, Vectors};
use super::novel_basis;
use crate::Scratch;
use crate::backend::carryless::{Carryless, HIGH_LOW, LOW_LOW, Multiplier, with_multiplier};
use crate::transform::{Direction, Node, Pass, Schedule};

/// The field's modulus is x⁶⁴ plus this.
const TAIL: u128 = 0x1b;
/// A word's way through a transform, in the units of [`parallel::cost`].
const WORD_COST: usize = 64;

/// For each place k, the sum of the products `aᵢ·bⱼ` with i + j = k, maybe with zeros at its top. Those of
/// a list have one length.
pub(super) fn products(
    multiplier: Multiplier,
    a: Vec<Scratch<u64>>,
    b: Vec<Scratch<u64>>,
) -> Vec<Scratch<u64>> {
    let (pieces, len) = (a.len(), (a[0].len() + b[0].len()).saturating_sub(1));
    if a[0].is_empty() || b[0].is_empty() {
        return Vec::new();
    }
    // Two monic factors often make one coefficient more than a power of two. It is found apart.
    let size = (len - 1).max(a[0].len()).max(b[0].len()).next_power_of_two();
    let transform = Transform { multiplier, points: Points::get() };
    let leads = [&a, &b]
        .map(|f| Vec::from_iter(f.iter().map(|piece| Scratch::of(&piece[piece.len() - 1..]))));

    let cost = times([WORD_COST, size, pieces]);
    let values = parallel::map(a.iter().chain(&b), cost, |f| transform.evaluate(f, size));
    parallel::map(0..2 * pieces - 1, cost, |place| {
        let (a, b) = values.split_at(pieces);
        let mut product = transform.sum_of_products(a, b, place);
        transform.interpolate(&mut product[..size]);
        if len > size {
            let lead = transform.sum_of_products(&leads[0], &leads[1], place)[0];
            novel_basis::add_vanishing(&mut product, lead);
        }
        product
    })
}

/// The product in GF(2⁶⁴) of the low words.
#[inline(always)]
fn mul<M: Carryless>(m: M, a: M::Pair, b: u64) -> u64 {
    let product = m.product::<LOW_LOW>(a, m.pair(b.into()));
    let once = m.product::<HIGH_LOW>(product, m.pair(TAIL));
    let twice = m.product::<HIGH_LOW>(once, m.pair(TAIL));
    m.bits(m.sum(m.sum(product, once), twice)) as u64
}

/// For each byte of a block's number b, its share of point 2b.
struct Points([[u64; 256]; 5]);

impl Points {
    fn get() -> &'static Self {
        static POINTS: OnceBox<Points> = OnceBox::new();

        POINTS.get_or_init(|| {
            // The chain down from an element ends in its trace, so it needs one of trace 1.
            let field = BinaryModulus::new(u64::BITS, TAIL);
            let chain = |top: u128| {
                let chain = core::iter::successors(Some(top), |&x| Some(field.mul(x, x) ^ x));
                Vec::from_iter(chain.take(64).map(|x| x as u64))
            };
            let mut chains = (0..64).rev().map(|bit| chain(1 << bit));
            let mut basis = chains.find(|chain| chain[63] == 1).expect("the trace is onto");
            basis.reverse();

            let share = |place: usize, byte: usize| {
                let bits = (0..8).filter(|bit| byte >> bit & 1 == 1);
                bits.fold(0, |sum, bit| sum ^ basis[1 + 8 * place + bit])
            };
            Box::new(Self(from_fn(|place| from_fn(|byte| share(place, byte)))))
        })
    }

    #[inline(always)]
    fn factor(&self, block: usize) -> u64 {
        let shares = self.0.iter().zip((block as u64).to_le_bytes());
        shares.fold(0, |sum, (shares, byte)| sum ^ shares[usize::from(byte)])
    }
}

#[derive(Clone, Copy)]
struct Transform {
    multiplier: Multiplier,
    points: &'static Points,
}

impl Transform {
    /// The values at the first points.
    fn evaluate(self, f: &[u64], size: usize) -> Scratch<u64> {
        // Splitting a block whose high half is 0 only copies the low half.
        let (block, mut values) = (f.len().next_power_of_two(), Scratch::from(vec![0; size]));
        values[..f.len()].copy_from_slice(f);
        novel_basis::from_powers(&mut values[..block]);
        (block..size).step_by(block).for_each(|start| values.copy_within(..block, start));
        parallel::for_each(
            values.chunks_mut(block).enumerate(),
            times([WORD_COST, size]),
            |(b, words)| {
                self.walk(Direction::Split, words, b);
            },
        );
        values
    }

    fn interpolate(self, values: &mut [u64]) {
        self.walk(Direction::Join, values, 0);
        novel_basis::to_powers(values);
    }

    /// Returns `Σ aᵢ·bⱼ` over i + j = `place`, entry by entry, and then a zero.
    fn sum_of_products(self, a: &[Scratch<u64>], b: &[Scratch<u64>], place: usize) -> Scratch<u64> {
        let mut sums = Scratch::from(vec![0; a[0].len() + 1]);
        for (i, a) in a.iter().enumerate().take(place + 1) {
            let Some(b) = b.get(place - i) else { continue };
            with_multiplier!(self.multiplier, |m| {
                for (sum, (&a, &b)) in sums.iter_mut().zip(a.iter().zip(&**b)) {
                    *sum ^= mul(m, m.pair(a.into()), b);
                }
            });
        }
        sums
    }

    /// Splits one block all the way down, or joins it all the way up.
    fn walk(self, direction: Direction, words: &mut [u64], index: usize) {
        let butterflies = &|pass: Pass<'_, u64>| {
            with_multiplier!(self.multiplier, |m| pass
                .run(OnSubspace(Words { m, points: self.points })));
        };
        let schedule = Schedule { direction, starts: &[], fuses_from: 0, butterflies };
        schedule.run(words, Node { depth: 0, index }, words.len().ilog2());
    }
}

#[derive(Clone, Copy)]
struct Words<M> {
    m: M,
    points: &'static Points,
}

impl<M: Carryless> Vectors for Words<M> {
    type Word = u64;
    type Vector = u64;
    type Factor = M::Pair;

    #[inline(always)]
    fn words(self) -> usize {
        1
    }

    #[inline(always)]
    fn load(self, words: &[u64]) -> u64 {
        words[0]
    }

    #[inline(always)]
    fn store(self, words: &mut [u64], vector: u64) {
        words[0] = vector;
    }

    #[inline(always)]
    fn factor(self, place: usize) -> M::Pair {
        self.m.pair(self.points.factor(place).into())
    }

    #[inline(always)]
    fn sum(self, x: u64, y: u64) -> u64 {
        x ^ y
    }

    #[inline(always)]
    fn product(self, x: u64, w: &M::Pair) -> u64 {
        mul(self.m, *w, x)
    }
}
