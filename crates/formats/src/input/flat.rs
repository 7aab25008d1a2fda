//! One flat list in any layout, as a lookup table: entry k makes the row `k, entry`.

use super::limits::MAX_TITLE_LINES;
use super::lines::Lines;
use super::list::List;
use super::numerals::{hexadecimal, looks_numeric};
use super::pieces::Pieces;
use super::reading::Reading;
use super::recode::{into_bytes, into_digits};
use super::record::Record;
use super::sheet::{Sheet, no_points, transpose};
use crate::error::{Error, Result, glimpse};

pub(super) fn sheet(entries: Vec<Record>) -> Result<Sheet> {
    let mut indices = (0u64..).map(|index| format!("{index:#x}"));
    let rows = entries.into_iter().flat_map(move |row| {
        let cells = row.cells().zip(&mut indices);
        Vec::from_iter(cells.map(|(cell, index)| Ok(Record::new(row.line, [&index, cell]))))
    });
    Sheet::unnamed(rows)
}

/// The entries, row by row.
pub(super) fn entries(
    mut lines: Lines,
    reading: &mut Reading,
    notes: &mut Vec<String>,
) -> Result<Vec<Record>> {
    while let Some(line) = lines.next()? {
        if let Some(line) = lines.after_declarations(line)? {
            lines.put_back(line);
            break;
        }
    }
    reading.take_generator(&lines.declarations.borrow());
    let mut list = List::new(Pieces::new(lines, reading), reading.clone());
    let mut rows = Vec::new();
    while let Some(item) = list.next()? {
        if !item.keys.is_empty() {
            return Err(Error::line(
                item.record.line,
                "these entries have keys, or this is no list",
            ));
        }
        rows.push(item.record);
    }
    rows.first().ok_or_else(no_points)?;

    let is_title = |row: &Record| {
        let values = row
            .cells()
            .filter(|cell| reading.is_value(cell) || hexadecimal(cell).is_some())
            .count();
        2 * values <= row.width()
            && !row.cells().next().is_some_and(looks_numeric)
            && !reading.levels
    };
    let titles = rows
        .iter()
        .take(MAX_TITLE_LINES.min(rows.len().saturating_sub(1)))
        .take_while(|row| is_title(row))
        .count();
    for title in rows.drain(..titles) {
        notes.push(format!("line {} is taken as a title", title.line));
    }
    if let Some(entries) = without_labels(&rows, reading) {
        notes.push(format!(
            "line {} and the first column are taken as labels, and left out",
            rows[0].line
        ));
        rows = entries;
    }
    if reading.transpose {
        rows = transpose(&rows)?;
    }

    for row in &rows {
        for cell in row.cells() {
            if !reading.levels && !reading.is_value(cell) {
                let why = format!("{} is not a number{}", glimpse(cell), reading.advice(cell));
                return Err(Error::line(row.line, why));
            }
        }
    }
    if reading.digits && reading.word_dimension.is_some() {
        return Ok(rows.iter().map(|row| into_digits(row, false)).collect());
    }
    rows.into_iter()
        .map(|row| if reading.bytes { into_bytes(&row, &|_| true) } else { Ok(row) })
        .collect()
}

/// The entries of a grid as papers print it, under the numbers of its columns and with a label on each row.
fn without_labels(rows: &[Record], reading: &Reading) -> Option<Vec<Record>> {
    let (header, body) = rows.split_first()?;
    let width = body.first()?.width().checked_sub(1).filter(|&width| width > 1)?;
    let counts = |label: &str, n: usize| {
        let label = label.trim_matches(['x', 'y', '_', '-', '.']);
        let in_hex =
            hexadecimal(label).and_then(|(_, digits)| usize::from_str_radix(digits, 16).ok());
        label.parse() == Ok(n) || in_hex == Some(n)
    };
    let corner = header.width().checked_sub(width).filter(|&corner| corner <= 1)?;
    let has_corner_text = header.cells().next().is_some_and(|cell| !reading.is_value(cell));
    let is_header = header.cells().skip(corner).enumerate().all(|(j, label)| counts(label, j));

    let is_labelled = |(i, row): (usize, &Record)| {
        let label = row.cells().next().unwrap_or_default();
        row.width() == width + 1
            && (counts(label, i)
                || counts(label, i * width)
                || body.len() == 1 && !looks_numeric(label))
    };
    let is_grid =
        is_header && (corner == 0 || has_corner_text) && body.iter().enumerate().all(is_labelled);
    is_grid.then(|| body.iter().map(|row| Record::new(row.line, row.cells().skip(1))).collect())
}
