//! Adding and removing conditions, and keeping its matrices current.

use alloc::vec::Vec;

use lexgame_escalier::{PointId, Term};
use lexgame_field::{Arithmetic, Scalar};
use lexgame_moeller::Tracker;
use lexgame_quotient::{Error, PointSet};

use super::Ideal;
use crate::choice;
use crate::lagrange::{Change, Lagrange, MOST_CHANGES};

impl<S: Scalar> Ideal<S> {
    /// Adds a point and returns the term that it adds to the escalier. Earlier points keep theirs.
    ///
    /// For simple points in lex that takes O(n) expected time, plus that of whatever is tracked.
    /// With multiple points it takes O(nN). In another order the term comes from a new plan, and
    /// over a finite field after a few points from Möller's update, at O(N·border) a point.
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
        self.lagrange.note(Change::Came, point);
        self.forget_results();
        Ok(term)
    }

    /// Adds many points, with the result of inserting them in turn.
    ///
    /// Takes O(n) expected time a point in any order, plus that of whatever is tracked.
    ///
    /// # Errors
    /// Those of [`insert`](Self::insert), though the points may be projective. For a repeat it names
    /// both points.
    pub fn insert_all(&mut self, points: impl IntoIterator<Item: AsRef<[S]>>) -> Result<(), Error> {
        if self.is_tracking_wanted {
            let mut all = self.points.clone();
            all.insert_all(points)?;
            return self
                .insert_in_turn(&mut all.trie().points().skip(self.len()), all.trie().len());
        }

        // The weights of a line catch up with a few changes, and one more makes them start again.
        let mut first_points = Vec::new();
        self.points.insert_all(points.into_iter().inspect(|point| {
            if first_points.len() <= MOST_CHANGES {
                first_points.push(point.as_ref().to_vec());
            }
        }))?;
        for point in first_points {
            self.lagrange.note(Change::Came, &point);
        }
        self.stop_tracking();
        self.forget_results();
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
        self.lagrange.note(Change::Came, point);
        self.forget_results();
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
        self.lagrange = Lagrange::default();
        self.forget_results();
        Ok(id)
    }

    /// Takes a point out with all its derivatives, and returns the term that leaves the escalier.
    /// Where several do, that is the one which [`insert`](Self::insert) would add again.
    ///
    /// Every result is then that of a new ideal of the other points in their order, so later points
    /// may change their terms. For simple points in lex that takes O(n) expected time. Otherwise it
    /// takes a new plan. If anything is tracked, or outside lex over a finite field after a few points, it
    /// is an update of rank one at O(N·(N + border)), for which C is kept from then on.
    /// [`remove_all`](Self::remove_all) finds no terms, and needs no matrices.
    ///
    /// # Errors
    /// The point is not there, has the wrong length or is over another field, the points are
    /// projective, or the matrices do not fit in memory.
    #[inline]
    pub fn remove(&mut self, point: &[S]) -> Result<Term, Error> {
        let term = match self.tracker.is_none() && self.is_lex_game() {
            true => self.points.remove(point),
            false => self.remove_by_update(point),
        }?;
        self.lagrange.note(Change::Left, point);
        self.forget_results();
        Ok(term)
    }

    /// Takes many points out, with the result of removing them in turn.
    ///
    /// Simple points take O(n) expected time each in any order, plus that of whatever is tracked.
    ///
    /// # Errors
    /// Those of [`remove`](Self::remove), though the points may be projective. One that comes twice is
    /// not there the second time.
    pub fn remove_all(&mut self, points: impl IntoIterator<Item: AsRef<[S]>>) -> Result<(), Error> {
        let points = Vec::from_iter(points);
        self.remove_listed(&Vec::from_iter(points.iter().map(AsRef::as_ref)))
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
        self.start_tracking_inverse()?;
        self.is_tracking_wanted = true;
        Ok(())
    }

    /// Frees the matrices that are tracked. No result changes.
    pub fn stop_tracking(&mut self) {
        self.tracker = None;
        self.is_tracker_shuffled = false;
        self.forget_reordering();
        self.is_tracking_wanted = false;
    }

    fn start_tracking_inverse(&mut self) -> Result<(), Error> {
        if self.tracker.as_ref().and_then(Tracker::separators).is_none() {
            let plan = self.plan()?;
            let inverse = plan.inverse_matrix()?.into();
            self.tracker =
                Some(Tracker::new(self.order.clone(), plan.representation()?, Some(inverse)));
        }
        Ok(())
    }

    fn start_tracker(&mut self) -> Result<(), Error> {
        if self.tracker.is_none() {
            let matrices = self.plan()?.representation()?;
            self.tracker = Some(Tracker::new(self.order.clone(), matrices, None));
        }
        Ok(())
    }

    /// Whether matrices are the cheapest way to the terms of single points, after so many new plans.
    ///
    /// In lex the game is, and over Q their fractions would grow at each step.
    fn suits_tracker(&self, replanned: usize) -> bool {
        /// The matrices cost about so many plans, but no more than one for so few points.
        const PLANS: usize = 8;
        const FEW: usize = 32;

        let has_repaid = replanned >= PLANS || self.len() <= FEW;
        has_repaid && !S::Field::IS_RATIONAL && !choice::suits_fibres(self.variables(), &self.order)
    }

    /// The term that a point adds to some others.
    fn next_term(&self, mut points: PointSet<S>, point: &[S]) -> Result<Term, Error> {
        points.play(point, 1)?;
        let ideal = Self::from_points(points, self.order.clone())?;
        Ok(ideal.escalier()?.last().expect("there is a point").clone())
    }

    fn insert_by_update(&mut self, point: &[S]) -> Result<Term, Error> {
        // A bad point is refused before the long work of catching up.
        if self.tracker.is_none() {
            self.points.check(point, 1)?;
            if !self.suits_tracker(self.replanned[0]) {
                let term = self.next_term(self.points.clone(), point)?;
                self.insert_with_multiplicity(point, 1)?;
                self.replanned[0] += 1;
                return Ok(term);
            }
            self.start_tracker()?;
        }
        self.insert_with_multiplicity(point, 1)?;
        let newest =
            self.tracker.as_ref().and_then(|tracker| tracker.representation().escalier().last());
        Ok(newest.expect("the point is tracked").clone())
    }

    fn remove_by_update(&mut self, point: &[S]) -> Result<Term, Error> {
        // A bad point is refused before the long work of catching up.
        self.points.find(point)?;
        let has_inverse = self.tracker.as_ref().and_then(Tracker::separators).is_some();
        if !has_inverse && !self.is_tracking_wanted && !self.suits_tracker(self.replanned[1]) {
            let mut others = self.points.clone();
            others.remove(point)?;
            let term = self.next_term(others.clone(), point)?;
            self.points = others;
            self.replanned[1] += 1;
            self.stop_tracking();
            return Ok(term);
        }
        self.start_tracking_inverse()?;

        let tracker = self.tracker.as_mut().expect("it has been started");
        let term = tracker.remove(&mut self.points, point)?;
        self.is_tracker_shuffled = true;
        Ok(term)
    }

    fn remove_listed(&mut self, points: &[&[S]]) -> Result<(), Error> {
        self.points.check_removal(points)?;
        if self.is_tracking_wanted {
            let mut trial = self.clone();
            for (done, point) in points.iter().enumerate() {
                self.points.control().report(done, points.len())?;
                trial.remove(point)?;
            }
            *self = trial;
            return Ok(());
        }

        for point in points {
            self.points.remove(point)?;
            self.lagrange.note(Change::Left, point);
        }
        self.stop_tracking();
        self.forget_results();
        Ok(())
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
