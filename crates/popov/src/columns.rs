//! The choice of the columns: a guess, the test that they were enough, and more of them if not.

use alloc::vec;
use alloc::vec::Vec;

use hashbrown::HashSet;
use lexgame_field::Scalar;
use lexgame_poly::{Term, TermOrder};
use lexgame_quotient::Conditions;
use lexgame_quotient::terms::{least_terms, sorted, successors};

/// The terms that columns are taken from.
#[derive(Clone, Copy)]
pub(crate) struct Terms<'a> {
    pub(crate) variables: usize,
    pub(crate) order: &'a dyn TermOrder,
    pub(crate) max_degree: Option<u64>,
}

impl Terms<'_> {
    pub(crate) fn is_low(&self, term: &Term) -> bool {
        self.max_degree.is_none_or(|bound| self.order.degree(term) <= Some(bound))
    }

    /// The columns for points in general position on their grid, increasing, unless they are more than `most`.
    pub(crate) fn guess<S: Scalar>(
        &self,
        conditions: &Conditions<S>,
        most: usize,
    ) -> Option<Vec<Term>> {
        self.guess_on_grid(&|variable| conditions.side(variable), conditions.len(), most)
    }

    fn guess_on_grid(
        &self,
        side: &dyn Fn(usize) -> usize,
        size: usize,
        most: usize,
    ) -> Option<Vec<Term>> {
        let sides = Vec::from_iter((0..self.variables).map(side));
        let fits =
            |term: &Term| self.is_low(term) && term.factors().all(|(v, e)| (e as usize) < sides[v]);

        // A few spare columns cost less than a second sweep.
        let terms = least_terms(self.variables, self.order, fits).take(size + size / 32 + 1);
        let mut columns =
            Vec::from_iter(terms.filter(|term| term.exponent(0) == 0).take(most.saturating_add(1)));
        if columns.len() <= most {
            columns.extend(self.missing(&columns, &vec![1; columns.len()]));
        }
        (columns.len() <= most).then(|| sorted(&columns, self.order))
    }

    /// The terms free of x1 that are no columns, though all their divisors have a height.
    ///
    /// If there are none, each term outside the staircase is a multiple of a lead, so the staircase
    /// is the escalier.
    pub(crate) fn missing(&self, columns: &[Term], heights: &[u32]) -> Vec<Term> {
        let all: HashSet<&Term> = columns.iter().collect();
        let standing = || {
            columns.iter().zip(heights).filter(|(_, height)| **height > 0).map(|(column, _)| column)
        };
        let standard: HashSet<&Term> = standing().collect();

        let above = standing().flat_map(|column| successors(column, self.variables));
        let is_missing = |term: &Term| {
            term.exponent(0) == 0
                && !all.contains(term)
                && self.is_low(term)
                && term.quotients().all(|(_, quotient)| standard.contains(&quotient))
        };
        above.filter(is_missing).collect()
    }

    /// Twice as many columns as some that were too few. Those with no height join the known leads.
    pub(crate) fn doubled(
        &self,
        columns: &[Term],
        heights: &[u32],
        leads: &mut Vec<Term>,
    ) -> Vec<Term> {
        let flat = columns.iter().zip(heights).filter(|(_, height)| **height == 0);
        leads.extend(flat.map(|(column, _)| column.clone()));
        self.least(2 * columns.len(), leads)
    }

    /// So many of the least terms free of x1, without the proper multiples of known leads.
    pub(crate) fn least(&self, count: usize, leads: &[Term]) -> Vec<Term> {
        let is_useful = |term: &Term| {
            term.exponent(0) == 0
                && self.is_low(term)
                && !leads.iter().any(|lead| lead != term && lead.divides(term))
        };
        least_terms(self.variables, self.order, is_useful).take(count).collect()
    }
}
