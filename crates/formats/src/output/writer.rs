//! The choice of a format.

use std::io::Write;

use lexgame_poly::Term;

use super::notation::Notation;
use super::report::Report;
use super::script::System;
use super::{csv, json, latex, script, text};
use crate::error::Result;
use crate::ring::Ring;

/// The form of a result.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// For people.
    #[default]
    Text,
    /// One object on one line.
    Json,
    /// A script for Singular.
    Singular,
    /// A script for Macaulay2.
    Macaulay2,
    /// A script for Sage.
    Sage,
    /// Displays that need no package.
    Latex,
    /// One table with a header.
    Csv,
}

/// Writes results in one format.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Writer {
    /// The format.
    pub format: Format,
}

impl Writer {
    /// Writes a result. Returns notes on what the format has no place for.
    ///
    /// # Errors
    /// The format cannot express the ring, a part cannot be made, or `out` fails.
    pub fn write(&self, report: &Report<'_, '_>, out: &mut dyn Write) -> Result<Vec<String>> {
        match self.format {
            Format::Text => text::write(report, out),
            Format::Json => json::write(report, out),
            Format::Singular => script::write(report, System::Singular, out),
            Format::Macaulay2 => script::write(report, System::Macaulay2, out),
            Format::Sage => script::write(report, System::Sage, out),
            Format::Latex => latex::write(report, out),
            Format::Csv => return csv::write(report, out),
        }?;
        Ok(Vec::new())
    }

    /// Writes just the term of the latest of so many points, in JSON or else as text.
    ///
    /// # Errors
    /// `out` fails.
    pub fn write_term(
        &self,
        ring: &Ring,
        points: usize,
        term: &Term,
        out: &mut dyn Write,
    ) -> Result<()> {
        Ok(match self.format {
            Format::Json => json::write_term(term, ring.variables.len(), out),
            _ => writeln!(out, "P{points}: {}", Notation::plain(&ring.variables).term(term)),
        }?)
    }
}
