//! An ideal that takes points and other functionals one at a time.

use lexgame_field::{Matrix, Scalar};
use lexgame_job::Control;
use lexgame_poly::{Order, Term, TermOrder};
use lexgame_quotient::{Error, Functional, GroebnerBasis, PointSet};

use crate::{Representation, Tracker};

/// An ideal that is cut down by one condition at a time, with its basis always at hand.
#[derive(Clone, Debug)]
pub struct Moeller<S: Scalar, O = Order> {
    points: PointSet<S>,
    tracker: Tracker<S, O>,
}

impl<S: Scalar, O: TermOrder> Moeller<S, O> {
    /// The whole ring, over an `ark-ff` field or the rationals.
    ///
    /// # Errors
    /// The order does not fit the number of variables.
    pub fn new(variables: usize, order: O) -> Result<Self, Error>
    where
        S::Field: Default,
    {
        Self::over(S::Field::default(), variables, order)
    }

    /// The whole ring, over any field.
    ///
    /// # Errors
    /// The order does not fit the number of variables.
    pub fn over(field: S::Field, variables: usize, order: O) -> Result<Self, Error> {
        order.fits(variables).then_some(()).ok_or(Error::OrderMismatch)?;
        let tracker = Tracker::whole_ring(field.clone(), variables, order);
        Ok(Self { points: PointSet::over(field, variables), tracker })
    }

    /// Puts the memory that insertions take, and later long work, under a control.
    #[must_use]
    pub fn with_control(self, control: Control) -> Self {
        Self { tracker: self.tracker.with_control(control), ..self }
    }

    /// Keeps the separators too, at O(N²) a condition. After the first insertion it is too late, and does nothing.
    #[must_use]
    pub fn with_separators(mut self) -> Self {
        self.tracker.separators = self.empty_matrix().or(self.tracker.separators);
        self
    }

    /// Keeps the triangular set too. After the first insertion it is too late, and does nothing.
    #[must_use]
    pub fn with_triangular_set(mut self) -> Self {
        self.tracker.triangular = self.empty_matrix().or(self.tracker.triangular);
        self
    }

    /// The standard terms, in the order of their conditions.
    pub fn escalier(&self) -> &[Term] {
        self.representation().escalier()
    }

    /// The escalier with the multiplication matrices.
    pub fn representation(&self) -> &Representation<S> {
        self.tracker.representation()
    }

    /// If kept: for each condition, the row on the escalier that gives 1 there and 0 at the others.
    pub fn separators(&self) -> Option<&Matrix<S>> {
        self.tracker.separators()
    }

    /// If kept: for each condition, the row led by its term that gives 1 there and 0 at those before.
    pub fn triangular_set(&self) -> Option<&Matrix<S>> {
        self.tracker.triangular.as_ref()
    }

    /// A copy of the reduced Gröbner basis.
    pub fn groebner_basis(&self) -> GroebnerBasis<S> {
        self.tracker.groebner_basis()
    }

    /// Adds a point and returns the term that it adds to the escalier. Takes O(N·border) time.
    ///
    /// # Errors
    /// The point is there already, has the wrong length or is over another field, or memory would
    /// run out. Nothing changes then.
    pub fn insert(&mut self, point: &[S]) -> Result<Term, Error> {
        self.insert_with_multiplicity(point, 1).map(|terms| terms[0].clone())
    }

    /// Adds a point's Hasse derivatives of order below `multiplicity`, and returns their terms.
    ///
    /// # Errors
    /// Those of [`insert`](Self::insert), or a multiplicity of 0. Nothing changes then.
    pub fn insert_with_multiplicity(
        &mut self,
        point: &[S],
        multiplicity: u32,
    ) -> Result<&[Term], Error> {
        let before = self.escalier().len();
        self.tracker.insert(&mut self.points, point, multiplicity)?;
        Ok(&self.escalier()[before..])
    }

    /// Adds any condition `L(f) = 0` after which the solutions are still an ideal, and returns its term.
    ///
    /// No finite test proves that of an arbitrary functional. This one tries the products of the
    /// new basis with each variable, at O(n²N) values of the functional.
    ///
    /// # Errors
    /// The functional depends on the earlier ones or fails that test, or memory would run out.
    /// Nothing changes then.
    pub fn insert_functional(&mut self, functional: &impl Functional<S>) -> Result<Term, Error> {
        self.tracker.insert_functional(functional)?;
        Ok(self.escalier()[self.escalier().len() - 1].clone())
    }

    fn empty_matrix(&self) -> Option<Matrix<S>> {
        self.escalier().is_empty().then(|| Matrix::new(alloc::vec::Vec::new(), 0, 0))
    }
}
