//! The grammar of lists.
//!
//! ```text
//! file  = { [ name "=" ] entry }
//! entry = cells | bracket | ( cells | bracket ) ( "->" | ":" | "=" ) ( cell | bracket )
//! bracket = "(" entry { "," entry } ")", in any brackets
//! cells = [ key ":" ] cell { [ "," ] [ key ":" ] cell }
//! ```
//!
//! A point is an innermost bracket or a key, with any value that follows it. In a flat list the
//! rows are the lines and the innermost brackets.

use std::collections::VecDeque;

use super::limits::{MAX_COLUMNS, MAX_NESTING};
use super::numerals::{is_identifier, is_typed, looks_numeric};
use super::pieces::{self, ARROWS, OPEN, Piece, Pieces, is_number_wrapper, is_wrapper};
use super::reading::Reading;
use super::record::Record;
use super::sheet::too_many_columns;
use crate::error::{Error, Result, glimpse};

/// One row of a list, with what tells the shapes apart.
#[derive(Default)]
pub(super) struct Item {
    pub(super) record: Record,
    /// The name of its statement, and the number of names before that one.
    pub(super) name: Option<(String, usize)>,
    /// The brackets that are open round it.
    pub(super) depth: usize,
    /// If it is nothing but a bracket, whether that is a tuple's.
    pub(super) is_tuple: Option<bool>,
    /// The keys of its cells, as in `{"x": 1, "y": 2}`.
    pub(super) keys: Vec<String>,
}

struct Bracket {
    close: char,
    line: usize,
    is_tuple: bool,
    /// It holds the value of the last item.
    is_value: bool,
    /// The brackets and the pairs that have come in it.
    entries: usize,
}

/// What has come last, commas aside.
#[derive(Clone, Copy, PartialEq)]
enum Last {
    Start,
    Cell,
    Entry,
    Key,
    Arrow,
}

pub(super) struct List {
    pieces: Pieces,
    reading: Reading,
    open: Vec<Bracket>,
    items: VecDeque<Item>,
    /// The cells since the last bracket, their line and their keys.
    cells: Vec<String>,
    line: usize,
    keys: Vec<String>,
    last: Last,
    /// Those since the last of anything else.
    commas: usize,
    /// Whether two of the cells have a comma between them, and whether two have none.
    gaps: [bool; 2],
    name: Option<(String, usize)>,
    /// The columns of a matrix whose entries come in one list.
    columns: Option<usize>,
}

/// Whether a list starts on this line, maybe after a declaration or a key.
pub(super) fn starts_list(line: &str, reading: &Reading) -> bool {
    let code = pieces::as_code(line);
    let (head, value) = pieces::statement(code.trim_start()).unwrap_or(("", code.trim_start()));
    let has_arrow = ARROWS.iter().any(|arrow| value.contains(arrow));
    if pieces::matrix_columns(head).is_some() || looks_numeric(value) && has_arrow {
        return reading.columns.is_empty() || !value.contains('"');
    }

    let start = if pieces::opens_tuple(value) { Some(0) } else { value.find(OPEN) };
    let Some((function, rest)) = start.map(|start| value.split_at(start)) else { return false };
    let inside = rest.trim_start_matches(|c: char| OPEN.contains(&c) || " \t\"'<".contains(c));
    let (first, after) =
        inside.split_at(inside.find(|c| "([{,)]}>\"' ".contains(c)).unwrap_or(inside.len()));
    let function = function.trim().trim_start_matches('&');

    let is_call =
        is_wrapper(function) && function != "c" || function == "GF" && rest.starts_with("([");
    let is_map =
        is_identifier(function) && (has_arrow || rest.contains('=') && looks_numeric(first));
    let key_end = inside.trim_start_matches(|c: char| c.is_alphanumeric() || "_\"' ".contains(c));
    let has_key = [":", "==", "->", "=>"].iter().any(|mark| key_end.starts_with(mark));
    let has_data = !first.starts_with(char::is_alphabetic)
        || after.trim_start().starts_with(OPEN) && (is_wrapper(first) || is_number_wrapper(first))
        || (is_call || !head.is_empty() || rest.starts_with(['[', '{'])) && after.starts_with(OPEN)
        || is_call && after.contains(OPEN)
        || has_key && (rest.contains('{') || key_end.starts_with("=="))
        || is_typed(inside)
        || reading.levels
        || reading.is_value(first);
    !head.is_empty() && !function.is_empty() && !function.contains([',', ';', '\t'])
        || (function.is_empty() || is_call && !function.contains([',', ';', '\t']) || is_map)
            && has_data
}

impl List {
    pub(super) fn new(pieces: Pieces, reading: Reading) -> Self {
        let (cells, keys, open, items) = Default::default();
        let (line, last, commas, gaps) = (0, Last::Start, 0, [false; 2]);
        Self {
            pieces,
            reading,
            open,
            items,
            cells,
            line,
            keys,
            last,
            commas,
            gaps,
            name: None,
            columns: None,
        }
    }

    /// Unless the caller streams, this reads the whole file first, as its field may come last.
    pub(super) fn next(&mut self) -> Result<Option<Item>> {
        while self.items.is_empty()
            || !self.reading.streams
            || self.last != Last::Start && !self.is_at_rest()
        {
            let Some(piece) = self.pieces.next()? else {
                if let Some(bracket) = self.open.last() {
                    return Err(Error::line(bracket.line, "a bracket is not closed"));
                }
                self.finish_entry()?;
                break;
            };
            self.take(piece)?;
        }
        Ok(self.items.pop_front())
    }

    fn is_at_rest(&self) -> bool {
        self.last == Last::Entry && self.pieces.is_at_break()
    }

    fn take(&mut self, piece: Piece) -> Result<()> {
        let is_flat = self.reading.is_flat();
        let has_lines = self.reading.word_dimension.is_none() || self.reading.transpose;
        match piece {
            Piece::Word(word) => return self.word(word),
            Piece::Semicolon if !is_flat && !self.open.is_empty() => {
                return Err(self.fault("a semicolon in a list is ambiguous: use commas, and put each point in brackets"));
            }
            Piece::Colon if !is_flat && self.is_ratio() => self.commas += 1,
            Piece::Comma => self.commas += 1,
            Piece::Semicolon if is_flat => self.commas += 1,
            Piece::Colon | Piece::Arrow => return self.pair(piece == Piece::Colon),
            Piece::Open(close, is_tuple) => return self.open(close, is_tuple),
            Piece::Close(close) => return self.close(close),
            Piece::Name(name) => self.finish_entry().and_then(|()| self.rename(name))?,
            Piece::Columns(columns) => self.columns = Some(columns).filter(|&n| n > 0 && !is_flat),
            Piece::Break if is_flat && has_lines && !self.open.is_empty() => self.flush(None),
            Piece::Break if !self.open.is_empty() || self.columns.is_some() => {}
            Piece::Break if matches!(self.last, Last::Key | Last::Arrow) => {}
            Piece::Break | Piece::Semicolon => self.finish_entry()?,
        }
        Ok(())
    }

    fn word(&mut self, word: String) -> Result<()> {
        let commas = std::mem::take(&mut self.commas);
        if commas > usize::from(matches!(self.last, Last::Cell | Last::Entry)) {
            return Err(self.missing_comma());
        }
        if self.last == Last::Cell {
            self.gaps[commas] = true;
        }
        if self.cells.is_empty() {
            self.line = self.pieces.number;
        }
        self.cells.push(word);
        if self.cells.len() > MAX_COLUMNS && !self.reading.is_flat() {
            return Err(too_many_columns(self.line));
        }

        if std::mem::replace(&mut self.last, Last::Cell) == Last::Arrow {
            self.append(0)?;
        } else if self.columns == Some(self.cells.len()) {
            self.flush(None);
        }
        Ok(())
    }

    /// Whether a colon stands between coordinates, as in `(1 : 2 : 3)`.
    fn is_ratio(&self) -> bool {
        let is_round = self.open.last().is_some_and(|bracket| bracket.close != '}');
        is_round && self.cells.last().is_some_and(|cell| self.reading.is_value(cell))
    }

    /// After a key, a point that has a value, or in a flat list an offset as in `0x10: ca 82`.
    fn pair(&mut self, is_colon: bool) -> Result<()> {
        let is_key = |cell: &mut String| is_identifier(cell) && !self.reading.is_value(cell);
        let is_offset = is_colon && self.open.is_empty() && self.cells.len() == 1;
        if self.reading.is_flat() && is_offset {
            self.cells.clear();
            self.last = Last::Start;
        } else if let Some(key) = self.cells.pop_if(is_key) {
            self.keys.push(key);
            self.last = Last::Key;
        } else if self.reading.is_flat() {
            return Err(self.fault("these entries have their keys already, so leave out --table"));
        } else if matches!(self.last, Last::Cell | Last::Entry) && self.commas == 0 {
            self.flush(None);
            self.last = Last::Arrow;
        } else {
            return Err(self.fault("no point stands before this arrow, colon or ="));
        }
        Ok(())
    }

    fn open(&mut self, close: char, is_tuple: bool) -> Result<()> {
        if self.open.len() == MAX_NESTING {
            return Err(self.fault(&format!("lists may be nested at most {MAX_NESTING} deep")));
        }
        if let Some(name) = self.keys.pop_if(|_| self.last == Last::Key) {
            self.rename(name)?;
        }
        if let Some(cell) = self.cells.last().filter(|_| !self.reading.is_flat()) {
            return Err(self.outside(cell));
        }
        let (line, is_value) = (self.pieces.number, self.last == Last::Arrow);
        self.open.push(Bracket { close, line, is_tuple, is_value, entries: 0 });
        (self.last, self.commas) = (Last::Start, 0);
        Ok(())
    }

    fn close(&mut self, close: char) -> Result<()> {
        let Some(bracket) = self.open.pop().filter(|bracket| bracket.close == close) else {
            return Err(self.fault(&format!("{close} closes no bracket of its kind")));
        };
        match (self.cells.first(), bracket.entries) {
            _ if matches!(self.last, Last::Key | Last::Arrow) => {
                return Err(self.fault("a value is missing"));
            }
            // A bracket in a title is part of that.
            (Some(first), _) if self.reading.is_flat() && !self.reading.is_value(first) => {}
            _ if self.reading.is_flat() => self.flush(None),
            _ if self.gaps == [true; 2] || self.commas > 1 => return Err(self.missing_comma()),
            (None, 0) if self.last == Last::Start && !self.open.is_empty() => {
                return Err(self.fault("a point has no coordinates"));
            }
            (None, _) if !bracket.is_value => {}
            (Some(_), _) if self.columns.is_some() => self.finish_entry()?,
            (Some(_), 0) if bracket.is_value => self.append(0)?,
            (Some(_), 0) => self.flush(Some(bracket.is_tuple)),
            (Some(_), 1) if !bracket.is_value => self.append(1)?,
            (cell, _) => return Err(self.outside(cell.map_or(")", String::as_str))),
        }
        if let Some(outer) = self.open.last_mut() {
            outer.entries += 1;
        }
        (self.last, self.commas) = (Last::Entry, 0);
        Ok(())
    }

    /// Outside all brackets, cells are a row of a flat list, or the value of a point on their line.
    fn finish_entry(&mut self) -> Result<()> {
        let mut on_line = self.items.iter().rev().take_while(|item| item.record.line == self.line);
        let has_point = on_line.next().is_some() && on_line.next().is_none();
        match (self.cells.first(), self.columns) {
            _ if matches!(self.last, Last::Key | Last::Arrow) => {
                return Err(self.fault("a value is missing"));
            }
            _ if self.reading.is_flat() => self.flush(None),
            (Some(_), Some(n)) => {
                return Err(self.fault(&format!("the entries do not fill rows of {n}")));
            }
            (Some(cell), None) if !has_point || !self.reading.is_value(cell) => {
                return Err(self.outside(cell));
            }
            (Some(_), None) => self.append(0)?,
            (None, _) => {}
        }
        (self.last, self.commas) = (Last::Start, 0);
        Ok(())
    }

    /// Makes an item of the cells, if there are any.
    fn flush(&mut self, is_tuple: Option<bool>) {
        if !self.cells.is_empty() {
            let record = Record::new(self.line, self.cells.drain(..));
            let (name, keys) = (self.name.clone(), std::mem::take(&mut self.keys));
            let depth = if self.columns.is_some() { 0 } else { self.open.len() };
            self.items.push_back(Item { record, name, depth, is_tuple, keys });
            self.gaps = [false; 2];
        }
    }

    /// Adds the cells to the last item, which then leaves so many brackets.
    fn append(&mut self, brackets: usize) -> Result<()> {
        let Some(item) = self.items.back_mut() else { return Err(self.outside(&self.cells[0])) };
        self.cells.drain(..).for_each(|cell| item.record.push(&cell));
        (item.depth, item.is_tuple) = (item.depth.saturating_sub(brackets), None);
        if let Some(bracket) = self.open.last_mut().filter(|_| brackets == 0) {
            bracket.entries += 2;
        }
        (self.last, self.gaps) = (Last::Entry, [false; 2]);
        Ok(())
    }

    fn rename(&mut self, name: String) -> Result<()> {
        if self.reading.is_flat() && self.name.is_some() {
            return Err(self.fault("a second list starts here, and --table reads one"));
        }
        self.name = Some((name, self.name.as_ref().map_or(0, |(_, before)| before + 1)));
        self.columns = None;
        Ok(())
    }

    fn fault(&self, why: &str) -> Error {
        Error::line(self.pieces.number, why)
    }

    fn outside(&self, cell: &str) -> Error {
        Error::line(self.line, format_args!("{} is outside the brackets of a point", glimpse(cell)))
    }

    fn missing_comma(&self) -> Error {
        self.fault("a comma is missing, or a number is missing beside one")
    }
}
