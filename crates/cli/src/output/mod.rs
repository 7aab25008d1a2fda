//! Writing results. A command fills a [`Report`], and each format streams it out.

mod csv;
mod json;
mod latex;
mod notation;
mod rows;
mod script;
mod sink;
mod text;

use std::io::Write;

use lexgame::prelude::{Order, Term, TermOrder};

pub(crate) use json::write_term as write_json_term;
pub(crate) use notation::{Notation, latex_text, printable};
pub(crate) use rows::{Factored, Rows, Scalars};
pub(crate) use sink::Sink;

use crate::args::Format;
use crate::error::Result;
use crate::field::Description;

/// The polynomial ring that a result lives in.
pub(crate) struct Ring {
    pub(crate) field: Description,
    pub(crate) variables: Vec<String>,
    pub(crate) order: Order,
}

pub(crate) struct Report<'a, 'b> {
    pub(crate) ring: &'a Ring,
    pub(crate) escalier: &'a [Term],
    /// Each under its JSON key.
    pub(crate) sections: Vec<(&'static str, Section<'b>)>,
}

pub(crate) enum Section<'a> {
    /// The escalier itself is the result, with a term for each point.
    Correspondence,
    Terms(Vec<Term>),
    Number(usize),
    Numbers(&'a [usize]),
    /// Rows on the escalier, each after its lead if there are leads.
    Polynomials(Option<&'a [Term]>, Box<dyn Rows + 'a>),
    /// The separator of each point, made when it is asked for.
    Separators(Box<dyn Fn(usize) -> Option<Factored> + 'a>),
    Matrix(Box<dyn Rows + 'a>),
    /// The matrix of each variable, made when it is asked for.
    Matrices(Box<dyn Fn(usize) -> Result<Box<dyn Rows + 'a>> + 'a>),
}

impl Report<'_, '_> {
    pub(crate) fn write(&self, format: Format, out: &mut dyn Write) -> Result<()> {
        match format {
            Format::Json => json::write(self, out),
            Format::Singular => script::write(self, script::System::Singular, out),
            Format::Macaulay2 => script::write(self, script::System::Macaulay2, out),
            Format::Sage => script::write(self, script::System::Sage, out),
            Format::Latex => latex::write(self, out),
            Format::Csv => csv::write(self, out),
            Format::Text | Format::Svg | Format::Tikz => text::write(self, out),
        }
    }

    /// The indices of the escalier, from its greatest term down.
    fn decreasing(&self) -> Vec<usize> {
        let mut columns: Vec<usize> = (0..self.escalier.len()).collect();
        columns.sort_by(|&i, &j| self.ring.order.compare(&self.escalier[j], &self.escalier[i]));
        columns
    }
}
