//! A homogeneous basis as it is found.

use alloc::vec::Vec;

use lexgame_field::{Arithmetic, Matrix, Scalar};
use lexgame_job::Halt;
use lexgame_poly::{Term, TermOrder};
use lexgame_quotient::{Conditions, Outline};

use super::progress::{Finished, Progress};

pub(super) struct Graded<'a, S: Scalar> {
    pub(super) points: &'a Conditions<S>,
    pub(super) progress: Progress<'a>,
    /// The tail of each lead, on the standard terms of its degree.
    pub(super) tails: Vec<Vec<S>>,
}

impl<'a, S: Scalar> Graded<'a, S> {
    pub(super) fn new(
        points: &'a Conditions<S>,
        order: &'a dyn TermOrder,
        max_degree: Option<u64>,
    ) -> Self {
        Self { points, progress: Progress::new(points, order, max_degree), tails: Vec::new() }
    }

    pub(super) fn push_element(&mut self, lead: Term, tail: Vec<S>) {
        self.progress.push_lead(lead);
        self.tails.push(tail);
    }

    pub(super) fn finish(self) -> Result<(Outline, Matrix<S>), Halt> {
        let Finished { outline, elements, width } = self.progress.finish(self.points.chart())?;
        let mut tails = Matrix::filled(self.points.field().zero(), elements.len(), width);
        for (i, &element) in elements.iter().enumerate() {
            let tail = &self.tails[element];
            let len = tail.len().min(width);
            tails[i][..len].clone_from_slice(&tail[..len]);
        }
        Ok((outline, tails))
    }
}
