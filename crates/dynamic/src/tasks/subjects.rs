//! The points or the terms of a table as they are, for a picture.

use std::collections::HashMap;

use lexgame::prelude::Term;
use lexgame_formats::{Error, Residues, Result};

use super::{Answers, Work};
use crate::points::whole_number;

impl Work<'_> {
    pub(super) fn list_points(&mut self, most: usize) -> Result<()> {
        let mut ideal = self.empty_ideal(false)?;
        let leaving = self.answers.job.leaving.as_ref().map_or(0, |leaving| leaving.records.len());
        while ideal.len() < most + leaving
            && self.insert_next(&mut |row| {
                ideal.insert_with_multiplicity(&row.scalars, 0, 1).map(drop)
            })?
        {}
        if ideal.len() < most + leaving {
            self.remove_leaving(&mut *ideal, &self.answers.field.no_rows(0))?;
        }

        let Answers { field, ring, .. } = self.answers;
        let has_signs = field.is_rational() || ring.residues == Residues::Signed;
        let points = ideal.points();
        let spelt = |row: usize| {
            let cell = |i| if has_signs { points.signed_text(row, i) } else { points.text(row, i) };
            (0..points.columns()).map(cell).collect()
        };
        self.answers.listener.points(ring, &Vec::from_iter((0..points.rows()).map(spelt)))
    }

    /// Exponents are whole numbers whatever the field.
    pub(super) fn list_terms(&mut self, most: usize) -> Result<()> {
        let Answers { ring, job, ref mut listener, .. } = self.answers;
        let table = &mut *self.points.table;

        let mut terms = Vec::new();
        let mut lines = HashMap::new();
        while terms.len() < most
            && let Some(record) = table.next_record()?
        {
            let exponent = |i: usize| whole_number(table, &record, i, 0..=u32::MAX, "an exponent");
            let exponents: Result<Vec<u32>> = (0..ring.variables.len()).map(exponent).collect();
            let term = Term::new(&exponents?);
            match lines.get(&term) {
                Some(_) if job.dedupe => {
                    listener.note(&format!("skipped the repeated term on line {}", record.line))
                }
                Some(line) => {
                    return Err(Error::line(
                        record.line,
                        format_args!("the term repeats line {line}"),
                    ));
                }
                None => {
                    lines.insert(term.clone(), record.line);
                    terms.push(term);
                }
            }
        }
        listener.terms(ring, terms)
    }
}
