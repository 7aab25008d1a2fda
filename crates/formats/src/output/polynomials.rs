//! Polynomials, as sums.

use std::borrow::Cow;
use std::io::{self, Write};
use std::ops::Range;

use lexgame_boolean::Anf;
use lexgame_poly::{Term, increasing};

use super::notation::{Notation, write_joined};
use super::report::{Report, Section};
use super::rows::{Rows, Signed};
use super::sums::Sums;

/// The most summands in one pair of brackets.
const GROUP: usize = 64;

/// The polynomials of a section.
pub(super) struct Polynomials<'a> {
    notation: &'a Notation,
    source: Source<'a>,
}

enum Source<'a> {
    Rows(OnEscalier<'a>),
    Masks(&'a [Anf]),
    Sums(&'a Sums<'a>),
}

struct OnEscalier<'a> {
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
        section: &'a Section<'_>,
    ) -> Self {
        let source = match section {
            Section::Polynomials(_, rows) | Section::Messages(rows, _) => {
                Source::Rows(OnEscalier {
                    terms: report.terms().iter().map(|term| notation.factor(term)).collect(),
                    increasing: increasing(report.terms(), &report.ring.order),
                    leads: section.leads(),
                    rows,
                })
            }
            Section::Masks(polynomials) => Source::Masks(polynomials),
            Section::Sums(sums) | Section::Lists(sums, _) | Section::Products(_, sums, _) => {
                Source::Sums(sums)
            }
            _ => Source::Masks(&[]),
        };
        Self { notation, source }
    }

    pub(super) fn len(&self) -> usize {
        match &self.source {
            Source::Rows(on_escalier) => on_escalier.rows.rows(),
            Source::Masks(polynomials) => polynomials.len(),
            Source::Sums(sums) => sums.len(),
        }
    }

    /// The summands of a row, from the greatest down, each with the sign that joins it to those before.
    pub(super) fn summands(&self, row: usize) -> impl Iterator<Item = String> {
        self.spell(self.parts(row))
    }

    pub(super) fn write(&self, row: usize, out: &mut dyn Write) -> io::Result<()> {
        self.summands(row).try_for_each(|summand| out.write_all(summand.as_bytes()))
    }

    /// The pieces of the product of some rows. A factor has brackets unless it is alone or one term.
    pub(super) fn product(&self, rows: Range<usize>) -> impl Iterator<Item = String> {
        let empty = rows.is_empty().then(|| "1".into());
        let all = rows.clone();
        let factor = move |row: usize| {
            let mut pieces = Vec::from_iter(self.summands(row));
            if pieces.len() > 1 && rows.len() > 1 {
                pieces[0].insert(0, '(');
                pieces.push(")".into());
            }
            pieces[0].insert_str(0, if row > rows.start { self.notation.times() } else { "" });
            pieces
        };
        all.flat_map(factor).chain(empty)
    }

    /// The same sum as a balanced tree of brackets. A system that adds from left to right takes
    /// quadratic time on a flat sum, and its parser recurses once for each summand.
    pub(super) fn write_grouped(&self, row: usize, out: &mut dyn Write) -> io::Result<()> {
        if let Source::Masks(polynomials) = self.source {
            return self.write_group(&mut self.parts(row), polynomials[row].len(), out);
        }
        let parts = Vec::from_iter(self.parts(row));
        let count = parts.len();
        self.write_group(&mut parts.into_iter(), count, out)
    }

    /// Writes so many of the next parts.
    fn write_group(
        &self,
        parts: &mut dyn Iterator<Item = Part<'_>>,
        count: usize,
        out: &mut dyn Write,
    ) -> io::Result<()> {
        if count <= GROUP {
            return out.write_all(String::from_iter(self.spell(parts.take(count))).as_bytes());
        }
        let size = GROUP << (2 * ((count - 1) / GROUP).ilog(4));
        write_joined(out, " +\n  ", (0..count).step_by(size), |start, out| {
            out.write_all(b"(")?;
            self.write_group(parts, size.min(count - start), out)?;
            out.write_all(b")")
        })
    }

    fn parts(&self, row: usize) -> Box<dyn Iterator<Item = Part<'_>> + '_> {
        let monic = |term: &Term| {
            (Signed { negative: false, size: "1".into() }, self.notation.factor(term).into())
        };
        match &self.source {
            Source::Masks(polynomials) => {
                Box::new(polynomials[row].terms().map(move |term| monic(&term)))
            }
            Source::Sums(sums) => Box::new(sums.places(row).filter_map(move |place| {
                let term = self.notation.factor(&sums.terms[place]);
                Some((sums.coefficients.signed(0, place)?, term.into()))
            })),
            Source::Rows(OnEscalier { terms, increasing, leads, rows }) => {
                // Only a basis has supports, and its escalier is increasing.
                let columns = rows.support(row).unwrap_or(increasing).iter().rev();
                let tail = columns
                    .filter_map(move |&j| Some((rows.signed(row, j)?, terms[j].as_str().into())));
                Box::new(leads.map(|leads| monic(&leads[row])).into_iter().chain(tail))
            }
        }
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
