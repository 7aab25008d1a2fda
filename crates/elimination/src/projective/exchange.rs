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
use lexgame_job::Halt;
use lexgame_poly::{Term, increasing};
use lexgame_quotient::terms::successors;

use super::graded::Graded;

/// A basis of the vectors of values.
struct Tableau<S> {
    /// The term of each of its vectors, or `None` for a unit vector that no term has replaced yet.
    terms: Vec<Option<Term>>,
    /// Row j has the coordinates of unit vector j in it.
    inverse: Matrix<S>,
}

pub(super) fn eliminate<S: Scalar>(mut graded: Graded<'_, S>) -> Result<Graded<'_, S>, Halt> {
    let (points, field, size) = (graded.points, graded.points.field(), graded.points.len());
    let chart = points.chart().expect("one chart holds the points");

    // In lex, the powers of x2 are standard for as long as it has values.
    let degrees = if graded.order.is_lex() && chart == 0 && points.variables() > 1 {
        points.side(1)
    } else {
        0
    };
    let degrees = degrees.min(graded.max_degree.try_into().unwrap_or(usize::MAX));
    graded.admit(degrees, size)?;
    points.control().admit::<S>(size, size)?;

    let mut tableau =
        Tableau { terms: vec![None; size], inverse: Matrix::filled(field.zero(), size, size) };
    for j in 0..size {
        tableau.inverse[j][j] = field.one();
    }
    let (mut below, mut candidates) = (HashSet::new(), vec![Term::one()]);
    for degree in 0..=graded.max_degree {
        points.control().admit::<S>(size + 2 * candidates.len(), size)?;
        points.control().report(below.len() + degrees.min(degree as usize), size + degrees)?;

        let outside = tableau.exchange(&graded, candidates);
        let slots = Vec::from_iter((0..size).filter(|&slot| tableau.terms[slot].is_some()));
        let sorted = increasing(tableau.terms.iter().flatten(), graded.order);
        let slots = Vec::from_iter(sorted.into_iter().map(|i| slots[i]));
        for (term, coordinates) in outside {
            if term.quotients().all(|(_, quotient)| below.contains(&quotient)) {
                graded.push_element(
                    term,
                    slots.iter().map(|&slot| field.neg(&coordinates[slot])).collect(),
                );
            }
        }

        let standard = Vec::from_iter(slots.iter().filter_map(|&slot| tableau.terms[slot].clone()));
        below = standard.iter().cloned().collect();
        let free = standard.iter().filter(|term| term.exponent(chart) == 0);
        candidates = free.flat_map(|term| successors(term, points.variables())).collect();
        candidates.retain(|term| {
            term.exponent(chart) == 0
                && term.quotients().all(|(_, quotient)| below.contains(&quotient))
        });
        graded.push_degree(standard)?;
        if candidates.is_empty() || graded.end().is_some_and(|end| end <= degree) {
            break;
        }
        for term in tableau.terms.iter_mut().flatten() {
            *term = term.times(chart);
        }
    }
    Ok(graded)
}

impl<S: Scalar> Tableau<S> {
    /// Offers each candidate. Returns the terms that end up outside the basis, with their coordinates.
    fn exchange(&mut self, graded: &Graded<'_, S>, candidates: Vec<Term>) -> Vec<(Term, Vec<S>)> {
        let (field, order, size) = (graded.points.field(), graded.order, self.terms.len());
        let candidates = Vec::from_iter(
            increasing(&candidates, order).into_iter().map(|i| candidates[i].clone()),
        );
        let mut rows = Matrix::filled(field.zero(), candidates.len(), size);
        let values = graded.points.term_values(&candidates, field.one());
        field.add_product(rows.view_mut(), &field.one(), values.view(), self.inverse.view());

        let is_less = |a: &Option<Term>, b: &Option<Term>| match (a, b) {
            (Some(a), Some(b)) => order.compare(a, b).is_lt(),
            _ => a.is_some(),
        };
        let mut outside = Vec::from_iter(candidates.into_iter().map(Some));
        for (i, term) in outside.iter_mut().enumerate() {
            let involved = (0..size).filter(|&slot| !field.is_zero(&rows[i][slot]));
            let greatest =
                involved.reduce(|a, b| if is_less(&self.terms[a], &self.terms[b]) { b } else { a });
            if let Some(slot) = greatest.filter(|&slot| is_less(term, &self.terms[slot])) {
                core::mem::swap(term, &mut self.terms[slot]);
                self.pivot(field, &mut rows, i, slot);
            }
        }
        outside
            .into_iter()
            .zip(rows.iter())
            .filter_map(|(term, row)| Some((term?, row.to_vec())))
            .collect()
    }

    /// Puts the vector of row i in a slot. That row then has the vector that was there.
    fn pivot(&mut self, field: &S::Field, rows: &mut Matrix<S>, i: usize, slot: usize) {
        // With w the coordinates of the new vector, any others c gain cₛ·(eₛ − w)/wₛ.
        let mut change = vec![field.zero(); self.terms.len()];
        change[slot] = field.one();
        let scale = field.inverse(&rows[i][slot]).expect("the vector involves the slot");
        let new = rows[i].to_vec();
        rows[i].clone_from_slice(&change);
        field.add_scaled(&mut change, &field.integer(-1), &new);
        field.scale(&mut change, &scale);

        for matrix in [rows, &mut self.inverse] {
            let column = Vec::from_iter(matrix.iter().map(|row| row[slot].clone()));
            field.add_outer_product(matrix.view_mut(), &column, &change);
        }
    }
}
