//! The values of interpolants and of separators at other points.
//!
//! Where the escalier is the powers of x1, they follow from Lagrange's weights with no polynomial.

use alloc::vec::Vec;

use lexgame_fibres::Form;
use lexgame_field::{Arithmetic, Matrix, Scalar};
use lexgame_poly::Term;
use lexgame_poly::univariate::Interpolator;
use lexgame_quotient::{Derivative, Error, Functional};

use crate::solver::Solver;

/// So many separators, or points, are held at a time.
const BATCH: usize = 256;
/// At more points than this, one polynomial is cheaper than the separators' values.
const FEW_POINTS: usize = 16;

/// For each row of values, those of its interpolant at the points, which are the rows of a matrix.
pub(crate) fn interpolants<S: Scalar>(
    solver: &Solver<S>,
    values: Matrix<S>,
    points: &Matrix<S>,
) -> Result<Matrix<S>, Error> {
    match (points.rows() <= FEW_POINTS).then(|| lagrange(solver, points)).flatten() {
        Some(separators) => Ok(values.product(solver.conditions.field(), &separators)),
        None => Ok(polynomials(solver, &solver.interpolate(values, Form::ByPoint)?, points)),
    }
}

/// For each reduced separator, its values at the points.
pub(crate) fn separators<S: Scalar>(
    solver: &Solver<S>,
    points: &Matrix<S>,
) -> Result<Matrix<S>, Error> {
    let (field, size) = (solver.conditions.field(), solver.terms.len());
    solver.admit(2 * points.rows())?;
    if let Some(separators) = lagrange(solver, points) {
        return Ok(separators);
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
    let (field, terms) = (solver.conditions.field(), Vec::from_iter(&solver.terms));
    let mut values = Matrix::filled(field.zero(), rows.rows(), points.rows());
    for first in (0..points.rows()).step_by(BATCH) {
        let batch = first..points.rows().min(first + BATCH);
        let at = |i: usize| Derivative::new(&points[i], Term::one()).apply(field, &terms);
        let term_values = Matrix::from_rows(terms.len(), batch.clone().map(at)).transpose();
        field.add_product(
            values.view_mut().block_mut(0..rows.rows(), batch),
            &field.one(),
            rows.view(),
            term_values.view(),
        );
    }
    values
}

/// `Lⱼ(z) = wⱼ·∏ᵢ≠ⱼ (z − aᵢ)` in row j, if those are the separators.
fn lagrange<S: Scalar>(solver: &Solver<S>, points: &Matrix<S>) -> Option<Matrix<S>> {
    let (conditions, field) = (&solver.conditions, solver.conditions.field());
    if conditions.orders().is_some()
        || conditions.is_empty()
        || conditions.variables() == 0
        || !are_univariate(&solver.terms)
    {
        return None;
    }
    let nodes = &conditions.coordinates()[0];
    let interpolator = Interpolator::new(field, nodes.to_vec())?;

    // The factors before j and after it, so that z may be a node.
    let mut values = Matrix::filled(field.zero(), points.rows(), nodes.len());
    for i in 0..points.rows() {
        let (z, values) = (&points[i][0], &mut values[i]);
        let mut before = field.one();
        for (j, node) in nodes.iter().enumerate() {
            values[j] = field.mul(&interpolator.weights()[j], &before);
            before = field.mul(&before, &field.sub(z, node));
        }
        let mut after = field.one();
        for j in (0..nodes.len()).rev() {
            values[j] = field.mul(&values[j], &after);
            after = field.mul(&after, &field.sub(z, &nodes[j]));
        }
    }
    Some(values.transpose())
}

fn are_univariate(terms: &[Term]) -> bool {
    terms.iter().all(|term| term.variables() <= 1)
}
