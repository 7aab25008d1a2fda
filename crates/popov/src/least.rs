//! The least row for columns that the caller knows to be enough.

use alloc::vec;
use alloc::vec::Vec;

use lexgame_field::{Arithmetic, Scalar};
use lexgame_job::Halt;
use lexgame_poly::{Term, TermOrder, increasing};
use lexgame_quotient::Conditions;

use crate::action::Action;
use crate::meter::{Meter, settle};
use crate::ranking::{Ranking, Rule};
use crate::sweep::Sweep;
use crate::transformation::Transformation;

/// The monic `Σ fₛ(x1)·s` with the least lead that meets the conditions, as an fₛ for each column s.
///
/// That takes one sweep, and one row of each of its largest products.
///
/// # Errors
/// The job is halted.
///
/// # Panics
/// If there are no variables or no columns. The columns must be distinct, and free of x1.
pub fn least_row<S: Scalar>(
    conditions: &Conditions<S>,
    order: &dyn TermOrder,
    columns: &[Term],
) -> Result<Vec<Vec<S>>, Halt> {
    let (field, control) = (conditions.field(), conditions.control());
    let (action, meter) =
        (Action::new(conditions), Meter::new(control, conditions.len(), f64::INFINITY));
    let ranking = Ranking::new(
        Rule::Order { order, leads: columns.to_vec(), max_degree: None },
        columns.len(),
    );
    let row = Sweep::from_columns(&action, columns, ranking, &meter).and_then(|pass| {
        let mut tops = columns.to_vec();
        for (top, &height) in tops.iter_mut().zip(&pass.heights) {
            top.set_exponent(0, height);
        }
        Transformation::compose(
            field,
            pass.factors,
            Some(vec![increasing(&tops, order)[0]]),
            &meter,
        )
    });
    let row = settle(row)?.expect("the budget has no end");

    let mut polynomials = vec![Vec::new(); columns.len()];
    polynomials[row.rows[0]].push(field.one());
    for (&column, entry) in row.columns.iter().zip(row.matrix.entries().transpose().iter()) {
        polynomials[column] = entry.to_vec();
    }
    Ok(polynomials)
}
