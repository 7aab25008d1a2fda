//! Sparse polynomials, whose terms need not be those of the escalier.

use std::ops::Range;

use lexgame_poly::Term;

use super::rows::Rows;

/// Sparse polynomials, one after another.
#[derive(Debug)]
pub struct Sums<'a> {
    pub(super) terms: &'a [Term],
    pub(super) coefficients: Rows<'a>,
    ends: &'a [usize],
    pub(super) is_always_shown: bool,
}

impl<'a> Sums<'a> {
    /// Takes the terms of each polynomial from the greatest down, one row with all their coefficients,
    /// none of which is 0, and the place where each polynomial ends.
    pub fn new(terms: &'a [Term], coefficients: Rows<'a>, ends: &'a [usize]) -> Self {
        Self { terms, coefficients, ends, is_always_shown: false }
    }

    /// The same, to be shown even if they are just the terms that a result lists anyway.
    #[must_use]
    pub fn always_shown(self) -> Self {
        Self { is_always_shown: true, ..self }
    }

    pub(super) fn len(&self) -> usize {
        self.ends.len()
    }

    /// The places of the terms of one polynomial.
    pub(super) fn places(&self, polynomial: usize) -> Range<usize> {
        let start = polynomial.checked_sub(1).map_or(0, |before| self.ends[before]);
        start..self.ends[polynomial]
    }
}

/// The consecutive ranges that have these sizes.
pub(super) fn groups(sizes: &[usize]) -> impl Iterator<Item = Range<usize>> {
    sizes.iter().scan(0, |end, size| {
        *end += size;
        Some(*end - size..*end)
    })
}
