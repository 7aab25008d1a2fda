//! Lex interpolation and evaluation with no matrix, fibre by fibre.
//!
//! This file picks the ring to compute in. `stages` has the shape of the recursion, `batches` cuts
//! the vectors up, and `solver` and `evaluator` do the arithmetic on one batch.

mod batches;
mod evaluator;
mod packed;
mod solver;
mod stages;

use alloc::vec;
use alloc::vec::Vec;

use lexgame_escalier::Trie;
use lexgame_field::{Arithmetic, Control, Halt, Lifting, Matrix, MatrixMut, Scalar};
use lexgame_poly::univariate::Interpolator;

use crate::plan::Numbering;
pub(crate) use batches::scratch_vectors;
use batches::{Layout, in_batches};
use evaluator::Evaluator;
use packed::Bitwise;
use solver::{Progress, Solver};
use stages::Stages;

/// Rational values longer than this are interpolated directly: they would need too many primes.
const LIFTED_BITS: usize = 1 << 14;

#[derive(Clone, Debug)]
pub(crate) struct Fibres<S> {
    stages: Stages,
    /// One for each list of nodes in the stages. A field that lifts makes them for each prime instead.
    interpolators: Option<Vec<Interpolator<S>>>,
    /// For each point, its row in a batch of values.
    value_rows: Vec<u32>,
    /// For each term, by point and in increasing order, its row in a batch of coefficients.
    term_rows: [Vec<u32>; 2],
}

impl<S: Scalar> Fibres<S> {
    /// `increasing` lists the points by their terms.
    pub(crate) fn new(
        field: &S::Field,
        trie: &Trie<S>,
        coordinates: &Matrix<S>,
        increasing: &[usize],
    ) -> Self {
        let stages = Stages::new(trie, coordinates);
        let interpolators =
            field.lifting().is_none().then(|| stages.interpolators(field, coordinates)).flatten();
        let value_rows = invert(stages.sites().iter().map(|site| site.point as usize));
        let by_rank = invert(stages.lex_ranks().into_iter());
        let mut by_point = vec![0; increasing.len()];
        increasing.iter().zip(&by_rank).for_each(|(&point, &row)| by_point[point] = row);
        Self { stages, interpolators, value_rows, term_rows: [by_point, by_rank] }
    }

    /// Turns each row of values into a row of coefficients.
    pub(crate) fn interpolate(
        &self,
        field: &S::Field,
        coordinates: &Matrix<S>,
        control: &Control,
        values: Matrix<S>,
        numbering: Numbering,
    ) -> Result<Matrix<S>, Halt> {
        let form = (Layout::Rows, numbering);
        if values.rows() > 1
            && let Some([constants, words]) = packed::pack(field, coordinates, &values)
            && let Some(interpolators) = self.stages.interpolators(&Bitwise, &constants)
        {
            let words = self.solve(&Bitwise, &constants, &interpolators, control, words, form)?;
            return Ok(packed::unpack(field, &words, values));
        }
        if let Some(interpolators) = &self.interpolators {
            return self.solve(field, coordinates, interpolators, control, values, form);
        }
        let is_short =
            |lifting: &Lifting<S>| values.iter().flatten().all(|a| lifting.bits(a) <= LIFTED_BITS);
        if let Some(lifting) = field.lifting().filter(is_short) {
            return self.lift(field, &lifting, coordinates, control, &values, numbering);
        }
        let interpolators =
            self.stages.interpolators(field, coordinates).expect("the nodes of a fibre differ");
        self.solve(field, coordinates, &interpolators, control, values, form)
    }

    /// The same for each column, by point. That is how a batch lies, so most fields transpose nothing.
    pub(crate) fn interpolate_columns(
        &self,
        field: &S::Field,
        coordinates: &Matrix<S>,
        control: &Control,
        values: Matrix<S>,
    ) -> Result<Matrix<S>, Halt> {
        match &self.interpolators {
            Some(interpolators) if !packed::suits(field, coordinates) => {
                let form = (Layout::Columns, Numbering::ByPoint);
                self.solve(field, coordinates, interpolators, control, values, form)
            }
            _ => self
                .interpolate(field, coordinates, control, values.transpose(), Numbering::ByPoint)
                .map(Matrix::transpose),
        }
    }

    /// Turns each row of coefficients into a row of values.
    pub(crate) fn evaluate(
        &self,
        field: &S::Field,
        coordinates: &Matrix<S>,
        mut rows: Matrix<S>,
        numbering: Numbering,
    ) -> Matrix<S> {
        let evaluator = Evaluator { field, coordinates, stages: &self.stages };
        in_batches(
            field,
            &mut rows,
            Layout::Rows,
            [&self.term_rows[numbering as usize], &self.value_rows],
            |coefficients, values| {
                let sites = self.stages.sites();
                let values = MatrixMut::new(values, sites.len(), coefficients.columns());
                evaluator.add_polynomials(
                    values,
                    sites,
                    self.stages.root(),
                    &coefficients.into_entries(),
                );
            },
        );
        rows
    }

    fn solve<T: Scalar>(
        &self,
        field: &T::Field,
        coordinates: &Matrix<T>,
        interpolators: &[Interpolator<T>],
        control: &Control,
        mut rows: Matrix<T>,
        (layout, numbering): (Layout, Numbering),
    ) -> Result<Matrix<T>, Halt> {
        let progress = &Progress::new(control, rows.rows() * rows.columns());
        let solver = Solver {
            evaluator: Evaluator { field, coordinates, stages: &self.stages },
            interpolators,
            progress,
        };
        let outcomes = in_batches(
            field,
            &mut rows,
            layout,
            [&self.value_rows, &self.term_rows[numbering as usize]],
            |values, out| solver.interpolate(self.stages.root(), values, out),
        );
        outcomes.into_iter().collect::<Result<(), Halt>>().map(|()| rows)
    }

    /// A prime that merges two nodes of a fibre has no interpolators, and is dropped.
    fn lift(
        &self,
        field: &S::Field,
        lifting: &Lifting<S>,
        coordinates: &Matrix<S>,
        control: &Control,
        values: &Matrix<S>,
        numbering: Numbering,
    ) -> Result<Matrix<S>, Halt> {
        let image = |reduction: &lexgame_field::Reduction<S>| {
            let reduce = |m: &Matrix<S>| {
                Some(Matrix::new(reduction.apply(m.iter().flatten())?, m.rows(), m.columns()))
            };
            let (field, coordinates) = (reduction.field(), reduce(coordinates)?);
            let interpolators = self.stages.interpolators(field, &coordinates)?;
            let rows = self.solve(
                field,
                &coordinates,
                &interpolators,
                control,
                reduce(values)?,
                (Layout::Rows, numbering),
            );
            Some(rows.map(|rows| ((), rows)))
        };
        // Each row is scaled to integers first, which keeps greatest common divisors out of the check.
        let verify = |(): &(), rows: &Matrix<S>| {
            let (mut rows, mut values) = (rows.clone(), values.clone());
            for i in 0..rows.rows() {
                let denominator = lifting.denominator(&rows[i]);
                field.scale(&mut rows[i], &denominator);
                field.scale(&mut values[i], &denominator);
            }
            self.evaluate(field, coordinates, rows, numbering) == values
        };
        lifting
            .solve(control, |reduction| image(reduction).transpose(), verify)
            .map(|((), rows)| rows)
    }
}

fn invert(permutation: impl ExactSizeIterator<Item = usize>) -> Vec<u32> {
    let mut inverse = vec![0; permutation.len()];
    permutation.zip(0..).for_each(|(image, i)| inverse[image] = i);
    inverse
}
