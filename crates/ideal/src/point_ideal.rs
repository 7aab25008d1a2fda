//! The ideal of points that arrive one at a time.

use alloc::borrow::Cow;
use alloc::vec::Vec;

use lexgame_elimination::{Representation, Tracker};
use lexgame_escalier::{Escalier, Term};
use lexgame_field::{Arithmetic, Matrix, Scalar};
use lexgame_job::Control;
use lexgame_poly::{AsEvaluate, Evaluate, Order, Polynomial, TermOrder};
use lexgame_quotient::{Error, GroebnerBasis, PointSet};
use lexgame_separators::Separators;
use nalgebra::DMatrix;

use crate::plan::{Plan, evaluation_matrix};

/// The polynomials that vanish on some points, in the lex order with x1 < … < xn.
///
/// Term i of the escalier belongs to point i. A result that is not tracked comes from a new
/// [`Plan`] each time: keep the [`plan`](Self::plan) to ask for several.
#[derive(Clone, Debug)]
pub struct PointIdeal<S: Scalar> {
    /// Simple and affine.
    points: PointSet<S>,
    tracker: Option<Tracker<S>>,
}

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
        Self { points: PointSet::over(field, variables), tracker: None }
    }

    /// Puts the long work on this ideal, and on its plans, under a control.
    #[must_use]
    pub fn with_control(self, control: Control) -> Self {
        let tracker = self.tracker.map(|tracker| tracker.with_control(control.clone()));
        Self { points: self.points.with_control(control), tracker }
    }

    /// The field.
    pub fn field(&self) -> &S::Field {
        self.points.field()
    }

    /// The control.
    pub fn control(&self) -> &Control {
        self.points.control()
    }

    /// The points with their terms, their trie and their Bar Code.
    pub fn escalier(&self) -> &Escalier<S> {
        self.points.escalier()
    }

    /// Adds a point and returns the term that it adds to the escalier.
    ///
    /// Takes O(n) expected time, plus that of whatever is tracked. Earlier points keep their terms.
    ///
    /// # Errors
    /// The point is there already, has the wrong length or is over another field, or the tracked
    /// matrices would outgrow memory. Nothing changes then.
    pub fn insert(&mut self, point: &[S]) -> Result<Term, Error> {
        match &mut self.tracker {
            Some(tracker) => tracker.insert(&mut self.points, point, 1),
            None => self.points.play(point, 1),
        }
    }

    /// Adds many points, with the result of inserting them in turn, but with far fewer cache misses.
    ///
    /// # Errors
    /// Those of [`insert`](Self::insert). For a repeat it names both points. Nothing changes then.
    pub fn insert_all(
        &mut self,
        points: impl IntoIterator<Item: AsRef<[S]>, IntoIter: Clone>,
    ) -> Result<(), Error> {
        if self.tracker.is_none() {
            return self.points.insert_all(points);
        }

        // A copy costs about as much as one insertion that is tracked.
        let (points, mut trial) = (points.into_iter(), self.clone());
        self.points.clone().insert_all(points.clone())?;
        for (i, point) in points.clone().enumerate() {
            self.control().report(i, points.size_hint().0.max(i + 1))?;
            trial.insert(point.as_ref())?;
        }
        *self = trial;
        Ok(())
    }

    /// From now on keeps the Gröbner basis and each Aₕ current, at O(N·border) a point and with no C.
    ///
    /// # Errors
    /// The job of catching up with the points so far is halted.
    pub fn track_basis(&mut self) -> Result<(), Error> {
        if self.tracker.is_none() {
            self.track(self.plan().representation()?, None);
        }
        Ok(())
    }

    /// From now on keeps C current as well, at O(N·(N + border)) a point.
    ///
    /// # Errors
    /// The job of catching up with the points so far is halted.
    pub fn track_matrices(&mut self) -> Result<(), Error> {
        if self.tracked_inverse().is_none() {
            let plan = self.plan();
            self.track(plan.representation()?, Some(plan.inverse_matrix()?.into()));
        }
        Ok(())
    }

    /// Prepares to interpolate and evaluate on the points so far.
    pub fn plan(&self) -> Plan<S> {
        Plan::lex(
            self.points.conditions().expect("simple points have no derivatives to store"),
            &self.points,
        )
    }

    /// The same in any term order. One other than lex costs at most O(N³) time and O(N²) memory, and
    /// far less in few variables over a finite field.
    ///
    /// # Errors
    /// The order does not fit, or the job is halted.
    pub fn plan_in(&self, order: &impl TermOrder) -> Result<Plan<S>, Error> {
        Plan::new(&self.points, order)
    }

    /// The squarefree, factored separators of the points so far.
    pub fn separators(&self) -> Separators<S> {
        Separators::from_trie(self.field().clone(), self.escalier().trie().clone())
            .expect("`insert` checks the field")
    }

    /// The one polynomial on the escalier that takes these values at the points.
    ///
    /// # Errors
    /// There is not one value of this field for each point, or the job is halted.
    pub fn interpolate(&self, values: &[S]) -> Result<Polynomial<S>, Error> {
        let plan = self.plan();
        plan.polynomial(&plan.interpolate(values)?)
    }

    /// The one polynomial on the escalier that agrees with `f` at the points.
    ///
    /// # Errors
    /// `f` cannot be evaluated at the points, or the job is halted.
    pub fn normal_form<K>(&self, f: &impl AsEvaluate<S, K>) -> Result<Polynomial<S>, Error> {
        let plan = self.plan();
        plan.polynomial(&plan.normal_form(f)?)
    }

    /// Whether `f` is in the ideal, that is, vanishes at every point.
    ///
    /// # Errors
    /// `f` cannot be evaluated at the points.
    pub fn contains<K>(&self, f: &impl AsEvaluate<S, K>) -> Result<bool, Error> {
        let f = f.as_evaluate();
        let mut values = self.escalier().trie().points().map(|point| f.evaluate(point));
        Ok(values.find(|value| *value != Ok(self.field().zero())).transpose()?.is_none())
    }

    /// The reduced lex Gröbner basis.
    ///
    /// # Errors
    /// The job is halted.
    pub fn groebner_basis(&self) -> Result<GroebnerBasis<S>, Error> {
        self.tracker
            .as_ref()
            .map_or_else(|| self.plan().groebner_basis(), |tracker| Ok(tracker.groebner_basis()))
    }

    /// The escalier with all the multiplication matrices Aₕ.
    ///
    /// # Errors
    /// The job is halted.
    pub fn representation(&self) -> Result<Cow<'_, Representation<S>>, Error> {
        match &self.tracker {
            Some(tracker) => Ok(Cow::Borrowed(tracker.representation())),
            None => self.plan().representation().map(Cow::Owned),
        }
    }

    /// The matrix Aₕ, whose row l is the normal form of the variable times term l.
    ///
    /// # Errors
    /// There is no such variable, or the job is halted.
    pub fn multiplication_matrix(&self, variable: usize) -> Result<DMatrix<S>, Error> {
        self.representation()?.multiplication_matrix(variable)
    }

    /// The matrix B, whose row l has the values of term l at the points.
    ///
    /// # Errors
    /// It does not fit in memory.
    pub fn evaluation_matrix(&self) -> Result<DMatrix<S>, Error> {
        self.term_values(self.escalier().terms())
    }

    /// The matrix Dₕ = Aₕ·B, whose row l has the values of the variable times term l.
    ///
    /// # Errors
    /// There is no such variable, or the matrix does not fit in memory.
    pub fn shifted_evaluation_matrix(&self, variable: usize) -> Result<DMatrix<S>, Error> {
        if variable >= self.escalier().variables() {
            return Err(lexgame_poly::Error::UnknownVariable { variable }.into());
        }
        self.term_values(self.escalier().terms().map(|term| term.times(variable)))
    }

    /// The matrix C = B⁻¹, whose row j is the reduced separator of point j.
    ///
    /// # Errors
    /// The job is halted.
    pub fn inverse_matrix(&self) -> Result<DMatrix<S>, Error> {
        let Some(inverse) = self.tracked_inverse() else { return self.plan().inverse_matrix() };
        self.control().admit::<S>(inverse.rows(), inverse.columns())?;
        Ok(inverse.into())
    }

    fn track(&mut self, representation: Representation<S>, inverse: Option<Matrix<S>>) {
        self.tracker = Some(Tracker::new(Order::Lex, representation, inverse));
    }

    fn tracked_inverse(&self) -> Option<&Matrix<S>> {
        self.tracker.as_ref()?.separators()
    }

    fn term_values(&self, terms: impl Iterator<Item = Term>) -> Result<DMatrix<S>, Error> {
        evaluation_matrix(&self.points.conditions()?, &Vec::from_iter(terms))
    }
}
