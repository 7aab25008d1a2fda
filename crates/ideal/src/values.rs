//! The values of terms at the points.

use lexgame_escalier::{Term, Trie};
use lexgame_field::{Arithmetic, Control, Matrix, Scalar};
use lexgame_job::parallel;
use lexgame_poly::univariate::multiply_by_powers;
use nalgebra::DMatrix;

use crate::Error;

/// A row for each variable, with its value at each point.
pub(crate) fn coordinates<S: Scalar>(points: &Trie<S>) -> Matrix<S> {
    Matrix::from_rows(points.variables(), points.points()).view().transpose()
}

/// A row for each term, with its value at each point times `scale`.
pub(crate) fn term_values<S: Scalar>(
    field: &S::Field,
    coordinates: &Matrix<S>,
    terms: &[Term],
    scale: S,
) -> Matrix<S> {
    let mut values = Matrix::filled(scale, terms.len(), coordinates.columns());
    let cost = parallel::cost::<S>(4 * terms.len() * coordinates.columns());
    values.view_mut().for_each_row(cost, |i, row| {
        terms[i].factors().for_each(|(variable, e)| {
            multiply_by_powers(field, row, &coordinates[variable], e.into())
        });
    });
    values
}

/// The same for a caller, unscaled.
pub(crate) fn evaluation_matrix<S: Scalar>(
    field: &S::Field,
    control: &Control,
    coordinates: &Matrix<S>,
    terms: &[Term],
) -> Result<DMatrix<S>, Error> {
    control.admit::<S>(terms.len(), coordinates.columns())?;
    Ok(term_values(field, coordinates, terms, field.one()).into())
}

/// The identity matrix.
pub(crate) fn identity<S: Scalar>(field: &S::Field, size: usize) -> Matrix<S> {
    let mut identity = Matrix::filled(field.zero(), size, size);
    (0..size).for_each(|i| identity[i][i] = field.one());
    identity
}
