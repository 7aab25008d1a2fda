//! Lex interpolation and evaluation with no matrix, fibre by fibre.
//!
//! This file feeds batches of vectors through the stages. `stages` says what those are, and
//! `solver` and `evaluator` do the arithmetic on one batch.

mod evaluator;
mod packed;
mod solver;
mod stages;

use alloc::vec;
use alloc::vec::Vec;

use lexgame_escalier::Trie;
use lexgame_field::{Arithmetic, Control, Halt, Lifting, Matrix, MatrixMut, Scalar, parallel};
use lexgame_poly::univariate::Interpolator;

use crate::plan::Columns;
use evaluator::Evaluator;
use packed::Bitwise;
use solver::{Progress, Solver};
use stages::Stages;

/// Rational values longer than this are interpolated directly: they would need too many primes.
const LIFTED_BITS: usize = 1 << 14;

/// The most vectors of this size in a batch. Each batch walks all the stages and makes each small
/// matrix anew, so a wider one is better for as long as it stays in the cache.
fn batch_width(size: usize) -> usize {
    ((1 << 19) / size.max(1)).clamp(64, 512)
}

/// The memory that the work on so many vectors of this size takes besides them, in vectors.
pub(crate) fn scratch_vectors(vectors: usize, size: usize) -> usize {
    3 * vectors.min(batch_width(size) * parallel::threads(usize::MAX))
}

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
        columns: Columns,
    ) -> Result<Matrix<S>, Halt> {
        if values.rows() > 1
            && let Some([constants, words]) = packed::pack(field, coordinates, &values)
            && let Some(interpolators) = self.stages.interpolators(&Bitwise, &constants)
        {
            let words =
                self.solve(&Bitwise, &constants, &interpolators, control, words, columns)?;
            return Ok(packed::unpack(field, &words, values));
        }
        if let Some(interpolators) = &self.interpolators {
            return self.solve(field, coordinates, interpolators, control, values, columns);
        }
        let is_short =
            |lifting: &Lifting<S>| values.iter().flatten().all(|a| lifting.bits(a) <= LIFTED_BITS);
        if let Some(lifting) = field.lifting().filter(is_short) {
            return self.lift(field, &lifting, coordinates, control, &values, columns);
        }
        let interpolators =
            self.stages.interpolators(field, coordinates).expect("the nodes of a fibre differ");
        self.solve(field, coordinates, &interpolators, control, values, columns)
    }

    /// Turns each row of coefficients into a row of values.
    pub(crate) fn evaluate(
        &self,
        field: &S::Field,
        coordinates: &Matrix<S>,
        mut rows: Matrix<S>,
        columns: Columns,
    ) -> Matrix<S> {
        let evaluator = Evaluator { field, coordinates, stages: &self.stages };
        in_batches(
            field,
            &mut rows,
            &self.term_rows[columns as usize],
            &self.value_rows,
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
        columns: Columns,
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
            &self.value_rows,
            &self.term_rows[columns as usize],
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
        columns: Columns,
    ) -> Result<Matrix<S>, Halt> {
        let image = |reduction: &lexgame_field::Reduction<S>| {
            let reduce = |m: &Matrix<S>| {
                Some(Matrix::new(reduction.apply(m.iter().flatten())?, m.rows(), m.columns()))
            };
            let (field, coordinates) = (reduction.field(), reduce(coordinates)?);
            let interpolators = self.stages.interpolators(field, &coordinates)?;
            let rows =
                self.solve(field, &coordinates, &interpolators, control, reduce(values)?, columns);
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
            self.evaluate(field, coordinates, rows, columns) == values
        };
        lifting
            .solve(control, |reduction| image(reduction).transpose(), verify)
            .map(|((), rows)| rows)
    }
}

/// Runs a job on batches of the rows, each transposed so that the kernels run across its vectors.
///
/// Entry i of a vector goes to row `from[i]` of the job's input, and comes back from row `to[i]` of
/// its output, which starts as zeros.
fn in_batches<S: Scalar, R: Send>(
    field: &S::Field,
    rows: &mut Matrix<S>,
    from: &[u32],
    to: &[u32],
    job: impl Fn(Matrix<S>, &mut [S]) -> R + Sync,
) -> Vec<R> {
    /// So many entries of a vector are moved together, to use whole cache lines.
    const TILE: usize = 16;

    let (count, size) = (rows.rows(), rows.columns());
    if count == 0 || size == 0 {
        return Vec::new();
    }
    let cost = parallel::cost::<S>(16 * count * size);
    let shares = parallel::threads(cost).min(count.div_ceil(8));
    let batches = count.div_ceil(batch_width(size)).next_multiple_of(shares);
    parallel::map(rows.view_mut().into_chunks(count.div_ceil(batches)), cost, |batch| {
        let mut vectors: Vec<&mut [S]> = batch.into_rows().collect();
        let width = vectors.len();
        let mut input = vec![field.zero(); size * width];
        for (tile, places) in from.chunks(TILE).enumerate() {
            for (j, vector) in vectors.iter().enumerate() {
                let entries = places.iter().zip(&vector[tile * TILE..]);
                entries.for_each(|(&row, entry)| input[row as usize * width + j].clone_from(entry));
            }
        }
        let mut output = vec![field.zero(); size * width];
        let outcome = job(Matrix::new(input, size, width), &mut output);
        for (tile, places) in to.chunks(TILE).enumerate() {
            for (j, vector) in vectors.iter_mut().enumerate() {
                let entries = places.iter().zip(&mut vector[tile * TILE..]);
                entries
                    .for_each(|(&row, entry)| entry.clone_from(&output[row as usize * width + j]));
            }
        }
        outcome
    })
}

fn invert(permutation: impl ExactSizeIterator<Item = usize>) -> Vec<u32> {
    let mut inverse = vec![0; permutation.len()];
    permutation.zip(0..).for_each(|(image, i)| inverse[image] = i);
    inverse
}
