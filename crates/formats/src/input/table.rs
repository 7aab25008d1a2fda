//! The chosen columns of a file, row by row.

use std::cell::{Ref, RefCell};
use std::collections::{HashSet, VecDeque};
use std::fmt::{self, Display};
use std::io::Read;
use std::ops::RangeInclusive;
use std::rc::Rc;

use lexgame_field::{Arithmetic, Rationals};

use super::block::Block;
use super::decimal::Decimals;
use super::declarations::{Author, Declarations};
use super::encoding::{NOT_UTF_8, is_garbled};
use super::limits::MAX_VARIABLES;
use super::lines::Lines;
use super::numerals::{self, is_typed, looks_numeric};
use super::reading::Reading;
use super::recode::{number_levels, recode};
use super::record::Record;
use super::sheet::Sheet;
use super::{hints, shape};
use crate::error::{Error, Result, glimpse, quoted};

/// The rows of a file, read one at a time. Their numbers have decimal points.
pub struct Table {
    sheet: Sheet,
    reading: Reading,
    declarations: Rc<RefCell<Declarations>>,
    notes: Vec<String>,
    /// Indices among the columns of the sheet.
    chosen: Vec<usize>,
    takes_all: bool,
    decimals: Decimals,
    /// For each column, whether it has bare signs, once a cell other than 0 has shown that.
    has_signs: Vec<Option<bool>>,
    ahead: VecDeque<Record>,
}

impl Table {
    /// Reads up to the first row of numbers and, unless the caller streams, some way beyond.
    ///
    /// # Errors
    /// The source cannot be read, has no such row, or could be read in two ways.
    pub fn open(source: impl Read + 'static, reading: &Reading) -> Result<Self> {
        let lines = Lines::new(Box::new(source), reading.digits);
        let (declarations, mut reading, mut notes) =
            (lines.declarations.clone(), reading.clone(), Vec::new());
        let mut sheet = shape::read(lines, &mut reading, &mut notes)?;

        // A ring says that these are points.
        let is_declared = declarations.borrow().author != Author::Nobody && !reading.hex;
        let is_plain = reading.plain || is_declared || reading.is_flat() || reading.digits;
        if !is_plain {
            sheet = hints::checked(sheet, &reading);
        }
        let mut sheet = recode(sheet, &reading)?;
        let declared = declarations.borrow().names().to_vec();
        if !sheet.has_header() && !reading.columns.is_empty() && declared.len() <= sheet.names.len()
        {
            sheet.names[..declared.len()].clone_from_slice(&declared);
            declarations.borrow_mut().variables = None;
        }

        let mut chosen = sheet.find_columns("--columns", &reading.columns)?;
        if chosen.is_empty() {
            chosen.extend(0..sheet.names.len());
        }
        if chosen.iter().any(|&column| is_garbled(&sheet.names[column])) {
            return Err(Error::line(sheet.line, NOT_UTF_8));
        }
        if reading.levels {
            sheet = number_levels(sheet, &chosen, &reading, &mut notes)?;
        }

        let mut table = Self {
            takes_all: chosen.iter().copied().eq(0..sheet.names.len()),
            decimals: Decimals { mark: reading.decimal, usual: sheet.usual_mark },
            has_signs: vec![None; sheet.names.len()],
            ahead: VecDeque::new(),
            sheet,
            reading,
            declarations,
            notes,
            chosen,
        };
        table.look_ahead()?;
        let (height, width) = (table.ahead.len(), table.width());
        let has_own_shape = is_plain
            || table.reading.is_recoded()
            || table.reading.transpose
            || table.reading.streams;
        if height <= 4 && width >= 3 * height.max(2) && !has_own_shape && !table.sheet.has_header()
        {
            let points = if height == 1 { "1 point".into() } else { format!("{height} points") };
            table.notes.push(format!(
                "the file has {points} with {width} columns; if each line is a variable, give --transpose"
            ));
        }
        Ok(table)
    }

    /// Reads a sample of the rows, or all of them if their elements name the field.
    fn look_ahead(&mut self) -> Result<()> {
        let (mut bytes, mut is_typed_so) = (0, false);
        while let Some(row) = self.read_row()? {
            bytes += row.text.len();
            is_typed_so |= row.text.contains('(') && row.cells().any(is_typed);
            self.ahead.push_back(row);
            if self.reading.streams || hints::is_sample(self.ahead.len(), bytes) && !is_typed_so {
                break;
            }
        }
        Ok(())
    }

    /// The rows that have been read, and not yet taken.
    pub fn ahead(&self) -> impl Iterator<Item = &Record> {
        self.ahead.iter()
    }

    /// How the file is read.
    pub fn reading(&self) -> &Reading {
        &self.reading
    }

    /// What the file has declared so far.
    pub fn declarations(&self) -> Ref<'_, Declarations> {
        self.declarations.borrow()
    }

    /// Takes what there is to tell about the reading so far, such as lines that were left out.
    pub fn take_notes(&mut self) -> Vec<String> {
        std::mem::take(&mut self.notes)
    }

    /// Whether the header or a declared ring has this name.
    pub fn has_name(&self, name: &str) -> bool {
        self.declarations().names().iter().chain(&self.sheet.names).any(|other| other == name)
    }

    /// The number of chosen columns.
    pub fn width(&self) -> usize {
        self.chosen.len()
    }

    /// The names of the first chosen columns, from the header or a declared ring. Else column i is xi.
    ///
    /// # Errors
    /// They are too many, or two have one name.
    pub fn variables(&mut self, count: usize) -> Result<Vec<String>> {
        let Sheet { ref names, mut line, .. } = self.sheet;
        if count > MAX_VARIABLES.min(self.width()) {
            let most = MAX_VARIABLES.min(self.width());
            return Err(Error::line(
                line,
                format_args!("there may be at most {most} variables, not {count}"),
            ));
        }
        let (mut variables, mut moved) = (Vec::new(), Vec::new());
        for (i, &column) in self.chosen[..count].iter().enumerate() {
            variables.push(if names[column].is_empty() {
                format!("x{}", i + 1)
            } else {
                names[column].clone()
            });
            if names[column].is_empty() && column != i {
                moved.push(format!("x{} is column {}", i + 1, column + 1));
            }
        }

        let has_header = self.sheet.has_header();
        let is_among = |declared: &[String]| variables.iter().all(|name| declared.contains(name));
        match self.declarations.borrow().variables.clone() {
            Some((_, declared)) if has_header && is_among(&declared) => {}
            Some(declared) if !has_header && declared.1.len() == count => {
                (line, variables) = declared
            }
            // The last variables of solutions may be taken as values.
            Some((_, declared)) if !has_header && declared.len() == self.width() => {
                variables = declared[..count].into();
            }
            Some((line, declared)) => {
                let (declared, found) = (quoted(&declared.join(",")), quoted(&variables.join(",")));
                let why = format!(
                    "this declares {declared}, but the points have {found}; if each line is a variable, give --transpose"
                );
                return Err(Error::line(line, why));
            }
            None => self.notes.extend((!moved.is_empty()).then(|| moved.join(", "))),
        }
        let mut seen = HashSet::new();
        match variables.iter().find(|name| !seen.insert(*name)) {
            Some(name) => {
                Err(Error::line(line, format_args!("two columns are called {}", quoted(name))))
            }
            None => Ok(variables),
        }
    }

    /// An error that shows one chosen cell of a record, and any option that would read it.
    pub fn bad_cell(&self, record: &Record, i: usize, why: &dyn Display) -> Error {
        let cell = record.cells().nth(i).unwrap_or_default();
        let column = self.chosen.get(i).map_or(i, |&column| column) + 1;
        let advice = if self.reading.is_value(cell) { "" } else { self.reading.advice(cell) };
        Error::line(
            record.line,
            format_args!("{} in column {column}: {why}{advice}", glimpse(cell)),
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
        self.ahead.pop_front().map_or_else(|| self.read_row(), |row| Ok(Some(row)))
    }

    fn read_row(&mut self) -> Result<Option<Record>> {
        let Some(row) = self.sheet.rows.next().transpose()? else { return Ok(None) };
        self.check_width(&row)?;

        // Most rows are nothing but digits, in columns that are known to hold numbers.
        let is_plain = row
            .text
            .bytes()
            .fold(true, |all, byte| all & (byte.is_ascii_digit() | (byte == b'\n')));
        let is_settled = self.has_signs.iter().all(|&has_signs| has_signs == Some(false));
        if is_plain
            && is_settled
            && self.takes_all
            && !row.text.starts_with('\n')
            && !row.text.contains("\n\n")
        {
            return Ok(Some(row));
        }
        let (cells, mut record) = (Vec::from_iter(row.cells()), Record::new(row.line, [""; 0]));
        for i in 0..self.chosen.len() {
            let column = self.chosen[i];
            self.push_cell(cells[column], column, &mut record)
                .map_err(|why| Error::line(row.line, why))?;
        }
        Ok(Some(record))
    }

    /// The next rows, with some tens of kilobytes of text. It may wait for that many.
    ///
    /// There are none at the end. An error of [`next_record`](Self::next_record) comes with the rows before it.
    pub fn next_block(&mut self) -> (Block, Result<()>) {
        const BYTES: usize = 1 << 15;

        let mut block = Block::default();
        while block.bytes() < BYTES {
            match self.next_record() {
                Ok(Some(record)) => block.push(&record),
                outcome => return (block, outcome.map(drop)),
            }
            self.take_plain(&mut block);
        }
        (block, Ok(()))
    }

    fn take_plain(&mut self, block: &mut Block) {
        let Some(lines) = &self.sheet.plain else { return };
        if !self.ahead.is_empty() || self.has_signs.contains(&Some(true)) {
            return;
        }
        let (width, before) = (self.width(), block.rows());
        lines.borrow_mut().take_plain(width, block);
        if block.rows() > before && self.has_signs.contains(&None) {
            for (cell, column) in block.cells().zip((0..width).cycle()) {
                self.has_signs[column] = self.has_signs[column].or((cell != "0").then_some(false));
            }
        }
    }

    fn push_cell(
        &mut self,
        cell: &str,
        column: usize,
        record: &mut Record,
    ) -> std::result::Result<(), String> {
        if cell.is_empty() {
            return Err(format!("column {} is empty", column + 1));
        }
        // Among numbers a bare sign is more likely a missing value than a level.
        let sign = numerals::sign(cell);
        if cell != "0" && *self.has_signs[column].get_or_insert(sign.is_some()) != sign.is_some() {
            return Err(format!(
                "column {} has both bare signs and numbers: write 1 and -1 for levels",
                column + 1
            ));
        }
        record.push(&self.decimals.normalise(&numerals::plain(sign.unwrap_or(cell)))?);
        Ok(())
    }

    fn check_width(&self, row: &Record) -> Result<()> {
        let (expected, found, line) = (self.sheet.names.len(), row.width(), self.sheet.line);
        if found == expected {
            return Ok(());
        }
        let hint = match row
            .cells()
            .find(|cell| !cell.is_empty() && !looks_numeric(cell) && !self.reading.is_value(cell))
        {
            Some(text) => format!(", and {} is not a number", glimpse(text)),
            None if expected >= 8 && found < expected && !self.sheet.has_header() => {
                "; for one flat list, give --table".into()
            }
            None => String::new(),
        };
        Err(Error::line(
            row.line,
            format_args!("expected {expected} columns, as on line {line}, but found {found}{hint}"),
        ))
    }
}

impl fmt::Debug for Table {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Table").field("width", &self.width()).finish_non_exhaustive()
    }
}
