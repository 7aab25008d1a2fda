//! Rows on an escalier, as sums.

use std::borrow::Cow;
use std::io::{self, Write};

use lexgame::poly::increasing;
use lexgame::prelude::Term;

use super::notation::{Notation, write_joined};
use super::report::Report;
use super::rows::{Rows, Signed};

/// The most summands in one pair of brackets.
const GROUP: usize = 64;

pub(super) struct Polynomials<'a> {
    notation: &'a Notation,
    /// The term of each column. The term 1 is the empty text.
    terms: Vec<String>,
    /// The columns by increasing term.
    increasing: Vec<usize>,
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
        let (terms, increasing) = (
            report.escalier.iter().map(spell).collect(),
            increasing(report.escalier, &report.ring.order),
        );
        Self { notation, terms, increasing, leads, rows }
    }

    /// The summands of a row, from the greatest down, each with the sign that joins it to those before.
    pub(super) fn summands(&self, row: usize) -> impl Iterator<Item = String> {
        self.spell(self.parts(row))
    }

    pub(super) fn write(&self, row: usize, out: &mut dyn Write) -> io::Result<()> {
        self.summands(row).try_for_each(|summand| out.write_all(summand.as_bytes()))
    }

    /// The same sum as a balanced tree of brackets. A system that adds from left to right takes
    /// quadratic time on a flat sum, and its parser recurses once for each summand.
    pub(super) fn write_grouped(&self, row: usize, out: &mut dyn Write) -> io::Result<()> {
        self.write_group(&Vec::from_iter(self.parts(row)), out)
    }

    fn write_group(&self, parts: &[Part<'_>], out: &mut dyn Write) -> io::Result<()> {
        if parts.len() <= GROUP {
            return out.write_all(String::from_iter(self.spell(parts.iter().cloned())).as_bytes());
        }
        let size = GROUP << (2 * ((parts.len() - 1) / GROUP).ilog(4));
        write_joined(out, " +\n  ", parts.chunks(size), |group, out| {
            out.write_all(b"(")?;
            self.write_group(group, out)?;
            out.write_all(b")")
        })
    }

    fn parts(&self, row: usize) -> impl Iterator<Item = Part<'_>> {
        let one = || Signed { negative: false, size: "1".into() };
        let lead = self.leads.map(|leads| (one(), self.notation.term(&leads[row]).into()));
        // Only a basis has supports, and its escalier is increasing.
        let columns = self.rows.support(row).unwrap_or(&self.increasing).iter().rev();
        let tail = columns
            .filter_map(move |&j| Some((self.rows.signed(row, j)?, self.terms[j].as_str().into())));
        lead.into_iter().chain(tail)
    }

    fn spell<'b>(&self, parts: impl Iterator<Item = Part<'b>>) -> impl Iterator<Item = String> {
        let mut parts = parts.peekable();
        let zero = parts.peek().is_none().then(|| "0".into());
        let summands = parts
            .enumerate()
            .map(|(i, (coefficient, term))| self.notation.summand(i == 0, &coefficient, &term));
        summands.chain(zero)
    }
}

/// A coefficient and its term.
type Part<'a> = (Signed, Cow<'a, str>);
