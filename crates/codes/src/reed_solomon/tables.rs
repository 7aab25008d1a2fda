//! The matrices that a short code makes for its first word, and keeps.

use alloc::boxed::Box;

use lexgame_field::{Arithmetic, Matrix, Scalar};
use lexgame_job::times;

use super::code::ReedSolomon;
use super::syndromes::Syndromes;

/// A code keeps no matrix of more bytes. Beyond it, the softly linear methods are as fast.
pub(super) const LARGEST_TABLE: usize = 1 << 23;

impl<S: Scalar> ReedSolomon<S> {
    /// The polynomial of each unit vector at the information places.
    pub(super) fn reading(&self) -> &Matrix<S> {
        self.tables.reading.get_or_init(|| {
            let mut units = Matrix::filled(self.field.zero(), self.dimension, self.dimension);
            for i in 0..self.dimension {
                units[i][i] = self.field.one();
            }
            Box::new(self.interpolate(units.view()))
        })
    }

    /// The tables for short words, unless they would not pay or not fit.
    pub(super) fn syndromes(&self) -> Option<&Syndromes<S>> {
        /// Beyond so many checks, the quadratic search for the locator is the slower.
        const MOST_CHECKS: usize = 512;

        let bytes = times([self.length(), self.redundancy() + 1, size_of::<S>()]);
        let pays =
            !S::Field::IS_RATIONAL && self.redundancy() <= MOST_CHECKS && bytes <= LARGEST_TABLE;
        if !pays
            || self
                .control
                .admit::<u8>(3, bytes + LARGEST_TABLE.min(bytes * self.length()))
                .is_err()
        {
            return self.tables.syndromes.get();
        }
        Some(self.tables.syndromes.get_or_init(|| {
            let scales = self.without_multipliers(self.weights());
            Box::new(Syndromes::new(&self.field, self.points(), &scales, self.redundancy()))
        }))
    }
}
