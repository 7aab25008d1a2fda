//! Everything that follows from interpolation and evaluation.

use alloc::vec::Vec;

use lexgame_escalier::{Escalier, OrderIdeal, PointId, Term};
use lexgame_field::{Arithmetic, Control, Halt, Matrix, Scalar};
use lexgame_job::parallel;
use lexgame_moeller::reduced_separators;
use lexgame_poly::{Evaluate, Polynomial, TermOrder};
use nalgebra::DMatrix;

use crate::fibres::Fibres;
use crate::values::{coordinates, evaluation_matrix, identity, term_values};
use crate::{Error, GroebnerBasis, PointIdeal, PointSet, Representation};

/// Interpolation and evaluation on fixed points, prepared once.
///
/// A *row* is a polynomial on the escalier, and so an element of the quotient algebra: one
/// coefficient for each of the [`terms`](Self::terms). Under lex a vector takes O(N) memory and
/// O(nN²) time at most, and far less where points share prefixes or fibres are long.
///
/// Each method fails if a vector has the wrong length or is over another field, and if the
/// ideal's [`Control`] halts it.
#[derive(Clone, Debug)]
pub struct Plan<S: Scalar> {
    field: S::Field,
    control: Control,
    coordinates: Matrix<S>,
    terms: Vec<Term>,
    /// The indices of the terms, in the increasing order of the terms.
    increasing: Vec<usize>,
    /// Increasing.
    corners: Vec<Term>,
    solver: Solver<S>,
}

#[derive(Clone, Debug)]
enum Solver<S: Scalar> {
    Fibres(Fibres<S>),
    /// The matrix C.
    Dense(Matrix<S>),
}

/// The order of the coefficients in a row.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Numbering {
    ByPoint,
    Increasing,
}

#[allow(
    clippy::missing_errors_doc,
    reason = "the type lists the errors that all its methods share"
)]
impl<S: Scalar> Plan<S> {
    pub(crate) fn lex(field: &S::Field, control: &Control, escalier: &Escalier<S>) -> Self {
        let increasing: Vec<usize> = escalier.lex_order().into_iter().map(PointId::index).collect();
        let coordinates = coordinates(escalier.trie());
        let (fibres, (terms, corners)) = parallel::join(
            256 * escalier.len(),
            || Fibres::new(escalier.trie(), &coordinates, &increasing),
            || (escalier.terms().collect(), escalier.order_ideal().corners()),
        );
        let (field, control) = (field.clone(), control.clone());
        Self {
            field,
            control,
            coordinates,
            terms,
            increasing,
            corners,
            solver: Solver::Fibres(fibres),
        }
    }

    pub(crate) fn dense(ideal: &PointIdeal<S>, order: &impl TermOrder) -> Result<Self, Error> {
        let (field, control, trie) =
            (ideal.field().clone(), ideal.control().clone(), ideal.escalier().trie());
        let mut points =
            PointSet::over(field.clone(), trie.variables()).with_control(control.clone());
        trie.points().try_for_each(|point| points.insert(point).map(drop))?;
        let (terms, inverse) = reduced_separators(&points, order)?;
        let mut increasing: Vec<usize> = (0..terms.len()).collect();
        increasing.sort_by(|&i, &j| order.compare(&terms[i], &terms[j]));
        let mut corners = OrderIdeal::new(trie.variables(), terms.iter().cloned())?.corners();
        corners.sort_by(|a, b| order.compare(a, b));
        let (coordinates, solver) = (coordinates(trie), Solver::Dense(inverse));
        Ok(Self { field, control, coordinates, terms, increasing, corners, solver })
    }

    /// The escalier. Term i belongs to point i.
    pub fn terms(&self) -> &[Term] {
        &self.terms
    }

    /// The row that takes these values at the points.
    pub fn interpolate(&self, values: &[S]) -> Result<Vec<S>, Error> {
        Ok(self.solve(self.one_row(values)?, Numbering::ByPoint)?.into_entries())
    }

    /// The values of a row at the points.
    pub fn evaluate(&self, row: &[S]) -> Result<Vec<S>, Error> {
        Ok(self.values(self.one_row(row)?)?.into_entries())
    }

    /// [`interpolate`](Self::interpolate) on each row of a matrix, all together on the matrix kernels.
    pub fn interpolate_many(&self, values: &DMatrix<S>) -> Result<DMatrix<S>, Error> {
        self.check_many(values)?;
        let columns = Matrix::new(values.as_slice().to_vec(), values.ncols(), values.nrows());
        Ok(self.solve_columns(columns)?)
    }

    /// [`evaluate`](Self::evaluate) on each row of a matrix, all together on the matrix kernels.
    pub fn evaluate_many(&self, rows: &DMatrix<S>) -> Result<DMatrix<S>, Error> {
        self.check_many(rows)?;
        Ok(self.values(rows.into())?.into())
    }

    /// A row as a polynomial.
    pub fn polynomial(&self, row: &[S]) -> Result<Polynomial<S>, Error> {
        self.check(row.len(), row)?;
        let terms = self.increasing.iter().map(|&i| (self.terms[i].clone(), row[i].clone()));
        Ok(Polynomial::over(self.field.clone(), terms))
    }

    /// The row that agrees with `f` at the points. It also fails if `f` cannot be evaluated there.
    pub fn normal_form(&self, f: &impl Evaluate<S>) -> Result<Vec<S>, Error> {
        let points = self.coordinates.view().transpose();
        let values =
            parallel::map(points.iter(), parallel::cost::<S>(256 * points.rows()), |point| {
                f.evaluate(point)
            });
        self.interpolate(&values.into_iter().collect::<Result<Vec<S>, _>>()?)
    }

    /// The product of two rows in the quotient algebra.
    pub fn multiply(&self, a: &[S], b: &[S]) -> Result<Vec<S>, Error> {
        let mut values = self.evaluate(a)?;
        self.field.horner_step(&mut values, &self.evaluate(b)?, &self.field.zero());
        self.interpolate(&values)
    }

    /// The inverse of a row in the quotient algebra. [`Error::NotInvertible`] names a point where it vanishes.
    pub fn invert(&self, row: &[S]) -> Result<Vec<S>, Error> {
        let mut values = self.evaluate(row)?;
        if let Some(zero) = values.iter().position(|value| self.field.is_zero(value)) {
            return Err(Error::NotInvertible(PointId::new(zero)));
        }
        self.field.batch_inverse(&mut values);
        self.interpolate(&values)
    }

    /// The reduced Gröbner basis: each corner less its normal form.
    pub fn groebner_basis(&self) -> Result<GroebnerBasis<S>, Error> {
        let tails =
            self.normal_forms(&self.corners, self.field.integer(-1), Numbering::Increasing)?;
        let escalier = self.increasing.iter().map(|&i| self.terms[i].clone()).collect();
        Ok(GroebnerBasis::from_parts(self.field.clone(), escalier, self.corners.clone(), tails))
    }

    /// The escalier with all the multiplication matrices Aₕ.
    pub fn representation(&self) -> Result<Representation<S>, Error> {
        let (field, variables) = (self.field.clone(), self.coordinates.rows());
        let forms = |terms: &[Term]| self.normal_forms(terms, self.field.one(), Numbering::ByPoint);
        Ok(Representation::from_normal_forms(
            field,
            self.control.clone(),
            variables,
            self.terms.clone(),
            forms,
        )?)
    }

    /// The matrix B, whose row l has the values of term l at the points.
    pub fn evaluation_matrix(&self) -> Result<DMatrix<S>, Error> {
        evaluation_matrix(&self.field, &self.control, &self.coordinates, &self.terms)
    }

    /// The matrix C = B⁻¹, whose row j is the reduced separator of point j.
    pub fn inverse_matrix(&self) -> Result<DMatrix<S>, Error> {
        self.admit(self.terms.len())?;
        Ok(match &self.solver {
            Solver::Dense(inverse) => inverse.into(),
            Solver::Fibres(_) => self.solve_columns(identity(&self.field, self.terms.len()))?,
        })
    }

    fn normal_forms(
        &self,
        terms: &[Term],
        scale: S,
        numbering: Numbering,
    ) -> Result<Matrix<S>, Halt> {
        self.admit(terms.len())?;
        let Self { field, coordinates, control, .. } = self;
        match &self.solver {
            Solver::Fibres(fibres) => {
                fibres.normal_forms(field, coordinates, control, (terms, scale), numbering)
            }
            Solver::Dense(_) => {
                self.solve(term_values(field, coordinates, terms, scale), numbering)
            }
        }
    }

    fn solve(&self, values: Matrix<S>, numbering: Numbering) -> Result<Matrix<S>, Halt> {
        match &self.solver {
            Solver::Fibres(fibres) => {
                fibres.interpolate(&self.field, &self.coordinates, &self.control, values, numbering)
            }
            Solver::Dense(inverse) if numbering == Numbering::ByPoint => {
                Ok(self.product(&values, inverse))
            }
            Solver::Dense(inverse) => {
                Ok(self.product(&values, inverse).select_columns(&self.increasing))
            }
        }
    }

    /// Takes a vector in each column, and returns one in each row. A `DMatrix` stores those alike.
    fn solve_columns(&self, values: Matrix<S>) -> Result<DMatrix<S>, Halt> {
        let Solver::Fibres(fibres) = &self.solver else {
            return Ok(self.solve(values.transpose(), Numbering::ByPoint)?.into());
        };
        let columns =
            fibres.interpolate_columns(&self.field, &self.coordinates, &self.control, values)?;
        Ok(DMatrix::from_vec(columns.columns(), columns.rows(), columns.into_entries()))
    }

    fn values(&self, rows: Matrix<S>) -> Result<Matrix<S>, Halt> {
        match &self.solver {
            Solver::Fibres(fibres) => {
                Ok(fibres.evaluate(&self.field, &self.coordinates, rows, Numbering::ByPoint))
            }
            Solver::Dense(_) => {
                self.admit(self.terms.len())?;
                Ok(self.product(
                    &rows,
                    &term_values(&self.field, &self.coordinates, &self.terms, self.field.one()),
                ))
            }
        }
    }

    fn product(&self, a: &Matrix<S>, b: &Matrix<S>) -> Matrix<S> {
        let mut product = Matrix::filled(self.field.zero(), a.rows(), b.columns());
        self.field.add_product(product.view_mut(), &self.field.one(), a.view(), b.view());
        product
    }

    /// Checks that so many vectors fit in memory, with the room that the work on them takes.
    fn admit(&self, vectors: usize) -> Result<(), Halt> {
        self.control.admit::<S>(
            vectors + crate::fibres::scratch_vectors(vectors, self.terms.len()),
            self.terms.len(),
        )
    }

    fn check(&self, len: usize, entries: &[S]) -> Result<(), Error> {
        if len != self.terms.len() {
            return Err(Error::WrongLength { expected: self.terms.len(), found: len });
        }
        Ok(self.field.vet(entries)?)
    }

    fn one_row(&self, entries: &[S]) -> Result<Matrix<S>, Error> {
        self.check(entries.len(), entries)?;
        Ok(Matrix::from_rows(entries.len(), [entries]))
    }

    fn check_many(&self, rows: &DMatrix<S>) -> Result<(), Error> {
        self.check(rows.ncols(), rows.as_slice())?;
        Ok(self.admit(2 * rows.nrows())?)
    }
}
