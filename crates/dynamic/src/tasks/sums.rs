//! Sparse polynomials on their way to a report.

use lexgame::prelude::{Order, Term};
use lexgame_formats::{Section, Sums};

use crate::erased::{AnyField, AnyPolynomial, Scalars};

pub(crate) struct SumList {
    terms: Vec<Term>,
    /// One row.
    coefficients: Scalars,
    ends: Vec<usize>,
}

impl SumList {
    pub(crate) fn new(
        field: &dyn AnyField,
        order: &Order,
        polynomials: Vec<Box<dyn AnyPolynomial>>,
    ) -> Self {
        let mut terms = Vec::new();
        let mut column = field.no_rows(1);
        let mut ends = Vec::new();
        for polynomial in polynomials {
            let (own, coefficients) = polynomial.decreasing(order);
            terms.extend(own);
            column.append(&coefficients.transposed(), 0);
            ends.push(terms.len());
        }
        Self { terms, coefficients: column.transposed(), ends }
    }

    /// Each term as a polynomial.
    pub(super) fn of_terms(field: &dyn AnyField, terms: &[Term]) -> Self {
        let coefficients = field.naturals(&vec![1; terms.len()]);
        Self { terms: terms.to_vec(), coefficients, ends: (1..=terms.len()).collect() }
    }

    /// As the basis of a code, which text shows in full if some polynomials are left out of it.
    pub(super) fn to_basis(&self, left_out: &[usize]) -> Section<'_> {
        let sums = self.to_sums();
        Section::Sums(if left_out.is_empty() { sums } else { sums.always_shown() })
    }

    pub(crate) fn to_sums(&self) -> Sums<'_> {
        Sums::new(&self.terms, self.coefficients.to_rows(), &self.ends)
    }
}
