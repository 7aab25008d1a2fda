//! A table in which each monomial is stored once, and named by its number.

use alloc::vec::Vec;
use core::cmp::Ordering;

use hashbrown::HashTable;
use lexgame_poly::{Order, Term, TermOrder};

pub(super) type Monomial = u32;

/// A term order: by weight, and then by one exponent after another.
#[derive(Clone, Debug)]
pub(crate) struct Ranking {
    /// One for each variable.
    pub(crate) weights: Vec<u64>,
    pub(crate) ties: Ties,
}

/// Which of two monomials of one weight is the greater.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Ties {
    /// As in our lex.
    MoreOfLast,
    /// As in our degrevlex.
    LessOfFirst,
    /// As in other systems' degrevlex, where the first variable is the greatest.
    LessOfLast,
}

impl Ranking {
    pub(crate) fn new(order: &Order, variables: usize) -> Self {
        let weight = |variable: usize| order.degree(&Term::one().times(variable)).unwrap_or(0);
        let ties = if order.is_degrevlex() { Ties::LessOfFirst } else { Ties::MoreOfLast };
        Self { weights: (0..variables).map(weight).collect(), ties }
    }
}

pub(super) struct Monomials {
    ranking: Ranking,
    /// Those of each monomial in turn.
    exponents: Vec<u32>,
    summaries: Vec<Summary>,
    table: HashTable<Monomial>,
    scratch: Vec<u32>,
    /// An exponent has reached the most that a word holds, so products may be wrong.
    pub(super) has_overflowed: bool,
}

#[derive(Clone, Copy)]
struct Summary {
    degree: u64,
    /// That of a product is the sum of those of its factors.
    hash: u64,
    /// The bits of a divisor are among these.
    mask: u64,
}

impl Monomials {
    pub(super) fn new(ranking: Ranking) -> Self {
        Self {
            ranking,
            exponents: Vec::new(),
            summaries: Vec::new(),
            table: HashTable::new(),
            scratch: Vec::new(),
            has_overflowed: false,
        }
    }

    pub(super) fn variables(&self) -> usize {
        self.ranking.weights.len()
    }

    pub(super) fn len(&self) -> usize {
        self.summaries.len()
    }

    /// The memory that is in use, with room to grow.
    pub(super) fn bytes(&self) -> usize {
        2 * self.len() * (4 * self.variables() + size_of::<Summary>() + 16)
    }

    pub(super) fn exponents(&self, monomial: Monomial) -> &[u32] {
        &self.exponents[monomial as usize * self.variables()..][..self.variables()]
    }

    pub(super) fn degree(&self, monomial: Monomial) -> u64 {
        self.summaries[monomial as usize].degree
    }

    pub(super) fn term(&self, monomial: Monomial) -> Term {
        Term::new(self.exponents(monomial))
    }

    pub(super) fn of_term(&mut self, term: &Term) -> Monomial {
        self.scratch = term.exponents(self.variables());
        self.store_scratch()
    }

    #[inline]
    pub(super) fn product(&mut self, a: Monomial, b: Monomial) -> Monomial {
        let hash = self.summaries[a as usize].hash.wrapping_add(self.summaries[b as usize].hash);
        let is_product = |&other: &Monomial| {
            let factors = self.exponents(a).iter().zip(self.exponents(b));
            let sums = factors.map(|(&a, &b)| a.saturating_add(b));
            sums.zip(self.exponents(other)).fold(0, |unlike, (sum, e)| unlike | sum ^ e) == 0
        };
        let known = self.table.find(hash, is_product).copied();
        known.unwrap_or_else(|| self.combine([a, b], u32::saturating_add))
    }

    /// Returns a over its greatest common divisor with b.
    pub(super) fn quotient(&mut self, a: Monomial, b: Monomial) -> Monomial {
        self.combine([a, b], u32::saturating_sub)
    }

    pub(super) fn lcm(&mut self, a: Monomial, b: Monomial) -> Monomial {
        self.combine([a, b], u32::max)
    }

    pub(super) fn divides(&self, a: Monomial, b: Monomial) -> bool {
        self.summaries[a as usize].mask & !self.summaries[b as usize].mask == 0
            && self.exponents(a).iter().zip(self.exponents(b)).all(|(a, b)| a <= b)
    }

    pub(super) fn are_coprime(&self, a: Monomial, b: Monomial) -> bool {
        self.exponents(a).iter().zip(self.exponents(b)).all(|(a, b)| *a.min(b) == 0)
    }

    pub(super) fn is_lcm(&self, [a, b]: [Monomial; 2], lcm: Monomial) -> bool {
        let pairs = self.exponents(a).iter().zip(self.exponents(b));
        pairs.map(|(a, b)| a.max(b)).eq(self.exponents(lcm))
    }

    pub(super) fn compare(&self, a: Monomial, b: Monomial) -> Ordering {
        let [of_a, of_b] = [a, b].map(|monomial| self.exponents(monomial).iter());
        self.degree(a).cmp(&self.degree(b)).then_with(|| match self.ranking.ties {
            Ties::MoreOfLast => of_a.rev().cmp(of_b.rev()),
            Ties::LessOfFirst => of_b.cmp(of_a),
            Ties::LessOfLast => of_b.rev().cmp(of_a.rev()),
        })
    }

    /// The places of some monomials, from the greatest down.
    pub(super) fn decreasing(&self, monomials: &[Monomial]) -> Vec<usize> {
        let mut places = Vec::from_iter(0..monomials.len());
        places.sort_by(|&i, &j| self.compare(monomials[j], monomials[i]));
        places
    }

    #[inline]
    fn combine(&mut self, [a, b]: [Monomial; 2], operation: impl Fn(u32, u32) -> u32) -> Monomial {
        let n = self.variables();
        let [a, b] = [a, b].map(|monomial| &self.exponents[monomial as usize * n..][..n]);
        self.scratch.clear();
        self.scratch.extend(a.iter().zip(b).map(|(&a, &b)| operation(a, b)));
        self.store_scratch()
    }

    fn store_scratch(&mut self) -> Monomial {
        let summands = (1..).zip(&self.scratch).map(|(i, &e)| key(i).wrapping_mul(e.into()));
        let hash = summands.fold(0, u64::wrapping_add);
        if let Some(&known) = self.table.find(hash, |&other| self.exponents(other) == self.scratch)
        {
            return known;
        }

        let weighted = self
            .scratch
            .iter()
            .zip(&self.ranking.weights)
            .map(|(&e, w)| w.saturating_mul(e.into()));
        let summary = Summary {
            degree: weighted.fold(0, u64::saturating_add),
            hash,
            mask: mask(&self.scratch),
        };
        self.has_overflowed |= self.scratch.contains(&u32::MAX) || summary.degree == u64::MAX;
        let monomial = self.len() as Monomial;
        self.summaries.push(summary);
        self.exponents.extend_from_slice(&self.scratch);
        self.table.insert_unique(hash, monomial, |&other| self.summaries[other as usize].hash);
        monomial
    }
}

/// The hash of a variable.
fn key(number: u64) -> u64 {
    let word = number.wrapping_mul(0x9e37_79b9_7f4a_7c15);
    (word ^ word >> 29).wrapping_mul(0xbf58_476d_1ce4_e5b9).rotate_left(32)
}

/// Each variable has some bits, of which its exponent sets so many.
fn mask(exponents: &[u32]) -> u64 {
    let width = (64 / exponents.len().max(1)).clamp(1, 32);
    let ones = |exponent: u32| (1 << width.min(exponent as usize)) - 1;
    (0..).zip(exponents).fold(0, |mask, (variable, &e)| mask | ones(e) << (variable * width % 64))
}
