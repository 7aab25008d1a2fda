//! Results for people.

use std::io::{self, Write};

use super::notation::Notation;
use super::polynomials::Polynomials;
use super::report::{INCOMPLETE, Report, Section};
use super::rows::Rows;
use super::sums::groups;
use crate::error::Result;

pub(super) fn write(report: &Report<'_, '_>, out: &mut dyn Write) -> Result<()> {
    let (ring, notation) = (report.ring, Notation::plain(&report.ring.variables).over(report.ring));
    let list = |terms: &[lexgame_poly::Term]| {
        Vec::from_iter(terms.iter().map(|term| notation.term(term))).join(", ")
    };
    if report.has_solutions() {
        writeln!(out, "# over {}", ring.field)?;
    } else {
        writeln!(
            out,
            "# {} order with {}, over {}",
            ring.order,
            notation.names.join(" < "),
            ring.field
        )?;
    }
    if report
        .sections
        .iter()
        .any(|(key, _)| ["evaluation", "inverse", "multiplication"].contains(key))
    {
        writeln!(out, "escalier: {}", list(report.terms()))?;
    }
    let conditions = report.sections.iter().find_map(|(_, section)| match section {
        Section::Conditions(conditions) => Some(conditions),
        _ => None,
    });
    let label = |i: usize| match conditions.map(|conditions| &conditions[i]) {
        Some((point, orders)) if !orders.is_one() => {
            format!("P{} ∂{}", point + 1, notation.term(orders))
        }
        Some((point, _)) => format!("P{}", point + 1),
        None => format!("P{}", i + 1),
    };
    for (key, section) in &report.sections {
        let title = key.replace('_', " ");
        match section {
            Section::Correspondence => {
                for (i, term) in report.terms().iter().enumerate() {
                    writeln!(out, "{}: {}", label(i), notation.term(term))?;
                }
            }
            Section::Conditions(_) | Section::Codewords(_) | Section::Unchecked => {}
            Section::Sums(sums) if report.lists(sums) => {}
            Section::Messages(rows, _) | Section::Symbols(rows, _) if rows.rows() == 0 => {
                writeln!(out, "# no message is so near")?
            }
            Section::Terms(terms) => writeln!(out, "{title}: {}", list(terms))?,
            Section::Number(number) => writeln!(out, "{title}: {number}")?,
            Section::Count(count) => {
                let has_points = report.has_points();
                writeln!(out, "{}{title}: {count}", if has_points { "# " } else { "" })?;
            }
            Section::Measure(number) => {
                writeln!(out, "# {title}: {}", number.as_deref().unwrap_or("infinite"))?
            }
            Section::Incomplete => writeln!(out, "# {INCOMPLETE}")?,
            Section::Points(rows) => {
                writeln!(out, "{}", notation.names.join(","))?;
                write_points(rows, out)?;
            }
            Section::Numbers(numbers) => writeln!(out, "# {title}: {numbers:?}")?,
            Section::Polynomials(..) | Section::Messages(..) | Section::Masks(_) => {
                for remark in report.remarks(section) {
                    writeln!(out, "# {remark}")?;
                }
                if *key == "basis" && report.has_lists() {
                    writeln!(out, "# basis")?;
                }
                let polynomials = Polynomials::new(&notation, report, section);
                for row in 0..polynomials.len() {
                    if *key == "separators" {
                        write!(out, "{}: ", label(row))?;
                    }
                    polynomials.write(row, out)?;
                    writeln!(out)?;
                }
            }
            Section::Symbols(messages, _) => {
                for (row, remark) in report.remarks(section).iter().enumerate() {
                    writeln!(out, "# {remark}")?;
                    for (name, rows) in
                        [("message", Some(messages)), ("codeword", report.codewords())]
                    {
                        let Some(rows) = rows else { continue };
                        let symbols = (0..rows.columns()).map(|column| rows.canonical(row, column));
                        writeln!(out, "{name}: {}", Vec::from_iter(symbols).join(" "))?;
                    }
                }
            }
            Section::Sums(sums) => {
                // The basis of some equations is a file of equations again.
                let indent = if report.has_measures() { "" } else { "  " };
                if !report.has_measures() {
                    writeln!(out, "{title}:")?;
                }
                let polynomials = Polynomials::new(&notation, report, section);
                for row in 0..sums.len() {
                    write!(out, "{indent}")?;
                    polynomials.write(row, out)?;
                    writeln!(out)?;
                }
            }
            Section::Lists(_, sizes) => {
                let polynomials = Polynomials::new(&notation, report, section);
                for (i, list) in (1..).zip(groups(sizes)) {
                    writeln!(out, "# {title} of polynomial {i}")?;
                    for row in list {
                        polynomials.write(row, out)?;
                        writeln!(out)?;
                    }
                }
            }
            Section::Products(_, _, sizes) => {
                let polynomials = Polynomials::new(&notation, report, section);
                for factors in groups(sizes) {
                    writeln!(out, "{}", String::from_iter(polynomials.product(factors)))?;
                }
            }
            Section::Cones(cones) => {
                writeln!(out, "# {title}: {}", cones.len())?;
                for (weights, escalier, corners) in cones {
                    let weights = Vec::from_iter(weights.iter().map(u32::to_string)).join(",");
                    writeln!(
                        out,
                        "weights:{weights}\n  escalier: {}\n  corners: {}",
                        list(escalier),
                        list(corners)
                    )?;
                }
            }
            Section::Separators(get) => {
                (1..)
                    .zip((0..).map_while(get))
                    .try_for_each(|(i, q)| writeln!(out, "P{i}: {}", notation.factored(&q)))?;
            }
            Section::Matrix(rows) => write_matrix(&title, rows, &notation, out)?,
            Section::Matrices(get) => {
                for (variable, name) in notation.names.iter().enumerate() {
                    write_matrix(&format!("{title} by {name}"), &get(variable)?, &notation, out)?;
                }
            }
        }
    }
    Ok(())
}

/// A line is the row as JSON spells it, which is the fastest way, without the quotes.
fn write_points(rows: &Rows<'_>, out: &mut dyn Write) -> io::Result<()> {
    let mut line = Vec::new();
    (0..rows.rows()).try_for_each(|row| {
        line.clear();
        rows.push_json(row, 0..rows.columns(), &mut line);
        line.retain(|&byte| byte != b'"');
        line.pop();
        line.push(b'\n');
        out.write_all(&line)
    })
}

fn write_matrix(
    title: &str,
    rows: &Rows<'_>,
    notation: &Notation,
    out: &mut dyn Write,
) -> io::Result<()> {
    /// A longer entry is not worth aligning the others with.
    const WIDEST: usize = 80;

    let mut widths = vec![0; rows.columns()];
    for row in 0..rows.rows() {
        (0..).zip(&mut widths).for_each(|(j, width)| {
            *width = notation.entry(rows, row, j).len().clamp(*width, WIDEST)
        });
    }
    writeln!(out, "{title}:")?;
    (0..rows.rows()).try_for_each(|row| {
        (0..)
            .zip(&widths)
            .try_for_each(|(j, width)| write!(out, "  {:>width$}", notation.entry(rows, row, j)))?;
        writeln!(out)
    })
}
