//! Lists in brackets. A point is an innermost bracket, or a key, with any value that follows it.

use super::elements::check_order;
use super::limits::{MAX_COLUMNS, MAX_NESTING};
use super::numerals::{is_identifier, looks_numeric};
use super::reading::Reading;
use super::record::Record;
use super::sheet::too_many_columns;
use super::tokens::{self, ARROWS, OPEN, Token, Tokens, is_wrapper};
use crate::error::{Error, Result, quoted};

/// One row of a list, with what tells the shapes apart.
pub(super) struct Item {
    pub(super) record: Record,
    /// The name of its statement, and the number of names before that one.
    pub(super) name: Option<(String, usize)>,
    /// The brackets that are open round it.
    pub(super) depth: usize,
    /// The bracket that closed it, if it is nothing but that.
    pub(super) bracket: Option<char>,
    /// The keys of its cells, as in `{"x": 1, "y": 2}`.
    pub(super) keys: Vec<String>,
}

pub(super) struct List {
    tokens: Tokens,
    reading: Reading,
    /// The closing bracket and the line of each open one.
    open: Vec<(char, usize)>,
    /// The number of brackets that have opened since anything else came.
    just_opened: usize,
    name: Option<(String, usize)>,
    /// The columns of a matrix whose entries come in one list.
    columns: Option<usize>,
}

/// Whether a list starts on this line, maybe after a declaration or a key.
pub(super) fn starts_list(line: &str, reading: &Reading) -> bool {
    let code = tokens::as_code(line);
    let (head, value) = tokens::statement(code.trim_start()).unwrap_or(("", code.trim_start()));
    let has_arrow = ARROWS.iter().any(|arrow| value.contains(arrow));
    if tokens::matrix_columns(head).is_some() || looks_numeric(value) && has_arrow {
        return reading.columns.is_empty() || !value.contains('"');
    }

    if tokens::opens_tuple(value) {
        let mut cells = value[1..].split([',', '>']).map(str::trim);
        return cells.any(|cell| reading.is_value(cell) || looks_numeric(cell))
            || tokens::leading_element(value[1..].trim_start()).is_some();
    }

    let (function, rest) = value.split_at(value.find(OPEN).unwrap_or(value.len()));
    let inside = rest.trim_start_matches(|c: char| OPEN.contains(&c) || " \t\"'<".contains(c));
    let first = inside
        .split(|c: char| OPEN.contains(&c) || ",)]}>\"' ".contains(c))
        .next()
        .unwrap_or_default();
    let after = &inside[first.len()..];
    let is_call = is_identifier(function)
        && (!head.is_empty() || has_arrow || rest.contains('=') && looks_numeric(first));
    let function = function.trim().trim_start_matches('&');
    if rest.is_empty() {
        return false;
    }
    (function.is_empty()
        || is_wrapper(function) && !function.contains([',', ';', '\t']) && function != "c"
        || is_call)
        && (!first.starts_with(char::is_alphabetic)
            || function.len() > 1 && after.contains(OPEN)
            || after.starts_with(OPEN)
                && (is_wrapper(first) || tokens::wrapped_number(first, after).is_some())
            || after.starts_with("\":")
            || starts_with_key(inside) && rest.contains('{') | inside.contains("==")
            || tokens::leading_element(inside).is_some()
            || is_wrapper(first) && after.trim_start().starts_with(OPEN)
            || reading.levels
            || reading.is_value(first))
}

/// Whether the text starts as the inside of `{x: 1}`, `{'x': 1}`, `{x -> 1}` or `[x == 1]` does.
fn starts_with_key(text: &str) -> bool {
    let rest = text.trim_start_matches(|c: char| c.is_alphanumeric() || c == '_');
    let rest = rest.trim_start_matches(['\'', ' ']);
    let value = ARROWS.iter().chain(&[":", "=="]).find_map(|mark| rest.strip_prefix(mark));
    value.is_some_and(|value| !value.starts_with(':'))
}

impl List {
    pub(super) fn new(tokens: Tokens, reading: Reading) -> Self {
        Self { tokens, reading, open: Vec::new(), just_opened: 0, name: None, columns: None }
    }

    pub(super) fn next(&mut self) -> Result<Option<Item>> {
        while let Some(token) = self.tokens.next()? {
            match token {
                Token::Open(close) => self.open(close)?,
                Token::Close(close) => {
                    self.close(close)?;
                    if self.just_opened > 0 && !self.open.is_empty() {
                        return Err(self.fault("a point has no coordinates"));
                    }
                    self.just_opened = 0;
                }
                Token::Comma | Token::Semicolon | Token::Colon if self.just_opened == 0 => {}
                Token::Comma | Token::Semicolon | Token::Colon => return Err(self.missing_comma()),
                Token::Arrow | Token::Equals => {
                    return Err(self.fault("no point stands before this arrow or ="));
                }
                Token::Name(name) => self.rename(name),
                Token::Columns(columns) => {
                    self.columns = Some(columns).filter(|&columns| columns > 0)
                }
                Token::Order(order) => {
                    check_order(&order, &self.reading).map_err(|why| self.fault(&why))?;
                }
                Token::Word(word) if self.skips(&word)? => {}
                Token::Word(word) => return self.item(word).map(Some),
            }
        }
        self.open
            .last()
            .map_or(Ok(None), |&(_, line)| Err(Error::line(line, "a bracket is not closed")))
    }

    /// Passes over a function that wraps a list, the key of a list, or NumPy's `dtype=…`.
    fn skips(&mut self, word: &str) -> Result<bool> {
        if looks_numeric(word) {
            return Ok(false);
        }
        let is_outside = self.open.is_empty();
        match self.tokens.peek(0, true)?.cloned() {
            Some(Token::Open(_)) => Ok(is_outside || is_wrapper(word)),
            Some(Token::Equals) if word == "dtype" => self.skip(2).map(|()| true),
            Some(Token::Colon | Token::Equals)
                if matches!(self.tokens.peek(1, true)?, Some(Token::Open(_))) =>
            {
                self.rename(word.into());
                self.just_opened = 0;
                self.skip(1).map(|()| true)
            }
            _ => Ok(false),
        }
    }

    fn item(&mut self, first: String) -> Result<Item> {
        let (record, name) = (Record::new(self.tokens.number, [""; 0]), self.name.clone());
        let mut item =
            Item { record, name, depth: self.open.len(), bracket: None, keys: Vec::new() };
        let opened = std::mem::take(&mut self.just_opened);
        if let Some(columns) = self.columns {
            self.matrix_row(first, columns, &mut item.record)?;
        } else if self.reading.is_value(&first) && self.is_key()? || self.open.is_empty() {
            self.key(first, &mut item.record)?;
        } else if opened == 0 {
            return Err(self.outside(&first));
        } else {
            item.bracket = Some(self.cells(first, &mut item)?);
            item.depth -= 1;
            self.value_after_bracket(opened > 1, &mut item)?;
        }
        Ok(item)
    }

    /// Whether the word just read is the key of a map. In `{1:2:3}` it is not.
    fn is_key(&mut self) -> Result<bool> {
        let in_braces = self.open.last().is_some_and(|open| open.0 == '}');
        Ok(match self.tokens.peek(0, false)? {
            Some(Token::Arrow) => true,
            Some(Token::Colon) => in_braces && self.tokens.peek(2, false)? != Some(&Token::Colon),
            _ => false,
        })
    }

    /// Reads `1 -> 5`, or outside all brackets `1, 2 -> 5`.
    fn key(&mut self, first: String, record: &mut Record) -> Result<()> {
        record.push(&first);
        while self.tokens.peek(0, false)?.is_some() {
            match self.tokens.next()? {
                Some(Token::Word(word)) => record.push(&word),
                Some(Token::Comma) => {}
                Some(Token::Arrow | Token::Colon | Token::Equals) => return self.value(record),
                _ => break,
            }
        }
        Err(self.outside(&first))
    }

    /// Appends the value of `(1, 2) -> 5`, or of `((1, 2), 5)` if the bracket was first in another.
    fn value_after_bracket(&mut self, is_first: bool, item: &mut Item) -> Result<()> {
        let may_wait = !self.reading.streams;
        let in_braces = self.open.last().is_some_and(|open| open.0 == '}');
        match self.tokens.peek(0, may_wait)?.cloned() {
            Some(Token::Arrow | Token::Equals) => {}
            Some(Token::Colon)
                if in_braces
                    || self.tokens.peek(1, false)?.is_some_and(|t| matches!(t, Token::Word(_))) => {
            }
            Some(Token::Comma) if is_first || self.open.is_empty() => {
                let Some(Token::Word(word)) = self.tokens.peek(1, may_wait && is_first)?.cloned()
                else {
                    return Ok(());
                };
                if self.reading.is_value(&word) {
                    self.skip(2)?;
                    item.bracket = None;
                    if is_first {
                        self.cells(word, item).map(|_| item.depth -= 1)?
                    } else {
                        item.record.push(&word)
                    }
                }
                return Ok(());
            }
            _ => return Ok(()),
        }
        item.bracket = None;
        self.skip(1)?;
        self.value(&mut item.record)
    }

    /// Appends a number, or those of one bracket.
    fn value(&mut self, record: &mut Record) -> Result<()> {
        match (self.tokens.next()?, self.tokens.peek(0, false)?.cloned()) {
            (Some(Token::Word(word)), _) => record.push(&word),
            (Some(Token::Open(close)), Some(Token::Word(first))) => {
                self.open(close)?;
                self.just_opened = 0;
                self.skip(1)?;
                let mut item = Item {
                    record: record.clone(),
                    name: None,
                    depth: 0,
                    bracket: None,
                    keys: Vec::new(),
                };
                self.cells(first, &mut item)?;
                *record = item.record;
            }
            _ => return Err(self.fault("a value is missing")),
        }
        Ok(())
    }

    /// Appends the cells up to the closing bracket, and returns that.
    fn cells(&mut self, first: String, item: &mut Item) -> Result<char> {
        let (mut last, mut count, mut commas) = (first, 1, 0);
        loop {
            let token = self.tokens.next()?;
            let is_key = matches!(token, Some(Token::Colon | Token::Equals | Token::Arrow))
                && is_identifier(&last)
                && !self.reading.is_value(&last);
            if is_key && let Some(Token::Word(value)) = self.tokens.next()? {
                item.keys.push(std::mem::replace(&mut last, value));
                continue;
            }
            match token {
                Some(Token::Word(_)) if count == MAX_COLUMNS => {
                    return Err(too_many_columns(self.tokens.number));
                }
                Some(Token::Word(word)) => {
                    item.record.push(&std::mem::replace(&mut last, word));
                    count += 1;
                }
                Some(Token::Comma | Token::Colon) if commas + 1 == count && !is_key => commas += 1,
                Some(Token::Comma | Token::Colon) => return Err(self.missing_comma()),
                Some(Token::Close(_)) if commas > 0 && commas + 1 < count => {
                    return Err(self.missing_comma());
                }
                Some(Token::Close(close)) => {
                    item.record.push(&last);
                    return self.close(close).map(|()| close);
                }
                Some(Token::Semicolon) => {
                    return Err(self.fault("a semicolon in a list is ambiguous: use commas, and put each point in brackets"));
                }
                Some(_) => {
                    return Err(self.fault(&format!(
                        "{} stands beside a list, where another list should be",
                        quoted(&last)
                    )));
                }
                None => {
                    return Err(Error::line(
                        self.open[self.open.len() - 1].1,
                        "a bracket is not closed",
                    ));
                }
            }
        }
    }

    fn matrix_row(&mut self, first: String, columns: usize, record: &mut Record) -> Result<()> {
        record.push(&first);
        for _ in 1..columns {
            match (self.tokens.next()?, self.tokens.next()?) {
                (Some(Token::Comma), Some(Token::Word(word))) => record.push(&word),
                _ => return Err(self.fault(&format!("the entries do not fill rows of {columns}"))),
            }
        }
        Ok(())
    }

    fn open(&mut self, close: char) -> Result<()> {
        if self.open.len() == MAX_NESTING {
            return Err(self.fault(&format!("lists may be nested at most {MAX_NESTING} deep")));
        }
        self.open.push((close, self.tokens.number));
        self.just_opened += 1;
        Ok(())
    }

    fn close(&mut self, close: char) -> Result<()> {
        let fits = self.open.pop().is_some_and(|open| open.0 == close);
        fits.then_some(())
            .ok_or_else(|| self.fault(&format!("{close} closes no bracket of its kind")))
    }

    fn rename(&mut self, name: String) {
        self.name = Some((name, self.name.as_ref().map_or(0, |(_, before)| before + 1)));
        self.columns = None;
    }

    fn skip(&mut self, count: usize) -> Result<()> {
        (0..count).try_for_each(|_| self.tokens.next().map(drop))
    }

    fn fault(&self, why: &str) -> Error {
        Error::line(self.tokens.number, why)
    }

    fn outside(&self, word: &str) -> Error {
        self.fault(&format!("{} is outside the brackets of a point", quoted(word)))
    }

    fn missing_comma(&self) -> Error {
        self.fault("a comma is missing, or a number between two commas")
    }
}
