//! Listing terms, each after those that divide it.

use alloc::vec;
use alloc::vec::Vec;

use lexgame_poly::Term;

/// The number of terms of degree below `multiplicity`, or `usize::MAX` if that is more.
pub fn derivative_count(variables: usize, multiplicity: u32) -> usize {
    let degree = multiplicity.saturating_sub(1) as usize;
    let (few, many) = (degree.min(variables), degree.max(variables));
    (1..=few)
        .try_fold(1usize, |count, i| Some(count.checked_mul(many + i)? / i))
        .unwrap_or(usize::MAX)
}

/// The multiples of a term by the variables up to its least. From 1, these steps reach each term once.
pub fn successors(term: &Term, variables: usize) -> impl Iterator<Item = Term> {
    (0..term.factors().next().map_or(variables, |(least, _)| least + 1)).map(|v| term.times(v))
}

/// The terms that pass a test which is closed under division, by increasing degree, up to `limit` of them.
pub fn terms_while(variables: usize, limit: usize, keep: impl Fn(&Term) -> bool) -> Vec<Term> {
    let (mut terms, mut done) = (vec![Term::one()], 0);
    while done < terms.len() && terms.len() < limit {
        let term = terms[done].clone();
        terms.extend(successors(&term, variables).filter(&keep));
        done += 1;
    }
    terms.truncate(limit);
    terms
}

/// The derivatives that a point of this multiplicity stands for, each after those that divide it.
pub fn derivative_terms(variables: usize, multiplicity: u32) -> Vec<Term> {
    terms_while(variables, derivative_count(variables, multiplicity), |_| true)
}
