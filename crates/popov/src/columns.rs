//! The choice of the columns: a guess, the test that they were enough, and more of them if not.

use alloc::vec;
use alloc::vec::Vec;

use hashbrown::HashSet;
use lexgame_poly::{Term, TermOrder};
use lexgame_quotient::terms::{least_terms, sorted, successors};

/// The terms that columns are taken from.
#[derive(Clone, Copy)]
pub(crate) struct Terms<'a> {
    pub(crate) variables: usize,
    pub(crate) axis: usize,
    pub(crate) order: &'a dyn TermOrder,
    pub(crate) max_degree: Option<u64>,
}

impl Terms<'_> {
    pub(crate) fn is_low(&self, term: &Term) -> bool {
        self.max_degree.is_none_or(|bound| self.order.degree(term) <= Some(bound))
    }

    /// The terms of so many conditions in general position on a grid, and a few more, increasing.
    pub(crate) fn guess(&self, sides: &[usize], size: usize) -> Vec<Term> {
        let fits =
            |term: &Term| self.is_low(term) && term.factors().all(|(v, e)| (e as usize) < sides[v]);

        // A few spare columns cost less than a second sweep.
        least_terms(self.variables, self.order, fits).take(size + size / 32 + 1).collect()
    }

    /// The columns for a guess at the escalier, increasing, unless they are more than `most`.
    pub(crate) fn columns(&self, guess: Vec<Term>, most: usize) -> Option<Vec<Term>> {
        let mut columns = Vec::from_iter(guess.into_iter().filter(|term| self.is_free(term)));
        if columns.len() <= most {
            columns.extend(self.missing(&columns, &vec![1; columns.len()]));
        }
        (columns.len() <= most).then(|| sorted(&columns, self.order))
    }

    fn is_free(&self, term: &Term) -> bool {
        term.exponent(self.axis) == 0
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
            self.is_free(term)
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
            self.is_free(term)
                && self.is_low(term)
                && !leads.iter().any(|lead| lead != term && lead.divides(term))
        };
        least_terms(self.variables, self.order, is_useful).take(count).collect()
    }
}

/// The variable that needs the fewest columns for a guess at the escalier, given a least number for each.
pub(crate) fn best_axis(guess: &[Term], least_columns: &[usize]) -> usize {
    let mut counts = vec![guess.len(); least_columns.len()];
    for (variable, _) in guess.iter().flat_map(Term::factors) {
        counts[variable] -= 1;
    }

    // The least variable keeps the heights even, so another must spare a fifth of the columns.
    let cost = |variable: usize| {
        counts[variable].max(least_columns[variable]) * if variable == 0 { 4 } else { 5 }
    };
    (0..counts.len()).min_by_key(|&variable| cost(variable)).unwrap_or(0)
}
