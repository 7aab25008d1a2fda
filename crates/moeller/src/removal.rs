//! The inverse of Möller's step.
//!
//! Let q be the reduced separator of a condition that leaves, and t its lead. Then t leaves the
//! escalier, q joins the ideal, and each other separator and normal form v changes by
//!
//! ```text
//! v ← v − (v[t]/q[t])·q
//! ```

use alloc::vec::Vec;

use lexgame_field::{Arithmetic, Scalar};
use lexgame_inverse::Pivot;
use lexgame_poly::{Term, TermOrder};
use lexgame_quotient::{Error, PointSet};

use crate::{Representation, Tracker};

impl<S: Scalar, O: TermOrder> Tracker<S, O> {
    /// Takes a point with all its derivatives out of the set that is tracked, at the cost of inserting
    /// it. Returns the term that leaves last, which inserting the point again would add.
    ///
    /// The rows of C stay in the order of their conditions. The standard terms do not, until the
    /// tracker is [`reordered`](Self::reordered).
    ///
    /// # Errors
    /// The set does not have the point. Nothing changes then.
    ///
    /// # Panics
    /// If C is not kept.
    pub fn remove(&mut self, points: &mut PointSet<S>, point: &[S]) -> Result<Term, Error> {
        let id = points.find(point)?;
        let mut places = Vec::from([id.index()]);
        if !points.is_simple() {
            let conditions = points.conditions()?;
            places = Vec::from_iter(
                (0..conditions.len()).filter(|&place| conditions.point(place) == id),
            );
        }
        points.remove(point)?;

        // From the highest derivative down, what is left is always an ideal.
        let mut term = Term::one();
        for &place in places.iter().rev() {
            term = self.release(place);
        }
        Ok(term)
    }

    /// A copy with its standard terms in another order.
    ///
    /// # Panics
    /// If these are not its standard terms.
    #[must_use]
    pub fn reordered(&self, escalier: Vec<Term>) -> Self
    where
        O: Clone,
    {
        let Representation { field, control, border, forms } = &self.quotient;
        assert_eq!(escalier.len(), border.escalier.len());
        let (border, places, rows) = border.reordered(escalier);
        let forms = forms.select_rows(&rows);

        let quotient = Representation {
            field: field.clone(),
            control: control.clone(),
            border,
            forms: forms.select_columns(&places),
        };
        let separators = self.separators.as_ref().map(|rows| rows.select_columns(&places));
        Self::new(self.order.clone(), quotient, separators)
    }

    /// Drops one condition, and returns the term that leaves.
    fn release(&mut self, condition: usize) -> Term {
        let separators = self.separators.as_mut().expect("a removal needs C");
        let Representation { field, border, forms, .. } = &mut self.quotient;

        let mut q = separators[condition].to_vec();
        separators.remove_row(condition);
        let support = (0..q.len()).filter(|&place| !field.is_zero(&q[place]));
        let lead = greatest(&border.escalier, &Vec::from_iter(support), &self.order);
        let term = border.escalier[lead].clone();

        let leading = q.swap_remove(lead);
        let pivot = Pivot::new(field, &q, &leading).expect("a lead is not 0");

        for row in border.make_outside(lead) {
            forms.swap_remove_row(row);
        }
        for matrix in [&mut *separators, &mut *forms] {
            let mut coefficients = matrix.view().column(lead);
            matrix.swap_remove_column(lead);
            pivot.clear_all(matrix.view_mut(), &mut coefficients);
            matrix.shrink();
        }

        // The normal form of t is what is left of t − q/q[t].
        let mut form = alloc::vec![field.zero(); q.len()];
        pivot.clear(&mut form, &field.one());
        forms.push_row(&form);
        term
    }
}

/// The place of the greatest term at some places.
fn greatest(terms: &[Term], places: &[usize], order: &dyn TermOrder) -> usize {
    let greatest = places.iter().max_by(|&&a, &&b| order.compare(&terms[a], &terms[b]));
    *greatest.expect("a separator is not 0")
}
