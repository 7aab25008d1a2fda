//! The rows of a table, as received words.

use lexgame_formats::{Error, Result};

use super::Work;
use crate::erased::Scalars;
use crate::job::Task;

/// Words of one length.
pub(super) struct Words {
    /// A row for each.
    pub(super) symbols: Scalars,
    /// For each, its erased places, increasing.
    pub(super) erasures: Vec<Vec<usize>>,
}

/// Words whose places are the rows of a table.
pub(super) struct Received {
    pub(super) lines: Vec<usize>,
    /// A row for each place.
    pub(super) points: Scalars,
    pub(super) multipliers: Option<Scalars>,
    pub(super) words: Words,
}

impl Work<'_> {
    /// Each row is a word.
    pub(super) fn read_sent_words(&mut self) -> Result<Words> {
        let symbols = self.answers.field.no_rows(self.points.table.width());
        let mut words = Words { symbols, erasures: Vec::new() };
        let is_bch = matches!(self.answers.job.task, Task::DecodeBch(..));
        while let Some(row) = self.points.next_row()? {
            if is_bch && !row.record.cells().all(|cell| cell == "0" || cell == "1") {
                return Err(Error::line(
                    row.record.line,
                    "a word of a BCH code has only the bits 0 and 1",
                ));
            }
            words.symbols.append(&row.scalars, 0);
            words.erasures.push(row.erased);
            self.points.admit(words.erasures.len())?;
        }
        self.finish()?;
        self.check_count(words)
    }

    /// Each row is a point, maybe a multiplier, and a symbol of each word.
    pub(super) fn read_places(&mut self) -> Result<Received> {
        let (field, job, variables) =
            (self.answers.field, self.answers.job, self.points.variables());
        let mut lines = Vec::new();
        let mut points = field.no_rows(variables);
        let mut values = field.no_rows(job.values);
        let mut erased = Vec::new();
        while let Some(row) = self.points.next_row()? {
            lines.push(row.record.line);
            points.append(&row.scalars, 0);
            values.append(&row.scalars, variables);
            erased.push(row.erased);
            self.points.admit(lines.len())?;
        }
        self.finish()?;

        let staying = self.staying(&points, &values)?;
        let columns = values.select_rows(&staying).transposed();
        let first_word = usize::from(job.multipliers);
        let mut erasures = vec![Vec::new(); job.values.saturating_sub(first_word)];
        for (place, &row) in staying.iter().enumerate() {
            for column in &erased[row] {
                erasures[column - variables - first_word].push(place);
            }
        }

        let symbols = columns.select_rows(&Vec::from_iter(first_word..job.values));
        Ok(Received {
            lines: staying.iter().map(|&row| lines[row]).collect(),
            points: points.select_rows(&staying),
            multipliers: job.multipliers.then(|| columns.select_rows(&[0])),
            words: self.check_count(Words { symbols, erasures })?,
        })
    }

    /// The rows whose points do not leave.
    fn staying(&mut self, points: &Scalars, values: &Scalars) -> Result<Vec<usize>> {
        let mut ideal = self.empty_ideal(false)?;

        // A repeated point is left for the code to refuse.
        let is_distinct = self.answers.job.leaving.is_some() && ideal.insert_all(points).is_ok();
        let staying = if is_distinct { self.remove_leaving(&mut *ideal, values)? } else { None };
        Ok(staying.unwrap_or_else(|| (0..points.rows()).collect()))
    }

    fn check_count(&self, words: Words) -> Result<Words> {
        match words.erasures.len() {
            count @ 2.. if self.answers.job.has_one_result => Err(Error::usage(format_args!(
                "{count} words have as many results, which only text and json can hold"
            ))),
            _ => Ok(words),
        }
    }
}
