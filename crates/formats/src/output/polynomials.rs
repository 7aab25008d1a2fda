//! Rows on an escalier, as sums.

use std::io::{self, Write};

use lexgame::poly::increasing;
use lexgame::prelude::Term;

use super::notation::Notation;
use super::report::Report;
use super::rows::Rows;

pub(super) struct Polynomials<'a> {
    notation: &'a Notation,
    /// Each column with its term, from the greatest down. The term 1 is the empty text.
    terms: Vec<(usize, String)>,
    leads: Option<&'a [Term]>,
    rows: &'a Rows<'a>,
}

impl<'a> Polynomials<'a> {
    pub(super) fn new(
        notation: &'a Notation,
        report: &Report<'_, '_>,
        leads: Option<&'a [Term]>,
        rows: &'a Rows<'a>,
    ) -> Self {
        let spell = |term: &Term| if term.is_one() { String::new() } else { notation.term(term) };
        let columns = increasing(report.escalier, &report.ring.order).into_iter().rev();
        let terms = columns.map(|j| (j, spell(&report.escalier[j]))).collect();
        Self { notation, terms, leads, rows }
    }

    pub(super) fn write(&self, row: usize, out: &mut dyn Write) -> io::Result<()> {
        let mut is_first = self.leads.is_none();
        if let Some(leads) = self.leads {
            out.write_all(self.notation.term(&leads[row]).as_bytes())?;
        }
        for (column, term) in &self.terms {
            if let Some(coefficient) = self.rows.signed(row, *column) {
                let summand =
                    self.notation.summand(std::mem::take(&mut is_first), &coefficient, term);
                out.write_all(summand.as_bytes())?;
            }
        }
        out.write_all(if is_first { b"0" } else { b"" })
    }
}
