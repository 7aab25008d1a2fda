//! Results as LaTeX displays, which need no package.

use std::io::{self, Write};

use lexgame::prelude::Term;

use super::notation::{Notation, write_joined};
use super::polynomials::Polynomials;
use super::report::{Report, Section};
use super::rows::Rows;
use crate::error::Result;

pub(super) fn write(report: &Report<'_, '_>, out: &mut dyn Write) -> Result<()> {
    let notation = Notation::latex(&report.ring.variables);
    let set = |title: &str, terms: &[Term], out: &mut dyn Write| {
        writeln!(
            out,
            "\\[ {title} = \\{{{}\\}} \\]",
            Vec::from_iter(terms.iter().map(|term| notation.term(term))).join(", ")
        )
    };
    writeln!(out, "% {} order, over {}", report.ring.order, report.ring.field)?;
    set("\\mbox{escalier}", report.escalier, out)?;
    for (key, section) in &report.sections {
        let title = format!("\\mbox{{{}}}", key.replace('_', " "));
        match section {
            Section::Correspondence => {}
            Section::Terms(terms) => set(&title, terms, out)?,
            Section::Number(number) => writeln!(out, "\\[ {title} = {number} \\]")?,
            Section::Numbers(numbers) => writeln!(out, "\\[ {title} = {numbers:?} \\]")?,
            Section::Polynomials(leads, rows) => {
                let letter = if leads.is_some() {
                    'g'
                } else if *key == "separators" {
                    'Q'
                } else {
                    'f'
                };
                let polynomials = Polynomials::new(&notation, report, *leads, rows);
                for row in 0..rows.rows() {
                    write!(out, "\\[ {letter}_{{{}}} = ", row + 1)?;
                    polynomials.write(row, out)?;
                    writeln!(out, " \\]")?;
                }
            }
            Section::Separators(get) => {
                for (i, separator) in (1..).zip((0..).map_while(get)) {
                    writeln!(out, "\\[ Q_{{{i}}} = {} \\]", notation.factored(&separator))?;
                }
            }
            Section::Matrix(rows) => write_matrix(&title, rows, &notation, out)?,
            Section::Matrices(get) => {
                for (variable, name) in notation.names.iter().enumerate() {
                    write_matrix(&format!("A_{{{name}}}"), &get(variable)?, &notation, out)?;
                }
            }
        }
    }
    Ok(())
}

fn write_matrix(
    title: &str,
    rows: &Rows<'_>,
    notation: &Notation,
    out: &mut dyn Write,
) -> io::Result<()> {
    writeln!(out, "\\[ {title} = \\left(\\begin{{array}}{{*{{{}}}{{r}}}}", rows.columns())?;
    write_joined(out, " \\\\\n", 0..rows.rows(), |row, out| {
        write_joined(out, " & ", 0..rows.columns(), |column, out| {
            write!(out, "{}", notation.entry(rows, row, column))
        })
    })?;
    writeln!(out, "\n\\end{{array}}\\right) \\]")
}
