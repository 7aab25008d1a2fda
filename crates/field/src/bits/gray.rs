//! The common zeros of 32 polynomials over GF(2), by a Gray code (Bouillaguet and others).
//!
//! Step i of the code flips the variable of i's lowest bit b₁, which adds the derivative ∂b₁ to the value.
//! Since that was last used, only the variable of i's next bit b₂ has changed, so it has gained ∂b₁∂b₂; and
//! so on, up to the degree. A point thus takes one exclusive or for each degree.

use alloc::vec;
use alloc::vec::Vec;

use crate::Backend;
use crate::backend::{Lanes, MAX_LANES, with_lanes};

/// The lowest variables tell the lanes apart, the next ones are walked, and the others name a block.
const LANE_BITS: usize = 6;
const LANES: usize = 1 << LANE_BITS;
const MAX_DEGREE: usize = 6;

/// A word in each lane, in whole lines of the cache.
#[derive(Clone, Copy)]
#[repr(align(64))]
struct Row([u32; LANES]);

/// The search through GF(2)ⁿ for the zeros of a polynomial whose coefficients are words.
#[derive(Clone, Debug)]
pub struct GrayWalk {
    backend: Backend,
    variables: usize,
    terms: Vec<(u64, u32)>,
    /// The sets of at most so many walked variables, increasing. Each has a row for its derivative.
    degree: usize,
    sets: Vec<u32>,
    /// The row of each set. Larger ones share a last row of zeros.
    rows: Vec<u16>,
    /// For each step, the rows of its lowest bit, its two lowest, and so on.
    steps: Vec<u16>,
}

impl GrayWalk {
    /// About the products of words that the whole search is worth, with so many terms.
    ///
    /// It is `None` unless there are 6 to 63 variables, and the degree is at most 6.
    pub fn cost(variables: usize, degree: usize, terms: usize) -> Option<f64> {
        if !(LANE_BITS..64).contains(&variables) || degree > MAX_DEGREE {
            return None;
        }
        let walked = walked(variables, degree);
        let rows = (0..degree).fold(1, |count, i| count * (walked + degree - i) / (i + 1));
        let block = 8 * terms + 16 * LANES * rows.min(1 << walked) + ((16 * degree) << walked);
        Some(block as f64 * (1u64 << (variables - LANE_BITS - walked)) as f64)
    }

    /// Takes each term as the set of its variables, with its coefficient. Terms may be repeated.
    ///
    /// # Panics
    /// If there is no [`cost`](Self::cost), or a term has a further variable.
    pub fn new(variables: usize, terms: Vec<(u64, u32)>) -> Self {
        let degree = terms.iter().fold(1, |most, (set, _)| most.max(set.count_ones() as usize));
        assert!(Self::cost(variables, degree, 0).is_some());
        assert!(terms.iter().all(|(set, _)| set >> variables == 0));

        let points = 1u32 << walked(variables, degree);
        let sets = Vec::from_iter((0..points).filter(|set| set.count_ones() as usize <= degree));
        let zeros = sets.len() as u16;
        let mut rows = vec![zeros; points as usize];
        for (row, &set) in (0..).zip(&sets) {
            rows[set as usize] = row;
        }

        let mut steps = Vec::with_capacity(degree * points as usize);
        for step in 0..points {
            let mut higher = step;
            for _ in 0..degree {
                let has_bit = higher != 0;
                higher &= higher.wrapping_sub(1);
                steps.push(if has_bit { rows[(step ^ higher) as usize] } else { zeros });
            }
        }
        Self { backend: Backend::fastest(), variables, terms, degree, sets, rows, steps }
    }

    /// The number of blocks. Each has the points with the same highest bits, and is a job of its own.
    pub fn blocks(&self) -> u64 {
        1 << (self.variables - self.block_bits())
    }

    /// The memory that the search of a block takes.
    pub fn bytes(&self) -> usize {
        (self.sets.len() + 1) * size_of::<Row>()
    }

    /// Visits the zeros in a block, in an order that does not depend on the CPU.
    pub fn for_each_zero(&self, block: u64, visit: &mut dyn FnMut(u64)) {
        let first = block << self.block_bits();
        with_lanes!(self.backend, |lanes| {
            let mut table = self.derivatives(first);
            self.walk(lanes, &mut table, &mut |step, values| {
                let point = first | (step ^ step >> 1) << LANE_BITS;
                let mut zeros =
                    (0..).zip(values).fold(0u64, |z, (i, &v)| z | u64::from(v == 0) << i);
                while zeros != 0 {
                    visit(point | u64::from(zeros.trailing_zeros()));
                    zeros &= zeros - 1;
                }
            });
        });
    }

    fn block_bits(&self) -> usize {
        LANE_BITS + self.rows.len().ilog2() as usize
    }

    /// Each derivative, at the point where the walk from `first` first needs it.
    #[inline(always)]
    fn derivatives(&self, first: u64) -> Vec<Row> {
        let mut table = vec![Row([0; LANES]); self.sets.len() + 1];
        let inside = (1u64 << self.block_bits()) - 1;
        for &(set, word) in &self.terms {
            let row = self.rows[((set & inside) >> LANE_BITS) as usize];
            let is_one_outside = set & !inside & !first == 0;
            table[usize::from(row)].0[set as usize % LANES] ^= word * u32::from(is_one_outside);
        }

        // The step whose bits are a set has, beside some of those, a 1 just below each of them.
        for (row, &set) in self.sets.iter().enumerate() {
            let ones = set >> 1 & !set;
            let mut subset = ones;
            while subset != 0 {
                let addend = table[usize::from(self.rows[(set | subset) as usize])];
                table[row].0.iter_mut().zip(addend.0).for_each(|(sum, word)| *sum ^= word);
                subset = (subset - 1) & ones;
            }
        }

        // The Möbius transform, from terms in the lanes' variables to values in the lanes.
        for Row(words) in &mut table {
            for bit in 0..LANE_BITS {
                for lane in (0..LANES).filter(|lane| lane >> bit & 1 == 1) {
                    words[lane] ^= words[lane ^ 1 << bit];
                }
            }
        }
        table
    }

    /// Visits the steps at which some lane is 0, with the values.
    #[inline(always)]
    fn walk<L: Lanes>(&self, l: L, table: &mut [Row], visit: &mut dyn FnMut(u64, &[u32; LANES])) {
        let mut values = table[0].0;
        for (step, rows) in (0..).zip(self.steps.chunks_exact(self.degree)) {
            let (&highest, lower) = rows.split_last().expect("the degree is at least 1");
            let mut change = table[usize::from(highest)].0;
            for &row in lower.iter().rev() {
                add(l, &mut change, &table[usize::from(row)].0);
                table[usize::from(row)].0 = change;
            }
            add(l, &mut values, &change);

            if has_zero(l, &values) {
                visit(step, &{ values });
            }
        }
    }
}

/// The variables that are walked: enough to repay making the derivatives.
fn walked(variables: usize, degree: usize) -> usize {
    (variables - LANE_BITS).min(if degree <= 2 { 14 } else { 16 })
}

#[inline(always)]
fn add<L: Lanes>(l: L, sums: &mut [u32; LANES], words: &[u32; LANES]) {
    for i in 0..LANES / L::COUNT {
        let sum = l.xor(l.load(&sums[i * L::COUNT..]), l.load(&words[i * L::COUNT..]));
        l.store(&mut sums[i * L::COUNT..], sum);
    }
}

#[inline(always)]
fn has_zero<L: Lanes>(l: L, words: &[u32; LANES]) -> bool {
    let mut least = l.load(words);
    for i in 1..LANES / L::COUNT {
        least = l.min(least, l.load(&words[i * L::COUNT..]));
    }
    let mut lanes = [0u32; MAX_LANES];
    l.store(&mut lanes, least);
    lanes[..L::COUNT].iter().fold(false, |any, &word| any | (word == 0))
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    proptest! {
        #![proptest_config(lexgame_testing::config(12))]

        #[test]
        fn a_walk_has_the_zeros_of_the_definition(
            variables in prop_oneof![6..14usize, Just(23)],
            degree in 0..=MAX_DEGREE,
            drawn in prop::collection::vec((any::<[u8; MAX_DEGREE]>(), 0..8u32), 0..24),
        ) {
            let set = |bits: &[u8]| bits.iter().fold(0, |set, &b| set | 1 << (b as usize % variables));
            let terms = Vec::from_iter(drawn.iter().map(|(bits, word)| (set(&bits[..degree]), word << 29)));
            let value = |point: u64| terms.iter().filter(|t| point & t.0 == t.0).fold(0, |sum, t| sum ^ t.1);

            // Of a large cube, just a sample of its last block.
            let walk = GrayWalk::new(variables, terms.clone());
            let (block, stride) = (walk.blocks() - 1, if variables > 14 { 61 } else { 1 });
            let points = (block << walk.block_bits()..1 << variables).filter(|p| p % stride == 0);
            let expected = Vec::from_iter(points.filter(|&point| value(point) == 0));
            for backend in Backend::available() {
                let mut zeros = Vec::new();
                let mut note = |point: u64| zeros.extend(point.is_multiple_of(stride).then_some(point));
                GrayWalk { backend, ..walk.clone() }.for_each_zero(block, &mut note);
                zeros.sort_unstable();
                prop_assert_eq!(&zeros, &expected);
            }
        }
    }
}
