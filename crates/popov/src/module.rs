//! Interpolation and evaluation on a known escalier.
//!
//! A vector of values is one more row of a sweep, which never pivots. The pivots that clear its
//! residuals add up to its interpolant.

use alloc::vec::Vec;

use lexgame_field::{Arithmetic, Matrix, Scalar};
use lexgame_job::{Halt, times};
use lexgame_poly::Term;
use lexgame_poly::matrix::PolynomialMatrix;

use crate::action::Action;
use crate::apply::apply;
use crate::meter::{Meter, Stop, settle};
use crate::staircase::Staircase;
use crate::sweep::Sweep;
use crate::transformation::Transformation;

/// The escalier of some conditions, from a [`Search`](crate::Search).
///
/// A polynomial on it has its coefficients by increasing term. Like the kernels, the methods panic if
/// a vector does not have one entry for each condition.
#[derive(Clone, Debug)]
pub struct Module<S: Scalar> {
    action: Action<S>,
    staircase: Staircase,
    conditions_by_term: Vec<usize>,
}

impl<S: Scalar> Module<S> {
    pub(crate) fn new(action: Action<S>, staircase: Staircase, pivots: &[Option<usize>]) -> Self {
        let conditions_by_term = staircase.conditions_by_term(pivots);
        Self { action, staircase, conditions_by_term }
    }

    /// The standard terms, increasing.
    pub fn escalier(&self) -> Vec<Term> {
        self.staircase.escalier()
    }

    /// For each of those, the condition that adds it to the escalier of the conditions before.
    pub fn increasing(&self) -> &[usize] {
        &self.conditions_by_term
    }

    /// The corners, increasing.
    pub fn corners(&self) -> Vec<Term> {
        self.staircase.tops(&self.staircase.corners())
    }

    /// The number of columns. Fewer vectors than this cost about as much as one does.
    pub fn rank(&self) -> usize {
        self.staircase.columns.len()
    }

    /// The memory that the work on so many vectors takes besides them, in vectors.
    pub fn scratch(&self, vectors: usize) -> usize {
        Sweep::<S>::MEMORY * self.rank() + Sweep::<S>::MEMORY / 2 * vectors
    }

    /// The interpolant of each row of values.
    ///
    /// # Errors
    /// The job is halted.
    pub fn interpolate(&self, values: &Matrix<S>) -> Result<Matrix<S>, Halt> {
        let (conditions, staircase) = (&self.action.conditions, &self.staircase);
        let field = conditions.field();
        self.metered(values, |meter| {
            let mut residuals = conditions.term_values(&staircase.columns, field.one());
            residuals.reserve_rows(values.rows());
            for i in 0..values.rows() {
                residuals.push_row(&values[i]);
                field.scale(&mut residuals[self.rank() + i], &field.integer(-1));
            }
            let further = Vec::from_iter(self.rank()..residuals.rows());
            let pass = Sweep::run(&self.action, residuals, staircase.ranking(), meter)?;
            let rows = Transformation::compose(field, pass.factors, Some(further), meter)?;
            Ok(staircase.read_standard(field, &rows))
        })
    }

    /// What the conditions give on each row of coefficients.
    ///
    /// # Errors
    /// The job is halted.
    pub fn evaluate(&self, rows: &Matrix<S>) -> Result<Matrix<S>, Halt> {
        let (conditions, staircase) = (&self.action.conditions, &self.staircase);
        let (field, size) = (conditions.field(), conditions.len());
        self.metered(rows, |meter| {
            let length =
                staircase.heights.iter().fold(0, |most, &height| most.max(height as usize));
            meter.control.admit::<S>(times([rows.rows(), length]), self.rank())?;
            let mut matrix = PolynomialMatrix::<S>::zero(field, rows.rows(), self.rank(), length);
            for (i, row) in rows.iter().enumerate() {
                for (&(column, height), coefficient) in staircase.steps.iter().zip(row) {
                    matrix.coefficient_mut(height as usize).row_mut(i)[column]
                        .clone_from(coefficient);
                }
            }

            let sources = conditions.term_values(&staircase.columns, field.one());
            let mut values = Matrix::filled(field.zero(), rows.rows(), size);
            apply(&self.action.window(&[], 0..size), &matrix, sources, values.view_mut(), meter)?;
            Ok(values)
        })
    }

    /// Does the work on some vectors, with no budget.
    fn metered(
        &self,
        vectors: &Matrix<S>,
        work: impl FnOnce(&Meter<'_>) -> Result<Matrix<S>, Stop>,
    ) -> Result<Matrix<S>, Halt> {
        let (control, size) = (self.action.conditions.control(), self.action.conditions.len());
        assert_eq!(vectors.columns(), size);
        if vectors.rows() == 0 || size == 0 {
            return Ok(vectors.clone());
        }
        control.admit::<S>(self.scratch(vectors.rows()), size)?;
        Ok(settle(work(&Meter::blind(control, size)))?.expect("the budget has no end"))
    }
}
