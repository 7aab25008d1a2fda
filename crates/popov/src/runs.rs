//! A map between the columns of two rows, kept in stretches so that whole slices move at once.

use alloc::vec::Vec;
use core::ops::Range;

#[derive(Default)]
pub(crate) struct Runs(Vec<(Range<usize>, Range<usize>)>);

impl Runs {
    /// Sends one more column from one place to another.
    pub(crate) fn push(&mut self, from: usize, to: usize) {
        match self.0.last_mut() {
            Some((source, target)) if (source.end, target.end) == (from, to) => {
                source.end += 1;
                target.end += 1;
            }
            _ => self.0.push((from..from + 1, to..to + 1)),
        }
    }

    /// Each stretch, with the one that it goes to.
    pub(crate) fn iter(&self) -> impl Iterator<Item = (Range<usize>, Range<usize>)> {
        self.0.iter().cloned()
    }
}

impl FromIterator<(usize, usize)> for Runs {
    fn from_iter<I: IntoIterator<Item = (usize, usize)>>(moves: I) -> Self {
        let mut runs = Self::default();
        for (from, to) in moves {
            runs.push(from, to);
        }
        runs
    }
}
