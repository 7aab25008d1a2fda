//! What the leads of a basis say about its solutions.

use alloc::vec;
use alloc::vec::Vec;

use lexgame_poly::Term;
use lexgame_quotient::terms::terms_while;

use crate::system::base;

/// The first of some variables of which no lead is a power. It takes infinitely many values over the closure.
pub(crate) fn independent_variable(leads: &[Term], variables: usize) -> Option<usize> {
    (0..variables).find(|&variable| leads.iter().all(|lead| base(lead) != Some(variable)))
}

/// The most variables of which no lead is a product. If that search is long, it is the most found so far.
pub(crate) fn dimension(leads: &[Term], variables: usize) -> usize {
    /// The branches that are tried.
    const BUDGET: usize = 1 << 12;

    let mut search =
        Cover { leads, is_taken: vec![false; variables], fewest: variables, budget: BUDGET };
    search.extend(0);
    variables - search.fewest
}

/// The search for the fewest variables that meet every lead.
struct Cover<'a> {
    leads: &'a [Term],
    is_taken: Vec<bool>,
    fewest: usize,
    budget: usize,
}

impl Cover<'_> {
    fn extend(&mut self, taken: usize) {
        let is_missed = |lead: &&Term| lead.factors().all(|(variable, _)| !self.is_taken[variable]);
        let Some(lead) =
            self.leads.iter().filter(is_missed).min_by_key(|lead| lead.factors().len())
        else {
            self.fewest = self.fewest.min(taken);
            return;
        };
        for (variable, _) in lead.factors() {
            if taken + 1 < self.fewest && self.budget > 0 {
                self.budget -= 1;
                self.is_taken[variable] = true;
                self.extend(taken + 1);
                self.is_taken[variable] = false;
            }
        }
    }
}

/// The terms that no lead divides, or just so many of them.
pub(crate) fn escalier(leads: &[Term], variables: usize, limit: usize) -> Vec<Term> {
    terms_while(variables, limit, |term| {
        lexgame_job::checkpoint(4 * leads.len());
        !leads.iter().any(|lead| lead.divides(term))
    })
}
