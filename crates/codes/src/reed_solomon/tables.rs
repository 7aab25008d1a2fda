//! The matrices that a short code makes for its first word, and keeps.

use alloc::boxed::Box;

use lexgame_field::{Arithmetic, Matrix, Scalar};
use lexgame_job::times;

use super::code::ReedSolomon;
use super::syndromes::Syndromes;

/// A code keeps no matrix of more bytes. Beyond it, the softly linear methods are as fast.
pub(super) const LARGEST_TABLE: usize = 1 << 23;

impl<S: Scalar> ReedSolomon<S> {
    /// A column for each unit vector at the information places, with its polynomial.
    pub(super) fn reading(&self) -> &Matrix<S> {
        self.tables.reading.get_or_init(|| {
            Box::new(
                self.interpolate(Matrix::identity(&self.field, self.dimension).view()).transpose(),
            )
        })
    }

    /// Whether the tables for short words would pay, and fit.
    pub(super) fn suits_syndromes(&self) -> bool {
        /// Beyond so many checks, the quadratic search for the locator is the slower.
        const MOST_CHECKS: usize = 512;

        let bytes = times([self.length(), self.redundancy() + 1, size_of::<S>()]);
        let pays =
            !S::Field::IS_RATIONAL && self.redundancy() <= MOST_CHECKS && bytes <= LARGEST_TABLE;
        let fits = || {
            self.control.admit::<u8>(3, bytes + LARGEST_TABLE.min(bytes * self.length())).is_ok()
        };
        self.tables.syndromes.get().is_some() || pays && fits()
    }

    /// Those tables, if they do.
    pub(super) fn syndromes(&self) -> Option<&Syndromes<S>> {
        self.suits_syndromes().then_some(())?;
        Some(self.tables.syndromes.get_or_init(|| {
            let scales = self.without_multipliers(self.weights());
            Box::new(Syndromes::new(&self.field, self.points(), &scales, self.redundancy()))
        }))
    }
}
