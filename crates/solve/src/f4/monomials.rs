//! A table in which each monomial is stored once, and named by its number.

use alloc::vec::Vec;
use core::cmp::Ordering;

use hashbrown::HashTable;
use lexgame_poly::Term;

pub(super) type Monomial = u32;

/// A term order: by weight, and then by lex or in reverse.
#[derive(Clone, Debug)]
pub(crate) struct Ranking {
    /// One for each variable.
    pub(crate) weights: Vec<u64>,
    pub(crate) breaks_ties_by_lex: bool,
}

pub(super) struct Monomials {
    ranking: Ranking,
    /// Those of each monomial in turn.
    exponents: Vec<u32>,
    summaries: Vec<Summary>,
    table: HashTable<Monomial>,
    scratch: Vec<u32>,
}

#[derive(Clone, Copy)]
struct Summary {
    degree: u64,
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

    pub(super) fn product(&mut self, a: Monomial, b: Monomial) -> Monomial {
        self.combine([a, b], u32::saturating_add)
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
        self.degree(a).cmp(&self.degree(b)).then_with(|| match self.ranking.breaks_ties_by_lex {
            true => self.exponents(a).iter().rev().cmp(self.exponents(b).iter().rev()),
            false => self.exponents(b).cmp(self.exponents(a)),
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
        let mix = |hash: u64, &e: &u32| {
            (hash.rotate_left(23) ^ u64::from(e)).wrapping_mul(0x9e37_79b9_7f4a_7c15)
        };
        let hash = self.scratch.iter().fold(1, mix);
        let hash = hash ^ hash >> 32;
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
        let monomial = self.len() as Monomial;
        self.summaries.push(summary);
        self.exponents.extend_from_slice(&self.scratch);
        self.table.insert_unique(hash, monomial, |&other| self.summaries[other as usize].hash);
        monomial
    }
}

/// Each variable has some bits, of which its exponent sets so many.
fn mask(exponents: &[u32]) -> u64 {
    let width = (64 / exponents.len().max(1)).clamp(1, 32);
    let ones = |exponent: u32| (1 << width.min(exponent as usize)) - 1;
    (0..).zip(exponents).fold(0, |mask, (variable, &e)| mask | ones(e) << (variable * width % 64))
}
