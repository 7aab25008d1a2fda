//! Results in LaTeX, with no package. What is too long for a display becomes a paragraph.

use std::io::{self, Write};

use lexgame_poly::Term;

use super::names::latex_names;
use super::notation::Notation;
use super::polynomials::Polynomials;
use super::report::{INCOMPLETE, Report, Section};
use super::rows::Rows;
use super::sums::groups;
use crate::error::Result;

/// About the characters of mathematics that fit on a line, and the rows of a matrix on a page.
const LINE: usize = 56;
const PAGE: usize = 40;
/// TeX holds a whole paragraph in its memory, so a new one starts after so many bytes.
const PARAGRAPH: usize = 8_000;
/// A line may break after so many digits of a number.
const DIGITS: usize = 20;

pub(super) fn write(report: &Report<'_, '_>, out: &mut dyn Write) -> Result<()> {
    let ring = report.ring;
    let notation = Notation::latex(&ring.variables).over(ring);
    let set = |title: &str, terms: &[Term], out: &mut dyn Write| {
        formula(title, listed(["\\{", "\\}"], terms.iter().map(|term| notation.term(term))), out)
    };

    writeln!(out, "% {} order, over {}", ring.order, ring.field)?;
    if latex_names(&ring.variables).is_none() {
        for (name, column) in notation.names.iter().zip(&ring.variables) {
            writeln!(out, "% {name} is the column \"{}\"", column.escape_default())?;
        }
    }
    if let Some(escalier) = report.escalier {
        set("\\mbox{escalier}", escalier, out)?;
    }

    for (key, section) in &report.sections {
        let title = format!("\\mbox{{{}}}", key.replace('_', " "));
        for remark in report.remarks(section) {
            writeln!(out, "% {remark}")?;
        }
        match section {
            Section::Correspondence | Section::Conditions(_) | Section::Unchecked => {}
            Section::Sums(sums) if report.lists(sums) => {}
            Section::Terms(terms) => set(&title, terms, out)?,
            Section::Number(number) => formula(&title, [number.to_string()], out)?,
            Section::Count(count) => formula(&title, [count.clone()], out)?,
            Section::Measure(number) => {
                formula(&title, [number.as_deref().unwrap_or("\\infty").into()], out)?
            }
            Section::Incomplete => writeln!(out, "% {INCOMPLETE}")?,
            Section::Numbers(numbers) => {
                formula(&title, listed(["[", "]"], numbers.iter().map(usize::to_string)), out)?
            }
            Section::Polynomials(..)
            | Section::Messages(..)
            | Section::Masks(_)
            | Section::Sums(_) => {
                let letter = match *key {
                    "basis" | "annihilators" => 'g',
                    "separators" => 'Q',
                    _ if matches!(section, Section::Sums(_)) => 'b',
                    _ => 'f',
                };
                let polynomials = Polynomials::new(&notation, report, section);
                for row in 0..polynomials.len() {
                    formula(&format!("{letter}_{{{}}}", row + 1), polynomials.summands(row), out)?;
                }
            }
            Section::Lists(_, sizes) => {
                let polynomials = Polynomials::new(&notation, report, section);
                for (i, list) in (1..).zip(groups(sizes)) {
                    for (j, row) in (1..).zip(list) {
                        formula(&format!("q_{{{i},{j}}}"), polynomials.summands(row), out)?;
                    }
                }
            }
            Section::Products(_, _, sizes) => {
                let polynomials = Polynomials::new(&notation, report, section);
                for (i, factors) in (1..).zip(groups(sizes)) {
                    formula(&format!("g_{{{i}}}"), polynomials.product(factors), out)?;
                }
            }
            Section::Cones(cones) => {
                for (i, (weights, escalier, corners)) in (1..).zip(cones) {
                    formula(
                        &format!("w_{{{i}}}"),
                        listed(["(", ")"], weights.iter().map(u32::to_string)),
                        out,
                    )?;
                    set(&format!("\\mbox{{escalier}}_{{{i}}}"), escalier, out)?;
                    set(&format!("\\mbox{{corners}}_{{{i}}}"), corners, out)?;
                }
            }
            Section::Separators(get) => {
                for (i, separator) in (1..).zip((0..).map_while(get)) {
                    let product = notation.factored(&separator);
                    formula(
                        &format!("Q_{{{i}}}"),
                        product.split_inclusive(')').map(String::from),
                        out,
                    )?;
                }
            }
            Section::Symbols(rows, _)
            | Section::Codewords(rows)
            | Section::Points(rows)
            | Section::Matrix(rows) => {
                matrix(&title, rows, &notation, out)?;
            }
            Section::Matrices(get) => {
                for (variable, name) in notation.names.iter().enumerate() {
                    matrix(&format!("A_{{{name}}}"), &get(variable)?, &notation, out)?;
                }
            }
        }
    }
    Ok(())
}

/// The pieces of a list between two brackets.
fn listed(
    [open, close]: [&str; 2],
    items: impl ExactSizeIterator<Item = String>,
) -> impl Iterator<Item = String> {
    let count = items.len();
    let items = (1..).zip(items).map(move |(i, item)| if i < count { item + ", " } else { item });
    [open.into()].into_iter().chain(items).chain([close.into()])
}

/// Writes `title = pieces`, where a line may break between any two pieces.
fn formula(
    title: &str,
    pieces: impl IntoIterator<Item = String>,
    out: &mut dyn Write,
) -> io::Result<()> {
    let (mut pieces, mut first, mut used) = (pieces.into_iter(), Vec::new(), width(title));
    while used <= LINE {
        let Some(piece) = pieces.next() else {
            return writeln!(out, "\\[ {title} = {} \\]", first.concat());
        };
        used += width(&piece);
        first.push(piece);
    }

    writeln!(out, "\\begin{{flushleft}}\n${title} =")?;
    let mut bytes = 0;
    for piece in first.into_iter().chain(pieces) {
        if bytes > PARAGRAPH {
            writeln!(out, "$\\par${{}}")?;
            bytes = 0;
        }
        let piece = breakable(&piece);
        writeln!(out, "{piece}\\allowbreak")?;
        bytes += piece.len();
    }
    writeln!(out, "$\n\\end{{flushleft}}")
}

/// About how many characters wide a formula is.
fn width(text: &str) -> usize {
    let text = text.replace("\\mbox", "").replace("\\frac", "");
    text.chars().filter(|c| !"\\{}^_,".contains(*c)).count()
}

/// Lets a line break inside a long number, and between two factors.
fn breakable(text: &str) -> String {
    let (mut broken, mut digits) = (String::new(), 0);
    for c in text.chars() {
        digits = if c.is_ascii_digit() { digits + 1 } else { 0 };
        if digits > DIGITS {
            broken += "\\allowbreak\n";
            digits = 1;
        }
        broken.push(c);
    }
    if width(text) > LINE / 2 { broken.replace("\\,", "\\,\\allowbreak\n") } else { broken }
}

/// A matrix that does not fit on a page is written row by row.
fn matrix(
    title: &str,
    rows: &Rows<'_>,
    notation: &Notation,
    out: &mut dyn Write,
) -> io::Result<()> {
    let (height, columns) = (rows.rows(), rows.columns());
    let entries = |row: usize| (0..columns).map(move |column| notation.entry(rows, row, column));
    let column_width = |column: usize| {
        (0..height).map(|row| width(&notation.entry(rows, row, column))).fold(0, usize::max) + 2
    };

    if height == 0 {
        formula(title, ["()".into()], out)
    } else if height > PAGE || width(title) + (0..columns).map(column_width).sum::<usize>() > LINE {
        (0..height).try_for_each(|row| {
            formula(&format!("{title}[{}]", row + 1), listed(["(", ")"], entries(row)), out)
        })
    } else {
        let lines = Vec::from_iter((0..height).map(|row| Vec::from_iter(entries(row)).join(" & ")));
        writeln!(out, "\\[ {title} = \\left(\\begin{{array}}{{*{{{columns}}}{{r}}}}")?;
        writeln!(out, "{}\n\\end{{array}}\\right) \\]", lines.join(" \\\\\n"))
    }
}
