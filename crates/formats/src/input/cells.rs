//! Cutting a line of a table into cells.

use std::borrow::Cow;

use super::limits::MAX_COLUMNS;
use super::lines::Line;
use super::reading::Mark;
use super::sheet::too_many_columns;
use crate::error::{Error, Result};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Delimiter {
    Char(char),
    /// Any run of spaces and tabs.
    Blanks,
}

impl Delimiter {
    /// The delimiter that a line shows outside its quotes. Beside a semicolon or a tab, a comma is a decimal mark.
    pub(super) fn of(text: &str, mark: Option<Mark>) -> Self {
        let bare = text.trim().split('"').step_by(2).collect::<Vec<_>>().join("_");
        let shows = |&c: &char| match c {
            '\t' => bare.contains('\t') && !bare.contains(",\t") && !bare.contains("\t,"),
            '|' => {
                bare.contains('|') && (bare.starts_with('|') || !bare.contains([';', '\t', ',']))
            }
            ',' => bare.contains(',') && mark != Some(Mark::Comma),
            _ => bare.contains(c),
        };
        ['|', ';', '\t', ','].into_iter().find(shows).map_or(Self::Blanks, Self::Char)
    }

    /// Every delimiter is one byte.
    fn ends_cell(self, byte: u8) -> bool {
        match self {
            Self::Char(delimiter) => char::from(byte) == delimiter,
            Self::Blanks => byte == b' ' || byte == b'\t',
        }
    }

    /// The cells, trimmed and unquoted, without the empty ones at the end.
    pub(super) fn split(self, line: &Line) -> Result<Vec<Cow<'_, str>>> {
        self.split_at_most(line, MAX_COLUMNS)
    }

    /// The same for a line that may be a whole variable.
    pub(super) fn split_any(self, line: &Line) -> Result<Vec<Cow<'_, str>>> {
        self.split_at_most(line, usize::MAX)
    }

    fn split_at_most(self, line: &Line, most: usize) -> Result<Vec<Cow<'_, str>>> {
        let is_padding = |c: char| c.is_whitespace() && self != Self::Char(c);
        let unframed = line.text.strip_prefix('|').filter(|_| self == Self::Char('|'));
        let (mut cells, mut rest) = (Vec::with_capacity(32), unframed.or(Some(&line.text)));
        while let Some(text) = rest.map(|text| text.trim_start_matches(is_padding)) {
            let (inside, after) = match text.strip_prefix('"') {
                Some(quoted) => unquote(quoted)
                    .ok_or_else(|| Error::line(line.number, "a quote is not closed"))?,
                None => (Cow::Borrowed(""), text),
            };
            let end = after.bytes().position(|byte| self.ends_cell(byte));
            let bare = after[..end.unwrap_or(after.len())].trim();
            if after.len() < text.len() && !bare.is_empty() {
                return Err(Error::line(line.number, "text follows a closing quote"));
            }
            let single_quoted = bare.strip_prefix('\'').and_then(|bare| bare.strip_suffix('\''));
            cells.push(if bare.is_empty() { inside } else { single_quoted.unwrap_or(bare).into() });
            if cells.len() > most {
                return Err(too_many_columns(line.number));
            }
            rest = end.map(|end| &after[end + 1..]);
        }
        cells.truncate(cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1));
        Ok(cells)
    }
}

/// The text up to the closing quote, where a doubled quote is one, and the text after it.
fn unquote(text: &str) -> Option<(Cow<'_, str>, &str)> {
    let mut end = text.find('"')?;
    while text[end..].starts_with("\"\"") {
        end += 2 + text[end + 2..].find('"')?;
    }
    Some((text[..end].trim().replace("\"\"", "\"").into(), &text[end + 1..]))
}
