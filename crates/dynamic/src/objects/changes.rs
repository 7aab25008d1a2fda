//! Adding conditions to an ideal.

use lexgame::elimination::Tracker;
use lexgame::field::Matrix;
use lexgame::ideal;
use lexgame::prelude::*;
use lexgame::trie::InsertError;
use lexgame_formats::{Error, Result};

use super::Array;
use super::store::Store;
use crate::points::MAX_MULTIPLICITY;

/// Indexing so many coordinates, or updating matrices of 1,024 times as many bytes, takes some milliseconds.
const BRIEF: usize = 1 << 16;

/// Something to add to an ideal.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Change {
    /// One point with a multiplicity. If it is affine, this finds its term.
    Point(Array, u32),
    /// Simple points, of which any that repeat are skipped if the flag is set.
    Points(Array, bool),
    /// Points, each with a multiplicity.
    Multiples(Array, Vec<u32>),
    /// Points, each with the orders of one Hasse derivative.
    Derivatives(Array, Vec<Term>),
    /// The wish to keep the basis and the multiplication matrices current.
    Track,
}

/// How long some work takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pace {
    /// It is brief, and uses no other thread.
    Serial,
    /// It is brief, and may use threads.
    Brief,
    /// It may be long. A change that fails may then have been made in part, so try it on a copy.
    Long,
}

impl<K: Arithmetic> Store<K> {
    pub(super) fn pace(&self, change: &Change) -> Pace {
        let size = |tracker: &Tracker<K::Scalar>| {
            let matrices = tracker.representation();
            matrices.escalier().len() * matrices.border().len() * size_of::<K::Scalar>()
        };
        match (change, &self.tracker) {
            _ if self.is_behind => Pace::Long,
            (Change::Points(points, false), _)
                if points.shape()[0] * points.shape()[1] < BRIEF / 16 =>
            {
                Pace::Serial
            }
            (Change::Point(_, 1), None) if !self.needs_tracker(1) => Pace::Serial,
            (Change::Point(_, 1), Some(tracker))
                if !K::IS_RATIONAL && size(tracker) < BRIEF << 10 =>
            {
                Pace::Brief
            }
            _ => Pace::Long,
        }
    }

    pub(super) fn change(&mut self, change: &Change) -> Result<Option<Term>> {
        let before = self.set.trie().len();
        match change {
            Change::Point(point, multiplicity) => return self.insert(point, *multiplicity),
            Change::Track => {
                self.is_tracked = true;
                return self.track().map(|()| None);
            }
            Change::Points(points, dedupe) => self.insert_all(&self.over.points(points)?, *dedupe),
            Change::Multiples(points, multiplicities) => {
                check_sizes(multiplicities.iter().copied())?;
                self.in_turn(points, multiplicities, &|set, point, &multiplicity| {
                    set.insert_with_multiplicity(point, multiplicity)
                })
            }
            Change::Derivatives(points, orders) => {
                check_sizes(orders.iter().flat_map(Term::factors).map(|(_, order)| order))?;
                self.in_turn(points, orders, &|set, point, orders| {
                    set.insert_derivative(point, orders.clone())
                })
            }
        }?;

        self.is_behind = (self.set.trie().len() - before) * self.over.variables() > BRIEF;
        (self.tracker, self.plan) = Default::default();
        Ok(None)
    }

    fn needs_tracker(&self, multiplicity: u32) -> bool {
        !self.set.is_projective() && (self.is_tracked || multiplicity > 1 || !self.is_lex_game())
    }

    fn track(&mut self) -> Result<()> {
        if self.tracker.is_none() {
            let matrices = self.plan()?.representation()?;
            self.tracker = Some(Tracker::new(self.over.order().clone(), matrices, None));
        }
        Ok(())
    }

    fn insert(&mut self, point: &Array, multiplicity: u32) -> Result<Option<Term>> {
        let (point, place) = (self.over.points(point)?.into_entries(), self.set.trie().len());
        check_sizes([multiplicity].into_iter())?;
        if self.needs_tracker(multiplicity) {
            self.set.check(&point, multiplicity).map_err(|error| refused(place, error))?;
            self.track()?;
        }

        let term = match &mut self.tracker {
            None => self.set.play(&point, multiplicity),
            Some(tracker) => {
                let known = tracker.representation().escalier().len();
                let inserted = tracker.insert(&mut self.set, &point, multiplicity);
                inserted.map(|_| tracker.representation().escalier()[known].clone())
            }
        };
        let term = term.map_err(|error| refused(place, error))?;
        self.is_simple &= multiplicity == 1;
        (self.is_behind, self.plan) = Default::default();
        Ok((!self.set.is_projective()).then_some(term))
    }

    fn insert_all(&mut self, points: &Matrix<K::Scalar>, dedupe: bool) -> Result<()> {
        // A point has its place in the trie and in the escalier.
        let bytes = 96 + 2 * points.columns() * size_of::<K::Scalar>();
        self.set.control().admit::<u8>(self.set.trie().len() + points.rows(), bytes)?;

        match self.set.insert_all(points.iter()) {
            Err(ideal::Error::Insert(InsertError::Repeated { .. })) if dedupe => {
                points.iter().for_each(|point| _ = self.set.insert(point));
                Ok(())
            }
            Err(ideal::Error::Insert(InsertError::Repeated { earlier, later })) => {
                Err(refused(later.index(), InsertError::Duplicate { earlier }.into()))
            }
            outcome => Ok(outcome?),
        }
    }

    fn in_turn<T>(
        &mut self,
        points: &Array,
        details: &[T],
        insert: &Insert<K::Scalar, T>,
    ) -> Result<()> {
        let points = self.over.points(points)?;
        if details.len() != points.rows() {
            let (expected, found) = (points.rows(), details.len());
            return Err(ideal::Error::WrongLength { expected, found }.into());
        }
        for (row, (point, detail)) in points.iter().zip(details).enumerate() {
            insert(&mut self.set, point, detail).map_err(|error| match error {
                ideal::Error::Insert(_) => refused(self.set.trie().len(), error),
                other => Error::data(format_args!("in row {row}, {other}")),
            })?;
        }
        self.is_simple = self.set.is_simple();
        Ok(())
    }
}

type Insert<S, T> =
    dyn Fn(&mut PointSet<S>, &[S], &T) -> std::result::Result<PointId, ideal::Error>;

fn check_sizes(mut numbers: impl Iterator<Item = u32>) -> Result<()> {
    if numbers.all(|number| number <= MAX_MULTIPLICITY) {
        return Ok(());
    }
    Err(Error::data(format_args!("a multiplicity or an order may be at most {MAX_MULTIPLICITY}")))
}

fn refused(place: usize, error: ideal::Error) -> Error {
    let ideal::Error::Insert(InsertError::Duplicate { earlier }) = error else {
        return error.into();
    };
    repeated(earlier.index(), place)
}

pub(super) fn repeated(earlier: usize, later: usize) -> Error {
    Error::data(format_args!("point {later} repeats point {earlier}, counting from 0"))
}
