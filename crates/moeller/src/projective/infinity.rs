//! Degrevlex from the affine ideal of the points with x1 ≠ 0, and a few points *at infinity*.
//!
//! For a term t of the other variables that is not standard in that chart, let eₜ be t less its normal
//! form, filled up with x1. In a degree, these and x1 times the lower ones span what vanishes on the
//! chart. Only the eₜ are not 0 at infinity, so only they are eliminated there. Those that stay
//! independent make their terms standard: the *extra* terms. For such an s, x1·eₛ is in the ideal.

use alloc::vec;
use alloc::vec::Vec;

use hashbrown::HashMap;
use lexgame_field::{Arithmetic, Matrix, Scalar, Vectors};
use lexgame_inverse::Echelon;
use lexgame_job::Halt;
use lexgame_poly::{Order, Term, increasing};
use lexgame_quotient::Conditions;

use super::degrees::candidates;
use super::graded::Graded;
use super::progress::filled;
use crate::Representation;

/// The standard terms of the chart.
struct Chart<'a> {
    terms: &'a [Term],
    increasing: Vec<usize>,
    places: HashMap<&'a Term, usize>,
}

impl Chart<'_> {
    /// The places of those below a degree, increasing.
    fn below(&self, degree: u64) -> &[usize] {
        &self.increasing[..self.increasing.partition_point(|&i| self.terms[i].degree() < degree)]
    }
}

/// A term that is free of x1.
enum Free<S> {
    /// Its place among the standard terms of the chart.
    Standard(usize),
    /// Its normal form in the chart.
    Other(Vec<S>),
}

struct Walk<'a, 'b, S: Scalar> {
    graded: Graded<'a, S>,
    matrices: &'b Representation<S>,
    chart: Chart<'b>,
    at_infinity: &'b Conditions<S>,
    /// The standard terms of the last degree that are free of x1, increasing.
    terms: Vec<Term>,
    kinds: Vec<Free<S>>,
}

pub(super) fn eliminate<'a, S: Scalar>(
    graded: Graded<'a, S>,
    matrices: &Representation<S>,
    at_infinity: &Conditions<S>,
) -> Result<Graded<'a, S>, Halt> {
    /// The vectors, and their echelon form.
    const COPIES: usize = 2;

    let (control, size) = (graded.points.control(), graded.points.len());
    let terms = matrices.escalier();
    let places: HashMap<&Term, usize> = terms.iter().zip(0..).collect();
    let kinds = vec![Free::Standard(places[&Term::one()])];
    let chart = Chart { terms, increasing: increasing(terms, &Order::DegRevLex), places };
    let mut walk = Walk { graded, matrices, chart, at_infinity, terms: vec![Term::one()], kinds };

    walk.graded.progress.push_degree(vec![Term::one()])?;
    for degree in 1..=walk.graded.progress.max_degree {
        control.report(walk.chart.below(degree).len(), size)?;
        control.admit_copies::<S>(COPIES, walk.terms.len() * at_infinity.variables(), size)?;

        walk.multiply_extra_by_x1(degree);
        walk.step(degree);
        if walk.graded.progress.ends_by(degree) {
            break;
        }

        let lower = walk.chart.below(degree).iter().map(|&place| &terms[place]);
        let standard = Vec::from_iter(lower.chain(&walk.terms).map(|term| filled(term, degree)));
        walk.graded.progress.push_degree(standard)?;
    }
    Ok(walk.graded)
}

impl<S: Scalar> Walk<'_, '_, S> {
    /// Finds the elements x1·eₛ, for the extra terms s of the last degree that are corners in the chart.
    fn multiply_extra_by_x1(&mut self, degree: u64) {
        let field = self.at_infinity.field();
        for (term, kind) in self.terms.iter().zip(&self.kinds) {
            if let Free::Other(form) = kind
                && term.quotients().all(|(_, quotient)| self.chart.places.contains_key(&quotient))
            {
                let tail = self.chart.below(degree).iter().map(|&place| field.neg(&form[place]));
                self.graded.push_element(filled(term, degree), Vec::from_iter(tail));
            }
        }
    }

    /// Goes on to the terms of the next degree that are free of x1, and finds the elements that lead with one.
    fn step(&mut self, degree: u64) {
        let field = self.at_infinity.field();
        let (terms, kinds) = self.multiples();
        let mut relations = Vectors::new(field.clone(), self.values(&terms, &kinds));
        let pivots = Echelon::over(field.clone(), self.at_infinity.len()).push(&mut relations);

        let is_standard = |&i: &usize| pivots[i].is_some() || matches!(kinds[i], Free::Standard(_));
        let (standard, leads): (Vec<usize>, Vec<usize>) = (0..terms.len()).partition(is_standard);
        for lead in leads {
            // The element is eₜ + Σ cₛ·eₛ, for the extra terms s.
            let (relation, mut on_chart) = (relations.row(lead), self.form(&kinds[lead]));
            for (kind, pivot) in kinds.iter().zip(&pivots) {
                if let (Free::Other(form), Some(pivot)) = (kind, pivot) {
                    field.add_scaled(&mut on_chart, &relation[*pivot], form);
                }
            }

            let lower = self.chart.below(degree).iter().map(|&place| field.neg(&on_chart[place]));
            let free = standard.iter().map(|&i| match (&kinds[i], pivots[i]) {
                (Free::Standard(place), _) => field.neg(&on_chart[*place]),
                (Free::Other(_), pivot) => relation[pivot.expect("it is extra")].clone(),
            });
            self.graded
                .push_element(filled(&terms[lead], degree), Vec::from_iter(lower.chain(free)));
        }

        let all = terms.into_iter().zip(kinds).enumerate();
        (self.terms, self.kinds) =
            all.filter(|(i, _)| standard.binary_search(i).is_ok()).map(|(_, pair)| pair).unzip();
    }

    /// The terms of the next degree that are free of x1 and may be standard, increasing.
    fn multiples(&self) -> (Vec<Term>, Vec<Free<S>>) {
        let (terms, sources) =
            candidates(&self.terms, self.at_infinity.variables(), &Order::DegRevLex);
        let mut kinds = Vec::new();
        for (term, (variable, quotient)) in terms.iter().zip(sources) {
            kinds.push(match self.chart.places.get(term) {
                Some(&place) => Free::Standard(place),
                None => {
                    Free::Other(self.matrices.times(variable, &self.form(&self.kinds[quotient])))
                }
            });
        }
        (terms, kinds)
    }

    /// A row for each of those, with the values of eₜ at infinity. For a standard term of the chart it is 0.
    fn values(&self, terms: &[Term], kinds: &[Free<S>]) -> Matrix<S> {
        let field = self.at_infinity.field();
        let of_terms = self.at_infinity.term_values(terms, field.one());
        let mut values = Matrix::filled(field.zero(), terms.len(), self.at_infinity.len());
        for (row, kind) in kinds.iter().enumerate() {
            let Free::Other(form) = kind else { continue };
            values[row].clone_from_slice(&of_terms[row]);
            for (other, kind) in kinds.iter().enumerate() {
                if let Free::Standard(place) = kind {
                    field.add_scaled(&mut values[row], &field.neg(&form[*place]), &of_terms[other]);
                }
            }
        }
        values
    }

    fn form(&self, kind: &Free<S>) -> Vec<S> {
        let field = self.at_infinity.field();
        match kind {
            Free::Other(form) => form.clone(),
            Free::Standard(place) => {
                let mut unit = vec![field.zero(); self.chart.terms.len()];
                unit[*place] = field.one();
                unit
            }
        }
    }
}
