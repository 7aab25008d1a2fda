//! Taking the points that leave out of an ideal.

use std::collections::HashSet;

use lexgame::ideal;
use lexgame::prelude::Term;
use lexgame::trie::RemoveError;
use lexgame_formats::{Error, Record, Result, glimpse, glimpse_of_point};

use super::Work;
use crate::erased::{AnyIdeal, Scalars};
use crate::leaving::{Layout, Leaving};
use crate::points::natural;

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
        let (job, variables) = (self.answers.job, self.points.variables());
        let further = self.points.table.width() - variables;
        let layout = leaving.layout(&self.answers.ring.variables, further)?;
        let columns = match &layout {
            Layout::Columns(columns) => columns.clone(),
            Layout::WholeRows => (0..variables).collect(),
        };
        let conditions = HashSet::<_>::from_iter(ideal.derivatives()?.unwrap_or_default());

        let mut lines = vec![None; ideal.len()];
        for record in &leaving.records {
            let fault = |why: &str| leaving.fault(Error::line(record.line, why));
            let point = self.cells(record, &columns).map_err(|why| fault(&why))?;
            let point = match ideal.find(&point) {
                Ok(point) => point.index(),
                Err(ideal::Error::Remove(RemoveError::Absent)) => {
                    let cells = glimpse_of_point(&mut record.cells());
                    return Err(fault(&format!("the point {cells} is not there")));
                }
                Err(other) => return Err(fault(&other.to_string())),
            };

            // A further column that differs shows that the line is not what it is taken for.
            let is_whole = matches!(layout, Layout::WholeRows);
            let numbers = || -> Option<Vec<u32>> {
                let cells = record.cells().skip(variables).take(variables.min(further));
                cells.map(natural).collect()
            };
            let (what, agrees) = if !is_whole {
                ("", true)
            } else if job.multiplicity {
                ("multiplicity", numbers() == Some(vec![ideal.multiplicities()[point]]))
            } else if job.derivatives.is_some() {
                let is_there =
                    |orders: Term| orders.is_one() || conditions.contains(&(point, orders));
                ("derivative", numbers().is_some_and(|orders| is_there(Term::new(&orders))))
            } else {
                let given = self.cells(record, &Vec::from_iter(variables..variables + further));
                let given = given.map_err(|why| fault(&why))?;
                ("value", given.agrees_with(&values.select_rows(&[point]), 0..further))
            };
            if !agrees {
                return Err(fault(&format!(
                    "the point came with another {what}; each line is one point"
                )));
            }

            let may_repeat = job.dedupe || is_whole && job.derivatives.is_some();
            if let Some(line) = lines[point].replace(record.line).filter(|_| !may_repeat) {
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
