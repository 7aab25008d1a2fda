//! The chosen columns of a file, row by row.

use std::cell::{Ref, RefCell};
use std::collections::{HashSet, VecDeque};
use std::fmt::{self, Display};
use std::io::Read;
use std::rc::Rc;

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
use crate::error::{Error, Outcome, Result, glimpse, quoted};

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
        let declared = declarations.borrow().names().to_vec();
        let is_ours = declarations.borrow().author == Author::Lexgame && sheet.has_header();
        let is_declared = (is_ours || !declared.is_empty()) && !reading.hex;
        let is_plain = reading.plain || is_declared || reading.is_flat() || reading.digits;
        if !is_plain {
            sheet = hints::checked(sheet, &reading);
        }
        let mut sheet = recode(sheet, &reading)?;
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
        if !is_plain && !table.sheet.has_header() {
            table
                .notes
                .extend(hints::note_on_shape([table.ahead.len(), table.width()], &table.reading));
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
        let most = MAX_VARIABLES.min(self.width());
        if count > most {
            let why = format!("there may be at most {most} variables, not {count}");
            return Err(Error::line(line, why));
        }
        let (mut variables, mut moved) = (Vec::new(), Vec::new());
        for (number, &column) in (1..).zip(&self.chosen[..count]) {
            let name = Some(names[column].clone()).filter(|name| !name.is_empty());
            if name.is_none() && column + 1 != number {
                moved.push(format!("x{number} is column {}", column + 1));
            }
            variables.push(name.unwrap_or_else(|| format!("x{number}")));
        }

        let has_header = self.sheet.has_header();
        let is_among = |declared: &[String]| variables.iter().all(|name| declared.contains(name));
        match self.declarations.borrow().variables.clone() {
            Some((_, declared)) if has_header && is_among(&declared) => {}
            // The last variables of solutions may be taken as values.
            Some((own, names)) if !has_header && [count, self.width()].contains(&names.len()) => {
                (line, variables) = (own, names[..count].into());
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
        let why = format!("{} in column {column}: {why}{advice}", glimpse(cell));
        Error::line(record.line, why)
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
        let is_digit = |byte: u8| byte.is_ascii_digit() | (byte == b'\n');
        let is_plain = row.text.bytes().fold(true, |all, byte| all & is_digit(byte));
        let is_full = || !row.text.starts_with('\n') && !row.text.contains("\n\n");
        let is_settled = self.has_signs.iter().all(|&has_signs| has_signs == Some(false));
        if is_plain && is_settled && self.takes_all && is_full() {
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

    fn push_cell(&mut self, cell: &str, column: usize, record: &mut Record) -> Outcome<()> {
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
        let is_text = |cell: &&str| !looks_numeric(cell) && !self.reading.is_value(cell);
        let hint = match row.cells().filter(is_text).find(|cell| !cell.is_empty()) {
            Some(text) => format!(", and {} is not a number", glimpse(text)),
            None if expected >= 8 && found < expected && !self.sheet.has_header() => {
                "; for one flat list, give --table".into()
            }
            None => String::new(),
        };
        let why =
            format!("expected {expected} columns, as on line {line}, but found {found}{hint}");
        Err(Error::line(row.line, why))
    }
}

impl fmt::Debug for Table {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Table").field("width", &self.width()).finish_non_exhaustive()
    }
}
