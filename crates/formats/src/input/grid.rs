//! A table that is read whole, since its rows are variables or its cells are labels.

use std::collections::HashSet;

use super::cells::Delimiter;
use super::layout::note_on_title;
use super::lines::Lines;
use super::numerals::{are_truths_names, looks_numeric};
use super::reading::{Mark, Reading};
use super::record::Record;
use super::sheet::{Sheet, no_points, transpose};
use crate::error::{Error, Result};

pub(super) fn sheet(mut lines: Lines, reading: &Reading, notes: &mut Vec<String>) -> Result<Sheet> {
    let lines = std::iter::from_fn(|| lines.next().transpose()).collect::<Result<Vec<_>>>()?;
    let delimiter = Delimiter::of(&lines.last().ok_or_else(no_points)?.text, reading.decimal);
    let mut rows = Vec::new();
    for line in &lines {
        rows.push(Record::new(line.number, delimiter.split_any(line)?));
    }

    // A title has another width than the rows. Above variables, so has a line of labels for the points.
    let width = rows[rows.len() - 1].width();
    let is_title = |row: &&Record| {
        let is_words = !row.cells().next().is_some_and(looks_numeric)
            && 2 * row.cells().filter(|cell| reading.is_value(cell)).count() < row.width();
        is_words && (row.width() != width || reading.transpose && !reading.levels && width > 2)
    };
    let titles = rows[..rows.len() - 1].iter().take_while(is_title).count();
    rows.drain(..titles);
    for title in &lines[..titles] {
        notes.push(note_on_title(title)?);
    }

    let usual_mark = if delimiter == Delimiter::Char(';') { Mark::Comma } else { Mark::Point };
    let rows = if reading.transpose { transpose(&rows)? } else { rows };
    Ok(Sheet { usual_mark, ..with_header(rows, reading)? })
}

/// The first row names the columns if none of its cells is a value, or comes again in its column.
pub(super) fn with_header(mut rows: Vec<Record>, reading: &Reading) -> Result<Sheet> {
    let first = rows.first().ok_or_else(no_points)?;
    let recurs =
        rows[1..].iter().any(|row| row.cells().zip(first.cells()).any(|(cell, name)| cell == name));
    let has_values = first.cells().any(|cell| looks_numeric(cell) || reading.is_value(cell));
    if recurs || has_values && !rows.get(1).is_some_and(|second| are_truths_names(first, second)) {
        return Sheet::of_rows(rows);
    }
    if rows.len() == 1 {
        return Err(Error::line(first.line, "this is taken as the header, and no row follows it"));
    }

    // Where no label comes twice, nothing sets the first ones apart.
    let is_new = |seen: &mut HashSet<_>, row: &Record| {
        row.cells().enumerate().all(|(j, cell)| seen.insert((j, cell.to_owned())))
    };
    let mut seen = HashSet::new();
    let are_labels =
        reading.levels && !reading.transpose && !rows[1].cells().any(|cell| reading.is_value(cell));
    if are_labels && reading.plain {
        return Sheet::of_rows(rows);
    }
    if are_labels && reading.columns.is_empty() && rows.iter().all(|row| is_new(&mut seen, row)) {
        let why =
            "this could be the header or a point: name its columns with --columns, or give --plain";
        return Err(Error::line(first.line, why));
    }
    let header = rows.remove(0);
    Ok(Sheet {
        names: header.cells().map(String::from).collect(),
        line: header.line,
        ..Sheet::of_rows(rows)?
    })
}
