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

use lexgame_job::{parallel, times};
use once_cell::race::OnceBox;

use super::BinaryModulus;
use super::novel_basis;
use crate::backend::carryless::{Carryless, HIGH_LOW, LOW_LOW, Multiplier, with_multiplier};

/// The field's modulus is x⁶⁴ plus this.
const TAIL: u128 = 0x1b;
/// This many words stay in the first cache through all their layers.
const CACHED: usize = 2048;
/// A word's way through a transform, in the units of [`parallel::cost`].
const WORD_COST: usize = 64;

/// For each place k, the sum of the products `aᵢ·bⱼ` with i + j = k. Those of a list have one length.
pub(super) fn products(
    multiplier: Multiplier,
    a: Vec<Vec<u64>>,
    b: Vec<Vec<u64>>,
) -> Vec<Vec<u64>> {
    let (pieces, len) = (a.len(), (a[0].len() + b[0].len()).saturating_sub(1));
    if a[0].is_empty() || b[0].is_empty() {
        return vec![Vec::new()];
    }
    // Two monic factors often make one coefficient more than a power of two. It is found apart.
    let size = (len - 1).max(a[0].len()).max(b[0].len()).next_power_of_two();
    let transform = Transform { multiplier, points: Points::get() };
    let leads =
        [&a, &b].map(|f| Vec::from_iter(f.iter().map(|piece| vec![piece[piece.len() - 1]])));

    let cost = times([WORD_COST, size, pieces]);
    let values = parallel::map(a.into_iter().chain(b), cost, |f| transform.evaluate(f, size));
    parallel::map(0..2 * pieces - 1, cost, |place| {
        let (a, b) = values.split_at(pieces);
        let mut product = transform.interpolate(transform.sum_of_products(a, b, place));
        if len > size {
            let lead = transform.sum_of_products(&leads[0], &leads[1], place)[0];
            product.push(0);
            novel_basis::add_vanishing(&mut product, lead);
        }
        product.truncate(len);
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

/// Cantor's basis, and the sums of its first elements after β₀.
struct Points {
    basis: Vec<u64>,
    /// Entry t is point 2b less point 2(b − 1), where b has t trailing zeros.
    steps: Vec<u64>,
}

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

            let steps = (1..64).map(|end| basis[1..=end].iter().fold(0, |sum, x| sum ^ x));
            Box::new(Self { steps: steps.collect(), basis })
        })
    }

    #[inline(always)]
    fn point(&self, mut index: usize) -> u64 {
        let mut point = 0;
        while index != 0 {
            point ^= self.basis[index.trailing_zeros() as usize];
            index &= index - 1;
        }
        point
    }
}

#[derive(Clone, Copy)]
struct Transform {
    multiplier: Multiplier,
    points: &'static Points,
}

impl Transform {
    /// The values at the first points.
    fn evaluate(self, mut f: Vec<u64>, size: usize) -> Vec<u64> {
        // Splitting a block whose high half is 0 only copies the low half.
        let block = f.len().next_power_of_two();
        f.resize(block, 0);
        novel_basis::from_powers(&mut f);
        let mut values = f.repeat(size / block);
        parallel::for_each(
            values.chunks_mut(block).enumerate(),
            times([WORD_COST, size]),
            |(b, words)| {
                self.walk::<true>(words, b);
            },
        );
        values
    }

    fn interpolate(self, mut values: Vec<u64>) -> Vec<u64> {
        self.walk::<false>(&mut values, 0);
        novel_basis::to_powers(&mut values);
        values
    }

    /// Returns `Σ aᵢ·bⱼ` over i + j = `place`, entry by entry.
    fn sum_of_products(self, a: &[Vec<u64>], b: &[Vec<u64>], place: usize) -> Vec<u64> {
        let mut sums = vec![0; a[0].len()];
        for (i, a) in a.iter().enumerate().take(place + 1) {
            let Some(b) = b.get(place - i) else { continue };
            with_multiplier!(self.multiplier, |m| {
                for (sum, (&a, &b)) in sums.iter_mut().zip(a.iter().zip(b)) {
                    *sum ^= mul(m, m.pair(a.into()), b);
                }
            });
        }
        sums
    }

    /// Splits one block all the way down, or joins it all the way up.
    fn walk<const SPLIT: bool>(self, words: &mut [u64], block: usize) {
        let len = words.len();
        if len <= CACHED {
            for step in 1..=len.ilog2() {
                let size = if SPLIT { len >> (step - 1) } else { 1 << step };
                self.layer::<SPLIT>(words, size, block * (len / size));
            }
            return;
        }

        if SPLIT {
            self.layer::<true>(words, len, block);
        }
        let (low, high) = words.split_at_mut(len / 2);
        parallel::join(
            times([WORD_COST, len]) / 8,
            || self.walk::<SPLIT>(low, 2 * block),
            || self.walk::<SPLIT>(high, 2 * block + 1),
        );
        if !SPLIT {
            self.layer::<false>(words, len, block);
        }
    }

    /// Splits or joins consecutive blocks of one size, starting with block number `first`.
    fn layer<const SPLIT: bool>(self, words: &mut [u64], size: usize, first: usize) {
        with_multiplier!(self.multiplier, |m| {
            let mut point = self.points.point(2 * first);
            for (next, block) in (first + 1..).zip(words.chunks_exact_mut(size)) {
                let (factor, (low, high)) = (m.pair(point.into()), block.split_at_mut(size / 2));
                for (low, high) in low.iter_mut().zip(high) {
                    if SPLIT {
                        *low ^= mul(m, factor, *high);
                        *high ^= *low;
                    } else {
                        *high ^= *low;
                        *low ^= mul(m, factor, *high);
                    }
                }
                point ^= self.points.steps[next.trailing_zeros() as usize];
            }
        });
    }
}
