//! The points or the terms of a table as they are, for a picture.

use std::collections::HashMap;

use lexgame::prelude::*;
use lexgame_formats::{Error, Residues, Result, Ring, Table};

use super::work::Work;
use crate::job::Listener;

impl<K: Arithmetic> Work<'_, K> {
    pub(super) fn list_points(&mut self, most: usize) -> Result<()> {
        let mut ideal = self.empty_ideal();
        while ideal.escalier().len() < most
            && self.insert_next(&mut |row| ideal.insert(row.point()).map(drop))?
        {}

        let spell = |a: &K::Scalar| {
            if self.field.is_negative(a)
                && (K::IS_RATIONAL || self.ring.residues == Residues::Signed)
            {
                format!("-{}", self.field.neg(a))
            } else {
                a.to_string()
            }
        };
        let points =
            ideal.escalier().trie().points().map(|point| point.iter().map(spell).collect());
        self.listener.points(self.ring, &Vec::from_iter(points))
    }
}

/// Exponents are whole numbers whatever the field.
pub(super) fn list_terms(
    table: &mut Table,
    ring: &Ring,
    (most, dedupe): (usize, bool),
    listener: &mut dyn Listener,
) -> Result<()> {
    let (mut terms, mut lines) = (Vec::new(), HashMap::new());
    while terms.len() < most
        && let Some(record) = table.next_record()?
    {
        let exponent = |i: usize| table.whole_number(&record, i, 0..=u32::MAX, "an exponent");
        let term =
            Term::new(&(0..ring.variables.len()).map(exponent).collect::<Result<Vec<u32>>>()?);
        match lines.get(&term) {
            Some(_) if dedupe => {
                listener.note(&format!("skipped the repeated term on line {}", record.line))
            }
            Some(line) => {
                return Err(Error::line(record.line, format_args!("the term repeats line {line}")));
            }
            None => {
                lines.insert(term.clone(), record.line);
                terms.push(term);
            }
        }
    }
    listener.terms(ring, terms)
}
