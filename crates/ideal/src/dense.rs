//! The matrix C by elimination, lifted where the field is Q.
//!
//! Terms that are independent modulo a prime are independent. So it is enough to verify exactly
//! that each lifted row takes the values that it should.

use alloc::vec;
use alloc::vec::Vec;

use lexgame_elimination::{Goal, Solution, solve};
use lexgame_fibres::Form;
use lexgame_field::{Arithmetic, Matrix, Scalar, Vectors};
use lexgame_poly::{Term, TermOrder};
use lexgame_quotient::{Conditions, Error, Outline};

use crate::engine::{Engine, inverse_permutation, pick};
use crate::lifting::{Outcome, lift};

/// The outline, and the condition that each standard term belongs to.
type Shape = (Outline, Vec<usize>);

/// The engine that keeps C.
pub(crate) struct Dense<S: Scalar> {
    inverse: Vectors<S>,
    increasing: Vec<usize>,
    corners: Vec<Term>,
}

/// Returns the term of each condition too.
pub(crate) fn eliminate<S: Scalar>(
    conditions: &Conditions<S>,
    order: &dyn TermOrder,
) -> Result<(Vec<Term>, Dense<S>), Error> {
    let ((outline, pivots), rows) = if S::Field::IS_RATIONAL {
        lift(
            conditions,
            |image| run(&image, order, Goal::Proof),
            |shape, rows| verify(conditions, shape, rows),
        )
    } else {
        run(conditions, order, Goal::Separators)
    }?;

    let by_condition = inverse_permutation(&pivots);
    let first = outline.leads.len();
    let separators = rows.select_rows(by_condition.iter().map(|i| first + i));
    let dense = Dense {
        inverse: separators.select_columns(&by_condition),
        increasing: pivots,
        corners: outline.leads,
    };
    Ok((pick(&outline.escalier, &by_condition), dense))
}

impl<S: Scalar> Engine<S> for Dense<S> {
    fn increasing(&self) -> &[usize] {
        &self.increasing
    }

    fn corners(&self) -> Option<Vec<Term>> {
        Some(self.corners.clone())
    }

    fn scratch(&self, vectors: usize) -> usize {
        vectors
    }

    fn inverse(&self, conditions: &Conditions<S>) -> Result<Option<Matrix<S>>, Error> {
        conditions.control().admit::<[S; 2]>(conditions.len(), conditions.len())?;
        Ok(Some(self.inverse.clone().into_matrix()))
    }

    fn interpolate(
        &self,
        conditions: &Conditions<S>,
        values: Matrix<S>,
        form: Form,
    ) -> Result<Matrix<S>, Error> {
        if form == Form::Columns {
            return Ok(self
                .interpolate(conditions, values.transpose(), Form::ByPoint)?
                .transpose());
        }
        let rows =
            Vectors::new(conditions.field().clone(), values).product(&self.inverse).into_matrix();
        Ok(if form == Form::Increasing { rows.select_columns(&self.increasing) } else { rows })
    }

    fn weigh(
        &self,
        conditions: &Conditions<S>,
        rows: &dyn Fn() -> Matrix<S>,
    ) -> Option<Result<Matrix<S>, Error>> {
        let columns = Vectors::new(conditions.field().clone(), rows().transpose());
        Some(Ok(self.inverse.product(&columns).into_matrix().transpose()))
    }

    fn evaluate(
        &self,
        conditions: &Conditions<S>,
        terms: &[Term],
        rows: Matrix<S>,
    ) -> Result<Matrix<S>, Error> {
        let field = conditions.field();
        conditions.control().admit::<[S; 2]>(terms.len(), terms.len())?;
        Ok(rows.product(field, &conditions.term_values(terms, field.one())))
    }
}

fn run<S: Scalar>(
    conditions: &Conditions<S>,
    order: &dyn TermOrder,
    goal: Goal,
) -> Outcome<Shape, S> {
    let Solution { outline, pivots, rows, .. } = solve(conditions, order, goal)?;
    Ok(((outline, pivots), rows))
}

fn verify<S: Scalar>(
    conditions: &Conditions<S>,
    (outline, pivots): &Shape,
    rows: &Matrix<S>,
) -> bool {
    let field = conditions.field();
    let mut values = conditions.term_values(&outline.leads, field.one());
    for _ in outline.leads.len()..rows.rows() {
        values.push_row(&vec![field.zero(); conditions.len()]);
    }
    let standard = conditions.term_values(&outline.escalier, field.one());
    field.add_product(values.view_mut(), &field.one(), rows.view(), standard.view());

    // The basis comes first, then the separators, and then the triangular set.
    let vanishes = |row: &[S]| row.iter().all(|a| field.is_zero(a));
    let starts = |row: &[S], pivot: usize| vanishes(&row[..pivot]) && row[pivot] == field.one();
    let separates = |row: &[S], pivot: usize| starts(row, pivot) && vanishes(&row[pivot + 1..]);
    let mut values = values.iter();
    values.by_ref().take(outline.leads.len()).all(vanishes)
        && pivots.iter().zip(values.by_ref()).all(|(&pivot, row)| separates(row, pivot))
        && pivots.iter().zip(values).all(|(&pivot, row)| starts(row, pivot))
}
