//! The rows of a table with delimiters, one at a time.

use std::borrow::Cow;
use std::cell::RefCell;
use std::rc::Rc;

use super::cells::Delimiter;
use super::layout::Layout;
use super::limits::MAX_TITLE_LINES;
use super::lines::{Line, Lines, is_plain};
use super::reading::{Mark, Reading};
use super::record::Record;
use super::sheet::Sheet;
use crate::error::{Error, Result, glimpse};

/// A first line that says how many points follow.
#[derive(Clone, Copy)]
pub(super) struct Count {
    pub(super) line: usize,
    pub(super) points: usize,
    /// It is a row instead, above numbers with decimal commas, unless it does count those.
    pub(super) is_row: bool,
}

pub(super) fn sheet(
    lines: Lines,
    layout: Layout,
    mut count: Option<Count>,
    reading: &Reading,
) -> Sheet {
    let usual_mark =
        if layout.delimiter == Delimiter::Char(';') { Mark::Comma } else { Mark::Point };
    let (names, line, picks) = (layout.names.clone(), layout.line, !reading.columns.is_empty());
    let has_commas = layout.margin == 0 && layout.delimiter == Delimiter::Char(',') && !picks;
    let lines = Rc::new(RefCell::new(lines));
    let plain = (has_commas && !reading.is_recoded() && count.is_none()).then(|| lines.clone());

    let mut found = 0;
    let mut next = move || match next_row(&mut lines.borrow_mut())? {
        Some(line) => {
            found += 1;
            split(&layout, line, picks).map(Some)
        }
        None => match count.take() {
            Some(Count { line, points, is_row: true }) if points.checked_add(1) == Some(found) => {
                let why = "this could count the points, or be one of them: give --decimal point or --decimal comma";
                Err(Error::line(line, why))
            }
            Some(Count { line, points, is_row: false }) if points != found => {
                let why = format!(
                    "this row is shorter than the others, and as a count it says {points} points, not {found}"
                );
                Err(Error::line(line, why))
            }
            _ => Ok(None),
        },
    };
    Sheet {
        names,
        line,
        usual_mark,
        plain,
        rows: Box::new(std::iter::from_fn(move || next().transpose())),
    }
}

/// The next line, with those that follow while a quoted cell is open.
pub(super) fn next_row(lines: &mut Lines) -> Result<Option<Line>> {
    let Some(mut line) = lines.next()? else { return Ok(None) };
    let is_odd = |text: &str| memchr::memchr_iter(b'"', text.as_bytes()).count() % 2 == 1;
    if is_odd(&line.text) && Delimiter::of(&line.text, None).split(&line).is_err() {
        for _ in 0..MAX_TITLE_LINES {
            let Some(more) = lines.next()? else { break };
            line.text.extend([" ", &more.text]);
            if is_odd(&more.text) {
                break;
            }
        }
    }
    Ok(Some(line))
}

/// If the caller `picks` columns, the others may be empty, also at the end of a row.
fn split(layout: &Layout, line: Line, picks: bool) -> Result<Record> {
    let Layout { delimiter, margin, row_names, ref names, .. } = *layout;
    if margin == 0
        && delimiter == Delimiter::Char(',')
        && is_plain(&line.text)
        && !line.text.ends_with(',')
        && !picks
    {
        return Ok(Record { line: line.number, text: line.text.replace(',', "\n") + "\n" });
    }

    let mut cells = delimiter.split(&line)?;
    if delimiter == Delimiter::Char('\t') && cells.len() > margin + names.len() {
        // Several tabs may be one gap, to align the columns.
        cells.retain(|cell| !cell.is_empty());
    }
    if let Some(cell) =
        cells.iter().take(margin - usize::from(row_names)).find(|cell| !cell.is_empty())
    {
        let why = format!("{} is in a column that is empty on line {}", glimpse(cell), layout.line);
        return Err(Error::line(line.number, why));
    }
    if picks && delimiter != Delimiter::Blanks {
        cells.resize(cells.len().max(margin + names.len()), Cow::Borrowed(""));
    }
    Ok(Record::new(line.number, &cells[margin.min(cells.len())..]))
}
