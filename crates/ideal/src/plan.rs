//! Everything that follows from interpolation and evaluation.

use alloc::vec::Vec;

use lexgame_elimination::Representation;
use lexgame_escalier::{OrderIdeal, PointId, Term};
use lexgame_fibres::{Fibres, Form};
use lexgame_field::{Arithmetic, Matrix, Scalar};
use lexgame_job::parallel;
use lexgame_poly::{Evaluate, Polynomial, TermOrder, increasing};
use lexgame_quotient::{Conditions, Error, GroebnerBasis, Outline, PointSet};
use nalgebra::DMatrix;

use crate::engine::Engine;
use crate::{dense, lex};

/// Interpolation and evaluation on fixed points, prepared once.
///
/// A *row* is a polynomial on the escalier, and so an element of the quotient algebra: one
/// coefficient for each of the [`terms`](Self::terms). Under lex a vector takes O(N) memory and
/// O(nN²) time at most, and far less where points share prefixes or fibres are long.
///
/// Each method fails if a vector has the wrong length or is over another field, and if the
/// points' [`Control`](lexgame_job::Control) halts it.
#[derive(Clone, Debug)]
pub struct Plan<S: Scalar> {
    conditions: Conditions<S>,
    terms: Vec<Term>,
    solver: Solver<S>,
}

#[derive(Clone, Debug)]
enum Solver<S: Scalar> {
    Fibres(Fibres<S>),
    Dense {
        /// The matrix C.
        inverse: Matrix<S>,
        /// The indices of the terms, from the least to the greatest.
        increasing: Vec<usize>,
        corners: Vec<Term>,
    },
}

#[allow(
    clippy::missing_errors_doc,
    reason = "the type lists the errors that all its methods share"
)]
impl<S: Scalar> Plan<S> {
    pub(crate) fn new(points: &PointSet<S>, order: &dyn TermOrder) -> Result<Self, Error> {
        if points.is_projective() {
            return Err(Error::NotAffine);
        }
        let conditions = points.conditions()?;
        match Engine::choose(&conditions, order)? {
            Engine::Fibres => Ok(Self::lex(conditions, points)),
            Engine::Elimination => {
                let dense::Separators { terms, corners, inverse } =
                    dense::separators(&conditions, order)?;
                let increasing = increasing(&terms, order);
                Ok(Self {
                    conditions,
                    terms,
                    solver: Solver::Dense { inverse, increasing, corners },
                })
            }
        }
    }

    pub(crate) fn lex(conditions: Conditions<S>, points: &PointSet<S>) -> Self {
        let (fibres, terms) = parallel::join(
            256 * conditions.len(),
            || Fibres::new(conditions.clone(), points.escalier()),
            || points.escalier().terms().collect(),
        );
        Self { conditions, terms, solver: Solver::Fibres(fibres) }
    }

    /// The escalier. Term i belongs to point i.
    pub fn terms(&self) -> &[Term] {
        &self.terms
    }

    /// The row that takes these values at the points.
    pub fn interpolate(&self, values: &[S]) -> Result<Vec<S>, Error> {
        Ok(self.solve(self.one_row(values)?, Form::ByPoint)?.into_entries())
    }

    /// The values of a row at the points.
    pub fn evaluate(&self, row: &[S]) -> Result<Vec<S>, Error> {
        Ok(self.values(self.one_row(row)?)?.into_entries())
    }

    /// [`interpolate`](Self::interpolate) on each row of a matrix, all together on the matrix kernels.
    pub fn interpolate_many(&self, values: &DMatrix<S>) -> Result<DMatrix<S>, Error> {
        self.check_many(values)?;
        let columns = Matrix::new(values.as_slice().to_vec(), values.ncols(), values.nrows());
        self.solve_columns(columns)
    }

    /// [`evaluate`](Self::evaluate) on each row of a matrix, all together on the matrix kernels.
    pub fn evaluate_many(&self, rows: &DMatrix<S>) -> Result<DMatrix<S>, Error> {
        self.check_many(rows)?;
        Ok(self.values(rows.into())?.into())
    }

    /// A row as a polynomial.
    pub fn polynomial(&self, row: &[S]) -> Result<Polynomial<S>, Error> {
        self.check(row.len(), row)?;
        let terms = self.increasing().iter().map(|&i| (self.terms[i].clone(), row[i].clone()));
        Ok(Polynomial::over(self.field().clone(), terms))
    }

    /// The row that agrees with `f` at the points. It also fails if `f` cannot be evaluated there.
    pub fn normal_form(&self, f: &impl Evaluate<S>) -> Result<Vec<S>, Error> {
        let points = self.conditions.coordinates().view().transpose();
        let values =
            parallel::map(points.iter(), parallel::cost::<S>(256 * points.rows()), |point| {
                f.evaluate(point)
            });
        self.interpolate(&values.into_iter().collect::<Result<Vec<S>, _>>()?)
    }

    /// The product of two rows in the quotient algebra.
    pub fn multiply(&self, a: &[S], b: &[S]) -> Result<Vec<S>, Error> {
        let mut values = self.evaluate(a)?;
        self.field().horner_step(&mut values, &self.evaluate(b)?, &self.field().zero());
        self.interpolate(&values)
    }

    /// The inverse of a row in the quotient algebra. [`Error::NotInvertible`] names a point where it vanishes.
    pub fn invert(&self, row: &[S]) -> Result<Vec<S>, Error> {
        let mut values = self.evaluate(row)?;
        if let Some(zero) = values.iter().position(|value| self.field().is_zero(value)) {
            return Err(Error::NotInvertible(PointId::new(zero)));
        }
        self.field().batch_inverse(&mut values);
        self.interpolate(&values)
    }

    /// The reduced Gröbner basis: each corner less its normal form.
    pub fn groebner_basis(&self) -> Result<GroebnerBasis<S>, Error> {
        let escalier: Vec<Term> =
            self.increasing().iter().map(|&i| self.terms[i].clone()).collect();
        let corners = match &self.solver {
            Solver::Fibres(_) => {
                OrderIdeal::new(self.conditions.variables(), escalier.iter().cloned())?.corners()
            }
            Solver::Dense { corners, .. } => corners.clone(),
        };
        let tails = self.normal_forms(&corners, self.field().integer(-1), Form::Increasing)?;
        Ok(GroebnerBasis::new(self.field().clone(), Outline::new(escalier, corners), tails))
    }

    /// The escalier with all the multiplication matrices Aₕ.
    pub fn representation(&self) -> Result<Representation<S>, Error> {
        let forms = |terms: &[Term]| self.normal_forms(terms, self.field().one(), Form::ByPoint);
        Representation::from_normal_forms(&self.conditions, self.terms.clone(), forms)
    }

    /// The matrix B, whose row l has the values of term l at the points.
    pub fn evaluation_matrix(&self) -> Result<DMatrix<S>, Error> {
        evaluation_matrix(&self.conditions, &self.terms)
    }

    /// The matrix C = B⁻¹, whose row j is the reduced separator of point j.
    pub fn inverse_matrix(&self) -> Result<DMatrix<S>, Error> {
        self.admit(self.terms.len())?;
        match &self.solver {
            Solver::Dense { inverse, .. } => Ok(inverse.into()),
            _ => self.solve_columns(self.identity()),
        }
    }

    pub(crate) fn into_separators(self) -> Result<(Vec<Term>, Matrix<S>), Error> {
        let inverse = match self.solver {
            Solver::Dense { inverse, .. } => inverse,
            _ => self.inverse_matrix()?.into(),
        };
        Ok((self.terms, inverse))
    }

    fn field(&self) -> &S::Field {
        self.conditions.field()
    }

    fn increasing(&self) -> &[usize] {
        match &self.solver {
            Solver::Fibres(fibres) => fibres.increasing(),
            Solver::Dense { increasing, .. } => increasing,
        }
    }

    fn identity(&self) -> Matrix<S> {
        let mut identity = Matrix::filled(self.field().zero(), self.terms.len(), self.terms.len());
        for i in 0..self.terms.len() {
            identity[i][i] = self.field().one();
        }
        identity
    }

    fn normal_forms(&self, terms: &[Term], scale: S, form: Form) -> Result<Matrix<S>, Error> {
        self.admit(terms.len())?;
        match &self.solver {
            Solver::Fibres(fibres) => lex::normal_forms(fibres, terms, scale, form),
            _ => self.solve(self.conditions.term_values(terms, scale), form),
        }
    }

    fn solve(&self, values: Matrix<S>, form: Form) -> Result<Matrix<S>, Error> {
        match (&self.solver, form) {
            (Solver::Fibres(fibres), _) => lex::interpolate(fibres, values, form),
            (_, Form::Columns) => Ok(self.solve(values.transpose(), Form::ByPoint)?.transpose()),
            (_, Form::Increasing) => {
                Ok(self.solve(values, Form::ByPoint)?.select_columns(self.increasing()))
            }
            (Solver::Dense { inverse, .. }, _) => Ok(self.product(&values, inverse)),
        }
    }

    /// Takes a vector in each column, and returns one in each row. A `DMatrix` stores those alike.
    fn solve_columns(&self, values: Matrix<S>) -> Result<DMatrix<S>, Error> {
        let columns = self.solve(values, Form::Columns)?;
        Ok(DMatrix::from_vec(columns.columns(), columns.rows(), columns.into_entries()))
    }

    fn values(&self, rows: Matrix<S>) -> Result<Matrix<S>, Error> {
        match &self.solver {
            Solver::Fibres(fibres) => Ok(fibres.evaluate(rows, Form::ByPoint)),
            Solver::Dense { .. } => {
                self.admit(self.terms.len())?;
                Ok(self
                    .product(&rows, &self.conditions.term_values(&self.terms, self.field().one())))
            }
        }
    }

    fn product(&self, a: &Matrix<S>, b: &Matrix<S>) -> Matrix<S> {
        let field = self.field();
        let mut product = Matrix::filled(field.zero(), a.rows(), b.columns());
        field.add_product(product.view_mut(), &field.one(), a.view(), b.view());
        product
    }

    /// Checks that so many vectors fit in memory, with the room that the work on them takes.
    fn admit(&self, vectors: usize) -> Result<(), Error> {
        let scratch = match &self.solver {
            Solver::Fibres(fibres) => fibres.scratch(vectors),
            Solver::Dense { .. } => vectors,
        };
        Ok(self.conditions.control().admit::<S>(vectors + scratch, self.terms.len())?)
    }

    fn check(&self, len: usize, entries: &[S]) -> Result<(), Error> {
        if len != self.terms.len() {
            return Err(Error::WrongLength { expected: self.terms.len(), found: len });
        }
        Ok(self.field().vet(entries)?)
    }

    fn one_row(&self, entries: &[S]) -> Result<Matrix<S>, Error> {
        self.check(entries.len(), entries)?;
        Ok(Matrix::from_rows(entries.len(), [entries]))
    }

    fn check_many(&self, rows: &DMatrix<S>) -> Result<(), Error> {
        self.check(rows.ncols(), rows.as_slice())?;
        self.admit(2 * rows.nrows())
    }
}

/// A row for each term, with its values at the points.
pub(crate) fn evaluation_matrix<S: Scalar>(
    conditions: &Conditions<S>,
    terms: &[Term],
) -> Result<DMatrix<S>, Error> {
    conditions.control().admit::<S>(terms.len(), conditions.len())?;
    Ok(conditions.term_values(terms, conditions.field().one()).into())
}
