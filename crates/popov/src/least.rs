//! The least row for generators that the caller knows to be enough.

use alloc::vec;
use alloc::vec::Vec;

use lexgame_field::{Arithmetic, Matrix, Scalar};
use lexgame_job::{Halt, times};
use lexgame_poly::matrix::PolynomialMatrix;
use lexgame_poly::univariate::product;
use lexgame_poly::{Term, TermOrder, increasing};
use lexgame_quotient::Conditions;

use crate::action::Action;
use crate::apply::apply;
use crate::columns::Terms;
use crate::meter::{Meter, Stop, settle};
use crate::ranking::{Ranking, Rule};
use crate::sweep::Sweep;
use crate::transformation::Transformation;

/// The monic `Σ fₛ(x1)·s` with the least lead that meets the conditions, as an fₛ for each column s.
///
/// A column comes with a monic polynomial that must divide its fₛ. That is how conditions with a
/// known solution are left out. It takes one sweep, and one row of each of its largest products.
///
/// # Errors
/// The job is halted.
///
/// # Panics
/// If there are no variables or no columns. The columns must be distinct, and free of x1.
pub fn least_row<S: Scalar>(
    conditions: &Conditions<S>,
    order: &dyn TermOrder,
    columns: &[(Term, Vec<S>)],
) -> Result<Vec<Vec<S>>, Halt> {
    let (field, control) = (conditions.field(), conditions.control());
    let meter = Meter::new(control, conditions.len(), f64::INFINITY);
    let row = settle(sweep(&Action::new(conditions, 0), order, columns, &meter))?;
    let row = row.expect("the budget has no end");

    let mut polynomials = vec![Vec::new(); columns.len()];
    polynomials[row.rows[0]].clone_from(&columns[row.rows[0]].1);
    for (&column, entry) in row.columns.iter().zip(row.matrix.entries().transpose().iter()) {
        polynomials[column] = product(field, entry, &columns[column].1);
    }
    Ok(polynomials)
}

/// The least row, in terms of the generators `divisor·s`.
fn sweep<S: Scalar>(
    action: &Action<S>,
    order: &dyn TermOrder,
    columns: &[(Term, Vec<S>)],
    meter: &Meter<'_>,
) -> Result<Transformation<S>, Stop> {
    let mut terms = Vec::new();
    let mut degrees = Vec::new();
    for (column, divisor) in columns {
        terms.push(column.clone());
        degrees.push(divisor.len() as u32 - 1);
    }
    let all = Terms { variables: action.conditions.variables(), axis: 0, order, max_degree: None };
    let ranking = Ranking::new(Rule::Order { terms: all, leads: at_heights(&terms, &degrees) });
    let pass = Sweep::run(action, residuals(action, columns, &terms, meter)?, ranking, meter)?;

    let least = increasing(&at_heights(&terms, &pass.heights), order)[0];
    Transformation::compose(action.conditions.field(), pass.factors, Some(vec![least]), meter)
}

/// Each column times a power of x1.
fn at_heights(columns: &[Term], heights: &[u32]) -> Vec<Term> {
    let mut terms = columns.to_vec();
    for (term, &height) in terms.iter_mut().zip(heights) {
        term.set_exponent(0, height);
    }
    terms
}

/// What the conditions give on each `divisor·s`.
fn residuals<S: Scalar>(
    action: &Action<S>,
    columns: &[(Term, Vec<S>)],
    terms: &[Term],
    meter: &Meter<'_>,
) -> Result<Matrix<S>, Stop> {
    let (conditions, field) = (&action.conditions, action.conditions.field());
    let (size, length) =
        (conditions.len(), columns.iter().fold(0, |most, column| column.1.len().max(most)));
    meter.control.admit::<S>(
        Sweep::<S>::MEMORY * columns.len(),
        times([length, columns.len()]).saturating_add(size),
    )?;
    let mut residuals = conditions.term_values(terms, field.one());

    // The divisors other than 1 act as a diagonal matrix.
    let count =
        columns.iter().rposition(|(_, divisor)| divisor.len() > 1).map_or(0, |last| last + 1);
    if count > 0 && size > 0 {
        let mut diagonal = PolynomialMatrix::<S>::zero(field, count, count, length);
        let sources = Matrix::from(residuals.view().block(0..count, 0..size));
        for (i, (_, divisor)) in columns[..count].iter().enumerate() {
            residuals[i].fill(field.zero());
            for (e, coefficient) in divisor.iter().enumerate() {
                diagonal.coefficient_mut(e).row_mut(i)[i].clone_from(coefficient);
            }
        }
        let sums = residuals.view_mut().take_rows(count);
        apply(&action.window(&[], 0..size), &diagonal, sources, sums, meter)?;
    }
    Ok(residuals)
}
