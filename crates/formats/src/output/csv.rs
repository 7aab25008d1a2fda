//! Results as one CSV table, with the scalars as JSON has them.

use std::io::{self, Write};

use lexgame_poly::Term;

use super::notation::Notation;
use super::report::{INCOMPLETE, Report, Section};
use super::rows::Rows;
use super::sums::{Sums, groups};
use crate::error::Result;

/// The header of a table of sparse polynomials.
const SUMMANDS: [&str; 5] = ["section", "list", "item", "term", "coefficient"];

pub(super) fn write(report: &Report<'_, '_>, out: &mut dyn Write) -> Result<Vec<String>> {
    let field = &report.ring.field;
    let mut notes =
        Vec::from_iter(field.modulus().map(|_| format!("the entries are elements of {field}")));
    let notation = Notation::plain(&report.ring.variables);
    let term = |term: &Term| as_text(&notation.term(term));
    let summands = |sums: &Sums<'_>, row: usize| {
        let summand = |place| [term(&sums.terms[place]), sums.coefficients.canonical(0, place)];
        Vec::from_iter(sums.places(row).map(summand)).into_iter()
    };
    let mut table = Table { out: csv::Writer::from_writer(out), has_header: false };
    let is_escalier = matches!(report.sections.first(), Some((_, Section::Correspondence)));
    let sections = match &report.sections[..] {
        [("at", Section::Matrix(points)), (_, Section::Matrix(values)), rest @ ..] => {
            let names = notation.names.iter().map(|name| as_text(name));
            table.header(&[], names.chain((1..=values.columns()).map(|j| format!("value {j}"))))?;
            (0..points.rows())
                .try_for_each(|i| table.row(&[], entries(points, i).chain(entries(values, i))))?;
            rest
        }
        all => all,
    };
    for (key, section) in sections {
        notes.extend(report.remarks(section));
        match section {
            Section::Correspondence | Section::Terms(_) if is_escalier => {
                table.header(
                    &["set", "index", "term"],
                    notation.names.iter().map(|name| as_text(name)),
                )?;
                let terms =
                    if let Section::Terms(terms) = section { terms } else { report.terms() };
                for (i, t) in (1..).zip(terms) {
                    let exponents = t.exponents(notation.names.len());
                    table.row(
                        &[key, &i.to_string(), &term(t)],
                        exponents.iter().map(u32::to_string),
                    )?;
                }
            }
            Section::Measure(number) => {
                table.header(&SUMMANDS, [])?;
                table.row(&[key, "", "", "", number.as_deref().unwrap_or_default()], [])?;
            }
            Section::Sums(sums) if report.has_measures() => {
                (0..sums.len())
                    .try_for_each(|row| table.summands(key, [0, row], &mut summands(sums, row)))?;
            }
            // These have no place in the table of a basis or a code.
            Section::Correspondence | Section::Conditions(_) | Section::Terms(_) => {}
            Section::Sums(_) | Section::Codewords(_) | Section::Unchecked => {}

            Section::Number(number) => notes.push(format!("{key} is {number}")),
            Section::Count(count) if report.has_points() => {
                notes.push(format!("{key} is {count}"));
            }
            Section::Count(count) => {
                table.header(&[key], [])?;
                table.row(&[count], [])?;
            }
            Section::Incomplete => notes.push(INCOMPLETE.into()),
            Section::Points(rows) => {
                table.header(&[], notation.names.iter().map(|name| as_text(name)))?;
                (0..rows.rows()).try_for_each(|row| table.row(&[], entries(rows, row)))?;
            }
            Section::Numbers(numbers) => notes.push(format!("{key} is {numbers:?}")),
            Section::Polynomials(leads, rows) if report.has_lists() => {
                for row in 0..rows.rows() {
                    let lead = leads.map(|leads| [term(&leads[row]), "1".into()]);
                    let tail = (0..rows.columns()).filter(|&j| rows.signed(row, j).is_some());
                    let tail = tail.map(|j| [term(&report.terms()[j]), rows.canonical(row, j)]);
                    table.summands(key, [0, row], &mut lead.into_iter().chain(tail))?;
                }
            }
            Section::Cones(cones) => {
                let names = notation.names.iter().map(|name| format!("weight of {name}"));
                table.header(&["cone", "escalier", "corners"], names)?;
                let list = |terms: &[Term]| Vec::from_iter(terms.iter().map(term)).join(", ");
                for (i, (weights, escalier, corners)) in (1..).zip(cones) {
                    table.row(
                        &[&format!("{i}"), &list(escalier), &list(corners)],
                        weights.iter().map(u32::to_string),
                    )?;
                }
            }
            Section::Lists(sums, sizes) | Section::Products(_, sums, sizes) => {
                for (i, list) in groups(sizes).enumerate() {
                    for (j, row) in list.enumerate() {
                        table.summands(key, [i, j], &mut summands(sums, row))?;
                    }
                }
            }
            Section::Polynomials(_, rows) | Section::Messages(rows, _) => {
                let leads = section.leads();
                table.header(
                    &[if leads.is_some() { "lead" } else { "row" }],
                    report.terms().iter().map(term),
                )?;
                for row in 0..rows.rows() {
                    table.row(
                        &[&leads.map_or((row + 1).to_string(), |leads| term(&leads[row]))],
                        entries(rows, row),
                    )?;
                }
            }
            Section::Masks(polynomials) => {
                table.header(&["row", "mask"], [])?;
                for (row, polynomial) in (1..).zip(*polynomials) {
                    let row = row.to_string();
                    polynomial
                        .masks()
                        .try_for_each(|mask| table.row(&[&row], [mask.to_string()]))?;
                }
            }
            Section::Separators(get) => {
                table.header(&["point", "scale", "variable", "root"], [])?;
                for (i, separator) in (1..).zip((0..).map_while(get)) {
                    let factors = separator
                        .factors
                        .iter()
                        .map(|(x, root, _)| [as_text(&notation.names[*x]), root.clone()]);
                    for factor in factors.chain(separator.factors.is_empty().then(Default::default))
                    {
                        table.row(&[&i.to_string(), &separator.scale.0], factor)?;
                    }
                }
            }
            Section::Symbols(rows, _) | Section::Matrix(rows) => table.matrix(key, rows)?,
            Section::Matrices(get) => {
                for (variable, name) in notation.names.iter().enumerate() {
                    table.matrix(&format!("{key} by {name}"), &get(variable)?)?;
                }
            }
        }
    }
    table.out.flush()?;
    Ok(notes)
}

/// A spreadsheet takes a cell that starts with a quote as text, whatever follows.
fn as_text(cell: &str) -> String {
    if cell.trim_start().starts_with(['=', '+', '-', '@']) {
        format!("'{cell}")
    } else {
        cell.into()
    }
}

fn entries(rows: &Rows<'_>, row: usize) -> impl Iterator<Item = String> {
    (0..rows.columns()).map(move |column| rows.canonical(row, column))
}

struct Table<'a> {
    out: csv::Writer<&'a mut dyn Write>,
    has_header: bool,
}

impl Table<'_> {
    fn header(&mut self, first: &[&str], rest: impl IntoIterator<Item = String>) -> io::Result<()> {
        if std::mem::replace(&mut self.has_header, true) { Ok(()) } else { self.row(first, rest) }
    }

    fn row(&mut self, first: &[&str], rest: impl IntoIterator<Item = String>) -> io::Result<()> {
        let cells: &mut dyn Iterator<Item = String> =
            &mut first.iter().map(ToString::to_string).chain(rest);
        // A closed pipe must keep its kind.
        self.out.write_record(cells).map_err(|error| match error.kind() {
            csv::ErrorKind::Io(cause) => cause.kind().into(),
            _ => error.into(),
        })
    }

    /// Sparse polynomials share no columns, so each term and its coefficient have a row.
    fn summands(
        &mut self,
        section: &str,
        place: [usize; 2],
        summands: &mut dyn Iterator<Item = [String; 2]>,
    ) -> io::Result<()> {
        self.header(&SUMMANDS, [])?;
        let [list, item] = place.map(|index| (index + 1).to_string());
        for summand in summands {
            self.row(&[section, &list, &item], summand)?;
        }
        Ok(())
    }

    fn matrix(&mut self, name: &str, rows: &Rows<'_>) -> io::Result<()> {
        self.header(&["matrix", "row"], (1..=rows.columns()).map(|column| column.to_string()))?;
        (0..rows.rows())
            .try_for_each(|row| self.row(&[name, &(row + 1).to_string()], entries(rows, row)))
    }
}
