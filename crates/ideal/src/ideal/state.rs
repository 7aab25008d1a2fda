//! Points in a term order, with what has been worked out about them.

use alloc::borrow::Cow;
use alloc::boxed::Box;
use alloc::vec::Vec;

use lexgame_fibres::Grid;
use lexgame_field::{Arithmetic, Matrix, Scalar};
use lexgame_job::{Control, times};
use lexgame_moeller::{Representation, Tracker};
use lexgame_poly::{Order, Term, TermOrder};
use lexgame_quotient::{Error, PointSet};
use once_cell::race::OnceBox;

use crate::lagrange::Lagrange;
use crate::{Plan, choice};

/// The polynomials that vanish on some points, in a term order.
///
/// A point may have a multiplicity, or further derivatives. Each value or derivative that must
/// vanish is a *condition*, and has one term of the escalier. A vector of values has an entry for
/// each, in the order in which they came.
///
/// Results are worked out when they are asked for, by a [`Plan`] that is kept until the points change.
/// Any call that returns a `Result` fails if the [`Control`] halts it, and an error changes nothing.
///
/// ```
/// use ark_bn254::Fr;
/// use lexgame_ideal::{Error, Ideal, Order};
///
/// let mut ideal = Ideal::<Fr>::new(2, Order::DegRevLex)?;
/// ideal.insert_all([[0, 0], [1, 1], [2, 4]].map(|point| point.map(Fr::from)))?;
/// assert_eq!(ideal.insert(&[3, 9].map(Fr::from))?.to_string(), "x1*x2");
/// assert!(ideal.contains(&|point: &[Fr]| point[0] * point[0] - point[1])?);
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Ideal<S: Scalar> {
    pub(super) points: PointSet<S>,
    pub(super) order: Order,
    /// The matrices, while each change keeps them current.
    pub(super) tracker: Option<Tracker<S>>,
    /// Whether the caller asked for the tracker. Otherwise it only finds the terms of single points.
    pub(super) is_tracking_wanted: bool,
    /// The single points that have come, and those that have left, each by a new plan.
    pub(super) replanned: [usize; 2],
    /// Whether a point has left the tracker, so that its terms are not in the order of the conditions.
    pub(super) is_tracker_shuffled: bool,
    /// A copy in which they are, once that is asked for.
    in_order: OnceBox<Tracker<S>>,
    /// Threads that find it empty each make one, so none waits for another, even after a fork.
    plan: OnceBox<Plan<S>>,
    /// In another order a grid has the interpolants of lex, whose plan costs far less.
    lex_plan: OnceBox<Plan<S>>,
    pub(super) lagrange: Lagrange<S>,
}

impl<S: Scalar> Ideal<S> {
    /// The ideal of no points, over an `ark-ff` field or the rationals.
    ///
    /// # Errors
    /// The order does not fit the number of variables.
    pub fn new(variables: usize, order: Order) -> Result<Self, Error>
    where
        S::Field: Default,
    {
        Self::over(S::Field::default(), variables, order)
    }

    /// The ideal of no points, over any field. The type of the scalars follows from that of the field.
    ///
    /// # Errors
    /// The order does not fit the number of variables.
    pub fn over<K>(field: K, variables: usize, order: Order) -> Result<Self, Error>
    where
        K: Arithmetic<Scalar = S>,
        S: Scalar<Field = K>,
    {
        Self::from_points(PointSet::over(field, variables), order)
    }

    /// The ideal of some points of a line, over an `ark-ff` field or the rationals.
    ///
    /// # Errors
    /// Those of [`grid_over`](Self::grid_over).
    pub fn line(nodes: &[S]) -> Result<Self, Error>
    where
        S::Field: Default,
    {
        Self::grid(&[nodes])
    }

    /// The same over any field.
    ///
    /// # Errors
    /// Those of [`grid_over`](Self::grid_over).
    pub fn line_over<K>(field: K, nodes: &[S]) -> Result<Self, Error>
    where
        K: Arithmetic<Scalar = S>,
        S: Scalar<Field = K>,
    {
        Self::grid_over(field, &[nodes])
    }

    /// The ideal of a whole grid, over an `ark-ff` field or the rationals.
    ///
    /// # Errors
    /// Those of [`grid_over`](Self::grid_over).
    pub fn grid(axes: &[&[S]]) -> Result<Self, Error>
    where
        S::Field: Default,
    {
        Self::grid_over(S::Field::default(), axes)
    }

    /// The ideal in lex of all the points whose coordinate i is in list i. The last variable runs fastest.
    ///
    /// That costs little more than reading the lists, and so does its plan. The points are indexed one
    /// by one only when something needs that.
    ///
    /// # Errors
    /// A value is repeated in its list or is over another field, or the points are too many.
    pub fn grid_over<K>(field: K, axes: &[&[S]]) -> Result<Self, Error>
    where
        K: Arithmetic<Scalar = S>,
        S: Scalar<Field = K>,
    {
        Self::from_points(PointSet::grid(field, axes)?, Order::Lex)
    }

    /// The ideal of a set, under the set's control.
    ///
    /// Projective points have a homogeneous basis. They have no terms of their own and no values, so
    /// the calls that need those fail with [`Error::NotAffine`].
    ///
    /// # Errors
    /// The order does not fit the number of variables.
    pub fn from_points(points: PointSet<S>, order: Order) -> Result<Self, Error> {
        if !order.fits(points.variables()) {
            return Err(Error::OrderMismatch);
        }
        Ok(Self {
            points,
            order,
            tracker: None,
            is_tracking_wanted: false,
            replanned: [0; 2],
            is_tracker_shuffled: false,
            in_order: OnceBox::new(),
            plan: OnceBox::new(),
            lex_plan: OnceBox::new(),
            lagrange: Lagrange::default(),
        })
    }

    /// Puts the long work on this ideal under a control.
    #[must_use]
    pub fn with_control(self, control: Control) -> Self {
        Self {
            tracker: self.tracker.map(|tracker| tracker.with_control(control.clone())),
            points: self.points.with_control(control),
            in_order: OnceBox::new(),
            plan: OnceBox::new(),
            lex_plan: OnceBox::new(),
            ..self
        }
    }

    /// The field.
    pub fn field(&self) -> &S::Field {
        self.points.field()
    }

    /// The term order.
    pub fn order(&self) -> &Order {
        &self.order
    }

    /// The number of variables.
    pub fn variables(&self) -> usize {
        self.points.variables()
    }

    /// The number of distinct points.
    pub fn len(&self) -> usize {
        self.points.len()
    }

    /// Whether there are no points.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The points, with their trie, their multiplicities and the control.
    pub fn points(&self) -> &PointSet<S> {
        &self.points
    }

    /// The escalier with the multiplication matrices, if they are being kept current.
    ///
    /// Once a point has left, the first call after each change works out which condition has which
    /// term. Outside lex that takes a plan, and if the plan is halted there is no answer.
    pub fn tracked(&self) -> Option<&Representation<S>> {
        self.tracker_in_order().ok()?.map(Tracker::representation)
    }

    /// The number of scalars in the matrices that are being kept current, which each change updates.
    pub fn tracked_size(&self) -> Option<usize> {
        let tracker = self.tracker.as_ref()?;
        let matrices = tracker.representation();
        let rows = matrices.border().len() + tracker.separators().map_or(0, Matrix::rows);
        Some(times([rows, matrices.escalier().len()]))
    }

    /// The tracker, with term i for condition i.
    pub(super) fn tracker_in_order(&self) -> Result<Option<&Tracker<S>>, Error> {
        let Some(tracker) = self.tracker.as_ref().filter(|_| self.is_tracker_shuffled) else {
            return Ok(self.tracker.as_ref());
        };
        let reorder = || {
            self.points.control().admit::<S>(3, self.tracked_size().unwrap_or(0))?;
            Ok(Box::new(tracker.reordered(self.untracked_escalier()?.into_owned())))
        };
        self.in_order.get_or_try_init(reorder).map(Some)
    }

    pub(super) fn untracked_escalier(&self) -> Result<Cow<'_, [Term]>, Error> {
        if self.is_lex_game() && self.kept_plan().is_none() {
            return Ok(Cow::Owned(Vec::from_iter(self.points.escalier().terms())));
        }
        Ok(self.plan()?.terms().into())
    }

    /// The plan, which has the calls on many vectors at once and the arithmetic of the quotient.
    ///
    /// In lex it takes O(nN) time to make. In another order that is at most O(N³) time and O(N²)
    /// memory, and far less in few variables over a finite field.
    ///
    /// # Errors
    /// The points are projective.
    pub fn plan(&self) -> Result<&Plan<S>, Error> {
        self.plan.get_or_try_init(|| Plan::new(&self.points, &self.order).map(Box::new))
    }

    /// A plan that has the same interpolants as [`plan`](Self::plan), though maybe on other places.
    pub(super) fn interpolating_plan(&self) -> Result<&Plan<S>, Error> {
        if self.is_lex_game()
            || self
                .points
                .lattice()
                .is_none_or(|grid| grid.points().is_none() && !S::Field::IS_RATIONAL)
        {
            return self.plan();
        }
        self.lex_plan.get_or_try_init(|| Plan::new(&self.points, &Order::Lex).map(Box::new))
    }

    #[inline]
    pub(super) fn weights(&self) -> Result<Option<&Grid<S>>, Error> {
        self.lagrange.grid(&self.points, self.is_lex_game())
    }

    #[inline]
    pub(super) fn check_vector(&self, expected: usize, entries: &[S]) -> Result<(), Error> {
        if entries.len() != expected {
            return Err(Error::WrongLength { expected, found: entries.len() });
        }
        Ok(self.field().vet(entries)?)
    }

    pub(super) fn check_variables(
        &self,
        terms: &mut dyn Iterator<Item = &Term>,
    ) -> Result<(), Error> {
        match terms.map(Term::variables).max().filter(|&count| count > self.variables()) {
            Some(count) => Err(lexgame_poly::Error::UnknownVariable { variable: count - 1 }.into()),
            None => Ok(()),
        }
    }

    pub(super) fn kept_plan(&self) -> Option<&Plan<S>> {
        self.plan.get()
    }

    #[inline]
    pub(super) fn forget_results(&mut self) {
        self.forget_reordering();
        if self.plan.get().is_some() {
            self.plan = OnceBox::new();
        }
        if self.lex_plan.get().is_some() {
            self.lex_plan = OnceBox::new();
        }
    }

    #[inline]
    pub(super) fn forget_reordering(&mut self) {
        if self.in_order.get().is_some() {
            self.in_order = OnceBox::new();
        }
    }

    /// Whether the lex game alone gives the escalier.
    #[inline]
    pub(super) fn is_lex_game(&self) -> bool {
        self.points.is_simple()
            && !self.points.is_projective()
            && choice::suits_fibres(self.variables(), &self.order)
    }
}
