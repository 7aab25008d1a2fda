//! Adding conditions to an ideal, and keeping its matrices current.

use lexgame_elimination::Tracker;
use lexgame_escalier::{PointId, Term};
use lexgame_field::{Matrix, Scalar};
use lexgame_quotient::Error;

use super::Ideal;

impl<S: Scalar> Ideal<S> {
    /// Adds a point and returns the term that it adds to the escalier. Earlier points keep theirs.
    ///
    /// For simple points in lex that takes O(n) expected time, plus that of whatever is tracked.
    /// Otherwise the term comes from Möller's update, at O(N·border) a point:
    /// [`insert_all`](Self::insert_all) finds no terms, and is then far cheaper.
    ///
    /// # Errors
    /// The point is there already, has the wrong length or is over another field, the points are
    /// projective, or the matrices would outgrow memory.
    #[inline]
    pub fn insert(&mut self, point: &[S]) -> Result<Term, Error> {
        if self.tracker.is_some() || !self.is_lex_game() {
            return self.insert_by_update(point);
        }
        let term = self.points.play(point, 1)?;
        self.forget_plan();
        Ok(term)
    }

    /// Adds many points, with the result of inserting them in turn.
    ///
    /// Takes O(n) expected time a point in any order, plus that of whatever is tracked.
    ///
    /// # Errors
    /// Those of [`insert`](Self::insert), though the points may be projective. For a repeat it names
    /// both points.
    pub fn insert_all(
        &mut self,
        points: impl IntoIterator<Item: AsRef<[S]>, IntoIter: Clone>,
    ) -> Result<(), Error> {
        if self.is_tracking_wanted {
            let mut all = self.points.clone();
            all.insert_all(points)?;
            return self
                .insert_in_turn(&mut all.trie().points().skip(self.len()), all.trie().len());
        }
        self.points.insert_all(points)?;
        self.stop_tracking();
        self.forget_plan();
        Ok(())
    }

    /// Adds a point where all the Hasse derivatives of order below `multiplicity` must vanish.
    ///
    /// Its conditions go by increasing degree. It finds no terms, and so takes O(n) expected time
    /// unless the matrices are [`tracked`](Self::tracked).
    ///
    /// # Errors
    /// Those of [`insert_all`](Self::insert_all), or a multiplicity of 0.
    pub fn insert_with_multiplicity(
        &mut self,
        point: &[S],
        multiplicity: u32,
    ) -> Result<PointId, Error> {
        let id = PointId::new(self.len());
        match &mut self.tracker {
            Some(tracker) => tracker.insert(&mut self.points, point, multiplicity),
            None => self.points.play(point, multiplicity),
        }?;
        self.forget_plan();
        Ok(id)
    }

    /// Adds one condition: the Hasse derivative of these orders at a point, which is the coefficient
    /// of that term in `f(x + P)`. The orders 1 add the point itself. It costs what a point does in
    /// [`insert_with_multiplicity`](Self::insert_with_multiplicity).
    ///
    /// # Errors
    /// Those of [`insert`](Self::insert), the condition is there already, or one whose orders
    /// divide these is not.
    pub fn insert_derivative(&mut self, point: &[S], orders: Term) -> Result<PointId, Error> {
        let id = match &mut self.tracker {
            Some(tracker) => tracker.insert_derivative(&mut self.points, point, orders),
            None => self.points.insert_derivative(point, orders),
        }?;
        self.forget_plan();
        Ok(id)
    }

    /// From now on keeps the Gröbner basis and each Aₕ current, at O(N·border) a condition.
    ///
    /// # Errors
    /// The points are projective.
    pub fn track_basis(&mut self) -> Result<(), Error> {
        self.start_tracker()?;
        self.is_tracking_wanted = true;
        Ok(())
    }

    /// From now on keeps C current as well, at O(N·(N + border)) a condition.
    ///
    /// # Errors
    /// The points are projective.
    pub fn track_matrices(&mut self) -> Result<(), Error> {
        if self.tracked_inverse().is_none() {
            let plan = self.plan()?;
            let inverse = plan.inverse_matrix()?.into();
            self.tracker =
                Some(Tracker::new(self.order.clone(), plan.representation()?, Some(inverse)));
        }
        self.is_tracking_wanted = true;
        Ok(())
    }

    /// Frees the matrices that are tracked. No result changes.
    pub fn stop_tracking(&mut self) {
        self.tracker = None;
        self.is_tracking_wanted = false;
    }

    pub(super) fn tracked_inverse(&self) -> Option<&Matrix<S>> {
        self.tracker.as_ref()?.separators()
    }

    fn start_tracker(&mut self) -> Result<(), Error> {
        if self.tracker.is_none() {
            let matrices = self.plan()?.representation()?;
            self.tracker = Some(Tracker::new(self.order.clone(), matrices, None));
        }
        Ok(())
    }

    fn insert_by_update(&mut self, point: &[S]) -> Result<Term, Error> {
        // A bad point is refused before the long work of catching up.
        if self.tracker.is_none() {
            self.points.check(point, 1)?;
            self.start_tracker()?;
        }
        self.insert_with_multiplicity(point, 1)?;
        let newest = self.tracked().and_then(|matrices| matrices.escalier().last());
        Ok(newest.expect("the point is tracked").clone())
    }

    /// Adds new points, up to so many in all, to a copy. That costs about as much as one of them.
    fn insert_in_turn(
        &mut self,
        points: &mut dyn Iterator<Item = &[S]>,
        total: usize,
    ) -> Result<(), Error> {
        let mut trial = self.clone();
        for (done, point) in points.enumerate() {
            self.points.control().report(done, total - self.len())?;
            trial.insert_with_multiplicity(point, 1)?;
        }
        *self = trial;
        Ok(())
    }
}
