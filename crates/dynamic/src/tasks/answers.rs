//! What every answer is made with.

use lexgame::prelude::Term;
use lexgame_formats::{Report, Result, Ring, Section};

use crate::erased::{AnyField, AnyIdeal, Scalars};
use crate::job::{Derivatives, Job, Listener};

/// The parts of a result, each under its key.
pub(super) type Sections<'a> = Vec<(&'static str, Section<'a>)>;

pub(crate) struct Answers<'a> {
    pub(crate) field: &'a dyn AnyField,
    pub(crate) ring: &'a Ring,
    pub(crate) job: &'a Job,
    pub(crate) listener: &'a mut dyn Listener,
}

impl Answers<'_> {
    pub(super) fn report(&mut self, escalier: &[Term], sections: Sections<'_>) -> Result<()> {
        self.listener.report(&Report::new(self.ring, escalier, sections))
    }

    /// Reports with a term for each condition, and says which those are unless they are just the points.
    pub(super) fn report_on(
        &mut self,
        ideal: &dyn AnyIdeal,
        mut sections: Sections<'_>,
    ) -> Result<()> {
        let escalier = ideal.escalier()?;
        if let Some(conditions) = ideal.derivatives()? {
            sections.push(("conditions", Section::Conditions(conditions)));
        }
        self.report(&escalier, sections)
    }

    /// Checks that so many scalars fit in memory.
    pub(super) fn admit(&self, rows: usize, columns: usize) -> Result<()> {
        let row_bytes = columns.saturating_mul(self.field.scalar_size());
        Ok(self.job.control.admit::<u8>(rows, row_bytes)?)
    }

    /// Turns rows into the other kind of derivative, if the job's are plain.
    pub(super) fn converted(
        &self,
        ideal: &dyn AnyIdeal,
        mut vectors: Scalars,
        from: Derivatives,
    ) -> Result<Scalars> {
        if self.job.derivatives == Some(Derivatives::Plain) {
            ideal.convert(&mut vectors, from)?;
        }
        Ok(vectors)
    }

    /// A copy of the points of `--at`.
    pub(super) fn copy(&self, points: &Scalars) -> Scalars {
        let mut copy = self.field.no_rows(points.columns());
        copy.append(points, 0);
        copy
    }
}

/// Takes other points and their values, each in a row.
pub(super) fn values_at<'a>(points: &'a Scalars, values: &'a Scalars) -> Sections<'a> {
    vec![("at", Section::Matrix(points.to_rows())), ("values", Section::Matrix(values.to_rows()))]
}
