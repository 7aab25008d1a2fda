//! Names, numbers and marks, each with its place. Comments and prompts are left out.

use std::fmt::Display;

use crate::error::{Error, Result};
use crate::input::declaration::without_prompt;
use crate::input::limits::MAX_NESTING;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Kind {
    Name,
    Number,
    Mark,
    /// The end of a line.
    Break,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Token<'a> {
    pub(super) kind: Kind,
    pub(super) text: &'a str,
    /// Its line and its column, from 1.
    pub(super) place: [u32; 2],
    /// For an opening bracket, how many tokens later it is closed.
    pub(super) reach: u32,
}

const LONG_MARKS: [&str; 7] = ["::=", ":=", "==", "=>", "->", "**", ".."];
const BRACKETS: [[&str; 2]; 4] = [["(", ")"], ["[", "]"], ["{", "}"], ["<", ">"]];

impl Token<'_> {
    pub(super) fn is(&self, marks: &[&str]) -> bool {
        marks.contains(&self.text)
    }

    pub(super) fn fault(&self, why: impl Display) -> Error {
        fault(self.place, why)
    }
}

pub(super) fn fault([line, column]: [u32; 2], why: impl Display) -> Error {
    Error::data(format_args!("line {line}, column {column}: {why}"))
}

pub(super) fn split(lines: &[String]) -> Result<Vec<Token<'_>>> {
    let mut tokens = Vec::new();
    let mut comment = None;
    for (number, line) in (1..).zip(lines) {
        let mut rest = without_prompt(line);
        let mut column = 1 + line[..line.len() - rest.len()].chars().count() as u32;
        if ["%", "--", "```"].iter().any(|mark| rest.starts_with(mark)) && comment.is_none() {
            rest = "";
        }

        while let Some((kind, len)) = next(rest, [number, column], &mut comment) {
            let text = &rest[..len];
            tokens.extend(kind.map(|kind| Token { kind, text, place: [number, column], reach: 0 }));
            column += text.chars().count() as u32;
            rest = &rest[len..];
        }
        if tokens.last().is_some_and(|last| last.kind != Kind::Break) {
            tokens.push(Token { kind: Kind::Break, text: "\n", place: [number, column], reach: 0 });
        }
    }
    if let Some(place) = comment {
        return Err(fault(place, "a comment is not closed"));
    }
    match_brackets(&mut tokens).map(|()| tokens)
}

/// The kind and the bytes of what starts a text, unless that is the end. A space or a comment has no kind.
fn next(
    text: &str,
    place: [u32; 2],
    comment: &mut Option<[u32; 2]>,
) -> Option<(Option<Kind>, usize)> {
    let first = text.chars().next()?;
    if comment.is_some() {
        let end = text.find("*/")?;
        *comment = None;
        return Some((None, end + 2));
    }
    if text.starts_with("/*") {
        *comment = Some(place);
        return Some((None, 2));
    }
    if ["#", "//", "-- "].iter().any(|mark| text.starts_with(mark)) {
        return None;
    }

    let is_in_name = |c: char| c.is_alphanumeric() || c == '_';
    Some(match first {
        '\u{feff}' | '\u{200b}' | '\u{1a}' => (None, first.len_utf8()),
        _ if first.is_whitespace() => (None, first.len_utf8()),
        '0'..='9' => (Some(Kind::Number), number_length(text)),
        _ if is_in_name(first) => {
            (Some(Kind::Name), text.find(|c| !is_in_name(c)).unwrap_or(text.len()))
        }
        _ => {
            let long = LONG_MARKS.iter().find(|mark| text.starts_with(**mark));
            (Some(Kind::Mark), long.map_or(first.len_utf8(), |mark| mark.len()))
        }
    })
}

fn number_length(text: &str) -> usize {
    let digits = |start: usize, radix: u32| {
        start + text[start..].chars().take_while(|c| c.is_digit(radix)).count()
    };
    if text.starts_with("0x") && digits(2, 16) > 2 {
        return digits(2, 16);
    }
    let whole = digits(0, 10);
    if text[whole..].starts_with('.') && digits(whole + 1, 10) > whole + 1 {
        digits(whole + 1, 10)
    } else {
        whole
    }
}

fn match_brackets(tokens: &mut [Token<'_>]) -> Result<()> {
    let mut open: Vec<(usize, &str)> = Vec::new();
    for i in 0..tokens.len() {
        let token = tokens[i];
        if let Some([_, close]) = BRACKETS.iter().find(|[open, _]| *open == token.text) {
            if open.len() == 4 * MAX_NESTING {
                return Err(token.fault("the brackets are nested too deeply"));
            }
            open.push((i, close));
        } else if BRACKETS.iter().any(|[_, close]| *close == token.text) {
            let Some((start, _)) = open.pop().filter(|(_, close)| *close == token.text) else {
                return Err(
                    token.fault(format_args!("{} closes no bracket of its kind", token.text))
                );
            };
            tokens[start].reach = (i - start) as u32;
        }
    }
    open.pop().map_or(Ok(()), |(start, _)| Err(tokens[start].fault("this bracket is not closed")))
}

/// The places of the tokens that are in no bracket. An opening one stands for all up to its closing one.
pub(super) fn outer<'a>(tokens: &'a [Token<'_>]) -> impl Iterator<Item = usize> + 'a {
    let after = |&i: &usize| tokens.get(i).map(|token| i + 1 + token.reach as usize);
    std::iter::successors(Some(0), after).take_while(|&i| i < tokens.len())
}

/// The tokens between an opening bracket and its closing one.
pub(super) fn inside<'a, 'b>(tokens: &'a [Token<'b>], open: usize) -> &'a [Token<'b>] {
    &tokens[open + 1..open + tokens[open].reach as usize]
}

/// The same tokens with no ends of lines at either end.
pub(super) fn trimmed<'a, 'b>(tokens: &'a [Token<'b>]) -> &'a [Token<'b>] {
    let is_text = |token: &Token<'_>| token.kind != Kind::Break;
    let start = tokens.iter().position(is_text).unwrap_or(0);
    &tokens[start..tokens.iter().rposition(is_text).map_or(0, |last| last + 1)]
}

/// The index that follows a name at the start of some tokens, as in `x[1]` or `x(1)`.
pub(super) fn index<'a>(tokens: &[Token<'a>]) -> Option<&'a str> {
    let [name, open, number, ..] = tokens else { return None };
    let is_index = name.kind == Kind::Name
        && open.is(&["[", "("])
        && open.reach == 2
        && number.kind == Kind::Number;
    is_index.then_some(number.text)
}
