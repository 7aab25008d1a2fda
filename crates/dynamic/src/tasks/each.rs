//! The tasks that answer after every point.

use lexgame::prelude::Term;
use lexgame_formats::Result;

use super::Work;
use crate::erased::AnyIdeal;
use crate::job::Task;
use crate::leads::Leads;

impl Work<'_> {
    pub(super) fn each_term(&mut self) -> Result<()> {
        let mut ideal = self.empty_ideal(false)?;
        let mut term = Term::one();
        while self.insert_next(&mut |row| {
            term = ideal.insert(&row.scalars)?;
            Ok(())
        })? {
            self.answers.listener.term(self.answers.ring, ideal.len(), &term)?;
        }
        Ok(())
    }

    pub(super) fn each_separators(&mut self) -> Result<()> {
        let mut ideal = self.empty_ideal(false)?;
        let mut separators = ideal.separators()?;
        while self.insert_next(&mut |row| {
            ideal.insert_with_multiplicity(&row.scalars, 0, 1)?;
            separators.insert(&row.scalars)?;
            Ok(())
        })? {
            self.answers.report_factors(&*ideal, &*separators)?;
        }
        Ok(())
    }

    pub(super) fn each_basis(&mut self) -> Result<()> {
        let mut ideal = self.empty_ideal(false)?;
        ideal.track_basis()?;
        while self.insert_next(&mut |row| {
            ideal.insert_with_multiplicity(&row.scalars, 0, row.multiplicity).map(drop)
        })? {
            let basis = ideal.basis(Leads::Corners, self.answers.job.degree)?;
            self.answers.report_basis(&*basis)?;
        }
        Ok(())
    }

    /// The matrices or the reduced separators.
    pub(super) fn each_matrices(&mut self) -> Result<()> {
        let job = self.answers.job;
        let [_, has_inverse, _] = job.matrices;
        let mut ideal = self.empty_ideal(false)?;
        if has_inverse || job.task == Task::ReducedSeparators {
            ideal.track_matrices()?;
        } else {
            ideal.track_basis()?;
        }

        while self.insert_next(&mut |row| ideal.insert(&row.scalars).map(drop))? {
            let ideal: &dyn AnyIdeal = &*ideal;
            match job.task {
                Task::ReducedSeparators => self.answers.reduced_separators(ideal, None),
                _ => self.answers.matrices(ideal),
            }?;
        }
        Ok(())
    }
}
