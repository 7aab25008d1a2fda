//! Everything that follows from interpolation and evaluation.

use alloc::borrow::Cow;
use alloc::collections::BTreeSet;
use alloc::sync::Arc;
use alloc::vec::Vec;

use hashbrown::HashSet;
use lexgame_escalier::{OrderIdeal, Term};
use lexgame_fibres::Form;
use lexgame_field::{Arithmetic, Matrix, Scalar};
use lexgame_moeller::Representation;
use lexgame_poly::{AsEvaluate, Order, Polynomial, TermOrder};
use lexgame_quotient::terms::sorted;
use lexgame_quotient::{Conditions, Error, GroebnerBasis, Outline, PointSet};
use nalgebra::DMatrix;

use crate::engine::identity;
use crate::solver::Solver;
use crate::values;

/// Interpolation and evaluation on fixed points, prepared once. A clone shares the work.
///
/// A *row* is a polynomial on the escalier, and so an element of the quotient algebra: one
/// coefficient for each of the [`terms`](Self::terms). Under lex a vector takes O(N) memory and
/// O(nN²) time at most, and far less where points share prefixes or fibres are long.
///
/// With multiplicities or derivatives, read "condition" for "point": a vector of values has what
/// each of the [`conditions`](Self::conditions) gives.
///
/// Each method fails if a vector has the wrong length or is over another field, and if the
/// points' [`Control`](lexgame_job::Control) halts it.
#[derive(Clone, Debug)]
pub struct Plan<S: Scalar> {
    solver: Arc<Solver<S>>,
    order: Option<Order>,
}

#[allow(
    clippy::missing_errors_doc,
    reason = "the type lists the errors that all its methods share"
)]
impl<S: Scalar> Plan<S> {
    /// Prepares for affine points in any order. It also fails if they are projective, or the order does not fit.
    pub fn new(points: &PointSet<S>, order: &impl TermOrder) -> Result<Self, Error> {
        if points.is_projective() {
            return Err(Error::NotAffine);
        }
        order.fits(points.trie().variables()).then_some(()).ok_or(Error::OrderMismatch)?;
        Self::of_conditions(points, points.conditions()?, order)
    }

    /// The same for points that have been checked, and their conditions.
    pub(crate) fn of_conditions(
        points: &PointSet<S>,
        conditions: Conditions<S>,
        order: &dyn TermOrder,
    ) -> Result<Self, Error> {
        let solver = Arc::new(Solver::new(points, conditions, order)?);
        Ok(Self { solver, order: order.as_order().cloned() })
    }

    /// The term order, unless that is a [`TermOrder`] of the caller's own.
    pub fn order(&self) -> Option<&Order> {
        self.order.as_ref()
    }

    /// The conditions.
    pub fn conditions(&self) -> &Conditions<S> {
        &self.solver.conditions
    }

    /// The escalier. Term i belongs to point i.
    pub fn terms(&self) -> &[Term] {
        &self.solver.terms
    }

    /// The row that takes these values at the points.
    pub fn interpolate(&self, values: &[S]) -> Result<Vec<S>, Error> {
        Ok(self.solver.interpolate(self.one_row(values)?, Form::ByPoint)?.into_entries())
    }

    /// The values of a row at the points. On a line, the row may leave out zeros at its end.
    pub fn evaluate(&self, row: &[S]) -> Result<Vec<S>, Error> {
        let mut row = Cow::Borrowed(row);
        if self.conditions().variables() == 1 && row.len() < self.terms().len() {
            row.to_mut().resize(self.terms().len(), self.field().zero());
        }
        Ok(self.solver.evaluate(self.one_row(&row)?)?.into_entries())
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
        Ok(self.solver.evaluate(rows.into())?.into())
    }

    /// A row as a polynomial.
    pub fn polynomial(&self, row: &[S]) -> Result<Polynomial<S>, Error> {
        self.check(row.len(), row)?;
        let terms = self
            .solver
            .increasing()
            .iter()
            .map(|&i| (self.solver.terms[i].clone(), row[i].clone()));
        Ok(Polynomial::over(self.field().clone(), terms))
    }

    /// The row that agrees with `f` at the points. It also fails if `f` cannot be evaluated there.
    pub fn normal_form<K>(&self, f: &impl AsEvaluate<S, K>) -> Result<Vec<S>, Error> {
        self.interpolate(&self.conditions().apply(f)?)
    }

    /// The product of two rows in the quotient algebra.
    pub fn multiply(&self, a: &[S], b: &[S]) -> Result<Vec<S>, Error> {
        self.interpolate(&self.conditions().multiply(self.evaluate(a)?, &self.evaluate(b)?)?)
    }

    /// The inverse of a row in the quotient algebra. [`Error::NotInvertible`] names a point where it vanishes.
    pub fn invert(&self, row: &[S]) -> Result<Vec<S>, Error> {
        self.interpolate(&self.conditions().invert(self.evaluate(row)?)?)
    }

    /// For each row of values, those of its interpolant at other points, which are the rows of `at`.
    ///
    /// On a line or a whole grid, a few points need no polynomial.
    pub fn interpolate_at(
        &self,
        values: &DMatrix<S>,
        at: &DMatrix<S>,
    ) -> Result<DMatrix<S>, Error> {
        self.check_many(values)?;
        self.conditions().control().admit::<S>(2 * values.nrows(), at.nrows())?;
        let at = self.other_points(at)?;
        Ok(self
            .solver
            .control()
            .watch(|| values::interpolants(&self.solver, values.into(), &at))?
            .into())
    }

    /// For each reduced separator, its values at the rows of `at`: the Lagrange coefficients.
    ///
    /// On a line or a whole grid that takes O(N) for each, after the weights. For other simple
    /// points in lex it costs about one interpolation for each.
    pub fn separators_at(&self, at: &DMatrix<S>) -> Result<DMatrix<S>, Error> {
        let at = self.other_points(at)?;
        Ok(self.solver.control().watch(|| values::separators(&self.solver, &at))?.into())
    }

    /// The reduced Gröbner basis: each corner less its normal form.
    pub fn groebner_basis(&self) -> Result<GroebnerBasis<S>, Error> {
        self.basis_on(self.solver.corners()?)
    }

    /// The Janet basis, which has an element for each term of the star set.
    ///
    /// It is a Gröbner basis with reduced tails, but not a minimal one. `order` is the plan's own, and
    /// is used only if the plan does not [know](Self::order) that.
    pub fn star_basis(&self, order: &impl TermOrder) -> Result<GroebnerBasis<S>, Error> {
        let stars =
            OrderIdeal::new(self.conditions().variables(), self.solver.escalier())?.star_set();
        self.basis_on(self.sorted(&stars, order))
    }

    /// The same for the border: the products of a variable and a standard term that are not standard.
    pub fn border_basis(&self, order: &impl TermOrder) -> Result<GroebnerBasis<S>, Error> {
        let variables = self.conditions().variables();
        self.conditions().control().admit::<Term>(variables, self.terms().len())?;
        self.basis_on(self.sorted(&border(self.terms(), variables), order))
    }

    /// The escalier with all the multiplication matrices Aₕ.
    pub fn representation(&self) -> Result<Representation<S>, Error> {
        let forms = |terms: &[Term]| {
            self.conditions().control().admit::<S>(terms.len(), self.terms().len())?;
            Ok(self.solver.normal_forms(terms, self.field().one(), Form::ByPoint)?.into_matrix())
        };
        let escalier = self.solver.terms.clone();
        self.solver
            .control()
            .watch(|| Representation::from_normal_forms(self.conditions(), escalier, forms))
    }

    /// The matrix B, whose row l has the values of term l at the points.
    pub fn evaluation_matrix(&self) -> Result<DMatrix<S>, Error> {
        evaluation_matrix(self.conditions(), self.terms())
    }

    /// The matrix C = B⁻¹, whose row j is the reduced separator of point j.
    pub fn inverse_matrix(&self) -> Result<DMatrix<S>, Error> {
        let size = self.terms().len();
        if let Some(inverse) = self.solver.inverse()? {
            return Ok(inverse.into());
        }
        self.solver.admit(size)?;
        self.solve_columns(identity(self.field(), size))
    }

    pub(crate) fn separators(&self) -> Result<(Vec<Term>, Matrix<S>), Error> {
        let inverse = match self.solver.inverse()? {
            Some(inverse) => inverse,
            None => self.inverse_matrix()?.into(),
        };
        Ok((self.terms().to_vec(), inverse))
    }

    fn field(&self) -> &S::Field {
        self.conditions().field()
    }

    /// Each of some increasing terms, less its normal form.
    fn basis_on(&self, leads: Vec<Term>) -> Result<GroebnerBasis<S>, Error> {
        let tails = self.solver.normal_forms(&leads, self.field().integer(-1), Form::Increasing)?;
        let outline = Outline::new(self.solver.escalier(), leads);
        Ok(GroebnerBasis::new(outline, tails).with_order(self.order()))
    }

    fn sorted(&self, terms: &[Term], given: &dyn TermOrder) -> Vec<Term> {
        sorted(terms, self.order().map_or(given, |own| own))
    }

    fn other_points(&self, at: &DMatrix<S>) -> Result<Matrix<S>, Error> {
        let (expected, found) = (self.conditions().variables(), at.ncols());
        if found != expected {
            return Err(Error::WrongLength { expected, found });
        }
        self.field().vet(at.as_slice())?;
        Ok(at.into())
    }

    /// Takes a vector in each column, and returns one in each row. A `DMatrix` stores those alike.
    fn solve_columns(&self, values: Matrix<S>) -> Result<DMatrix<S>, Error> {
        let columns = self.solver.interpolate(values, Form::Columns)?;
        Ok(DMatrix::from_vec(columns.columns(), columns.rows(), columns.into_entries()))
    }

    fn check(&self, len: usize, entries: &[S]) -> Result<(), Error> {
        if len != self.solver.terms.len() {
            return Err(Error::WrongLength { expected: self.solver.terms.len(), found: len });
        }
        Ok(self.field().vet(entries)?)
    }

    fn one_row(&self, entries: &[S]) -> Result<Matrix<S>, Error> {
        self.check(entries.len(), entries)?;
        self.solver.admit(2)?;
        Ok(Matrix::new(entries.to_vec(), 1, entries.len()))
    }

    fn check_many(&self, rows: &DMatrix<S>) -> Result<(), Error> {
        self.check(rows.ncols(), rows.as_slice())?;
        self.solver.admit(2 * rows.nrows())
    }
}

/// A row for each term, with its values at the points.
pub(crate) fn evaluation_matrix<S: Scalar>(
    conditions: &Conditions<S>,
    terms: &[Term],
) -> Result<DMatrix<S>, Error> {
    conditions.control().admit::<S>(terms.len(), conditions.len())?;
    conditions
        .control()
        .watch(|| Ok(conditions.term_values(terms, conditions.field().one()).into()))
}

/// The products of a variable and a standard term that are not standard. That of no terms is 1.
fn border(escalier: &[Term], variables: usize) -> Vec<Term> {
    let standard: HashSet<_> = escalier.iter().collect();
    let products =
        escalier.iter().flat_map(|term| (0..variables).map(|variable| term.times(variable)));
    let outside = products.chain([Term::one()]).filter(|term| !standard.contains(term));
    Vec::from_iter(BTreeSet::from_iter(outside))
}
