//! The steps of each task.

use lexgame_formats::Result;

use super::Work;
use crate::erased::single_terms;
use crate::job::Task;

impl Work<'_> {
    pub(crate) fn run(mut self) -> Result<()> {
        let job = self.answers.job;
        match job.task {
            Task::Escalier if job.each => self.each_term(),
            Task::Separators if job.each && job.at.is_none() => self.each_separators(),
            Task::ReducedSeparators | Task::Matrices if job.each => self.each_matrices(),
            Task::Basis if job.each => self.each_basis(),

            Task::Escalier => {
                let (ideal, _) = self.read_conditions()?;
                self.answers.escalier(&*ideal)
            }
            Task::Separators => {
                let at = self.other_points()?;
                let ideal = self.read_simple_points()?;
                self.answers.factored_separators(&*ideal, at)
            }
            Task::ReducedSeparators => {
                let at = self.other_points()?;
                let (ideal, _) = self.read_conditions()?;
                self.answers.reduced_separators(&*ideal, at)
            }
            Task::Matrices => {
                let (ideal, _) = self.read_conditions()?;
                self.answers.matrices(&*ideal)
            }
            Task::Basis => {
                let (ideal, _) = self.read_conditions()?;
                self.answers.basis(&*ideal)
            }
            Task::FactoredBasis => {
                let (ideal, _) = self.read_conditions()?;
                self.answers.factored_basis(&*ideal)
            }
            Task::MinimalGenerators => {
                let (ideal, _) = self.read_conditions()?;
                self.answers.minimal_generators(&*ideal)
            }
            Task::Fan(limit) => {
                let (ideal, _) = self.read_conditions()?;
                self.answers.fan(&*ideal, limit)
            }
            Task::Cones(limit) => {
                let (ideal, _) = self.read_conditions()?;
                self.answers.cones(&*ideal, limit)
            }
            Task::Interpolate if !job.polynomials.is_empty() => {
                let at = self.other_points()?;
                let terms = single_terms(&self.polynomials()?)?;
                let (ideal, values) = self.read_conditions()?;
                self.answers.fits(&*ideal, &terms, values, at)
            }
            Task::Interpolate => {
                let at = self.other_points()?;
                let (ideal, values) = self.read_conditions()?;
                self.answers.interpolants(&*ideal, values, at)
            }
            Task::Reduce if job.quotients => {
                let polynomials = self.polynomials()?;
                let (ideal, _) = self.read_conditions()?;
                self.answers.divisions(&*ideal, polynomials)
            }
            Task::Reduce => {
                let functions = self.functions()?;
                let (ideal, _) = self.read_conditions()?;
                self.answers.normal_forms(&*ideal, &functions)
            }
            Task::Code => {
                let span = self.span()?;
                let ideal = self.read_simple_points()?;
                self.answers.code(&*ideal, &span)
            }

            Task::Decode(dimension, radius) => self.decode(dimension, radius),
            Task::DecodeBch(shape, radius) => self.decode_bch(shape, radius),
            Task::DecodeAny(radius) => self.decode_any(radius),
            Task::Points(most) => self.list_points(most),
            Task::Terms(most) => self.list_terms(most),
        }
    }
}
