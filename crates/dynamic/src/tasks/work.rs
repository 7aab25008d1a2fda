//! Reading what a task works on.

use lexgame::ideal;
use lexgame_formats::{Error, Result, glimpse_of_point};

use super::Answers;
use crate::derivatives::{self, ZERO_FACTORIAL};
use crate::erased::{AnyIdeal, AnyPolynomial, Function, Scalars, Span};
use crate::job::{Derivatives, Task};
use crate::points::{Insert, Points};

/// A job on a table.
pub(crate) struct Work<'a> {
    pub(crate) points: Points<'a>,
    pub(crate) answers: Answers<'a>,
}

impl Work<'_> {
    pub(super) fn empty_ideal(&self, is_projective: bool) -> Result<Box<dyn AnyIdeal>> {
        let Answers { field, ring, job, .. } = self.answers;
        Ok(field.ideal(ring, is_projective, &job.control)?)
    }

    /// Inserts the next point that is no repeat. Returns `false` at the end of the table.
    pub(super) fn insert_next(&mut self, insert: &mut Insert<'_>) -> Result<bool> {
        let has_more = self.points.insert_next(insert)?;
        if !has_more {
            self.finish()?;
        }
        Ok(has_more)
    }

    pub(super) fn finish(&mut self) -> Result<()> {
        if let Some(note) = self.points.finish()? {
            self.answers.listener.note(&note);
        }
        Ok(())
    }

    /// The ideal of all the points, whatever the job says about them.
    pub(super) fn read_simple_points(&mut self) -> Result<Box<dyn AnyIdeal>> {
        let mut ideal = self.empty_ideal(false)?;
        self.points.insert_batches(&mut |rows| ideal.insert_all(rows).is_ok());
        while self
            .insert_next(&mut |row| ideal.insert_with_multiplicity(&row.scalars, 0, 1).map(drop))?
        {
        }
        self.remove_leaving(&mut *ideal, &self.answers.field.no_rows(0))?;
        Ok(ideal)
    }

    /// The ideal of all the rows, and for each condition a row with its values, as Hasse derivatives.
    pub(super) fn read_conditions(&mut self) -> Result<(Box<dyn AnyIdeal>, Scalars)> {
        let (mut ideal, mut values) = self.read_rows()?;
        if let Some(staying) = self.remove_leaving(&mut *ideal, &values)? {
            values = values.select_rows(&staying);
        }
        Ok((ideal, values))
    }

    /// The same, before any point leaves.
    fn read_rows(&mut self) -> Result<(Box<dyn AnyIdeal>, Scalars)> {
        let (job, variables) = (self.answers.job, self.points.variables());
        let mut ideal = self.empty_ideal(job.projective)?;
        if job.derivatives.is_some() {
            let values = self.read_derivatives(&mut *ideal)?;
            return Ok((ideal, values));
        }

        let mut values = self.answers.field.no_rows(job.values);
        if !job.multiplicity {
            self.points.insert_batches(&mut |rows| {
                ideal.insert_all(rows).inspect(|()| values.append(rows, variables)).is_ok()
            });
        }
        while self.insert_next(&mut |row| {
            ideal.insert_with_multiplicity(&row.scalars, 0, row.multiplicity)?;
            values.append(&row.scalars, variables);
            Ok(())
        })? {}
        Ok((ideal, values))
    }

    fn read_derivatives(&mut self, ideal: &mut dyn AnyIdeal) -> Result<Scalars> {
        let job = self.answers.job;
        let rows = derivatives::insert_all(&mut self.points, ideal)?;
        self.finish()?;
        if job.task != Task::Basis && !rows.is_sorted_by_key(|row| row.record.line) {
            let note = "the rows that came before one with lower orders are taken last";
            self.answers.listener.note(note);
        }

        let mut values = self.answers.field.no_rows(job.values);
        for row in &rows {
            values.append(&row.scalars, self.points.variables());
        }
        if job.derivatives == Some(Derivatives::Hasse) {
            return Ok(values);
        }

        let mut vectors = values.transposed();
        ideal.convert(&mut vectors, Derivatives::Plain).map_err(|error| match error {
            ideal::Error::ZeroFactorial { condition } => {
                Error::line(rows[condition].record.line, ZERO_FACTORIAL)
            }
            other => other.into(),
        })?;
        Ok(vectors.transposed())
    }

    /// The points of `--at`, one in each row.
    pub(super) fn other_points(&mut self) -> Result<Option<Scalars>> {
        let Some(points) = &self.answers.job.at else { return Ok(None) };
        let variables = self.points.variables();
        let parser = &mut self.points.parser;

        let mut scalars = parser.empty_row();
        for cells in points {
            let fault = |why: String| {
                Error::data(format_args!(
                    "at the point {}: {why}",
                    glimpse_of_point(&mut cells.iter().map(String::as_str))
                ))
            };
            if cells.len() != variables {
                let found = cells.len();
                return Err(fault(format!("expected {variables} coordinates, but found {found}")));
            }
            for cell in cells {
                parser.push_cell(&mut scalars, cell).map_err(fault)?;
            }
        }
        Ok(Some(scalars.reshaped([points.len(), variables])))
    }

    /// The polynomials of the job.
    pub(super) fn functions(&mut self) -> Result<Vec<Function>> {
        let Answers { ring, job, .. } = self.answers;
        let read = |text: &String| self.points.parser.function(text, &ring.variables);
        job.polynomials.iter().map(read).collect()
    }

    /// Those of the job's code.
    pub(super) fn span(&mut self) -> Result<Span> {
        Ok(match (self.answers.job.degree, self.answers.job.as_given) {
            (Some(degree), _) => Span::Degree(degree),
            (None, true) => Span::AsGiven(self.polynomials()?),
            (None, false) => Span::Functions(self.functions()?),
        })
    }

    /// The polynomials of the job, multiplied out.
    pub(super) fn polynomials(&mut self) -> Result<Vec<Box<dyn AnyPolynomial>>> {
        let Answers { ring, job, .. } = self.answers;
        let read = |text: &String| self.points.parser.expand(text, &ring.variables);
        job.polynomials.iter().map(read).collect()
    }
}
