//! The solutions so far.

use alloc::string::{String, ToString};
use alloc::vec;
use alloc::vec::Vec;
use core::fmt;

use dashu_int::UBig;
use lexgame_field::{Arithmetic, Matrix, Scalar};
use lexgame_job::{Control, checkpoint, parallel, times};
use lexgame_poly::Finite;

use crate::Error;
use crate::compose::Definition;

/// The solutions of some equations.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Solutions<S> {
    /// A row for each, increasing as tuples of the integers that scalars are displayed as. It has none
    /// if they are only counted.
    pub points: Matrix<S>,
    /// Their number.
    pub count: Count,
    /// Whether there are no others. Only a limit leaves that open.
    pub is_complete: bool,
}

/// A natural number of any size.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Count(pub(crate) UBig);

impl Count {
    /// The number, if it fits a word.
    pub fn to_u64(&self) -> Option<u64> {
        u64::try_from(&self.0).ok()
    }
}

impl fmt::Display for Count {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// Why a search ends early.
#[derive(Debug)]
pub(crate) enum Stop {
    /// It has as many solutions as it needs, or gives up looking for more.
    Enough,
    Failed(Error),
}

impl<E: Into<Error>> From<E> for Stop {
    fn from(error: E) -> Self {
        Self::Failed(error.into())
    }
}

/// A value for each variable but the free ones. One that has a definition is 0 for now.
pub(crate) type Assignment<S> = [Option<S>];

pub(crate) struct Found<'a, S: Scalar> {
    finite: &'a Finite<S>,
    control: &'a Control,
    /// They are `None` if the solutions are only counted.
    points: Option<Matrix<S>>,
    count: UBig,
    limit: Option<usize>,
    /// The search stops at so many. One more than the limit shows whether that has left any out.
    enough: Option<usize>,
    /// Some branch was not searched to its end.
    pub(crate) has_gaps: bool,
}

impl<'a, S: Scalar> Found<'a, S> {
    /// Takes the number of variables, unless the solutions are only counted.
    pub(crate) fn new(
        finite: &'a Finite<S>,
        control: &'a Control,
        variables: Option<usize>,
        limit: Option<usize>,
    ) -> Self {
        Self {
            finite,
            control,
            points: variables.map(|columns| Matrix::new(Vec::new(), 0, columns)),
            count: UBig::ZERO,
            limit,
            enough: limit.map(|limit| limit.saturating_add(1)),
            has_gaps: false,
        }
    }

    pub(crate) fn count(&self) -> &UBig {
        &self.count
    }

    pub(crate) fn is_counting(&self) -> bool {
        self.points.is_none()
    }

    pub(crate) fn has_limit(&self) -> bool {
        self.limit.is_some()
    }

    /// Stops looking for one more than the limit, as that may take long.
    pub(crate) fn settle(&mut self) -> Result<(), Stop> {
        self.enough = self.limit.map(|limit| limit.max(1));
        self.check_enough()
    }

    /// The points that are listed so far.
    pub(crate) fn rows(&self) -> usize {
        self.points.as_ref().map_or(0, Matrix::rows)
    }

    /// No more points than these will be listed.
    pub(crate) fn most_rows(&self) -> usize {
        if self.is_counting() { 0 } else { self.enough.unwrap_or(usize::MAX) }
    }

    /// Evaluates some definitions, from the last to the first, in the points from some row on.
    pub(crate) fn define(&mut self, first: usize, definitions: &[Definition<S>]) {
        /// The points of one strip have about so many coordinates.
        const STRIP: usize = 1 << 16;

        let Some(points) = self.points.as_mut().filter(|_| !definitions.is_empty()) else { return };
        let (rows, columns) = (points.rows(), points.columns());
        let height = STRIP.div_ceil(columns);
        for start in (first..rows).step_by(height) {
            let strip = start..rows.min(start + height);
            let mut coordinates = points.view().block(strip.clone(), 0..columns).transpose();
            for (variable, polynomial) in definitions.iter().rev() {
                checkpoint(parallel::cost::<S>((64 + strip.len()) * polynomial.terms().len()));
                let values = polynomial.values_by_coordinates(&coordinates);
                coordinates[*variable].clone_from_slice(&values);
            }
            for (row, point) in strip.zip(coordinates.transpose().iter()) {
                points[row].clone_from_slice(point);
            }
        }
    }

    /// Checks that a set of some dimension can be listed, or is not to be.
    pub(crate) fn admit_dimension(&self, dimension: usize) -> Result<(), Error> {
        let side = self.finite.size().and_then(|q| usize::try_from(q).ok()).unwrap_or(usize::MAX);
        let points = side.saturating_pow(dimension.try_into().unwrap_or(u32::MAX));
        match self.has_limit() || dimension == 0 || self.admit(points).is_ok() {
            true => Ok(()),
            false => Err(Error::TooMany { dimension }),
        }
    }

    /// Adds the solutions that have these values, and any for the free variables.
    pub(crate) fn add(&mut self, assignment: &Assignment<S>) -> Result<(), Stop> {
        let free = free(assignment);
        if self.is_counting() {
            return self.add_count(1, free.len());
        }
        self.admit_dimension(free.len())?;

        let field = self.finite.field();
        let mut point =
            Vec::from_iter(assignment.iter().map(|a| a.clone().unwrap_or_else(|| field.zero())));
        let mut digits = vec![0; free.len()];
        loop {
            self.push(&point)?;

            let has_room = |&i: &usize| Some(digits[i] + 1) != self.finite.size();
            let Some(place) = (0..free.len()).rfind(has_room) else { return Ok(()) };
            digits[place] += 1;
            digits[place + 1..].fill(0);
            for i in place..free.len() {
                point[free[i]] = self.finite.element(digits[i]);
            }
        }
    }

    /// Counts so many assignments, each with so many free variables.
    pub(crate) fn add_count(&mut self, assignments: usize, free: usize) -> Result<(), Stop> {
        self.count += match free {
            0 => UBig::from(assignments),
            _ => size::<S>(self.finite.field()).pow(free) * assignments,
        };
        self.check_enough()
    }

    fn push(&mut self, point: &[S]) -> Result<(), Stop> {
        checkpoint(parallel::cost::<S>(64 * point.len()));
        let rows = self.rows();
        if rows.is_power_of_two() {
            // The storage is about to double.
            self.admit(2 * rows)?;
        }
        if let Some(points) = &mut self.points {
            points.push_row(point);
        }
        self.add_count(1, 0)
    }

    fn check_enough(&self) -> Result<(), Stop> {
        match self.enough {
            Some(enough) if self.count >= enough.into() => Err(Stop::Enough),
            _ => Ok(()),
        }
    }

    /// Sorting takes a second copy of the points, with a word for each coordinate.
    fn admit(&self, rows: usize) -> Result<(), lexgame_job::Halt> {
        let Some(points) = &self.points else { return Ok(()) };
        self.control.admit::<u8>(rows, 8 + times([points.columns(), 8 + 2 * size_of::<S>()]))
    }

    /// The first of them, up to a limit, in order.
    pub(crate) fn finish(self, variables: usize) -> Solutions<S> {
        let limit = self.limit;
        let count = limit.map_or(self.count.clone(), |limit| self.count.clone().min(limit.into()));
        let is_complete = !self.has_gaps && count == self.count;

        let all = self.points.unwrap_or_else(|| Matrix::new(Vec::new(), 0, variables));
        let rows = all.rows().min(limit.unwrap_or(usize::MAX));
        let entries = || all.iter().take(rows).flatten();
        let words: Option<Vec<u64>> = entries().map(|a| self.finite.field().to_word(a)).collect();
        let keys =
            words.unwrap_or_else(|| ranks(Vec::from_iter(entries().map(ToString::to_string))));

        let points = all.select_rows(&increasing(&keys, rows));
        Solutions { points, count: Count(count), is_complete }
    }
}

/// The variables that have no value.
pub(crate) fn free<S>(assignment: &Assignment<S>) -> Vec<usize> {
    Vec::from_iter((0..assignment.len()).filter(|&variable| assignment[variable].is_none()))
}

/// The number of elements of a finite field.
fn size<S: Scalar>(field: &S::Field) -> UBig {
    let (limbs, basis) = field.prime_basis().expect("the field is finite");
    let bytes = Vec::from_iter(limbs.iter().flat_map(|limb| limb.to_le_bytes()));
    UBig::from_le_bytes(&bytes).pow(basis.len())
}

/// Words that are in the order of some decimal numbers.
fn ranks(numbers: Vec<String>) -> Vec<u64> {
    let mut sorted = Vec::from_iter(numbers.iter().map(|number| (number.len(), number)));
    sorted.sort_unstable();
    let rank = |number: &String| sorted.partition_point(|&other| other < (number.len(), number));
    numbers.iter().map(|number| rank(number) as u64).collect()
}

/// The order of so many rows of keys.
fn increasing(keys: &[u64], rows: usize) -> Vec<usize> {
    let width = keys.len().checked_div(rows).unwrap_or(0);
    let mut order = Vec::from_iter(0..rows);
    order.sort_unstable_by_key(|row| &keys[row * width..][..width]);
    order
}
