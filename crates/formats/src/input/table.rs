//! The chosen columns of a table or a list, row by row.

use std::borrow::Cow;
use std::collections::HashSet;
use std::fmt::{self, Display};
use std::io::{self, Read};
use std::ops::RangeInclusive;

use lexgame::prelude::{Arithmetic, Rationals};

use super::cells::{Delimiter, looks_numeric};
use super::decimal::Decimals;
use super::layout::{Layout, no_rows};
use super::limits::MAX_TITLE_LINES;
use super::lines::{Line, Lines, is_plain};
use super::list::List;
use super::reading::{Mark, Reading};
use crate::error::{Error, Result, quoted};

/// The chosen cells of one row, with decimal points.
#[derive(Clone, Debug, PartialEq)]
pub struct Record {
    /// Its line, from 1.
    pub line: usize,
    /// The cells, each followed by a line feed, which no cell can have.
    cells: String,
}

impl Record {
    /// The text of each cell.
    pub fn cells(&self) -> impl Iterator<Item = &str> + Clone {
        self.cells.split_terminator('\n')
    }
}

/// The rows of a file, read one at a time.
pub struct Table {
    lines: Lines,
    list: Option<List>,
    shape: Shape,
    first: Option<Record>,
}

struct Shape {
    layout: Layout,
    /// Indices among the columns of data.
    chosen: Vec<usize>,
    decimals: Decimals,
}

impl Table {
    /// Reads up to the first row of numbers.
    ///
    /// # Errors
    /// The source cannot be read, has no such row, or could be read in two ways.
    pub fn open(source: impl Read + 'static, options: &Reading) -> Result<Self> {
        let cannot_read =
            |error: io::Error| Error::data(format_args!("cannot read the input: {error}"));
        let mut lines = Lines::new(Box::new(source)).map_err(cannot_read)?;
        let mut above: Vec<Line> = Vec::new();
        while let Some(line) = lines.next()?.filter(|_| above.len() <= MAX_TITLE_LINES) {
            if let Some(mut list) = List::starting_at(&line) {
                let (number, cells) = list.next(&mut lines)?.ok_or_else(|| no_rows(&[], None))?;
                // The lines above a list are judged as if they stood above its first point, written as a row.
                above.iter_mut().for_each(|line| {
                    line.text = line.text.trim_matches(['(', ')', '[', ']']).into()
                });
                let row = Line { number, text: vec!["0"; cells.len()].join(", ") };
                let layout =
                    Layout::starting_at(&row, &above, options)?.filter(|layout| layout.margin == 0);
                let mut shape = Shape::new(
                    layout
                        .ok_or_else(|| Error::line(number, "the header does not fit this list"))?,
                    options,
                )?;
                return Ok(Self {
                    first: Some(shape.record(number, &cells)?),
                    lines,
                    list: Some(list),
                    shape,
                });
            }
            if let Some(layout) = Layout::starting_at(&line, &above, options)? {
                let mut shape = Shape::new(layout, options)?;
                return Ok(Self { first: Some(shape.split(&line)?), lines, list: None, shape });
            }
            above.push(line);
        }
        Err(no_rows(&above, options.decimal))
    }

    /// Takes what there is to tell about the reading so far, such as lines that were left out.
    pub fn take_notes(&mut self) -> Vec<String> {
        std::mem::take(&mut self.shape.layout.notes)
    }

    /// The number of chosen columns.
    pub fn width(&self) -> usize {
        self.shape.chosen.len()
    }

    /// The names of the first chosen columns. Column i is xi if it has no name.
    ///
    /// # Errors
    /// They are too many, or two have one name.
    pub fn variables(&self, count: usize) -> Result<Vec<String>> {
        let Layout { names, line, .. } = &self.shape.layout;
        if count > super::limits::MAX_VARIABLES {
            return Err(Error::line(
                *line,
                format_args!(
                    "there may be at most {} variables, not {count}",
                    super::limits::MAX_VARIABLES
                ),
            ));
        }
        let name = |(i, &column): (usize, &usize)| {
            if names[column].is_empty() { format!("x{}", i + 1) } else { names[column].clone() }
        };
        let variables: Vec<String> =
            self.shape.chosen[..count].iter().enumerate().map(name).collect();
        let mut seen = HashSet::new();
        match variables.iter().find(|name| !seen.insert(*name)) {
            Some(name) => {
                Err(Error::line(*line, format_args!("two columns are called {}", quoted(name))))
            }
            None => Ok(variables),
        }
    }

    /// An error that shows one chosen cell of a record.
    pub fn bad_cell(&self, record: &Record, i: usize, why: &dyn Display) -> Error {
        let cell = quoted(record.cells().nth(i).unwrap_or_default());
        Error::line(
            record.line,
            format_args!("{cell} in column {}: {why}", self.shape.chosen[i] + 1),
        )
    }

    /// A chosen cell that counts something, and so is not read in the field.
    ///
    /// # Errors
    /// It is no whole number in the range.
    pub fn whole_number(
        &self,
        record: &Record,
        i: usize,
        range: RangeInclusive<u32>,
        what: &str,
    ) -> Result<u32> {
        let number = record
            .cells()
            .nth(i)
            .and_then(|cell| Rationals.to_word(&cell.parse().ok()?)?.try_into().ok());
        let why = || format!("{what} is a whole number from {} to {}", range.start(), range.end());
        number
            .filter(|number| range.contains(number))
            .ok_or_else(|| self.bad_cell(record, i, &why()))
    }

    /// The next row, or `None` at the end.
    ///
    /// # Errors
    /// The row does not fit those before it, or cannot be read.
    pub fn next_record(&mut self) -> Result<Option<Record>> {
        match (self.first.take(), &mut self.list) {
            (Some(first), _) => Ok(Some(first)),
            (_, Some(list)) => list
                .next(&mut self.lines)?
                .map(|(line, cells)| self.shape.record(line, &cells))
                .transpose(),
            _ => self.lines.next()?.map(|line| self.shape.split(&line)).transpose(),
        }
    }
}

impl fmt::Debug for Table {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Table").field("width", &self.width()).finish_non_exhaustive()
    }
}

impl Shape {
    fn new(layout: Layout, options: &Reading) -> Result<Self> {
        let mut chosen = Vec::new();
        for wanted in &options.columns {
            let column = find_column(&layout.names, wanted.trim())?;
            if chosen.contains(&column) {
                return Err(Error::Usage(format!("--columns has {} twice", quoted(wanted))));
            }
            chosen.push(column);
        }
        if chosen.is_empty() {
            chosen.extend(0..layout.names.len());
        }
        let usual =
            if layout.delimiter == Delimiter::Char(';') { Mark::Comma } else { Mark::Point };
        Ok(Self { layout, chosen, decimals: Decimals { mark: options.decimal, usual } })
    }

    fn split(&mut self, line: &Line) -> Result<Record> {
        let Layout { delimiter, margin, row_names, ref names, .. } = self.layout;
        let takes_all = margin == 0 && self.chosen.iter().copied().eq(0..names.len());
        if takes_all && delimiter == Delimiter::Char(',') && is_plain(&line.text) {
            let mut cells = line.text.replace(',', "\n");
            cells.push('\n');
            let count = cells.bytes().filter(|&byte| byte == b'\n').count();
            if count == names.len() && !cells.contains("\n\n") {
                return Ok(Record { line: line.number, cells });
            }
        }
        let mut cells = delimiter.split(line)?;
        if delimiter == Delimiter::Char('\t') && cells.len() > margin + names.len() {
            // Several tabs may be one gap, to align the columns.
            cells.retain(|cell| !cell.is_empty());
        }
        if let Some(cell) =
            cells.iter().take(margin - usize::from(row_names)).find(|cell| !cell.is_empty())
        {
            let why = format!(
                "{} is in a column that is empty on line {}",
                quoted(cell),
                self.layout.line
            );
            return Err(Error::line(line.number, why));
        }
        // A column that is not chosen may be empty, also at the end of a row.
        if self.chosen.iter().all(|column| margin + column < cells.len())
            && delimiter != Delimiter::Blanks
        {
            cells.resize(cells.len().max(margin + names.len()), Cow::Borrowed(""));
        }
        self.record(line.number, &cells[margin.min(cells.len())..])
    }

    fn record(&mut self, line: usize, cells: &[impl AsRef<str>]) -> Result<Record> {
        let expected = self.layout.names.len();
        if cells.len() != expected {
            let text = cells
                .iter()
                .map(AsRef::as_ref)
                .find(|cell| !cell.is_empty() && !looks_numeric(cell));
            let hint = text
                .map_or(String::new(), |text| format!(", and {} is not a number", quoted(text)));
            let why = format!(
                "expected {expected} columns, as on line {}, but found {}{hint}",
                self.layout.line,
                cells.len()
            );
            return Err(Error::line(line, why));
        }
        let mut record = Record { line, cells: String::with_capacity(8 * self.chosen.len()) };
        for &column in &self.chosen {
            let cell = cells[column].as_ref();
            if cell.is_empty() {
                return Err(Error::line(line, format_args!("column {} is empty", column + 1)));
            }
            record.cells += &self.decimals.normalise(cell).map_err(|why| Error::line(line, why))?;
            record.cells.push('\n');
        }
        Ok(record)
    }
}

fn find_column(names: &[String], wanted: &str) -> Result<usize> {
    let is_unnamed = names.iter().all(String::is_empty);
    let number = wanted.strip_prefix('x').filter(|_| is_unnamed).unwrap_or(wanted).parse::<usize>();
    let named: Vec<usize> =
        (0..names.len()).filter(|&i| !wanted.is_empty() && names[i] == wanted).collect();
    let refuse = |why: String| Err(Error::Usage(format!("--columns {}: {why}", quoted(wanted))));
    match (&named[..], number) {
        ([column], _) => Ok(*column),
        ([_, ..], _) => refuse("several columns have this name, so give its number".into()),
        (_, Ok(number)) if (1..=names.len()).contains(&number) => Ok(number - 1),
        (_, Err(_)) if !is_unnamed => {
            refuse(format!("the columns are {}", quoted(&names.join(","))))
        }
        _ => refuse(format!("the columns have the numbers 1 to {}", names.len())),
    }
}
