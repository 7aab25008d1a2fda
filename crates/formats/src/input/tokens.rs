//! One tokenizer for data in the syntax of C, Rust, Python, R, LaTeX and the algebra systems.
//!
//! It knows no language. It drops what they put round numbers, and leaves brackets, marks and words.

use std::collections::VecDeque;

use super::declaration::without_prompt;
use super::lines::{Line, Lines, is_cell};
use super::markup::without_latex;
use super::numerals::{Element, is_identifier, looks_numeric, sign, size};
use super::reading::Reading;
use crate::error::Result;

pub(super) const OPEN: [char; 3] = ['(', '[', '{'];
const CLOSE: [char; 3] = [')', ']', '}'];
pub(super) const ARROWS: [&str; 7] = ["|->", "-->", "->", "=>", "→", "↦", "⟼"];
/// No head of a statement is longer, which keeps the search for one linear.
const LONGEST_HEAD: usize = 200;
/// The same for an element of a finite field, with its modulus.
const LONGEST_ELEMENT: usize = 1000;

/// Functions that only wrap a list, by the last part of their path and in lower case.
const LIST_WRAPPERS: [&str; 20] = [
    "matrix",
    "mat",
    "rowmat",
    "vector",
    "vec",
    "array",
    "asarray",
    "list",
    "tuple",
    "set",
    "frozenset",
    "dict",
    "hashtable",
    "c",
    "point",
    "from",
    "new",
    "bytes",
    "sbox",
    "gf",
];
/// The same for a number, without any digits at their end.
const NUMBER_WRAPPERS: [&str; 20] = [
    "int", "uint", "float", "integer", "zz", "qq", "mpz", "fmpz", "decimal", "from", "from_u",
    "new", "montfp", "bigint", "f", "k", "fr", "fq", "fp", "gf",
];
const FRACTIONS: [&str; 4] = ["fraction", "rational", "mpq", "fmpq"];

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Token {
    /// With the bracket that closes it.
    Open(char),
    Close(char),
    Comma,
    Semicolon,
    Colon,
    Arrow,
    Equals,
    /// The name that a statement declares.
    Name(String),
    /// The number of columns of a matrix whose entries follow in one list.
    Columns(usize),
    /// The order of the field, after an array of `galois`.
    Order(String),
    Word(String),
}

pub(super) struct Tokens {
    lines: Lines,
    line: Line,
    /// The bytes of the line that have been read.
    used: usize,
    depth: usize,
    /// The angle brackets that are open. Outside them, `>` is part of a word.
    angles: usize,
    /// Whether only commas have come since a bracket closed inside another.
    follows_bracket: bool,
    /// Tokens that were looked at and not yet taken, with their lines.
    ahead: VecDeque<(usize, Token)>,
    /// Whether `a + 1` is one word.
    joins_sums: bool,
    /// Whether `5n` is an integer of JavaScript, and no multiple of a generator.
    has_big_integers: bool,
    /// The line of the last token taken.
    pub(super) number: usize,
}

impl Tokens {
    pub(super) fn new(lines: Lines, reading: &Reading) -> Self {
        Self {
            lines,
            line: Line { number: 0, text: String::new() },
            used: 0,
            depth: 0,
            angles: 0,
            follows_bracket: false,
            ahead: VecDeque::new(),
            joins_sums: !reading.generators.is_empty(),
            has_big_integers: reading.generator_of("n").is_none(),
            number: 0,
        }
    }

    pub(super) fn next(&mut self) -> Result<Option<Token>> {
        self.peek(0, true)?;
        Ok(self.ahead.pop_front().map(|(number, token)| {
            self.number = number;
            token
        }))
    }

    /// The token so many after the next. Unless it `may_wait`, it must be on the line of the last.
    pub(super) fn peek(&mut self, skipped: usize, may_wait: bool) -> Result<Option<&Token>> {
        while self.ahead.len() <= skipped {
            if self.scan() {
                continue;
            }
            let Some(line) = (if may_wait { self.lines.next()? } else { None }) else {
                return Ok(None);
            };
            self.used = 0;
            self.line = Line { text: as_code(&line.text), ..line };
        }
        let (number, token) = &self.ahead[skipped];
        Ok((may_wait || *number == self.number).then_some(token))
    }

    /// Reads the next piece of the line, or returns `false` at its end.
    fn scan(&mut self) -> bool {
        let text = std::mem::take(&mut self.line.text);
        let rest =
            text[self.used..].trim_start_matches(|c: char| c.is_whitespace() || "&|".contains(c));
        let is_comment = ["//", "%", "-- "].iter().any(|mark| rest.starts_with(mark))
            || rest.strip_prefix('#').is_some_and(|after| !is_cell(after));
        let is_over = rest.is_empty() || is_comment;
        self.used = text.len() - if is_over { 0 } else { self.piece(rest).len() };
        self.line.text = text;
        !is_over
    }

    /// Queues the tokens at the start of the text, and returns what follows them.
    fn piece<'a>(&mut self, text: &'a str) -> &'a str {
        if self.depth == 0
            && let Some((head, rest)) = statement(text)
        {
            self.push(Token::Name(declared_name(head).into()));
            if let Some(columns) = matrix_columns(head) {
                self.push(Token::Columns(columns));
            }
            return rest;
        }
        if let Some(rest) = ARROWS.iter().find_map(|arrow| text.strip_prefix(arrow)) {
            self.push(Token::Arrow);
            return rest;
        }
        if let Some((order, rest)) = order_keyword(text).filter(|_| self.follows_bracket) {
            self.push(Token::Order(order.into()));
            return rest;
        }
        let first = text.chars().next().unwrap_or(' ');
        let mark = match first {
            ',' => Token::Comma,
            ';' => Token::Semicolon,
            ':' => Token::Colon,
            '=' if text.starts_with("==") && self.depth > 0 => return &text[1..],
            '=' => Token::Equals,
            '<' if opens_tuple(text) => Token::Open('>'),
            '>' if self.angles > 0 => Token::Close('>'),
            _ if CLOSE.contains(&first) => Token::Close(first),
            _ => match OPEN.iter().position(|&open| open == first) {
                Some(kind) => Token::Open(CLOSE[kind]),
                None => return self.word(text),
            },
        };
        self.push(mark);
        &text[1..]
    }

    fn word<'a>(&mut self, text: &'a str) -> &'a str {
        if let Some(quote) = text.chars().next().filter(|c| ['"', '\''].contains(c))
            && let Some((inside, rest)) = text[1..].split_once(quote)
        {
            self.push(Token::Word(inside.trim().into()));
            return rest;
        }

        if let Some((element, rest)) = leading_element(text) {
            self.push(Token::Word(element));
            return rest;
        }

        let is_in_angles = self.angles > 0;
        let mut len = word_length(text, is_in_angles);
        while let Some(operand) = self.continuation(&text[..len], &text[len..]) {
            len = text.len() - operand.len() + word_length(operand, is_in_angles);
        }
        let (word, rest) = text.split_at(len);
        if let Some((number, rest)) = wrapped_number(word, rest) {
            self.push(Token::Word(number));
            return rest;
        }
        // A full stop may end a sentence, and Macaulay2 prints the type of an answer after it.
        if word == "." || self.depth == 0 && word.starts_with('o') && rest.starts_with(" : ") {
            return if word == "." { rest } else { "" };
        }
        let integer =
            word.strip_suffix('n').filter(|_| self.has_big_integers && looks_numeric(word));
        self.push(Token::Word(literal(integer.unwrap_or(word))));
        self.ring_argument(word, rest)
    }

    /// The next operand, if the word goes on after an operator between spaces.
    fn continuation<'a>(&self, word: &str, rest: &'a str) -> Option<&'a str> {
        let operators: &[char] = if self.joins_sums { &['/', '+', '-', '*'] } else { &['/'] };
        let operand = rest.strip_prefix(' ')?.strip_prefix(operators)?.strip_prefix(' ')?;
        (sign(word).is_none() && operand.starts_with(char::is_alphanumeric)).then_some(operand)
    }

    /// Drops the ring and the sizes of `matrix(GF(7), 3, 2, […])`.
    fn ring_argument<'a>(&mut self, word: &str, rest: &'a str) -> &'a str {
        let inside =
            rest.strip_prefix('(').filter(|_| ["matrix", "vector"].contains(&&*last_part(word)));
        let Some(inside) = inside else { return rest };
        let Some(end) = inside.bytes().take(LONGEST_HEAD).position(|byte| b"[{".contains(&byte))
        else {
            return rest;
        };
        let Some(before) = inside[..end].trim_end().strip_suffix(',') else { return rest };

        self.push(Token::Open(')'));
        if let Some(columns) = before.rsplit(',').next().and_then(|last| last.trim().parse().ok()) {
            self.push(Token::Columns(columns));
        }
        &inside[end..]
    }

    fn push(&mut self, token: Token) {
        match token {
            Token::Open(_) => self.depth += 1,
            Token::Close(_) => self.depth = self.depth.saturating_sub(1),
            _ => {}
        }
        match token {
            Token::Open('>') => self.angles += 1,
            Token::Close('>') => self.angles -= 1,
            _ => {}
        }
        if token != Token::Comma {
            self.follows_bracket = matches!(token, Token::Close(_)) && self.depth > 0;
        }
        self.ahead.push_back((self.line.number, token));
    }
}

/// A line without its prompt and its LaTeX, and with plain brackets for Magma's sets and lists.
pub(super) fn as_code(text: &str) -> String {
    let text = without_prompt(text);
    let value = text.strip_prefix('=').filter(|value| value.trim_start().starts_with(OPEN));
    let mut text = value.unwrap_or(text).replace("|->", "->");
    if text.contains(['@', '*']) {
        for (marked, plain) in [("{@", "{"), ("@}", "}"), ("[*", "["), ("*]", "]")] {
            text = text.replace(marked, plain);
        }
    }
    if text.contains(['\\', '$']) { without_latex(&text) } else { text }
}

/// Splits `const S: [u8; 4] = …` or `x <- …` at its mark. A value such as `f(1, 2) = 3` is none.
pub(super) fn statement(text: &str) -> Option<(&str, &str)> {
    let end =
        text.starts_with(char::is_alphabetic).then(|| text.char_indices().take(LONGEST_HEAD))?;
    let mut marks = end.filter(|&(at, c)| c == '=' || text[at..].starts_with("<-"));
    let (at, mark) = marks.next()?;
    let (head, rest) = (&text[..at], text[at + if mark == '=' { 1 } else { 2 }..].trim_start());

    let is_head = head.chars().all(|c| c.is_alphanumeric() || " \t_:;,.*&<>()[]\"".contains(c))
        && head.matches(OPEN).count() == head.matches(CLOSE).count();
    let is_value = head.trim_end().ends_with(CLOSE)
        && !head.split(OPEN).next()?.contains(' ')
        && looks_numeric(rest);
    (is_head && !is_value && !rest.starts_with('>')).then_some((head, rest))
}

fn declared_name(head: &str) -> &str {
    let declarator = head.split([':', '[']).next().unwrap_or(head);
    declarator.split([' ', '\t', '*']).rfind(|word| !word.is_empty()).unwrap_or_default()
}

/// The second size of Singular's `matrix M[3][2]`.
pub(super) fn matrix_columns(head: &str) -> Option<usize> {
    let is_matrix =
        head.split(' ').next().is_some_and(|kind| kind == "matrix" || kind.ends_with("intmat"));
    head.trim_end().strip_suffix(']').filter(|_| is_matrix)?.rsplit_once("][")?.1.parse().ok()
}

/// Whether the text starts as Magma's `<1, 2>` does. A type such as `<int>` does not.
pub(super) fn opens_tuple(text: &str) -> bool {
    let Some(inside) = text.strip_prefix('<') else { return false };
    let mut marks = inside.chars().take(LONGEST_ELEMENT).filter(|c| ",>".contains(*c));
    match marks.next() {
        Some(mark) => mark == ',' || !inside.starts_with(char::is_alphabetic),
        None => inside.trim().is_empty(),
    }
}

/// The order in `order=2^8)`, and the text from the bracket on.
fn order_keyword(text: &str) -> Option<(&str, &str)> {
    let value = text.strip_prefix("order=")?;
    let (order, rest) = value.split_at(value.find(|c: char| !c.is_ascii_digit() && c != '^')?);
    (size(order).is_some() && rest.starts_with(')')).then_some((order, rest))
}

/// The [`Element`] that a text starts with, without its spaces, and what follows it.
///
/// In `Z(1) = 5` the letter names a function.
pub(super) fn leading_element(text: &str) -> Option<(String, &str)> {
    let name =
        text.bytes().take_while(|byte| byte.is_ascii_alphanumeric() || *byte == b'*').count();
    let call = text[name..].strip_prefix('(')?;
    let close = call.bytes().take(LONGEST_ELEMENT).position(|byte| b"()".contains(&byte))?;
    let after = &call[close + 1..];
    let rest = after
        .strip_prefix('^')
        .map_or(after, |exponent| exponent.trim_start_matches(|c: char| c.is_ascii_digit()));

    let element = text[..text.len() - rest.len()].replace(' ', "");
    let has_value = ARROWS.iter().chain(&["="]).any(|mark| rest.trim_start().starts_with(mark));
    let is_function = text.starts_with("Z(") && has_value;
    (Element::parse(&element).is_some() && !is_function).then_some((element, rest))
}

/// The length in bytes of the word at the start of the text. A path such as `Fr::from` is one.
fn word_length(text: &str, is_in_angles: bool) -> usize {
    let ends = |&(at, c): &(usize, char)| match c {
        ':' => !text[at..].starts_with("::") && !text[..at].ends_with(':'),
        '>' => is_in_angles,
        '-' | '→' | '↦' | '⟼' => ARROWS.iter().any(|arrow| text[at..].starts_with(arrow)),
        _ => c.is_whitespace() || "()[]{},;=|&#".contains(c) || text[at..].starts_with("//"),
    };
    text.char_indices().skip(1).find(ends).map_or(text.len(), |(at, _)| at)
}

fn last_part(path: &str) -> String {
    path.trim_end_matches('!').rsplit(['.', ':']).next().unwrap_or(path).to_lowercase()
}

pub(super) fn is_wrapper(word: &str) -> bool {
    LIST_WRAPPERS.contains(&&*last_part(word))
}

/// The number in `np.int64(1)`, `GF(7)(3)` or `Fraction(1, 2)`, and what follows the call.
pub(super) fn wrapped_number<'a>(function: &str, rest: &'a str) -> Option<(String, &'a str)> {
    let argument = |text: &'a str| {
        let inside = text.strip_prefix('(')?;
        let end = inside.find(['(', ')', '[', '{'])?;
        Some((inside[..end].trim().trim_matches(['"', '\'']), inside[end..].strip_prefix(')')?))
    };
    let (inside, rest) = argument(rest)?;
    let name = last_part(function);
    let name = name.trim_end_matches(|c: char| c.is_ascii_digit());
    let (inside, rest) = if name == "gf" { argument(rest)? } else { (inside, rest) };

    let number = match inside.split_once(',') {
        Some((top, bottom)) if FRACTIONS.contains(&name) => {
            format!("{}/{}", top.trim(), bottom.trim())
        }
        None if FRACTIONS.contains(&name) || NUMBER_WRAPPERS.contains(&name) => literal(inside),
        _ => return None,
    };
    looks_numeric(&number).then_some((number, rest))
}

/// A number without what a language adds to it: `0x63u`, `1_000u64`, `0b101`, `3_R`.
fn literal(word: &str) -> String {
    const TYPES: [&str; 6] = ["8", "16", "32", "64", "128", "size"];

    if !looks_numeric(word) {
        return word.into();
    }
    let typed = word.rsplit_once(['u', 'i']).filter(|(_, size)| TYPES.contains(size));
    let in_ring =
        word.rsplit_once('_').filter(|(_, ring)| is_identifier(ring) && !word.contains('x'));
    let bare = typed.or(in_ring).map_or(word.trim_end_matches(['u', 'U', 'L']), |(bare, _)| bare);
    let bare = bare.replace('_', "");
    let binary = bare.strip_prefix("0b").filter(|bits| bits.len() > 2 || word.len() > bare.len());
    binary.and_then(|bits| u128::from_str_radix(bits, 2).ok()).map_or(bare, |n| format!("{n:#x}"))
}
