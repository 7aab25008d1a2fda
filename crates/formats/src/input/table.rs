//! The chosen columns of a file, row by row.

use std::collections::HashSet;
use std::fmt::{self, Display};
use std::io::Read;
use std::ops::RangeInclusive;

use lexgame_field::{Arithmetic, Rationals};

use super::block::Block;
use super::decimal::Decimals;
use super::elements::Elements;
use super::encoding::{NOT_UTF_8, is_garbled};
use super::hints::Sample;
use super::limits::MAX_VARIABLES;
use super::lines::Lines;
use super::numerals::{self, looks_numeric};
use super::reading::Reading;
use super::recode::{number_levels, recode};
use super::record::Record;
use super::shape::{self, Preamble};
use super::sheet::Sheet;
use crate::error::{Error, Result, quoted};

/// The rows of a file, read one at a time. Their numbers have decimal points.
pub struct Table {
    sheet: Sheet,
    reading: Reading,
    preamble: Preamble,
    /// Indices among the columns of the sheet.
    chosen: Vec<usize>,
    takes_all: bool,
    decimals: Decimals,
    elements: Elements,
    /// For each column, whether it has bare signs, once a cell other than 0 has shown that.
    has_signs: Vec<Option<bool>>,
    sample: Option<Sample>,
    first: Option<Record>,
}

impl Table {
    /// Reads up to the first row of numbers.
    ///
    /// # Errors
    /// The source cannot be read, has no such row, or could be read in two ways.
    pub fn open(source: impl Read + 'static, reading: &Reading) -> Result<Self> {
        let (lines, mut preamble) =
            (Lines::new(Box::new(source), reading.digits), Preamble::default());
        let mut sheet = recode(shape::read(lines, reading, &mut preamble)?, reading)?;
        let has_header = sheet.names.iter().any(|name| !name.is_empty());
        if let Some((_, variables)) = &preamble.variables
            && !has_header
            && variables.len() <= sheet.names.len()
            && !reading.columns.is_empty()
        {
            sheet.names[..variables.len()].clone_from_slice(variables);
            preamble.variables = None;
        }
        let chosen = choose(&sheet, &reading.columns)?;
        if chosen.iter().any(|&column| is_garbled(&sheet.names[column])) {
            return Err(Error::line(sheet.line, NOT_UTF_8));
        }
        if reading.levels {
            sheet = number_levels(sheet, &chosen, reading, &mut preamble.notes)?;
        }

        let Reading { transpose, table, digits, levels, ref bits, ref columns, .. } = *reading;
        let is_bare = !(has_header || transpose || table || digits || levels)
            && bits.is_empty()
            && columns.is_empty();
        let mut this = Self {
            takes_all: chosen.iter().copied().eq(0..sheet.names.len()),
            decimals: Decimals { mark: reading.decimal, usual: sheet.usual_mark },
            elements: Elements::default(),
            has_signs: vec![None; sheet.names.len()],
            sample: is_bare.then(Sample::default),
            reading: reading.clone(),
            first: None,
            sheet,
            preamble,
            chosen,
        };
        this.first = this.next_record()?;
        Ok(this)
    }

    /// How the file is read.
    pub fn reading(&self) -> &Reading {
        &self.reading
    }

    /// The fields that the file declares, as they are written, with their lines.
    pub fn declared_fields(&self) -> &[(usize, String)] {
        &self.preamble.fields
    }

    /// Takes what there is to tell about the reading so far, such as lines that were left out.
    pub fn take_notes(&mut self) -> Vec<String> {
        std::mem::take(&mut self.preamble.notes)
    }

    /// Once the reading has ended or failed: the option for a likelier meaning of the file, if it has one.
    pub fn take_hint(&mut self) -> Option<String> {
        while !self.reading.streams
            && !self.sample.as_ref()?.is_full()
            && matches!(self.next_record(), Ok(Some(_)))
        {}
        self.sample.take()?.hint()
    }

    /// Whether the header or a declared ring has this name.
    pub fn has_name(&self, name: &str) -> bool {
        let declared = self.preamble.variables.iter().flat_map(|(_, names)| names);
        declared.chain(&self.sheet.names).any(|other| other == name)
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

        let notes = &mut self.preamble.notes;
        match self.preamble.variables.take().filter(|_| names.iter().all(String::is_empty)) {
            Some(declared) if declared.1.len() == count => (line, variables) = declared,
            Some((line, declared)) => notes.push(format!(
                "line {line} declares {} variables, but the points have {count}; if each line is a variable, give --transpose",
                declared.len()
            )),
            None if !moved.is_empty() => notes.push(moved.join(", ")),
            None => {}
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
        Error::line(record.line, format_args!("{} in column {column}: {why}{advice}", quoted(cell)))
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
        if let Some(first) = self.first.take() {
            return Ok(Some(first));
        }
        let Some(row) = self.sheet.rows.next().transpose()? else { return Ok(None) };
        self.check_width(&row)?;
        if let Some(sample) = &mut self.sample {
            sample.add(&row);
        }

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
        if self.sample.as_ref().is_some_and(|sample| !sample.is_full())
            || self.has_signs.contains(&Some(true))
        {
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
        match self.elements.plain(cell, &self.reading)? {
            Some(element) => record.push(&element),
            None => record.push(&self.decimals.normalise(&numerals::plain(sign.unwrap_or(cell)))?),
        }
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
            Some(text) => format!(", and {} is not a number", quoted(text)),
            None if expected >= 8 && found < expected && self.sample.is_some() => {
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

fn choose(sheet: &Sheet, wanted: &[String]) -> Result<Vec<usize>> {
    let names = &sheet.names;
    if wanted.is_empty() {
        return Ok((0..names.len()).collect());
    }
    let mut chosen = Vec::new();
    for wanted in wanted {
        let column = find_column(names, wanted.trim()).map_err(|error| {
            let may_be_garbled = !wanted.is_ascii() && names.iter().any(|name| is_garbled(name));
            if may_be_garbled { Error::line(sheet.line, NOT_UTF_8) } else { error }
        })?;
        if chosen.contains(&column) {
            return Err(Error::Usage(format!("--columns has {} twice", quoted(wanted))));
        }
        chosen.push(column);
    }
    Ok(chosen)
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
