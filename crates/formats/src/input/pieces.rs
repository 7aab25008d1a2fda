//! The pieces of a list in C, Rust, Python, R, LaTeX or an algebra system: brackets, marks and words.
//!
//! A word is a run of tokens with no space or mark in it. The calls that only wrap a list or a number
//! are listed here, and any other is refused.

use std::collections::VecDeque;

use lexgame_poly::syntax::{self, are_adjacent, is_name, is_number, offset};

use super::brackets::{arguments, is_among, outer, split_once};
use super::code::{Role, role, without_prompt};
use super::lines::{Lines, is_cell};
use super::markup::without_latex;
use super::numerals::{is_identifier, is_typed, looks_numeric, sign};
use super::reading::Reading;
use crate::error::{Error, Outcome, Result, quoted};

pub(super) const OPEN: [char; 3] = ['(', '[', '{'];
pub(super) const ARROWS: [&str; 7] = ["|->", "-->", "->", "=>", "→", "↦", "⟼"];
/// No head of a call has more bytes, which keeps the search for one linear.
const LONGEST: usize = 1000;

/// The calls that only wrap a list, by the last part of their path and in lower case.
const LIST_WRAPPERS: &str = "matrix mat rowmat vector vec array asarray tensor list tuple set frozenset \
    dict hashtable c point from new bytes bytearray fromhex sbox booleanfunction ideal eval preparse";
/// The same for a number or an array of numbers, without any digits at their end.
const NUMBER_WRAPPERS: &str =
    "int uint float integer zz qq mpz fmpz decimal from from_u new montfp bigint f k fr fq fp gf";
const FRACTIONS: &str = "fraction rational mpq fmpq";

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Piece {
    /// With the bracket that closes it, and whether it is a tuple's, as that of R's `c(1, 2)` is not.
    Open(char, bool),
    Close(char),
    Comma,
    Semicolon,
    Colon,
    /// An arrow or `=`.
    Arrow,
    /// The name that a statement declares.
    Name(String),
    /// The number of columns of a matrix whose entries follow in one list.
    Columns(usize),
    Word(String),
    /// The end of a line.
    Break,
}

pub(super) struct Pieces {
    lines: Lines,
    reading: Reading,
    /// The line of the last piece, its text, and the bytes of that which have been read.
    pub(super) number: usize,
    text: String,
    used: usize,
    ready: VecDeque<Piece>,
    /// The closing brackets of those that are open.
    open: Vec<char>,
    follows_call: bool,
}

impl Pieces {
    pub(super) fn new(lines: Lines, reading: &Reading) -> Self {
        let (reading, text, ready) = (reading.clone(), String::new(), VecDeque::new());
        Self {
            lines,
            reading,
            number: 0,
            text,
            used: 0,
            ready,
            open: Vec::new(),
            follows_call: false,
        }
    }

    pub(super) fn next(&mut self) -> Result<Option<Piece>> {
        while self.ready.is_empty() {
            if self.used == self.text.len() {
                let Some(line) = self.lines.next()? else { return Ok(None) };
                (self.number, self.text, self.used) = (line.number, as_code(&line.text) + "\n", 0);
            }
            let text = std::mem::take(&mut self.text);
            let rest = self.scan(&text, &text[self.used..]);
            self.used = text.len() - rest.map_err(|why| Error::line(self.number, why))?.len();
            self.text = text;
        }
        Ok(self.ready.pop_front())
    }

    pub(super) fn is_at_break(&self) -> bool {
        self.used == self.text.len()
    }

    /// Makes ready the pieces that the rest of a line starts with, and returns what follows them.
    fn scan<'a>(&mut self, line: &'a str, rest: &'a str) -> Outcome<&'a str> {
        let token = syntax::tokens(rest).next().unwrap_or(rest);
        let (before, text) = line.split_at(offset(line, token));
        let (before, after) = (before.trim_end(), &text[token.len()..]);
        let last = &before[before.char_indices().next_back().map_or(0, |(at, _)| at)..];
        if let Some((head, rest)) = self.open.is_empty().then(|| statement(text)).flatten() {
            self.ready.push_back(Piece::Name(declared_name(head).into()));
            self.ready.extend(matrix_columns(head).map(Piece::Columns));
            return Ok(rest);
        }

        let is_call = std::mem::take(&mut self.follows_call);
        let is_script = self.lines.declarations.borrow().is_script;
        let piece = match token {
            "\n" => Piece::Break,
            "," => Piece::Comma,
            ";" => Piece::Semicolon,
            ":" => Piece::Colon,
            "(" if is_script && !is_call => {
                let (element, rest) = after.split_once(')').ok_or("a bracket is not closed")?;
                self.ready.push_back(Piece::Word(element.into()));
                return Ok(rest);
            }
            "(" => Piece::Open(')', !(is_call && last == "c")),
            "[" => Piece::Open(']', false),
            "{" => Piece::Open('}', false),
            "<" if opens_tuple(text) => Piece::Open('>', true),
            ")" | "]" | "}" => Piece::Close(char::from(token.as_bytes()[0])),
            ">" if self.open.last() == Some(&'>') => Piece::Close('>'),
            // Most words are such, and need no other look.
            _ if is_number(token) && after.starts_with([',', ')', ']', '}']) => {
                Piece::Word(token.into())
            }
            _ if ARROWS.contains(&token) || token.starts_with('=') => Piece::Arrow,
            "#" if !is_cell(after.trim_end()) => return Ok("\n"),
            "//" if role(last, text) != Role::Operator => return Ok("\n"),
            "%" | "-" if text.starts_with("-- ") || token == "%" => {
                return match role(last, text) {
                    Role::Comment => Ok("\n"),
                    _ => Err(format!("{token} could start a comment or be an operator: write #")),
                };
            }
            "&" | "|" if !self.open.is_empty() || !is_among("] }", last) => return Ok(after),
            "'''" => return Ok(after),
            _ => return self.word(text),
        };
        match piece {
            Piece::Open(close, _) => self.open.push(close),
            Piece::Close(_) => _ = self.open.pop(),
            _ => {}
        }
        self.ready.push_back(piece);
        Ok(after)
    }

    fn word<'a>(&mut self, text: &'a str) -> Outcome<&'a str> {
        let (word, rest) = leading_element(text).unwrap_or_else(|| self.split_word(text));
        let next = syntax::tokens(rest).next().unwrap_or_default();
        let is_string = matches!(word.as_bytes(), [b'"', .., b'"'] | [b'\'', .., b'\'']);
        let cell = match word {
            _ if is_string => word.trim_matches(['"', '\'']).trim().into(),
            _ if is_typed(word) => word.replace(' ', ""),
            // A full stop may end a sentence, and Macaulay2 prints the type of an answer after it.
            "." => return Ok(rest),
            _ if word.starts_with('o') && rest.starts_with(" : ") => return Ok("\n"),
            "dtype" if next == "=" => {
                return Ok(self.split_word(rest.trim_start_matches([' ', '='])).1);
            }
            "order" if rest.starts_with('=') && !self.open.contains(&'}') => {
                // An array of `galois` does not show its modulus.
                let (size, rest) = self.split_word(&rest[1..]);
                let mut declarations = self.lines.declarations.borrow_mut();
                declarations.line = self.number;
                if self.reading.bits.is_empty() {
                    declarations.declare_field(format!("GF({size},modulus=unknown)"));
                }
                return Ok(rest);
            }
            _ if !next.starts_with(OPEN) || self.reading.is_value(word) && word.len() > 1 => {
                literal(word, &self.reading)
            }
            _ => {
                if let Some((number, rest)) = wrapped_number(word, rest, &self.reading) {
                    self.ready.push_back(Piece::Word(number));
                    return Ok(rest);
                }
                if is_among("matrix vector", &last_part(word)) && next == "(" {
                    return self.ring_and_sizes(&last_part(word), &rest.trim_start()[1..]);
                }
                return self.call(word, rest);
            }
        };
        self.ready.push_back(Piece::Word(cell));
        Ok(rest)
    }

    /// A word before a bracket. In `f(1, 2) = 5` it names the function, and `S(x)` is a label.
    fn call<'a>(&mut self, word: &str, rest: &'a str) -> Outcome<&'a str> {
        let (inside, after) =
            bounded(rest, [')', ']']).map_or(("", ""), |(a, b)| (&a[1..], &b[1..]));
        let has_value =
            ARROWS.iter().chain(&["="]).any(|mark| after.trim_start().starts_with(mark));
        let is_array = rest.starts_with("([") && is_number_wrapper(word);
        let is_adjacent = rest.starts_with(OPEN);
        if is_wrapper(word) && (is_adjacent || word != "c")
            || is_array
            || has_value && is_name(word)
        {
            self.follows_call = true;
            return Ok(rest);
        }
        if is_adjacent && (inside.len() != 1 || !is_identifier(inside)) {
            return Err(format!(
                "{} is no call that lexgame reads round a list or a number",
                quoted(word)
            ));
        }
        let (label, rest) = if is_adjacent { (inside, after) } else { (word, rest) };
        self.ready.push_back(Piece::Word(label.into()));
        Ok(rest)
    }

    /// Takes the ring and the sizes of `matrix(GF(7), 3, 2, […])`, from after its bracket.
    fn ring_and_sizes<'a>(&mut self, function: &str, text: &'a str) -> Outcome<&'a str> {
        self.open.push(')');
        self.ready.push_back(Piece::Open(')', true));
        let head = bounded(text, ['[', '{', '\n']).and_then(|(head, _)| head.rsplit_once(','));
        let Some((head, _)) = head.filter(|(head, _)| !head.starts_with("c(")) else {
            return Ok(text);
        };

        let (tokens, mut sizes) = (Vec::from_iter(syntax::tokens(head)), Vec::new());
        let mut declarations = self.lines.declarations.borrow_mut();
        declarations.line = self.number;
        for argument in arguments(&tokens) {
            match argument {
                [size] if is_number(size) => sizes.extend(size.parse::<usize>()),
                ring => declarations.take_field(ring),
            }
        }
        match sizes[..] {
            [_, columns] => self.ready.push_back(Piece::Columns(columns)),
            [_, ..] if function == "matrix" => return Err("give this matrix both its sizes".into()),
            _ => {}
        }
        Ok(&text[head.len() + 1..])
    }

    /// The word that some text starts with, and the rest. It goes on after an operator between spaces.
    fn split_word<'a>(&self, text: &'a str) -> (&'a str, &'a str) {
        let operators = if self.reading.generators.is_empty() { "/ //" } else { "/ // + - *" };
        let mut tokens = syntax::tokens(text);
        let mut last = tokens.next().unwrap_or(text);
        while let Some(next) = tokens.next() {
            let rest = &text[offset(text, next)..];
            let is_mark = next
                .starts_with(['(', ')', '[', ']', '{', '}', ',', ';', '=', '|', '&', '#', '\n'])
                || next == ":"
                || next == "//" && role(last, rest) != Role::Operator
                || next == ">" && self.open.last() == Some(&'>')
                || ARROWS.contains(&next);
            let operand = rest[next.len()..].strip_prefix(' ').unwrap_or_default();
            let goes_on = operand.starts_with(char::is_alphanumeric) && sign(last).is_none();
            last = match are_adjacent(last, next) {
                true if !is_mark => next,
                false if !is_mark && goes_on && is_among(operators, next) => {
                    tokens.next().unwrap_or(next)
                }
                _ => break,
            };
        }
        text.split_at(offset(text, last) + last.len())
    }
}

/// The text before the first of some marks and from it on, if that comes soon.
fn bounded<const N: usize>(text: &str, marks: [char; N]) -> Option<(&str, &str)> {
    let (at, _) = text.char_indices().take(LONGEST).find(|(_, c)| marks.contains(c))?;
    Some(text.split_at(at))
}

/// A line without its prompt and its LaTeX, and with plain brackets for Magma's sets and lists.
pub(super) fn as_code(text: &str) -> String {
    let text = without_prompt(text);
    let value = text.strip_prefix('=').filter(|value| value.trim_start().starts_with(OPEN));
    let mut text = String::from(value.unwrap_or(text));
    if text.contains(['@', '*']) {
        for (marked, plain) in [("{@", "{"), ("@}", "}"), ("[*", "["), ("*]", "]")] {
            text = text.replace(marked, plain);
        }
    }
    if text.contains(['\\', '$']) { without_latex(&text) } else { text }
}

/// Splits `const S: [u8; 4] = …` or `x <- …` at its mark. A value such as `f(1, 2) = 3` is none.
pub(super) fn statement(text: &str) -> Option<(&str, &str)> {
    /// No head has more tokens.
    const MOST: usize = 40;

    let is_in_head = |token: &&str| {
        is_name(token) || is_number(token) || is_among(": :: ; , . * & < > ( ) [ ]", token)
    };
    let tokens = Vec::from_iter(syntax::tokens(text).take(MOST).take_while(is_in_head));
    let arrow = tokens.iter().position(|token| text[offset(text, token)..].starts_with("<-"));
    let tokens = &tokens[..arrow.unwrap_or(tokens.len())];
    let last = tokens.last().filter(|last| is_name(tokens[0]) && !is_among("* &", last))?;
    let (head, rest) = text.split_at(offset(text, last) + last.len());
    let rest = ["=", ":=", "<-"].iter().find_map(|mark| rest.trim_start().strip_prefix(mark))?;

    let has_call = tokens
        .windows(2)
        .any(|pair| pair[1] == "(" && is_name(pair[0]) && pair[0].len() > 1 && pair[0] != "pub");
    let is_one =
        split_once(tokens, &[";"]).is_none() && outer(tokens).last() == Some(tokens.len() - 1);
    let is_value = matches!(tokens, [_, "(" | "[", ..]) && looks_numeric(rest.trim_start());
    (is_one && !has_call && !is_value && !rest.starts_with('>'))
        .then(|| (head, rest.trim_start_matches([' ', '\t'])))
}

fn declared_name(head: &str) -> &str {
    let declarator = head.split([':', '[']).next().unwrap_or(head);
    declarator.split([' ', '\t', '*']).rfind(|word| !word.is_empty()).unwrap_or_default()
}

/// The second size of Singular's `matrix M[3][2]`.
pub(super) fn matrix_columns(head: &str) -> Option<usize> {
    let is_matrix = is_among("matrix intmat bigintmat", head.split(' ').next()?);
    head.trim_end().strip_suffix(']').filter(|_| is_matrix)?.rsplit_once("][")?.1.parse().ok()
}

/// Whether the text starts as Magma's `<1, 2>` does. A type such as `<int>` does not.
pub(super) fn opens_tuple(text: &str) -> bool {
    let Some(inside) = text.strip_prefix('<') else { return false };
    match bounded(inside, [',', '>']) {
        Some((_, rest)) => rest.starts_with(',') || !inside.starts_with(char::is_alphabetic),
        None => inside.trim().is_empty(),
    }
}

/// The element such as `Mod(3, 7)` or `Z(7)^2` that a text starts with, and what follows it.
///
/// In `Z(1) = 5` the letter names a function.
pub(super) fn leading_element(text: &str) -> Option<(&str, &str)> {
    let after = &is_typed(text).then(|| bounded(text, [')']))??.1[1..];
    let exponent = after.strip_prefix('^');
    let rest =
        exponent.map_or(after, |digits| digits.trim_start_matches(|c: char| c.is_ascii_digit()));
    let has_value = ARROWS.iter().chain(&["="]).any(|mark| rest.trim_start().starts_with(mark));
    (!(text.starts_with("Z(") && has_value)).then(|| text.split_at(text.len() - rest.len()))
}

fn last_part(path: &str) -> String {
    path.trim_end_matches('!').rsplit(['.', ':']).next().unwrap_or(path).to_lowercase()
}

pub(super) fn is_wrapper(word: &str) -> bool {
    is_name(word) && is_among(LIST_WRAPPERS, &last_part(word))
}

pub(super) fn is_number_wrapper(word: &str) -> bool {
    let name = last_part(word);
    let name = name.trim_end_matches(|c: char| c.is_ascii_digit());
    is_name(word) && (is_among(NUMBER_WRAPPERS, name) || is_among(FRACTIONS, name))
}

/// The number in `np.int64(1)`, `GF(7)(3)` or `Fraction(1, 2)`, and what follows the call.
fn wrapped_number<'a>(
    function: &str,
    rest: &'a str,
    reading: &Reading,
) -> Option<(String, &'a str)> {
    let argument = |text: &'a str| {
        let (inside, rest) = bounded(text.strip_prefix('(')?, ['(', ')', '[', '{'])?;
        let inside = inside.trim().trim_matches(['"', '\'']);
        Some((inside, rest.strip_prefix(')')?)).filter(|_| looks_numeric(inside))
    };
    let (inside, rest) = argument(rest).filter(|_| is_number_wrapper(function))?;
    match (&*last_part(function), inside.split_once(',')) {
        ("gf", None) => {
            argument(rest).map(|(number, rest)| (format!("Mod({number},{inside})"), rest))
        }
        (name, Some((top, bottom))) if is_among(FRACTIONS, name) => {
            Some((format!("{}/{}", top.trim(), bottom.trim()), rest))
        }
        (_, None) if !rest.trim_start().starts_with('=') => Some((literal(inside, reading), rest)),
        _ => None,
    }
}

/// A number without what a language adds to it: `0x63u`, `1_000u64`, `7n`, `0b101`, `3_R`, `1//2`.
fn literal(word: &str, reading: &Reading) -> String {
    if !looks_numeric(word) || reading.generator_of(word).is_some() {
        return word.into();
    }
    let typed =
        word.rsplit_once(['u', 'i']).filter(|(_, size)| is_among("8 16 32 64 128 size", size));
    let in_ring =
        word.rsplit_once('_').filter(|(_, ring)| is_identifier(ring) && !word.contains('x'));
    let bare =
        typed.or(in_ring).map_or(word.trim_end_matches(['u', 'U', 'L', 'n']), |(bare, _)| bare);
    let bare = bare.replace('_', "").replace("//", "/");
    let is_binary = |bits: &&str| !reading.hex && (bits.len() > 2 || word.len() > bare.len());
    let binary = bare.strip_prefix("0b").filter(is_binary);
    binary.and_then(|bits| u128::from_str_radix(bits, 2).ok()).map_or(bare, |n| format!("{n:#x}"))
}
