//! Lex interpolation and evaluation with no matrix, fibre by fibre.
//!
//! This file picks the ring to compute in. `stages` has the shape of the recursion, `batches` cuts
//! the vectors up, and `solver`, `divider` and `evaluator` do the arithmetic on one batch.

mod batches;
mod divider;
mod evaluator;
mod interpolators;
mod packed;
mod solver;
mod stages;

use alloc::vec;
use alloc::vec::Vec;

use lexgame_escalier::{Term, Trie};
use lexgame_field::{Arithmetic, Control, Halt, Lifting, Matrix, MatrixMut, Scalar};

use crate::plan::Numbering;
use crate::values::term_values;
pub(crate) use batches::scratch_vectors;
use batches::{Layout, in_batches};
use divider::Divider;
use evaluator::Evaluator;
use interpolators::Interpolators;
use packed::Bitwise;
use solver::{Progress, Solver};
use stages::Stages;

/// Rational values longer than this are interpolated directly: they would need too many primes.
const LIFTED_BITS: usize = 1 << 14;

#[derive(Clone, Debug)]
pub(crate) struct Fibres<S> {
    stages: Stages,
    interpolators: Interpolators<S>,
    /// For each point, its row in a batch of values.
    value_rows: Vec<u32>,
    /// For each term, by point and in increasing order, its row in a batch of coefficients.
    term_rows: [Vec<u32>; 2],
}

impl<S: Scalar> Fibres<S> {
    /// `increasing` lists the points by their terms.
    pub(crate) fn new(trie: &Trie<S>, coordinates: &Matrix<S>, increasing: &[usize]) -> Self {
        let stages = Stages::new(trie, coordinates);
        let interpolators = Interpolators::new(&stages);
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
            && let Some(interpolators) =
                Interpolators::new(&self.stages).prepare(&Bitwise, &constants, &self.stages, 0)
        {
            let words = self.solve(&Bitwise, &constants, interpolators, control, words, form)?;
            return Ok(packed::unpack(field, &words, values));
        }
        let is_short =
            |lifting: &Lifting<S>| values.iter().flatten().all(|a| lifting.bits(a) <= LIFTED_BITS);
        if let Some(lifting) = field.lifting().filter(is_short) {
            return self.lift(field, &lifting, coordinates, control, &values, numbering);
        }
        self.solve(field, coordinates, self.prepare(field, coordinates, 0), control, values, form)
    }

    /// A row for each term, with the coefficients of its normal form times `scale`.
    pub(crate) fn normal_forms(
        &self,
        field: &S::Field,
        coordinates: &Matrix<S>,
        control: &Control,
        (terms, scale): (&[Term], S),
        numbering: Numbering,
    ) -> Result<Matrix<S>, Halt> {
        let root = self.stages.get(self.stages.root());
        let Some(root) =
            root.filter(|root| is_plain(field, coordinates) && divider::suits(root, terms))
        else {
            let values = term_values(field, coordinates, terms, scale);
            return self.interpolate(field, coordinates, control, values, numbering);
        };
        let solver = Solver {
            evaluator: Evaluator { field, coordinates, stages: &self.stages },
            interpolators: self.prepare(field, coordinates, 1),
            progress: &Progress::new(control, terms.len() * root.sites.len()),
        };
        let divider = Divider::new(&solver, root);
        let mut rows = Matrix::filled(field.zero(), terms.len(), root.sites.len());
        in_batches(&mut rows, Layout::Rows, |mut batch| {
            let coefficients = divider.normal_forms(&terms[batch.vectors.clone()], &scale)?;
            batch.write(coefficients, &self.term_rows[numbering as usize]);
            Ok(())
        })?;
        Ok(rows)
    }

    /// The same for each column, by point. That is how a batch lies, so most fields transpose nothing.
    pub(crate) fn interpolate_columns(
        &self,
        field: &S::Field,
        coordinates: &Matrix<S>,
        control: &Control,
        values: Matrix<S>,
    ) -> Result<Matrix<S>, Halt> {
        if is_plain(field, coordinates) {
            let (interpolators, form) =
                (self.prepare(field, coordinates, 0), (Layout::Columns, Numbering::ByPoint));
            return self.solve(field, coordinates, interpolators, control, values, form);
        }
        self.interpolate(field, coordinates, control, values.transpose(), Numbering::ByPoint)
            .map(Matrix::transpose)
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
        let evaluated = in_batches(&mut rows, Layout::Rows, |mut batch| {
            let coefficients =
                batch.read(field, &self.term_rows[numbering as usize]).into_entries();
            let (sites, mut values) = (self.stages.sites(), vec![field.zero(); coefficients.len()]);
            let sums = MatrixMut::new(&mut values, sites.len(), batch.vectors.len());
            evaluator.add_polynomials(sums, sites, self.stages.root(), &coefficients);
            batch.write(values, &self.value_rows);
            Ok(())
        });
        evaluated.expect("nothing halts an evaluation");
        rows
    }

    fn prepare(
        &self,
        field: &S::Field,
        coordinates: &Matrix<S>,
        first: usize,
    ) -> &Interpolators<S> {
        let prepared = self.interpolators.prepare(field, coordinates, &self.stages, first);
        prepared.expect("the nodes of a fibre differ")
    }

    fn solve<T: Scalar>(
        &self,
        field: &T::Field,
        coordinates: &Matrix<T>,
        interpolators: &Interpolators<T>,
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
        in_batches(&mut rows, layout, |mut batch| {
            let values = batch.read(field, &self.value_rows);
            let mut coefficients = vec![field.zero(); values.rows() * values.columns()];
            solver.interpolate(self.stages.root(), values, &mut coefficients)?;
            batch.write(coefficients, &self.term_rows[numbering as usize]);
            Ok(())
        })?;
        Ok(rows)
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
            let interpolators = Interpolators::new(&self.stages);
            interpolators.prepare(field, &coordinates, &self.stages, 0)?;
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

/// Whether the field neither lifts nor packs.
fn is_plain<S: Scalar>(field: &S::Field, coordinates: &Matrix<S>) -> bool {
    field.lifting().is_none() && !packed::suits(field, coordinates)
}

fn invert(permutation: impl ExactSizeIterator<Item = usize>) -> Vec<u32> {
    let mut inverse = vec![0; permutation.len()];
    permutation.zip(0..).for_each(|(image, i)| inverse[image] = i);
    inverse
}
