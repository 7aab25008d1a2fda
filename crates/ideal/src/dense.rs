//! The matrix C by elimination, lifted where the field is Q.
//!
//! Terms that are independent modulo a prime are independent. So it is enough to verify exactly
//! that each lifted row takes the values that it should.

use alloc::vec;
use alloc::vec::Vec;

use lexgame_elimination::{Goal, Solution, solve};
use lexgame_field::{Arithmetic, Matrix, Scalar, Vectors};
use lexgame_poly::{Term, TermOrder};
use lexgame_quotient::{Conditions, Error, Outline};

use crate::lifting::{Outcome, lift};

/// The outline, and the condition that each standard term belongs to.
type Shape = (Outline, Vec<usize>);

/// The matrix C of some conditions, with the term of each and the increasing corners.
pub(crate) struct Separators<S: Scalar> {
    pub(crate) terms: Vec<Term>,
    pub(crate) corners: Vec<Term>,
    pub(crate) inverse: Vectors<S>,
}

pub(crate) fn separators<S: Scalar>(
    conditions: &Conditions<S>,
    order: &dyn TermOrder,
) -> Result<Separators<S>, Error> {
    let ((outline, pivots), rows) = if S::Field::IS_RATIONAL {
        lift(
            conditions,
            |image| run(&image, order, Goal::Proof),
            |shape, rows| verify(conditions, shape, rows),
        )
    } else {
        run(conditions, order, Goal::Separators)
    }?;

    let mut by_condition = vec![0; pivots.len()];
    for (i, &pivot) in pivots.iter().enumerate() {
        by_condition[pivot] = i;
    }
    let separators = rows.select_rows(by_condition.iter().map(|i| outline.leads.len() + i));
    Ok(Separators {
        inverse: separators.select_columns(&by_condition),
        terms: by_condition.iter().map(|&i| outline.escalier[i].clone()).collect(),
        corners: outline.leads,
    })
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
