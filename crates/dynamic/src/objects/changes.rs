//! Adding conditions to an ideal, and taking points out.

use lexgame::ideal;
use lexgame::prelude::{PointId, Term, TermOrder};
use lexgame::trie::InsertError;
use lexgame_formats::{Error, Result};

use super::Array;
use super::store::Ideal;
use crate::erased::{AnyIdeal, Scalars};
use crate::points::MAX_MULTIPLICITY;

/// Indexing so many coordinates, or updating matrices of 1,024 times as many bytes, takes some milliseconds.
const BRIEF: usize = 1 << 16;

/// Something to add to an ideal, or to take from it.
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
    /// One point that leaves. If it is affine, this finds the term that leaves with it.
    Remove(Array),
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

impl Ideal {
    /// How long a change takes.
    pub fn pace(&self, change: &Change) -> Pace {
        let is_rational = self.setting.erased().is_rational();
        match (change, self.ideal.tracked_bytes()) {
            _ if self.is_behind => Pace::Long,
            (Change::Points(points, false), _)
                if points.shape()[0] * points.shape()[1] < BRIEF / 16 =>
            {
                Pace::Serial
            }
            (Change::Point(_, 1) | Change::Remove(_), None) if self.is_untracked_lex_game() => {
                Pace::Serial
            }
            (Change::Point(_, 1), Some(bytes)) if !is_rational && bytes < BRIEF << 10 => {
                Pace::Brief
            }
            _ => Pace::Long,
        }
    }

    /// Makes a change, and returns the term if it is one affine point.
    pub fn change(&mut self, change: &Change) -> Result<Option<Term>> {
        let before = self.ideal.len();
        match change {
            Change::Point(point, multiplicity) => return self.insert(point, *multiplicity),
            Change::Remove(point) => return self.remove(point),
            Change::Track => {
                self.ideal.track_basis()?;
                self.is_tracked = true;
                return Ok(None);
            }
            Change::Points(points, dedupe) => self.insert_all(points, *dedupe),
            Change::Multiples(points, multiplicities) => {
                check_sizes(multiplicities.iter().copied())?;
                self.in_turn(points, multiplicities.len(), &|ideal, points, row| {
                    ideal.insert_with_multiplicity(points, row, multiplicities[row])
                })
            }
            Change::Derivatives(points, orders) => {
                check_sizes(orders.iter().flat_map(Term::factors).map(|(_, order)| order))?;
                self.in_turn(points, orders.len(), &|ideal, points, row| {
                    ideal.insert_derivative(points, row, orders[row].clone())
                })
            }
        }?;

        self.is_behind = (self.ideal.len() - before) * self.setting.variables() > BRIEF;
        Ok(None)
    }

    /// Whether a single point updates the matrices: on request, or because its term comes from them.
    fn needs_tracking(&self, multiplicity: u32) -> bool {
        let has_other_way = multiplicity == 1
            || self.setting.order().is_lex()
            || self.setting.erased().is_rational();
        !self.ideal.is_projective() && (self.is_tracked || !has_other_way)
    }

    /// Whether a simple point comes or goes in O(n).
    fn is_untracked_lex_game(&self) -> bool {
        let is_lex_game = self.ideal.is_simple() && self.setting.order().is_lex();
        self.ideal.is_projective() || is_lex_game && !self.is_tracked
    }

    fn insert(&mut self, point: &Array, multiplicity: u32) -> Result<Option<Term>> {
        let point = self.setting.points(point)?;
        check_sizes([multiplicity].into_iter())?;
        let place = self.ideal.len();
        let term =
            self.insert_scalars(&point, multiplicity).map_err(|error| refused(place, error))?;
        self.is_behind = false;
        Ok(term)
    }

    fn remove(&mut self, point: &Array) -> Result<Option<Term>> {
        let point = self.setting.row(point)?;
        self.ideal.find(&point)?;
        self.is_behind = false;

        if self.ideal.is_projective() {
            self.ideal.remove_all(&point)?;
            return Ok(None);
        }
        Ok(Some(self.ideal.remove(&point)?))
    }

    fn insert_scalars(&mut self, point: &Scalars, multiplicity: u32) -> Outcome<Option<Term>> {
        // A bad point is refused before the long work of catching up.
        if self.is_tracked || multiplicity != 1 || point.rows() != 1 {
            self.ideal.check(point, multiplicity)?;
        }
        if self.needs_tracking(multiplicity) {
            self.ideal.track_basis()?;
        }

        if self.ideal.is_projective() {
            self.ideal.insert_with_multiplicity(point, 0, multiplicity)?;
            return Ok(None);
        }
        if multiplicity == 1 {
            return self.ideal.insert(point).map(Some);
        }
        let first_condition = self.ideal.escalier()?.len();
        self.ideal.insert_with_multiplicity(point, 0, multiplicity)?;
        self.ideal.term(first_condition)
    }

    fn insert_all(&mut self, points: &Array, dedupe: bool) -> Result<()> {
        let points = self.setting.points(points)?;

        // A point has its place in the trie and in the escalier.
        let bytes = 96 + 2 * points.columns() * self.setting.erased().scalar_size();
        self.setting.control.admit::<u8>(self.ideal.len() + points.rows(), bytes)?;

        self.ideal.stop_tracking();
        match self.ideal.insert_all(&points) {
            Err(ideal::Error::Insert(InsertError::Repeated { .. })) if dedupe => {
                for row in 0..points.rows() {
                    _ = self.ideal.insert_with_multiplicity(&points, row, 1);
                }
                Ok(())
            }
            Err(ideal::Error::Insert(InsertError::Repeated { earlier, later })) => {
                Err(repeated(earlier.index(), later.index()))
            }
            outcome => Ok(outcome?),
        }
    }

    /// Inserts each row of an array, which must have so many.
    fn in_turn(&mut self, points: &Array, count: usize, insert: &Insert<'_>) -> Result<()> {
        let points = self.setting.points(points)?;
        if count != points.rows() {
            return Err(ideal::Error::WrongLength { expected: points.rows(), found: count }.into());
        }

        self.ideal.stop_tracking();
        for row in 0..count {
            insert(&mut *self.ideal, &points, row).map_err(|error| match error {
                ideal::Error::Insert(_) => refused(self.ideal.len(), error),
                other => Error::data(format_args!("in row {row}, {other}")),
            })?;
        }
        Ok(())
    }
}

type Outcome<T> = std::result::Result<T, ideal::Error>;

/// Inserts one row of some points.
type Insert<'a> = dyn Fn(&mut dyn AnyIdeal, &Scalars, usize) -> Outcome<PointId> + 'a;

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
