//! The case of the paper: simple points, in lex.

use alloc::borrow::Cow;
use alloc::vec::Vec;

use lexgame_elimination::Representation;
use lexgame_escalier::{Escalier, Term};
use lexgame_field::Scalar;
use lexgame_job::Control;
use lexgame_poly::{AsEvaluate, Order, Polynomial, TermOrder};
use lexgame_quotient::{Error, GroebnerBasis};
use lexgame_separators::Separators;
use nalgebra::DMatrix;

use crate::Ideal;
use crate::plan::{Plan, evaluation_matrix};

/// An [`Ideal`] of simple affine points, in the lex order with x1 < … < xn.
///
/// Term i of the escalier belongs to point i. Fewer of its calls can fail, and it has fewer.
#[derive(Clone, Debug)]
pub struct PointIdeal<S: Scalar>(Ideal<S>);

impl<S: Scalar> PointIdeal<S> {
    /// The ideal of no points, over an `ark-ff` field or the rationals.
    pub fn new(variables: usize) -> Self
    where
        S::Field: Default,
    {
        Self::over(S::Field::default(), variables)
    }

    /// The ideal of no points, over any field.
    pub fn over(field: S::Field, variables: usize) -> Self {
        Self(Ideal::over(field, variables, Order::Lex).expect("lex fits any variables"))
    }

    /// Puts the long work on this ideal, and on its plans, under a control.
    #[must_use]
    pub fn with_control(self, control: Control) -> Self {
        Self(self.0.with_control(control))
    }

    /// The field.
    pub fn field(&self) -> &S::Field {
        self.0.field()
    }

    /// The control.
    pub fn control(&self) -> &Control {
        self.0.points().control()
    }

    /// The points with their terms, their trie and their Bar Code.
    pub fn escalier(&self) -> &Escalier<S> {
        self.0.points().escalier()
    }

    /// Adds a point and returns the term that it adds to the escalier.
    ///
    /// Takes O(n) expected time, plus that of whatever is tracked. Earlier points keep their terms.
    ///
    /// # Errors
    /// The point is there already, has the wrong length or is over another field, or the tracked
    /// matrices would outgrow memory. Nothing changes then.
    pub fn insert(&mut self, point: &[S]) -> Result<Term, Error> {
        self.0.insert(point)
    }

    /// Adds many points, with the result of inserting them in turn, but with far fewer cache misses.
    ///
    /// # Errors
    /// Those of [`insert`](Self::insert). For a repeat it names both points. Nothing changes then.
    pub fn insert_all(
        &mut self,
        points: impl IntoIterator<Item: AsRef<[S]>, IntoIter: Clone>,
    ) -> Result<(), Error> {
        self.0.insert_all(points)
    }

    /// From now on keeps the Gröbner basis and each Aₕ current, at O(N·border) a point and with no C.
    ///
    /// # Errors
    /// The job of catching up with the points so far is halted.
    pub fn track_basis(&mut self) -> Result<(), Error> {
        self.0.track_basis()
    }

    /// From now on keeps C current as well, at O(N·(N + border)) a point.
    ///
    /// # Errors
    /// The job of catching up with the points so far is halted.
    pub fn track_matrices(&mut self) -> Result<(), Error> {
        self.0.track_matrices()
    }

    /// Prepares to interpolate and evaluate on the points so far.
    pub fn plan(&self) -> Plan<S> {
        self.0.plan().expect("a lex plan of simple points takes no long work").clone()
    }

    /// The same in any term order. One other than lex costs at most O(N³) time and O(N²) memory, and
    /// far less in few variables over a finite field.
    ///
    /// # Errors
    /// The order does not fit, or the job is halted.
    pub fn plan_in(&self, order: &impl TermOrder) -> Result<Plan<S>, Error> {
        if order.as_order() == Some(&Order::Lex) {
            Ok(self.plan())
        } else {
            Plan::new(self.0.points(), order)
        }
    }

    /// The squarefree, factored separators of the points so far.
    pub fn separators(&self) -> Separators<S> {
        self.0.separators().expect("the points are simple, and `insert` checks their field")
    }

    /// The one polynomial on the escalier that takes these values at the points.
    ///
    /// # Errors
    /// There is not one value of this field for each point, or the job is halted.
    pub fn interpolate(&self, values: &[S]) -> Result<Polynomial<S>, Error> {
        self.0.interpolate(values)
    }

    /// The one polynomial on the escalier that agrees with `f` at the points.
    ///
    /// # Errors
    /// `f` cannot be evaluated at the points, or the job is halted.
    pub fn normal_form<K>(&self, f: &impl AsEvaluate<S, K>) -> Result<Polynomial<S>, Error> {
        self.0.normal_form(f)
    }

    /// Whether `f` is in the ideal, that is, vanishes at every point.
    ///
    /// # Errors
    /// `f` cannot be evaluated at the points, or the job is halted.
    pub fn contains<K>(&self, f: &impl AsEvaluate<S, K>) -> Result<bool, Error> {
        self.0.contains(f)
    }

    /// The reduced lex Gröbner basis.
    ///
    /// # Errors
    /// The job is halted.
    pub fn groebner_basis(&self) -> Result<GroebnerBasis<S>, Error> {
        self.0.groebner_basis()
    }

    /// The escalier with all the multiplication matrices Aₕ.
    ///
    /// # Errors
    /// The job is halted.
    pub fn representation(&self) -> Result<Cow<'_, Representation<S>>, Error> {
        self.0.representation()
    }

    /// The matrix Aₕ, whose row l is the normal form of the variable times term l.
    ///
    /// # Errors
    /// There is no such variable, or the job is halted.
    pub fn multiplication_matrix(&self, variable: usize) -> Result<DMatrix<S>, Error> {
        self.0.multiplication_matrix(variable)
    }

    /// The matrix B, whose row l has the values of term l at the points.
    ///
    /// # Errors
    /// It does not fit in memory.
    pub fn evaluation_matrix(&self) -> Result<DMatrix<S>, Error> {
        self.0.evaluation_matrix()
    }

    /// The matrix Dₕ = Aₕ·B, whose row l has the values of the variable times term l.
    ///
    /// # Errors
    /// There is no such variable, or the matrix does not fit in memory.
    pub fn shifted_evaluation_matrix(&self, variable: usize) -> Result<DMatrix<S>, Error> {
        if variable >= self.escalier().variables() {
            return Err(lexgame_poly::Error::UnknownVariable { variable }.into());
        }
        let terms = Vec::from_iter(self.escalier().terms().map(|term| term.times(variable)));
        evaluation_matrix(&self.0.conditions()?, &terms)
    }

    /// The matrix C = B⁻¹, whose row j is the reduced separator of point j.
    ///
    /// # Errors
    /// The job is halted.
    pub fn inverse_matrix(&self) -> Result<DMatrix<S>, Error> {
        self.0.inverse_matrix()
    }
}

impl<S: Scalar> From<PointIdeal<S>> for Ideal<S> {
    fn from(ideal: PointIdeal<S>) -> Self {
        ideal.0
    }
}
