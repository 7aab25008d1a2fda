//! Everything that follows from interpolation and evaluation.

use alloc::boxed::Box;
use alloc::collections::BTreeSet;
use alloc::sync::Arc;
use alloc::vec;
use alloc::vec::Vec;

use hashbrown::{HashMap, HashSet};
use lexgame_escalier::{OrderIdeal, Term};
use lexgame_fibres::Form;
use lexgame_field::{Arithmetic, Control, Matrix, MatrixMut, MatrixRef, Scalar};
use lexgame_job::{parallel, times};
use lexgame_moeller::Representation;
use lexgame_poly::univariate::Line;
use lexgame_poly::{AsEvaluate, Evaluate, Order, Polynomial, TermOrder};
use lexgame_quotient::terms::sorted;
use lexgame_quotient::{Conditions, Error, GroebnerBasis, Lattice, Outline, PointSet};
use nalgebra::DMatrix;
use once_cell::race::OnceBox;

use crate::solver::Solver;
use crate::{tables, values};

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
    kept: Arc<Kept<S>>,
    order: Option<Order>,
}

/// A line, or a grid whose points are in the order of its cells, needs no engine for tables. So it
/// makes each of the other parts only when that is asked for.
#[derive(Debug)]
struct Kept<S: Scalar> {
    field: S::Field,
    control: Control,
    lattice: Option<Arc<Lattice<S>>>,
    solver: OnceBox<Solver<S>>,
    terms: OnceBox<Vec<Term>>,
    conditions: OnceBox<Conditions<S>>,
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
        order.fits(points.variables()).then_some(()).ok_or(Error::OrderMismatch)?;
        let plan = Self::unsolved(points, order);
        if plan.grid().is_none() || plan.order.is_none() {
            return Self::of_conditions(points, points.conditions()?, order);
        }
        Ok(plan)
    }

    /// The same for points that have been checked, and their conditions.
    pub(crate) fn of_conditions(
        points: &PointSet<S>,
        conditions: Conditions<S>,
        order: &dyn TermOrder,
    ) -> Result<Self, Error> {
        let plan = Self::unsolved(points, order);
        _ = plan.kept.solver.set(Box::new(Solver::new(points, conditions, order)?));
        Ok(plan)
    }

    fn unsolved(points: &PointSet<S>, order: &dyn TermOrder) -> Self {
        let (field, control) = (points.field().clone(), points.control().clone());
        let (solver, terms, conditions) = Default::default();
        let kept =
            Kept { field, control, lattice: points.lattice().cloned(), solver, terms, conditions };
        Self { kept: Arc::new(kept), order: order.as_order().cloned() }
    }

    /// The term order, unless that is a [`TermOrder`] of the caller's own.
    pub fn order(&self) -> Option<&Order> {
        self.order.as_ref()
    }

    /// The conditions.
    pub fn conditions(&self) -> &Conditions<S> {
        let of_grid = || {
            Box::new(self.grid_points().conditions().expect("simple points need no memory check"))
        };
        match self.kept.solver.get() {
            Some(solver) => &solver.conditions,
            None => self.kept.conditions.get_or_init(of_grid),
        }
    }

    /// The escalier. Term i belongs to point i.
    pub fn terms(&self) -> &[Term] {
        match (self.kept.solver.get(), self.grid()) {
            (Some(solver), _) => &solver.terms,
            (None, grid) => {
                self.kept.terms.get_or_init(|| Box::new(grid.expect("it has no engine").terms()))
            }
        }
    }

    /// The row that takes these values at the points.
    pub fn interpolate(&self, values: &[S]) -> Result<Vec<S>, Error> {
        self.check(values.into())?;
        Ok(self.interpolated(self.copy(values.into())?)?.into_entries())
    }

    /// The values of a row at the points. On a line, the row may leave out zeros at its end.
    pub fn evaluate(&self, row: &[S]) -> Result<Vec<S>, Error> {
        let len = if self.variables() == 1 { row.len().max(self.len()) } else { row.len() };
        tables::check_length(self.len(), len)?;
        self.field().vet(row)?;
        self.admit_copy(1)?;

        let mut table = Matrix::filled(self.field().zero(), len, 1);
        table.view_mut().take_rows(row.len()).copy_from(row.into());
        Ok(self.evaluated(table)?.into_entries())
    }

    /// [`interpolate`](Self::interpolate) on each column of a table, which has a row for each point.
    /// Row i turns from the values at point i into the coefficients of term i.
    ///
    /// On a line, or a grid whose points came row by row, the work stays in the table. Other points take
    /// a copy. An error leaves the table untouched, but a cancelled call may leave scalars that mean nothing.
    pub fn interpolate_in_place(&self, table: MatrixMut<'_, S>) -> Result<(), Error> {
        self.in_place(table, Line::interpolate, Self::interpolated)
    }

    /// The reverse, in the same way.
    pub fn evaluate_in_place(&self, table: MatrixMut<'_, S>) -> Result<(), Error> {
        self.in_place(table, Line::evaluate, Self::evaluated)
    }

    /// [`interpolate`](Self::interpolate) on each row of a matrix, all together.
    pub fn interpolate_many(&self, values: &DMatrix<S>) -> Result<DMatrix<S>, Error> {
        self.check(as_table(values))?;
        self.interpolated(self.copy(as_table(values))?).map(of_table)
    }

    /// [`evaluate`](Self::evaluate) on each row of a matrix, all together.
    pub fn evaluate_many(&self, rows: &DMatrix<S>) -> Result<DMatrix<S>, Error> {
        self.check(as_table(rows))?;
        self.evaluated(self.copy(as_table(rows))?).map(of_table)
    }

    /// A row as a polynomial.
    pub fn polynomial(&self, row: &[S]) -> Result<Polynomial<S>, Error> {
        self.check(row.into())?;
        let increasing = match (self.kept.solver.get(), self.grid()) {
            (None, Some(grid)) => grid.points_along(&Vec::from_iter((0..self.variables()).rev())),
            _ => Some(self.solver()?.increasing().to_vec()),
        };
        let terms = self.terms();
        let summand = |i: usize| increasing.as_ref().map_or(i, |places| places[i]);
        let summands = (0..row.len()).map(summand).map(|i| (terms[i].clone(), row[i].clone()));
        Ok(Polynomial::over(self.field().clone(), summands))
    }

    /// The row that agrees with `f` at the points. It also fails if `f` cannot be evaluated there.
    pub fn normal_form<K>(&self, f: &impl AsEvaluate<S, K>) -> Result<Vec<S>, Error> {
        self.control().watch(|| self.reduced(&f.as_evaluate()))
    }

    /// The standard terms of a polynomial are in their place already, so only the others are evaluated.
    fn reduced(&self, f: &dyn Evaluate<S>) -> Result<Vec<S>, Error> {
        /// Fewer terms cost less to evaluate than the escalier does to index.
        const MANY: usize = 32;

        let field = self.field();
        let spelt = (!S::Field::IS_RATIONAL).then(|| f.as_polynomial()).flatten();
        let Some(f) = spelt.filter(|f| f.field() == field && f.terms().len() >= MANY) else {
            return self.interpolate(&self.conditions().apply_to(f)?);
        };

        let places: HashMap<&Term, usize> = self.terms().iter().zip(0..).collect();
        let (mut row, mut others) = (vec![field.zero(); self.len()], Vec::new());
        for (term, coefficient) in f.terms() {
            match places.get(term) {
                Some(&place) => row[place].clone_from(coefficient),
                None => others.push((term.clone(), coefficient.clone())),
            }
        }
        field.vet(&row)?;
        if !others.is_empty() {
            let values = self.conditions().apply_to(&Polynomial::over(field.clone(), others))?;
            field.add_scaled(&mut row, &field.one(), &self.interpolate(&values)?);
        }
        Ok(row)
    }

    /// The product of two rows in the quotient algebra.
    pub fn multiply(&self, a: &[S], b: &[S]) -> Result<Vec<S>, Error> {
        self.interpolate(&self.conditions().multiply(self.evaluate(a)?, &self.evaluate(b)?)?)
    }

    /// The inverse of a row in the quotient algebra. [`Error::NotInvertible`] names a point where it vanishes.
    pub fn invert(&self, row: &[S]) -> Result<Vec<S>, Error> {
        self.interpolate(&self.conditions().invert(self.evaluate(row)?)?)
    }

    /// For each reduced separator, its values at the rows of `at`: the Lagrange coefficients.
    ///
    /// On a line or a whole grid that takes O(N) for each, after the weights. For other simple
    /// points in lex it costs about one interpolation for each.
    pub fn separators_at(&self, at: &DMatrix<S>) -> Result<DMatrix<S>, Error> {
        let at = self.other_points(at)?;
        Ok(self.control().watch(|| values::separators(self.solver()?, &at))?.into())
    }

    /// The reduced Gröbner basis: each corner less its normal form.
    pub fn groebner_basis(&self) -> Result<GroebnerBasis<S>, Error> {
        self.basis_on(self.solver()?.corners()?)
    }

    /// The Janet basis, which has an element for each term of the star set.
    ///
    /// It is a Gröbner basis with reduced tails, but not a minimal one. `order` is the plan's own, and
    /// is used only if the plan does not [know](Self::order) that.
    pub fn star_basis(&self, order: &impl TermOrder) -> Result<GroebnerBasis<S>, Error> {
        let stars =
            OrderIdeal::new(self.conditions().variables(), self.solver()?.escalier())?.star_set();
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
        let forms = |terms: &[Term]| self.normal_forms(terms);
        let escalier = self.terms().to_vec();
        let (job, variables) = ((self.field(), self.control()), self.conditions().variables());
        self.control().watch(|| Representation::from_normal_forms(job, variables, escalier, forms))
    }

    /// The matrix B, whose row l has the values of term l at the points.
    pub fn evaluation_matrix(&self) -> Result<DMatrix<S>, Error> {
        evaluation_matrix(self.conditions(), self.terms())
    }

    /// The matrix C = B⁻¹, whose row j is the reduced separator of point j.
    pub fn inverse_matrix(&self) -> Result<DMatrix<S>, Error> {
        let size = self.terms().len();
        if let Some(inverse) = self.solver()?.inverse()? {
            return Ok(inverse.into());
        }
        self.solver()?.admit(size)?;
        self.solver()?.interpolate(Matrix::identity(self.field(), size), Form::Units).map(of_table)
    }

    /// A row for each term.
    pub(crate) fn normal_forms(&self, terms: &[Term]) -> Result<Matrix<S>, Error> {
        if terms.is_empty() {
            return Ok(Matrix::new(Vec::new(), 0, self.len()));
        }
        self.control().admit::<S>(terms.len(), self.len())?;
        Ok(self.solver()?.normal_forms(terms, self.field().one(), Form::ByPoint)?.into_matrix())
    }

    pub(crate) fn separators(&self) -> Result<(Vec<Term>, Matrix<S>), Error> {
        let inverse = match self.solver()?.inverse()? {
            Some(inverse) => inverse,
            None => self.inverse_matrix()?.into(),
        };
        Ok((self.terms().to_vec(), inverse))
    }

    pub(crate) fn field(&self) -> &S::Field {
        &self.kept.field
    }

    pub(crate) fn control(&self) -> &Control {
        &self.kept.control
    }

    pub(crate) fn lattice(&self) -> Option<&Arc<Lattice<S>>> {
        self.kept.lattice.as_ref()
    }

    /// The number of conditions.
    pub(crate) fn len(&self) -> usize {
        self.lattice().map_or_else(|| self.terms().len(), |lattice| lattice.cells())
    }

    pub(crate) fn variables(&self) -> usize {
        self.lattice().map_or_else(|| self.conditions().variables(), |lattice| lattice.axes().len())
    }

    pub(crate) fn solver(&self) -> Result<&Solver<S>, Error> {
        self.kept.solver.get_or_try_init(|| {
            let order = self.order().expect("a plan in another order starts with its engine");
            Solver::new(&self.grid_points(), self.conditions().clone(), order).map(Box::new)
        })
    }

    /// The lattice, if tables go along its axes. Over Q the engine is faster, as it works modulo primes.
    fn grid(&self) -> Option<&Arc<Lattice<S>>> {
        self.lattice().filter(|lattice| lattice.points().is_none() && !S::Field::IS_RATIONAL)
    }

    fn grid_points(&self) -> PointSet<S> {
        let lattice = self.grid().expect("other points start with their engine").clone();
        PointSet::of_lattice(self.field().clone(), lattice).with_control(self.control().clone())
    }

    /// Each of some increasing terms, less its normal form.
    fn basis_on(&self, leads: Vec<Term>) -> Result<GroebnerBasis<S>, Error> {
        let tails =
            self.solver()?.normal_forms(&leads, self.field().integer(-1), Form::Increasing)?;
        let outline = Outline::new(self.solver()?.escalier(), leads);
        Ok(GroebnerBasis::new(outline, tails).with_order(self.order()))
    }

    fn sorted(&self, terms: &[Term], given: &dyn TermOrder) -> Vec<Term> {
        sorted(terms, self.order().map_or(given, |own| own))
    }

    pub(crate) fn other_points(&self, at: &DMatrix<S>) -> Result<Matrix<S>, Error> {
        tables::check_length(self.variables(), at.ncols())?;
        self.field().vet(at.as_slice())?;
        Ok(at.into())
    }

    fn check(&self, table: MatrixRef<'_, S>) -> Result<(), Error> {
        tables::check(self.field(), self.len(), table)
    }

    /// Checks the memory for the work on a table of so many columns, in place.
    pub(crate) fn admit_table(&self, width: usize) -> Result<(), Error> {
        match self.grid() {
            Some(grid) => {
                Ok(self.control().admit::<S>(tables::scratch(self.field(), grid, width), 1)?)
            }
            None => self.admit_copy(width),
        }
    }

    /// The same on a copy.
    fn admit_copy(&self, width: usize) -> Result<(), Error> {
        let Some(grid) = self.grid() else { return self.solver()?.admit(2 * width) };
        let control = self.control().beside(times([self.len(), width, size_of::<S>()]));
        control.admit::<S>(tables::scratch(self.field(), grid, width), 1)?;
        Ok(self.control().admit::<S>(self.len(), width)?)
    }

    fn copy(&self, table: MatrixRef<'_, S>) -> Result<Matrix<S>, Error> {
        self.admit_copy(table.columns())?;
        Ok(match table.entries() {
            Some(entries) => Matrix::new(parallel::copy(entries), table.rows(), table.columns()),
            None => table.into(),
        })
    }

    fn in_place(
        &self,
        mut table: MatrixMut<'_, S>,
        on_a_line: tables::InPlace<S>,
        on_a_copy: fn(&Self, Matrix<S>) -> Result<Matrix<S>, Error>,
    ) -> Result<(), Error> {
        self.check(table.view())?;
        let Some(grid) = self.grid() else {
            let result = on_a_copy(self, self.copy(table.view())?)?;
            table.copy_from(result.view());
            return Ok(());
        };
        self.admit_table(table.columns())?;
        self.along_axes(grid, table, on_a_line)
    }

    fn interpolated(&self, mut table: Matrix<S>) -> Result<Matrix<S>, Error> {
        match self.grid() {
            Some(grid) => {
                self.along_axes(grid, table.view_mut(), Line::interpolate).map(|()| table)
            }
            None if table.columns() == 1 => {
                self.solver()?.interpolate(table.transpose(), Form::ByPoint).map(Matrix::transpose)
            }
            None => self.solver()?.interpolate(table, Form::Columns),
        }
    }

    fn evaluated(&self, mut table: Matrix<S>) -> Result<Matrix<S>, Error> {
        match self.grid() {
            Some(grid) => self.along_axes(grid, table.view_mut(), Line::evaluate).map(|()| table),
            None => self.solver()?.evaluate(table.transpose()).map(Matrix::transpose),
        }
    }

    fn along_axes(
        &self,
        grid: &Lattice<S>,
        table: MatrixMut<'_, S>,
        step: tables::InPlace<S>,
    ) -> Result<(), Error> {
        self.control().report(0, 1)?;
        self.control().watch(|| {
            tables::along_axes(self.field(), grid, table, step);
            self.control().report(1, 1)
        })?;
        Ok(())
    }
}

/// A matrix with a vector in each row is stored as the table of those vectors.
pub(crate) fn as_table<S: Scalar>(vectors: &DMatrix<S>) -> MatrixRef<'_, S> {
    MatrixRef::new(vectors.as_slice(), vectors.ncols(), vectors.nrows())
}

pub(crate) fn of_table<S: Scalar>(table: Matrix<S>) -> DMatrix<S> {
    DMatrix::from_vec(table.columns(), table.rows(), table.into_entries())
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
