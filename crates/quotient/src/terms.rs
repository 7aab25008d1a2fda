//! Listing terms, each after those that divide it.

use alloc::collections::BinaryHeap;
use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Ordering;
use core::fmt;

use lexgame_field::pick;
use lexgame_job::checkpoint;
use lexgame_poly::{Term, TermOrder, increasing};

/// What it costs to make a term or to look it up, in products of words.
pub(crate) const TERM_COST: usize = 256;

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
    grow_while(variables, limit, &keep)
}

fn grow_while(variables: usize, limit: usize, keep: &dyn Fn(&Term) -> bool) -> Vec<Term> {
    let mut terms = vec![Term::one()];
    let mut done = 0;
    while done < terms.len() && terms.len() < limit {
        checkpoint(TERM_COST);
        let term = terms[done].clone();
        terms.extend(successors(&term, variables).filter(keep));
        done += 1;
    }
    terms.truncate(limit);
    terms
}

/// The derivatives that a point of this multiplicity stands for, each after those that divide it.
pub fn derivative_terms(variables: usize, multiplicity: u32) -> Vec<Term> {
    terms_while(variables, derivative_count(variables, multiplicity), |_| true)
}

/// A copy of some terms, from the least in an order.
pub fn sorted(terms: &[Term], order: &dyn TermOrder) -> Vec<Term> {
    pick(terms, &increasing(terms, order))
}

/// The terms that pass a test which is closed under division, from the least in an order.
pub fn least_terms(
    variables: usize,
    order: &dyn TermOrder,
    keep: impl Fn(&Term) -> bool,
) -> impl Iterator<Item = Term> {
    let mut queue = TermQueue::new(order);
    queue.push(Term::one(), ());
    core::iter::from_fn(move || {
        let (term, ()) = queue.pop()?;
        for next in successors(&term, variables).filter(&keep) {
            queue.push(next, ());
        }
        Some(term)
    })
}

/// Terms, each with something that goes with it, which come out from the least in an order.
pub struct TermQueue<'a, T> {
    order: &'a dyn TermOrder,
    heap: BinaryHeap<Entry<'a, T>>,
}

impl<'a, T> TermQueue<'a, T> {
    /// No terms.
    pub fn new(order: &'a dyn TermOrder) -> Self {
        Self { order, heap: BinaryHeap::new() }
    }

    /// Whether there are none.
    pub fn is_empty(&self) -> bool {
        self.heap.is_empty()
    }

    /// Adds a term.
    pub fn push(&mut self, term: Term, item: T) {
        self.heap.push(Entry { term, item, order: self.order });
    }

    /// Takes the least term.
    pub fn pop(&mut self) -> Option<(Term, T)> {
        self.heap.pop().map(|entry| (entry.term, entry.item))
    }
}

impl<T> fmt::Debug for TermQueue<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_set().entries(self.heap.iter().map(|entry| &entry.term)).finish()
    }
}

struct Entry<'a, T> {
    term: Term,
    item: T,
    order: &'a dyn TermOrder,
}

impl<T> Ord for Entry<'_, T> {
    fn cmp(&self, other: &Self) -> Ordering {
        self.order.compare(&other.term, &self.term)
    }
}

impl<T> PartialOrd for Entry<'_, T> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<T> PartialEq for Entry<'_, T> {
    fn eq(&self, other: &Self) -> bool {
        self.term == other.term
    }
}

impl<T> Eq for Entry<'_, T> {}
