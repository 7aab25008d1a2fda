//! The matrix C by elimination, over a finite field.

use alloc::vec::Vec;

use lexgame_fibres::Form;
use lexgame_field::{Arithmetic, Matrix, Scalar, Vectors, inverse_permutation, pick};
use lexgame_inverse::Echelon;
use lexgame_job::Halt;
use lexgame_moeller::{Goal, Solution, solve};
use lexgame_poly::{Term, TermOrder};
use lexgame_quotient::{Conditions, Error};

use crate::engine::{Engine, in_form};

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
    let Solution { outline, pivots, rows, .. } = solve(conditions, order, Goal::Separators)?;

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
        /// The inverse as it is kept, and as it is returned.
        const COPIES: usize = 2;

        conditions.control().admit_copies::<S>(COPIES, conditions.len(), conditions.len())?;
        Ok(Some(self.inverse.clone().into_matrix()))
    }

    fn interpolate(
        &self,
        _: &Conditions<S>,
        values: Matrix<S>,
        form: Form,
    ) -> Result<Matrix<S>, Error> {
        in_form(values, form, &self.increasing, &|values| Ok(self.inverse.images(&values)))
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
        evaluate(conditions, terms, &rows)
    }
}

/// The product of some rows with the matrix B of these terms.
pub(crate) fn evaluate<S: Scalar>(
    conditions: &Conditions<S>,
    terms: &[Term],
    rows: &Matrix<S>,
) -> Result<Matrix<S>, Error> {
    /// The values of the terms, and their product with the rows.
    const COPIES: usize = 2;

    let field = conditions.field();
    conditions.control().admit_copies::<S>(COPIES, terms.len(), terms.len())?;
    Ok(rows.images(field, &conditions.term_values(terms, field.one())))
}

/// The matrix C of a term for each condition, unless those are dependent.
pub(crate) fn invert<S: Scalar>(
    conditions: &Conditions<S>,
    terms: &[Term],
) -> Result<Option<Matrix<S>>, Halt> {
    let (field, size) = (conditions.field(), conditions.len());
    conditions.control().admit::<S>(3 * size, size)?;

    let mut echelon = Echelon::over(field.clone(), size);
    for terms in terms.chunks(echelon.empty_block().block_height()) {
        conditions.control().report(echelon.pivots().len(), size)?;
        let mut values = Vectors::new(field.clone(), conditions.term_values(terms, field.one()));
        if echelon.push(&mut values).contains(&None) {
            return Ok(None);
        }
    }

    let (pivots, reduced) = (echelon.pivots().to_vec(), echelon.reduced());
    drop(echelon);
    let separators = reduced.select_rows(inverse_permutation(&pivots));
    drop(reduced);
    Ok(Some(separators.select_columns(&pivots).into_matrix()))
}
