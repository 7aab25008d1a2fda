//! A transform as its callers see it.

use alloc::sync::Arc;
use alloc::vec::Vec;
use core::fmt;

use super::steps::{Algorithm, Step};
use crate::MatrixMut;

/// Distinct points, in the order in which a [`Transform`] has them.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Domain<S> {
    /// Point i is `offset·rootⁱ`.
    Powers {
        /// It is not 0.
        offset: S,
        /// A root of unity.
        root: S,
        /// The order of the root, which is a power of two.
        order: usize,
    },
    /// In characteristic 2, point i is the offset plus the elements of the basis for the bits of i.
    Sums {
        /// Point 0.
        offset: S,
        /// Independent over GF(2).
        basis: Vec<S>,
    },
}

/// The way between the coefficients of polynomials and their values on a [`Domain`].
///
/// It works in place on a table with a row for each of the n points and a column for each polynomial,
/// in O(n log n) for each, and on several threads if the table is large. The coefficients are on *its
/// own basis*, whose element j has degree j: the powers of x, or on sums that of Lin, Chung and Han,
/// which depends only on the first elements of the domain's basis.
///
/// Like the other kernels, it panics on a table of the wrong shape.
#[derive(Clone)]
pub struct Transform<S> {
    algorithm: Arc<dyn Algorithm<S>>,
    order: usize,
    distances: Option<Arc<Distances<S>>>,
}

type Distances<S> = dyn Fn(&[bool]) -> Vec<S> + Send + Sync;

impl<S: Clone + Send + Sync> Transform<S> {
    pub(crate) fn by(algorithm: impl Algorithm<S> + 'static, order: usize) -> Self {
        Self { algorithm: Arc::new(algorithm), order, distances: None }
    }

    pub(crate) fn with_distances(self, distances: Arc<Distances<S>>) -> Self {
        Self { distances: Some(distances), ..self }
    }

    pub(crate) fn algorithm(&self) -> &dyn Algorithm<S> {
        &*self.algorithm
    }

    /// The number of points.
    pub fn order(&self) -> usize {
        self.order
    }

    /// Turns coefficients into values. Only the first so many rows are read: the others count as 0.
    pub fn evaluate(&self, table: MatrixMut<'_, S>, terms: usize) {
        assert!(table.rows() == self.order && terms <= self.order);
        self.run(Step::Evaluate { terms }, table);
    }

    /// Turns values into coefficients.
    pub fn interpolate(&self, table: MatrixMut<'_, S>) {
        assert_eq!(table.rows(), self.order);
        self.run(Step::Interpolate, table);
    }

    /// Replaces the coefficients of f by those of `x·f′`, or on sums by those of `f + f′`. So at each
    /// point where f vanishes, the value is its derivative times a unit that depends on the point alone.
    pub fn differentiate(&self, table: MatrixMut<'_, S>) {
        assert_eq!(table.rows(), self.order);
        self.run(Step::Differentiate, table);
    }

    /// Turns coefficients on its own basis into those of the powers of x. The rows may be any power of
    /// two up to the order. On sums that takes O(n log² n).
    pub fn to_powers(&self, table: MatrixMut<'_, S>) {
        assert!(table.rows().is_power_of_two() && table.rows() <= self.order);
        self.run(Step::ToPowers, table);
    }

    /// The reverse of [`to_powers`](Self::to_powers).
    pub fn from_powers(&self, table: MatrixMut<'_, S>) {
        assert!(table.rows().is_power_of_two() && table.rows() <= self.order);
        self.run(Step::FromPowers, table);
    }

    /// For each point, the product of its differences from the marked ones other than itself.
    ///
    /// Only fields with tables of logarithms have it, on sums, where it takes O(n log n) sums of integers.
    pub fn distances(&self, is_marked: &[bool]) -> Option<Vec<S>> {
        assert_eq!(is_marked.len(), self.order);
        self.distances.as_ref().map(|distances| distances(is_marked))
    }

    fn run(&self, step: Step, table: MatrixMut<'_, S>) {
        let width = table.columns();
        if width > 0 {
            table.with_entries(|entries| self.algorithm.run(step, entries, width));
        }
    }
}

impl<S> fmt::Debug for Transform<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Transform").field("order", &self.order).finish_non_exhaustive()
    }
}
