//! Lex interpolation and evaluation with no matrix, fibre by fibre.
//!
//! A derivative (P, τ) counts as a point whose coordinate i is the pair (Pᵢ, τᵢ).
//!
//! `stages` has the shape of the recursion, and `batches` cuts the vectors up. Then `solver`,
//! `weigher`, `divider` and `evaluator` do the arithmetic on one batch.

use alloc::sync::Arc;
use alloc::vec;
use alloc::vec::Vec;

use lexgame_escalier::{Escalier, PointId, Term};
use lexgame_field::{Arithmetic, Matrix, MatrixMut, Scalar, Scratch};
use lexgame_job::{parallel, times};
use lexgame_quotient::{Conditions, Error};

use crate::batches::{Layout, in_batches, scratch_vectors};
use crate::divider::{self, Divider};
use crate::evaluator::{Evaluator, Polynomials};
use crate::interpolators::Interpolators;
use crate::solver::{Progress, Solver};
use crate::stages::{Stages, sites_of};

/// How a matrix holds its vectors of values, and of coefficients on the escalier.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Form {
    /// A vector in each row. Coefficient i is that of the term of point i.
    ByPoint,
    /// A vector in each row, with the coefficients by increasing term.
    Increasing,
    /// A vector in each column, by point. That is how the work lies, so nothing is transposed.
    Columns,
    /// The same for the unit vectors. They are no secret, so their zeros may be skipped.
    Units,
}

impl Form {
    /// Whether the vectors are columns.
    pub fn is_by_columns(self) -> bool {
        matches!(self, Self::Columns | Self::Units)
    }
}

/// Interpolation and evaluation on the lex escalier of some points.
///
/// A vector takes O(N) memory and at most O(nN²) time. Like the kernels, the methods panic if a
/// vector does not have one entry for each point.
#[derive(Clone, Debug)]
pub struct Fibres<S: Scalar> {
    conditions: Conditions<S>,
    shape: Arc<Shape>,
    interpolators: Interpolators<S>,
}

/// All that depends only on which coordinates are equal.
#[derive(Debug)]
struct Shape {
    stages: Stages,
    increasing: Vec<usize>,
    /// For each point, its row in a batch of values.
    value_rows: Vec<u32>,
    /// For each term, by point and by rank, its row in a batch of coefficients.
    rows_by_point: Vec<u32>,
    rows_by_rank: Vec<u32>,
    /// The memory of the interpolators, and of the work on them, in vectors.
    tree_vectors: usize,
    /// Whether the points are one fibre in their own order, so that a vector needs no batch.
    is_line: bool,
}

impl<S: Scalar> Fibres<S> {
    /// Plans for some conditions, with their [`lex_escalier`](Conditions::lex_escalier). For simple
    /// points, the escalier of the points themselves will do.
    pub fn new<C: Sync>(conditions: Conditions<S>, escalier: &Escalier<C>) -> Self {
        assert_eq!(conditions.len(), escalier.len());
        let shape = Shape::new(
            escalier.len(),
            &|| Stages::new(&conditions, sites_of(escalier.trie())),
            &|| escalier.lex_order(),
        );
        let interpolators = Interpolators::new(&shape.stages);
        Self { conditions, shape: Arc::new(shape), interpolators }
    }

    /// The same plan for an image of the conditions in another ring.
    pub fn over<T: Scalar>(&self, conditions: Conditions<T>) -> Fibres<T> {
        assert_eq!(conditions.len(), self.conditions.len());
        let interpolators = Interpolators::new(&self.shape.stages);
        Fibres { conditions, shape: self.shape.clone(), interpolators }
    }

    /// The conditions.
    pub fn conditions(&self) -> &Conditions<S> {
        &self.conditions
    }

    /// The points, by increasing term.
    pub fn increasing(&self) -> &[usize] {
        &self.shape.increasing
    }

    /// The memory that the work on so many vectors takes besides them, in vectors.
    pub fn scratch(&self, vectors: usize) -> usize {
        scratch_vectors(vectors, self.conditions.len()) + self.shape.tree_vectors
    }

    /// Turns vectors of values into those of the coefficients of their interpolants.
    ///
    /// # Errors
    /// The job is halted, or [`Error::Dependent`] if an image has merged two nodes of a fibre.
    pub fn interpolate(&self, mut vectors: Matrix<S>, form: Form) -> Result<Matrix<S>, Error> {
        let (field, shape) = (self.conditions.field(), &*self.shape);
        let progress = Progress::new(self.conditions.control(), vectors.rows() * vectors.columns());
        let solver = Solver { is_sparse: form == Form::Units, ..self.solver(&progress, 0)? };
        if shape.is_line && vectors.rows() == 1 && !form.is_by_columns() {
            let column = MatrixMut::new(&mut vectors[0], self.conditions.len(), 1);
            solver.interpolators.get(0).interpolate(field, column);
            progress.advance(vectors.columns())?;
            return Ok(vectors);
        }
        in_batches(&mut vectors, layout(form), &|mut batch| {
            let values = batch.read(field, &shape.value_rows);
            let mut coefficients = vec![field.zero(); values.rows() * values.columns()];
            solver.interpolate(shape.stages.root(), values, &mut coefficients)?;
            batch.write(coefficients, shape.term_rows(form));
            Ok(())
        })?;
        Ok(vectors)
    }

    /// The transpose of [`interpolate`](Self::interpolate), at about its cost. It turns each row of a
    /// functional's values on the terms, by point, into its values on the reduced separators.
    ///
    /// # Errors
    /// Those of [`interpolate`](Self::interpolate), or the points are not simple.
    pub fn weigh(&self, mut vectors: Matrix<S>) -> Result<Matrix<S>, Error> {
        if self.conditions.orders().is_some() {
            return Err(Error::NotSimple);
        }
        let (field, shape) = (self.conditions.field(), &*self.shape);
        let progress = Progress::new(self.conditions.control(), vectors.rows() * vectors.columns());
        let solver = self.solver(&progress, 0)?;
        in_batches(&mut vectors, Layout::Rows, &|mut batch| {
            let mut moments = batch.read(field, &shape.rows_by_point).into_entries();
            let weights = solver.weigh(shape.stages.root(), &mut moments, batch.vectors.len())?;
            batch.write(weights.into_entries(), &shape.value_rows);
            Ok(())
        })?;
        Ok(vectors)
    }

    /// A row for each term, with its normal form times `scale`, by point or increasing.
    ///
    /// # Errors
    /// Those of [`interpolate`](Self::interpolate).
    pub fn normal_forms(&self, terms: &[Term], scale: S, form: Form) -> Result<Matrix<S>, Error> {
        assert!(!form.is_by_columns());
        let stages = &self.shape.stages;
        let suits = |root: &&_| self.conditions.orders().is_none() && divider::suits(root, terms);
        let Some(root) = stages.get(stages.root()).filter(suits) else {
            return self.interpolate(self.conditions.term_values(terms, scale), form);
        };

        let size = self.conditions.len();
        let progress = Progress::new(self.conditions.control(), times([terms.len(), size]));
        let solver = self.solver(&progress, 1)?;
        let divider = Divider::new(&solver, root);
        let mut rows = Matrix::filled(self.conditions.field().zero(), terms.len(), size);
        in_batches(&mut rows, Layout::Rows, &|mut batch| {
            let coefficients = divider.normal_forms(&terms[batch.vectors.clone()], &scale)?;
            batch.write(coefficients, self.shape.term_rows(form));
            Ok(())
        })?;
        Ok(rows)
    }

    /// Turns vectors of coefficients into those of the values at the points.
    pub fn evaluate(&self, mut vectors: Matrix<S>, form: Form) -> Matrix<S> {
        let (field, shape) = (self.conditions.field(), &*self.shape);
        let sites = shape.stages.sites();
        let evaluated = in_batches(&mut vectors, layout(form), &|mut batch| {
            let coefficients =
                Scratch::from(batch.read(field, shape.term_rows(form)).into_entries());
            let mut values = vec![field.zero(); coefficients.len()];
            let sums = MatrixMut::new(&mut values, sites.len(), batch.vectors.len());
            let polynomials = Polynomials {
                variables: self.conditions.variables(),
                stage: shape.stages.root(),
                coefficients: &coefficients,
            };
            self.evaluator().add_polynomials(sums, sites, polynomials);
            batch.write(values, &shape.value_rows);
            Ok(())
        });
        evaluated.expect("nothing halts an evaluation");
        vectors
    }

    fn evaluator(&self) -> Evaluator<'_, S> {
        let (field, coordinates) = (self.conditions.field(), self.conditions.coordinates());
        Evaluator {
            field,
            coordinates,
            orders: self.conditions.orders(),
            stages: &self.shape.stages,
        }
    }

    /// A solver for the stages from `first` on.
    fn solver<'a>(
        &'a self,
        progress: &'a Progress<'a>,
        first: usize,
    ) -> Result<Solver<'a, S>, Error> {
        let evaluator = self.evaluator();
        let prepared = self.interpolators.prepare(&self.conditions, evaluator.stages, first);
        Ok(Solver {
            evaluator,
            interpolators: prepared.ok_or(Error::Dependent)?,
            progress,
            is_sparse: false,
        })
    }
}

impl Shape {
    /// Plans the stages of so many points, and meanwhile lists them by increasing term.
    fn new(
        size: usize,
        stages: &(dyn Fn() -> Stages + Sync),
        lex_order: &(dyn Fn() -> Vec<PointId> + Sync),
    ) -> Self {
        let increasing = || Vec::from_iter(lex_order().into_iter().map(PointId::index));
        let (stages, increasing) = parallel::join(times([256, size]), stages, increasing);

        let value_rows = invert(stages.sites().iter().map(|site| site.point as usize));
        let rows_by_rank = invert(stages.lex_ranks().into_iter());
        let mut rows_by_point = vec![0; increasing.len()];
        for (&point, &row) in increasing.iter().zip(&rows_by_rank) {
            rows_by_point[point] = row;
        }
        let tree_vectors = tree_scalars(&stages).div_ceil(size.max(1));
        let is_one_fibre = stages.get(stages.root()).is_some_and(|root| root.fibres.len() == 1);
        let is_line = is_one_fibre && value_rows.is_sorted() && rows_by_point.is_sorted();
        Self { stages, increasing, value_rows, rows_by_point, rows_by_rank, tree_vectors, is_line }
    }

    fn term_rows(&self, form: Form) -> &[u32] {
        if form == Form::Increasing { &self.rows_by_rank } else { &self.rows_by_point }
    }
}

/// A subproduct tree has a scalar for each node on each level.
fn tree_scalars(stages: &Stages) -> usize {
    /// The transforms of its largest products take as much as so many more levels.
    const TRANSFORMS: usize = 12;

    let lengths = stages.node_lists().iter().map(|(_, points)| points.len());
    let levels: usize = lengths.clone().map(|length| length * length.ilog2() as usize).sum();
    levels + TRANSFORMS * lengths.max().unwrap_or(0)
}

fn layout(form: Form) -> Layout {
    if form.is_by_columns() { Layout::Columns } else { Layout::Rows }
}

fn invert(permutation: impl ExactSizeIterator<Item = usize>) -> Vec<u32> {
    let mut inverse = vec![0; permutation.len()];
    for (image, i) in permutation.zip(0..) {
        inverse[image] = i;
    }
    inverse
}
