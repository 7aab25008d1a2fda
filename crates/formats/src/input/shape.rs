//! Working out the shape of a file from its first lines.

use super::cells::Delimiter;
use super::declarations::Author;
use super::delimited::{self, Count, next_row};
use super::layout::{Layout, no_rows};
use super::limits::MAX_TITLE_LINES;
use super::lines::{Line, Lines};
use super::list::{List, starts_list};
use super::numerals::{are_truths_names, is_number, truth};
use super::pieces::{Pieces, statement};
use super::reading::{Mark, Reading};
use super::record::Record;
use super::sheet::{Sheet, transpose};
use super::{flat, grid, named, words};
use crate::error::{Error, Result};

/// The reading learns of any generator that the file declares.
pub(super) fn read(
    mut lines: Lines,
    reading: &mut Reading,
    notes: &mut Vec<String>,
) -> Result<Sheet> {
    if let Some(dimension) = reading.word_dimension {
        return words::sheet(flat::entries(lines, reading, notes)?, dimension, reading);
    }
    if reading.table {
        return flat::sheet(flat::entries(lines, reading, notes)?);
    }
    let mut above: Vec<Line> = Vec::new();
    while let Some(line) = next_row(&mut lines)?.filter(|_| above.len() <= MAX_TITLE_LINES) {
        let Some(line) = lines.after_declarations(line)? else { continue };
        reading.take_generator(&lines.declarations.borrow());
        let is_ours = lines.declarations.borrow().author == Author::Lexgame;
        if starts_list(&line.text, reading) {
            // A declaration may end its line, with the list on the next.
            let is_open = |last: &mut Line| {
                statement(last.text.trim()).is_some_and(|(_, value)| value.is_empty())
            };
            let head = Vec::from_iter(above.pop_if(is_open));
            let lines = rewound(lines, head, line);
            return list(lines, above, reading, notes);
        }
        if reading.transpose || reading.levels {
            if line.text.contains(char::is_numeric)
                || above.len() == MAX_TITLE_LINES
                || reading.levels
            {
                return grid::sheet(rewound(lines, above, line), reading, notes);
            }
        } else if !(above.is_empty() && is_header(&line, &mut lines, reading, is_ours)?)
            && let Some(layout) = Layout::starting_at(&line, &above, reading)?
        {
            return table(lines, (layout, line), &above, reading, notes);
        }
        above.push(line);
    }
    match above.pop() {
        Some(last) if reading.transpose => grid::sheet(rewound(lines, above, last), reading, notes),
        last => Err(no_rows(&Vec::from_iter(above.into_iter().chain(last)), reading)),
    }
}

/// Whether a first line is names, although each could be a value. It waits for the next only if it may be.
fn is_header(line: &Line, lines: &mut Lines, reading: &Reading, is_ours: bool) -> Result<bool> {
    let cells = |line: &Line| {
        let cells = Delimiter::of(&line.text, None).split(line).unwrap_or_default();
        Record::new(line.number, cells)
    };
    let first = cells(line);
    if first.cells().all(|cell| reading.generators.iter().any(|name| name == cell)) && !reading.hex
    {
        if !is_ours && !reading.plain && reading.columns.is_empty() && first.width() == 1 {
            let name = first.text.trim();
            let why =
                format!("{name} could be a name or an element: give --columns {name} or --plain");
            return Err(Error::line(line.number, why));
        }
        return Ok(is_ours || !reading.plain && first.width() == 1);
    }
    if !first.cells().all(|cell| truth(cell).is_some()) {
        return Ok(false);
    }
    let Some(next) = next_row(lines)? else { return Ok(false) };
    let second = cells(&next);
    lines.put_back(next);
    Ok(are_truths_names(&first, &second))
}

fn rewound(mut lines: Lines, above: Vec<Line>, last: Line) -> Lines {
    for line in above.into_iter().chain([last]).rev() {
        lines.put_back(line);
    }
    lines
}

fn list(
    lines: Lines,
    mut above: Vec<Line>,
    reading: &Reading,
    notes: &mut Vec<String>,
) -> Result<Sheet> {
    let mut sheet = named::sheet(List::new(Pieces::new(lines, reading), reading.clone()), reading)?;
    if reading.transpose && !sheet.has_header() {
        let rows = sheet.rows.collect::<Result<Vec<Record>>>()?;
        sheet = grid::with_header(transpose(&rows)?, reading)?;
    }

    // The lines above a list are judged as if they stood above its first point, written as a row.
    for line in above.iter_mut().filter(|line| line.text.starts_with(['(', '['])) {
        line.text = line.text.trim_matches(['(', ')', '[', ']']).into();
    }
    let row = Line { number: sheet.line, text: vec!["0"; sheet.names.len()].join(", ") };
    let layout = Layout::starting_at(&row, &above, reading)?.filter(|layout| layout.margin == 0);
    let layout =
        layout.ok_or_else(|| Error::line(sheet.line, "the header does not fit this list"))?;
    notes.extend(layout.notes);
    Ok(if layout.line == sheet.line {
        sheet
    } else {
        Sheet { names: layout.names, line: layout.line, ..sheet }
    })
}

fn table(
    mut lines: Lines,
    (mut layout, first): (Layout, Line),
    above: &[Line],
    reading: &Reading,
    notes: &mut Vec<String>,
) -> Result<Sheet> {
    let sizes =
        first.text.trim_end_matches([',', ';', '\t']).split(' ').filter(|size| !size.is_empty());
    let sizes: Option<Vec<usize>> = sizes.map(|size| size.parse().ok()).collect();
    let sizes = sizes.filter(|sizes| {
        sizes.len() <= 2 && layout.line == first.number && !reading.streams && !reading.digits
    });

    // A first row that is shorter than the second counts the points, and maybe their coordinates.
    let mut count = None;
    if let Some(sizes) = sizes
        && let Some(second) = next_row(&mut lines)?
    {
        let width = Delimiter::of(&second.text, reading.decimal)
            .split(&second)
            .map_or(0, |cells| cells.len());
        let is_decimal = is_number(second.text.trim())
            && reading.decimal != Some(Mark::Point)
            && !reading.needs_columns;
        let is_count = width > sizes.len() && sizes.get(1).is_none_or(|&columns| columns == width);
        if is_count && is_decimal {
            let may_count = reading.decimal.is_none();
            count =
                may_count.then_some(Count { line: first.number, points: sizes[0], is_row: true });
        } else if is_count && let Ok(Some(other)) = Layout::starting_at(&second, &[], reading) {
            if sizes.len() == 2 {
                notes.push(format!(
                    "line {} is taken as the numbers of points and of columns",
                    first.number
                ));
            }
            count = Some(Count { line: first.number, points: sizes[0], is_row: false });
            layout = Layout { notes: layout.notes, ..other };
            if let Some(header) = Layout::starting_at(&second, above, reading).ok().flatten() {
                layout = header;
            }
        }
        lines.put_back(second);
    }
    if count.is_none_or(|count| count.is_row) {
        lines.put_back(first);
    }
    notes.append(&mut layout.notes);
    Ok(delimited::sheet(lines, layout, count, reading))
}
