//! From each degree to the next by exchanges, for points in the chart where a variable x is 1.
//!
//! Multiplying by x changes no value, so the standard terms of one degree give independent terms of
//! the next. The only other candidates are free of x. The standard terms are the least basis among
//! all these: a candidate takes the place of the greatest term that it depends on, if that is greater.
//! When no standard term is free of x, nothing changes any more.

use alloc::vec;
use alloc::vec::Vec;

use hashbrown::HashSet;
use lexgame_field::{Arithmetic, Matrix, Scalar};
use lexgame_inverse::Pivot;
use lexgame_job::Halt;
use lexgame_poly::{Term, TermOrder, increasing};
use lexgame_quotient::Conditions;
use lexgame_quotient::terms::{sorted, successors};

use super::graded::Graded;

/// The terms of a basis of the vectors of values.
struct Slots<'a> {
    order: &'a dyn TermOrder,
    chart: usize,
    variables: usize,
    /// The term of each vector, or `None` for a unit vector that no term has replaced yet.
    terms: Vec<Option<Term>>,
    /// The standard terms of the last degree that is done.
    below: HashSet<Term>,
}

/// A basis of the vectors of values.
struct Tableau<'a, S> {
    slots: Slots<'a>,
    /// Row j has the coordinates of unit vector j in it.
    inverse: Matrix<S>,
}

pub(super) fn eliminate<S: Scalar>(mut graded: Graded<'_, S>) -> Result<Graded<'_, S>, Halt> {
    let (points, field, size) = (graded.points, graded.points.field(), graded.points.len());
    let (order, max_degree) = (graded.progress.order, graded.progress.max_degree);
    let chart = points.chart().expect("one chart holds the points");

    // In lex, the powers of x2 are standard for as long as it has values.
    let has_powers = order.is_lex() && chart == 0 && points.variables() > 1;
    let degrees = if has_powers { points.side(1) } else { 0 };
    let degrees = degrees.min(max_degree.try_into().unwrap_or(usize::MAX));
    graded.progress.admit(degrees, size)?;
    points.control().admit::<S>(size, size)?;

    let slots = Slots::new(order, chart, points.variables(), size);
    let mut tableau = Tableau { slots, inverse: Matrix::filled(field.zero(), size, size) };
    for j in 0..size {
        tableau.inverse[j][j] = field.one();
    }

    let mut candidates = vec![Term::one()];
    for degree in 0..=max_degree {
        let done = tableau.slots.below.len() + degrees.min(degree as usize);
        points.control().admit::<S>(size + 2 * candidates.len(), size)?;
        points.control().report(done, size + degrees)?;

        let (outside, coordinates) = tableau.exchange(points, &candidates);
        let standard = tableau.slots.increasing();
        for (row, lead) in tableau.slots.leads(outside) {
            let tail = standard.iter().map(|&slot| field.neg(&coordinates[row][slot]));
            graded.push_element(lead, Vec::from_iter(tail));
        }

        let standard = tableau.slots.terms_in(&standard);
        candidates = tableau.slots.go_up(&standard);
        graded.progress.push_degree(standard)?;
        if candidates.is_empty() || graded.progress.ends_by(degree) {
            break;
        }
    }
    Ok(graded)
}

impl<'a> Slots<'a> {
    fn new(order: &'a dyn TermOrder, chart: usize, variables: usize, size: usize) -> Self {
        Self { order, chart, variables, terms: vec![None; size], below: HashSet::new() }
    }

    /// Whether a term is less than another, where a unit vector is above them all.
    fn is_less(&self, a: &Option<Term>, b: &Option<Term>) -> bool {
        match (a, b) {
            (Some(a), Some(b)) => self.order.compare(a, b).is_lt(),
            _ => a.is_some(),
        }
    }

    /// Exchanges a term for the greatest in some slots, if that is greater, and returns the slot.
    fn offer(&mut self, term: &mut Option<Term>, involved: &[usize]) -> Option<usize> {
        let greater =
            |a: usize, b: usize| if self.is_less(&self.terms[a], &self.terms[b]) { b } else { a };
        let greatest = involved.iter().copied().reduce(greater);
        let slot = greatest.filter(|&slot| self.is_less(term, &self.terms[slot]))?;
        core::mem::swap(term, &mut self.terms[slot]);
        Some(slot)
    }

    /// The slots that have terms, by increasing term.
    fn increasing(&self) -> Vec<usize> {
        let slots =
            Vec::from_iter((0..self.terms.len()).filter(|&slot| self.terms[slot].is_some()));
        increasing(self.terms.iter().flatten(), self.order).into_iter().map(|i| slots[i]).collect()
    }

    fn terms_in(&self, slots: &[usize]) -> Vec<Term> {
        slots.iter().filter_map(|&slot| self.terms[slot].clone()).collect()
    }

    fn has_standard_quotients(&self, term: &Term) -> bool {
        term.quotients().all(|(_, quotient)| self.below.contains(&quotient))
    }

    /// Those of the terms outside the basis that lead an element, each after its place.
    fn leads(&self, outside: Vec<Option<Term>>) -> Vec<(usize, Term)> {
        let terms =
            outside.into_iter().enumerate().filter_map(|(place, term)| Some((place, term?)));
        terms.filter(|(_, term)| self.has_standard_quotients(term)).collect()
    }

    /// Goes from the degree of these standard terms to the next, and returns its increasing candidates.
    fn go_up(&mut self, standard: &[Term]) -> Vec<Term> {
        self.below = standard.iter().cloned().collect();
        for term in self.terms.iter_mut().flatten() {
            *term = term.times(self.chart);
        }

        let is_free = |term: &Term| term.exponent(self.chart) == 0;
        let free = standard.iter().filter(|term| is_free(term));
        let multiples = free.flat_map(|term| successors(term, self.variables));
        let candidates =
            multiples.filter(|term| is_free(term) && self.has_standard_quotients(term));
        sorted(&Vec::from_iter(candidates), self.order)
    }
}

fn present(terms: &[Term]) -> Vec<Option<Term>> {
    terms.iter().cloned().map(Some).collect()
}

impl<S: Scalar> Tableau<'_, S> {
    /// Offers each candidate. Returns what ends up outside the basis, with a row of coordinates for each.
    fn exchange(
        &mut self,
        points: &Conditions<S>,
        candidates: &[Term],
    ) -> (Vec<Option<Term>>, Matrix<S>) {
        let field = points.field();
        let mut rows = points.term_values(candidates, field.one()).product(field, &self.inverse);

        let mut outside = present(candidates);
        let mut involved = Vec::new();
        for (i, term) in outside.iter_mut().enumerate() {
            involved.clear();
            for (slot, coordinate) in rows[i].iter().enumerate() {
                if !field.is_zero(coordinate) {
                    involved.push(slot);
                }
            }
            if let Some(slot) = self.slots.offer(term, &involved) {
                self.pivot(field, &mut rows, i, slot);
            }
        }
        (outside, rows)
    }

    /// Puts the vector of row i in a slot. That row then has the vector that was there.
    fn pivot(&mut self, field: &S::Field, rows: &mut Matrix<S>, i: usize, slot: usize) {
        // With w the coordinates of the new vector, any others c lose cₛ·(w − eₛ)/wₛ.
        let mut change = rows[i].to_vec();
        change[slot] = field.sub(&change[slot], &field.one());
        let pivot =
            Pivot::new(field, &change, &rows[i][slot]).expect("the vector involves the slot");
        rows[i].fill(field.zero());
        rows[i][slot] = field.one();

        for matrix in [rows, &mut self.inverse] {
            let mut in_slot = matrix.view().column(slot);
            pivot.clear_all(matrix.view_mut(), &mut in_slot);
        }
    }
}
