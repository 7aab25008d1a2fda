//! Taking the points that leave out of an ideal.

use lexgame::ideal;
use lexgame::trie::RemoveError;
use lexgame_formats::{Error, Record, Result, glimpse, glimpse_of_point};

use super::Work;
use crate::erased::{AnyIdeal, Scalars};
use crate::leaving::{Layout, Leaving};

impl Work<'_> {
    /// Takes a row of values for each condition, and returns the conditions that stay.
    /// That is `None` if the job has no points that leave.
    pub(super) fn remove_leaving(
        &mut self,
        ideal: &mut dyn AnyIdeal,
        values: &Scalars,
    ) -> Result<Option<Vec<usize>>> {
        let Some(leaving) = &self.answers.job.leaving else { return Ok(None) };
        let lines = self.find_leaving(leaving, ideal, values)?;

        let point_of: Vec<usize> = match ideal.derivatives()? {
            Some(conditions) => conditions.into_iter().map(|(point, _)| point).collect(),
            None => (0..ideal.len()).collect(),
        };
        let staying = (0..point_of.len()).filter(|&condition| lines[point_of[condition]].is_none());

        let gone = Vec::from_iter((0..ideal.len()).filter(|&point| lines[point].is_some()));
        if gone.len() == ideal.len() {
            return Err(leaving.fault("all the points leave"));
        }
        ideal.remove_all(&ideal.points().select_rows(&gone))?;
        Ok(Some(staying.collect()))
    }

    /// For each point, the line on which it leaves, if it does.
    fn find_leaving(
        &mut self,
        leaving: &Leaving,
        ideal: &dyn AnyIdeal,
        values: &Scalars,
    ) -> Result<Vec<Option<usize>>> {
        let variables = self.points.variables();
        let comparable = if self.answers.job.derivatives.is_some() { 0 } else { values.columns() };
        let (point_columns, value_columns) =
            match leaving.layout(&self.answers.ring.variables, comparable)? {
                Layout::Columns(columns) => (columns, Vec::new()),
                Layout::WholeRows => {
                    ((0..variables).collect(), (variables..variables + comparable).collect())
                }
            };

        let mut lines = vec![None; ideal.len()];
        for record in &leaving.records {
            let fault = |why: &str| leaving.fault(Error::line(record.line, why));
            let point = self.cells(record, &point_columns).map_err(|why| fault(&why))?;
            let given = self.cells(record, &value_columns).map_err(|why| fault(&why))?;

            let point = match ideal.find(&point) {
                Ok(point) => point.index(),
                Err(ideal::Error::Remove(RemoveError::Absent)) => {
                    let cells = glimpse_of_point(&mut record.cells());
                    return Err(fault(&format!("the point {cells} is not there")));
                }
                Err(other) => return Err(fault(&other.to_string())),
            };
            let columns = 0..given.columns();
            if !columns.is_empty() && !given.agrees_with(&values.select_rows(&[point]), columns) {
                return Err(fault("the point came with another value; each line is one point"));
            }
            if let Some(line) = lines[point].replace(record.line)
                && !self.answers.job.dedupe
            {
                return Err(fault(&format!(
                    "the point left on line {line}; --dedupe skips repeats"
                )));
            }
        }
        Ok(lines)
    }

    /// A row with some of the cells of a record.
    fn cells(
        &mut self,
        record: &Record,
        columns: &[usize],
    ) -> std::result::Result<Scalars, String> {
        let cells = Vec::from_iter(record.cells());
        let mut row = self.points.parser.empty_row();
        for &column in columns {
            let pushed = self.points.parser.push_cell(&mut row, cells[column]);
            pushed.map_err(|why| format!("{}: {why}", glimpse(cells[column])))?;
        }
        Ok(row)
    }
}
