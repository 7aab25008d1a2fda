//! Working out the shape of a file from its first lines.

use super::cells::Delimiter;
use super::declaration::{Declaration, is_import};
use super::delimited::{self, Count, next_row};
use super::layout::{Layout, no_rows};
use super::limits::MAX_TITLE_LINES;
use super::lines::{Line, Lines};
use super::list::{List, starts_list};
use super::numerals::{are_truths_names, is_number, truth};
use super::reading::{Mark, Reading};
use super::record::Record;
use super::sheet::{Sheet, transpose};
use super::tokens::{Tokens, statement};
use super::{flat, grid, named, words};
use crate::error::{Error, Result};

/// What a file says before its data.
#[derive(Default)]
pub(super) struct Preamble {
    /// The variables of a ring, and their line.
    pub(super) variables: Option<(usize, Vec<String>)>,
    /// The fields that are declared, as they are written, with their lines.
    pub(super) fields: Vec<(usize, String)>,
    pub(super) notes: Vec<String>,
}

pub(super) fn read(mut lines: Lines, reading: &Reading, preamble: &mut Preamble) -> Result<Sheet> {
    if let Some(dimension) = reading.word_dimension {
        let entries = flat_entries(lines, reading, preamble)?;
        return words::sheet(entries, dimension, reading, &mut preamble.notes);
    }
    if reading.table {
        return flat::sheet(flat_entries(lines, reading, preamble)?);
    }
    let mut above: Vec<Line> = Vec::new();
    while let Some(line) = next_row(&mut lines)?.filter(|_| above.len() <= MAX_TITLE_LINES) {
        if preamble.takes(&line) {
            continue;
        }
        let notes = &mut preamble.notes;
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
        } else if above.is_empty() && is_header_of_truths(&line, &mut lines)? {
            notes.push(format!("line {} is taken as the header", line.number));
        } else if let Some(layout) = Layout::starting_at(&line, &above, reading)? {
            return table(lines, (layout, line), &above, reading, notes);
        }
        above.push(line);
    }
    match above.pop() {
        Some(last) if reading.transpose => {
            grid::sheet(rewound(lines, above, last), reading, &mut preamble.notes)
        }
        last => Err(no_rows(&Vec::from_iter(above.into_iter().chain(last)), reading)),
    }
}

/// It waits for the next line only if this one could be such a header.
fn is_header_of_truths(line: &Line, lines: &mut Lines) -> Result<bool> {
    let cells = |line: &Line| {
        let cells = Delimiter::of(&line.text, None).split(line).unwrap_or_default();
        Record::new(line.number, cells)
    };
    let first = cells(line);
    if !first.cells().all(|cell| truth(cell).is_some()) {
        return Ok(false);
    }
    let Some(next) = next_row(lines)? else { return Ok(false) };
    let second = cells(&next);
    lines.put_back(next);
    Ok(are_truths_names(&first, &second))
}

/// The entries of a file that is one flat list.
pub(super) fn flat_entries(
    mut lines: Lines,
    reading: &Reading,
    preamble: &mut Preamble,
) -> Result<Vec<Record>> {
    while let Some(line) = next_row(&mut lines)? {
        if !preamble.takes(&line) {
            lines.put_back(line);
            break;
        }
    }
    flat::entries(lines, reading, &mut preamble.notes)
}

impl Preamble {
    /// Takes a line of code that holds no data.
    fn takes(&mut self, line: &Line) -> bool {
        let Some(Declaration { variables, field }) = Declaration::parse(&line.text) else {
            return is_import(&line.text);
        };
        self.fields.extend(field.map(|field| (line.number, field)));
        if !variables.is_empty() {
            self.variables = Some((line.number, variables));
        }
        true
    }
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
    let tokens = Tokens::new(lines, reading);
    let mut sheet = named::sheet(List::new(tokens, reading.clone()), reading, notes)?;
    let has_names = sheet.names.iter().any(|name| !name.is_empty());
    if reading.transpose && !has_names {
        let rows = sheet.rows.collect::<Result<Vec<Record>>>()?;
        sheet = grid::with_header(transpose(&rows)?, reading, notes)?;
    }

    // The lines above a list are judged as if they stood above its first point, written as a row.
    for line in &mut above {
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
            let line = first.number;
            notes.push(format!("the commas are taken as decimal marks; if line {line} counts the points, give --decimal point"));
        } else if is_count && let Ok(Some(other)) = Layout::starting_at(&second, &[], reading) {
            if sizes.len() == 2 {
                notes.push(format!(
                    "line {} is taken as the numbers of points and of columns",
                    first.number
                ));
            }
            count = Some(Count { line: first.number, points: sizes[0] });
            layout = Layout { notes: layout.notes, ..other };
            if let Some(header) = Layout::starting_at(&second, above, reading).ok().flatten() {
                layout = header;
            }
        }
        lines.put_back(second);
    }
    if count.is_none() {
        lines.put_back(first);
    }
    notes.append(&mut layout.notes);
    Ok(delimited::sheet(lines, layout, count, reading))
}
