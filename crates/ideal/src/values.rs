//! The values of interpolants and of separators at other points.
//!
//! On a grid they follow from Lagrange's weights. Otherwise the separators at z are `C·t(z)`, where
//! t(z) has the values of the standard terms.

use alloc::vec::Vec;
use core::ops::Range;

use lexgame_fibres::{Form, Grid};
use lexgame_field::{Arithmetic, Matrix, MatrixRef, Scalar};
use lexgame_poly::Term;
use lexgame_quotient::{Derivative, Error, Functional};

use crate::solver::Solver;

/// So many separators, or points, are held at a time.
pub(crate) const BATCH: usize = 256;
/// At more points than this, one polynomial is cheaper than the separators' values.
pub(crate) const FEW_POINTS: usize = 16;

/// The table of the interpolants' values at a few points, which are the rows of a matrix.
pub(crate) fn interpolants<S: Scalar>(
    solver: &Solver<S>,
    values: MatrixRef<'_, S>,
    points: &Matrix<S>,
) -> Result<Matrix<S>, Error> {
    let (field, width) = (solver.conditions.field(), values.columns());
    let mut at_points = Matrix::filled(field.zero(), points.rows(), width);
    if let Some(grid) = solver.grid() {
        let separators = on_grid(solver, grid, points).transpose();
        field.add_product(at_points.view_mut(), &field.one(), separators.view(), values);
        return Ok(at_points);
    }
    solver.admit(2 * width)?;
    Ok(polynomials(solver, &solver.interpolate(values.transpose(), Form::ByPoint)?, points)
        .transpose())
}

/// For each reduced separator, its values at the points.
pub(crate) fn separators<S: Scalar>(
    solver: &Solver<S>,
    points: &Matrix<S>,
) -> Result<Matrix<S>, Error> {
    let (field, size) = (solver.conditions.field(), solver.terms.len());
    solver.admit(2 * points.rows())?;
    if let Some(grid) = solver.grid() {
        return Ok(on_grid(solver, grid, points));
    }
    if let Some(weights) = solver.weigh(&|| term_values(solver, points, 0..points.rows())) {
        return Ok(weights?.transpose());
    }

    solver.admit(BATCH.min(size))?;
    let mut values = Matrix::new(Vec::new(), 0, points.rows());
    for first in (0..size).step_by(BATCH) {
        let mut units = Matrix::filled(field.zero(), BATCH.min(size - first), size);
        for i in 0..units.rows() {
            units[i][first + i] = field.one();
        }
        let batch = polynomials(solver, &solver.interpolate(units, Form::ByPoint)?, points);
        for i in 0..batch.rows() {
            values.push_row(&batch[i]);
        }
    }
    Ok(values)
}

/// For each row of coefficients, its values at the points.
fn polynomials<S: Scalar>(solver: &Solver<S>, rows: &Matrix<S>, points: &Matrix<S>) -> Matrix<S> {
    let field = solver.conditions.field();
    let mut values = Matrix::filled(field.zero(), rows.rows(), points.rows());
    for first in (0..points.rows()).step_by(BATCH) {
        let batch = first..points.rows().min(first + BATCH);
        let term_values = term_values(solver, points, batch.clone()).transpose();
        field.add_images(
            values.view_mut().block_mut(0..rows.rows(), batch),
            &field.one(),
            rows.view(),
            term_values.view(),
        );
    }
    values
}

/// A row for each of some of the points, with the values there of the standard terms.
fn term_values<S: Scalar>(solver: &Solver<S>, points: &Matrix<S>, rows: Range<usize>) -> Matrix<S> {
    let (field, terms) = (solver.conditions.field(), Vec::from_iter(&solver.terms));
    let at = |i: usize| Derivative::new(&points[i], Term::one()).apply(field, &terms);
    Matrix::from_rows(terms.len(), rows.map(at))
}

fn on_grid<S: Scalar>(solver: &Solver<S>, grid: &Grid<S>, points: &Matrix<S>) -> Matrix<S> {
    let rows = points.iter().map(|point| grid.separators_at(solver.conditions.field(), point));
    Matrix::from_rows(solver.terms.len(), rows).transpose()
}
