//! The lines of a file that have something to say: without comments, rules and markup.

use std::cell::RefCell;
use std::collections::VecDeque;
use std::io::Read;
use std::rc::Rc;

use lexgame_poly::syntax::{is_name, offset};

use super::block::Block;
use super::brackets::{is_among, split_once};
use super::code;
use super::declarations::Declarations;
use super::encoding::Decoder;
use super::markup::{Markup, without_latex};
use crate::error::{Error, Result};

#[derive(Clone, Debug)]
pub(super) struct Line {
    /// From 1.
    pub(super) number: usize,
    pub(super) text: String,
}

pub(super) struct Lines {
    decoder: Decoder,
    markup: Markup,
    /// Some come after the lines have been handed on.
    pub(super) declarations: Rc<RefCell<Declarations>>,
    /// Lines that are ready: the rows of one line of LaTeX, or what was put back.
    waiting: VecDeque<Line>,
    /// The line on which an unfinished `/*` is.
    open_comment: Option<usize>,
}

impl Lines {
    /// If `has_signs`, a line such as `---` is a row, and no rule.
    pub(super) fn new(source: Box<dyn Read>, has_signs: bool) -> Self {
        let (decoder, markup) = (Decoder::new(source), Markup::new(has_signs));
        Self {
            decoder,
            markup,
            declarations: Rc::default(),
            waiting: VecDeque::new(),
            open_comment: None,
        }
    }

    pub(super) fn put_back(&mut self, line: Line) {
        self.waiting.push_front(line);
    }

    pub(super) fn next(&mut self) -> Result<Option<Line>> {
        while self.waiting.is_empty() {
            let Some(text) = self.decoder.next()? else {
                let unclosed = |line| Err(Error::line(line, "a comment is not closed"));
                return self.open_comment.map_or(Ok(None), unclosed);
            };
            let number = self.decoder.number;
            if is_plain(&text) && self.open_comment.is_none() {
                return Ok(Some(Line { number, text }));
            }
            if self.declarations.borrow_mut().take_header(&text, number)? {
                continue;
            }
            let text = self.without_block_comments(text);
            let rows = self
                .markup
                .rows(without_comment(&text).trim_end())
                .map_err(|why| Error::line(number, why))?;
            let has_content =
                |text: &String| text.contains(|c: char| !c.is_whitespace() && !",;|\"".contains(c));
            self.waiting
                .extend(rows.into_iter().filter(has_content).map(|text| Line { number, text }));
        }
        Ok(self.waiting.pop_front())
    }

    /// Takes the declarations that a line starts with, and returns the rest of it.
    pub(super) fn after_declarations(&mut self, line: Line) -> Result<Option<Line>> {
        /// No declaration is longer, so a long row is never searched for one.
        const LONGEST: usize = 1 << 20;

        let (text, number) = (&line.text, line.number);
        let mut declarations = self.declarations.borrow_mut();
        if let Some(points) = declarations.take_json(text, number)? {
            return Ok(Some(Line { number, text: points.into() }));
        }
        let code = if text.contains('\\') && !text.contains('&') {
            without_latex(text)
        } else {
            text.clone()
        };
        let tokens = (code.len() <= LONGEST).then(|| code::tokens(&code, &code).ok()).flatten();
        let Some(tokens) = tokens.filter(|tokens| !tokens.is_empty()) else {
            return Ok(Some(line));
        };

        let mut rest = &tokens[..];
        while let [first, ..] = rest {
            let (statement, others) = split_once(rest, &[";"]).unwrap_or((rest, &[]));
            if !declarations.take(statement, number)? {
                let is_whole = rest.len() == tokens.len();
                let is_list =
                    is_name(first) && statement.iter().any(|token| is_among("= := (", token));
                if !is_whole && !is_list && !is_among("[ { (", first) {
                    return Err(Error::line(
                        number,
                        "only a list may follow a declaration on its line",
                    ));
                }
                let text = if is_whole { text } else { &code[offset(&code, first)..] };
                return Ok(Some(Line { number, text: text.into() }));
            }
            rest = others;
        }
        Ok(None)
    }

    pub(super) fn take_plain(&mut self, width: usize, block: &mut Block) {
        if self.waiting.is_empty() && self.open_comment.is_none() {
            self.decoder.take_plain(width, block);
        }
    }

    fn without_block_comments(&mut self, text: String) -> String {
        let opens = |text: &str| {
            let start = without_comment(text).find("/*")?;
            (start == 0 || text[..start].ends_with([' ', '\t', ',', '{', '[', ';']))
                .then_some(start)
        };
        if self.open_comment.is_none() && opens(&text).is_none() {
            return text;
        }
        let (mut kept, mut rest) = (String::new(), text.as_str());
        loop {
            let mark = if self.open_comment.is_some() { "*/" } else { "/*" };
            let (before, after) = rest.split_once(mark).map_or((rest, None), |(a, b)| (a, Some(b)));
            if self.open_comment.is_none() {
                kept += before;
                kept.push(' ');
            }
            let Some(after) = after else { return kept };
            self.open_comment = self.open_comment.xor(Some(self.decoder.number));
            rest = after;
        }
    }
}

/// Whether a line is digits and commas, as most are. Such a line needs no other look.
pub(super) fn is_plain(text: &str) -> bool {
    text.starts_with(|c: char| c.is_ascii_digit())
        && text.bytes().fold(true, |all, byte| all & (byte.is_ascii_digit() | (byte == b',')))
}

/// A comment is a line that starts with `#`, `//`, `%` or `-- `, or a `#` after the numbers of a row.
/// Excel's `sep=` line and Markdown's fences are skipped like one.
fn without_comment(text: &str) -> &str {
    let start = text.trim_start();
    if ["%", "//", "-- ", "sep=", "```"].iter().any(|mark| start.starts_with(mark)) {
        return "";
    }
    let Some((before, after)) = text.split_once('#') else { return text };
    let is_row = start.starts_with(|c: char| c.is_ascii_digit() || "#+-−.([{".contains(c));
    if is_row && !is_cell(after) && !before.contains('"') && !before.ends_with([',', ';']) {
        before
    } else {
        text
    }
}

/// Whether what follows a `#` makes it a cell. A spreadsheet writes #N/A, #DIV/0! or ### in place of a
/// value, and a column may be called #.
pub(super) fn is_cell(after: &str) -> bool {
    let (cell, _) = after.split_once([',', ';', '\t']).unwrap_or((after, ""));
    let is_error = ["N/A", "NV"].contains(&cell)
        || cell.ends_with(['!', '?']) && !cell.contains(|c: char| c == ' ' || c.is_lowercase());
    is_error || cell.len() < after.len() && cell.chars().all(|c| c == '#')
}
