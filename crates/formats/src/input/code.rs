//! The tokens of source code or of a session, without its comments and prompts.

use std::fmt::Display;

use lexgame_poly::syntax::{self, are_adjacent, is_name, is_number, offset};

use super::encoding::{NOT_UTF_8, is_garbled};
use crate::error::{Error, Result};

/// What one of the marks `//`, `--` and `%` is where it follows an operand.
#[derive(PartialEq)]
pub(super) enum Role {
    Comment,
    Operator,
    InDoubt,
}

/// The error for a fault at one of a text's own tokens.
pub(super) fn fault(text: &str, token: &str, why: impl Display) -> Error {
    let before = &text[..offset(text, token)];
    let column = 1 + before.chars().rev().take_while(|&c| c != '\n').count();
    Error::data(format_args!("line {}, column {column}: {why}", line_of(text, token)))
}

pub(super) fn line_of(text: &str, token: &str) -> usize {
    1 + memchr::memchr_iter(b'\n', &text.as_bytes()[..offset(text, token)]).count()
}

/// The tokens of some lines of a text. A line feed stands only after a line that has others.
pub(super) fn tokens<'a>(text: &str, lines: &'a str) -> Result<Vec<&'a str>> {
    let mut tokens: Vec<&str> = Vec::new();
    let mut rest = lines;
    // Singular and Magma have no operator `//`.
    let mut has_slashes = true;
    loop {
        let last = tokens.last().copied().filter(|&last| last != "\n");
        if last.is_none() {
            rest = without_prompt(rest);
        }
        let Some(token) = syntax::tokens(rest).next() else { return Ok(tokens) };
        rest = &rest[offset(rest, token)..];
        has_slashes &= token != ":=" && (token != "ring" || last.is_some());

        let role = match (last, rest.get(..2).unwrap_or_default()) {
            (_, "/*") => {
                let unclosed = || fault(text, token, "a comment is not closed");
                rest = rest[2..].split_once("*/").ok_or_else(unclosed)?.1;
                continue;
            }
            (None, "--" | "``") => Role::Comment,
            (None, _) if token == "%" => Role::Comment,
            (Some(last), mark @ ("//" | "--")) if mark == "--" || has_slashes => role(last, rest),
            _ if token == "#" || token == "//" => Role::Comment,
            _ => Role::Operator,
        };
        match role {
            Role::Comment => rest = &rest[rest.find('\n').unwrap_or(rest.len())..],
            Role::InDoubt => {
                let why = "this could be a comment or arithmetic: write #, or one / or -";
                return Err(fault(text, token, why));
            }
            Role::Operator if is_garbled(token) => return Err(fault(text, token, NOT_UTF_8)),
            Role::Operator => {
                tokens.push(token);
                rest = &rest[token.len()..];
            }
        }
    }
}

/// The role of the mark that some text starts with, after this token.
pub(super) fn role(last: &str, text: &str) -> Role {
    /// So many tokens show whether some text is words.
    const SAMPLE: usize = 8;

    let after = &text[if text.starts_with('%') { 1 } else { 2 }..];
    let tail = syntax::tokens(after).take_while(|token| !["\n", "#", "//"].contains(token));
    let tail = Vec::from_iter(tail.take(SAMPLE));
    let is_operand = |token: &str| is_name(token) || is_number(token);
    let are_words = |pair: &[&str]| is_operand(pair[0]) && is_name(pair[1]);
    let is_prose = tail.windows(2).any(|pair| are_words(pair) && !are_adjacent(pair[0], pair[1]));
    let is_spaced = after.starts_with(char::is_whitespace);

    let is_sign = text.starts_with('-') && !is_spaced;
    let follows_operand = is_operand(last) || [")", "]", "}"].contains(&last);
    match tail[..] {
        _ if is_prose => Role::Comment,
        [next, ..] if is_sign && (!is_name(next) || !follows_operand) => Role::Operator,
        _ if !follows_operand => Role::Comment,
        [_, ..] if are_adjacent(last, text) && !is_spaced => Role::Operator,
        [number, "*" | "+" | "-" | "," | ")" | "]", ..]
            if text.starts_with('/') && is_number(number) && !tail.contains(&"=") =>
        {
            Role::Operator
        }
        [next, ..] if is_sign || is_number(next) || is_name(next) && next.len() <= 2 => {
            Role::InDoubt
        }
        ["(", _, next, ..] if next != ")" => Role::InDoubt,
        _ => Role::Comment,
    }
}

/// The text without the prompt of an interactive session.
pub(super) fn without_prompt(text: &str) -> &str {
    const PROMPTS: [&str; 7] = ["sage:", "....:", ">>>", "... ", "> ", "julia>", "gap>"];

    let text = text.trim_start();
    let numbered = |prefix: &str, end: &str| {
        let rest = text.strip_prefix(prefix)?;
        let after = rest.trim_start_matches(|c: char| c.is_ascii_digit());
        after.strip_prefix(end).filter(|after| after.len() + end.len() < rest.len())
    };
    let fixed = PROMPTS.iter().find_map(|prompt| text.strip_prefix(prompt));
    let macaulay2 = numbered("i", " :").filter(|after| !after.starts_with('='));
    let rest = fixed.or(macaulay2).or(numbered("In [", "]:")).or(numbered("Out[", "]:"));
    rest.unwrap_or(text).trim_start()
}
