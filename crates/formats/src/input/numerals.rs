//! Which cells are values, and their plain spelling.

use std::borrow::Cow;
use std::collections::HashSet;

use lexgame_field::{Arithmetic, NumberError, Rational, Rationals};
use lexgame_poly::syntax::{is_name, tokens};

use super::encoding::is_garbled;
use super::reading::Reading;
use super::record::Record;
use crate::error::glimpse;

pub(super) const HEX_ADVICE: &str = "; --hex reads hexadecimal";

const MINUS: [char; 3] = ['-', '−', '–'];
/// The spaces that group digits: no-break, thin, narrow and figure.
const GROUPING: [char; 4] = ['\u{a0}', '\u{2009}', '\u{202f}', '\u{2007}'];

/// Whether a cell is written as a number, even one that is too large or divides by zero.
pub(super) fn is_number(cell: &str) -> bool {
    looks_numeric(cell)
        && plain(cell).replacen(',', ".", 1).parse::<Rational>() != Err(NumberError::Malformed)
}

/// Whether a cell starts as a number does.
pub(super) fn looks_numeric(cell: &str) -> bool {
    cell.trim_start_matches(['+', '-', '−', '–', '.', ','])
        .starts_with(|c: char| c.is_ascii_digit())
}

/// The cell with a digit for a truth value, a minus for an en dash, and without the spaces that
/// group its digits in threes.
pub(super) fn plain(cell: &str) -> Cow<'_, str> {
    if cell.is_ascii() {
        return truth(cell).unwrap_or(cell).into();
    }
    let is_group = |group: &str| group.bytes().take_while(u8::is_ascii_digit).count() == 3;
    let mut groups = cell.split(GROUPING);
    let leads =
        groups.next().is_some_and(|first| first.bytes().filter(u8::is_ascii_digit).count() <= 3);
    let grouping: &[char] = if leads && groups.all(is_group) { &GROUPING } else { &[] };
    cell.replace(grouping, "").replace('–', "-").into()
}

/// The digit that `true` or `false` stands for.
pub(super) fn truth(cell: &str) -> Option<&'static str> {
    let words = [("false", "0"), ("true", "1")];
    words.into_iter().find(|(word, _)| cell.eq_ignore_ascii_case(word)).map(|(_, digit)| digit)
}

/// Whether a first row such as `true,false` is names, as no such word is in the row below it.
pub(super) fn are_truths_names(first: &Record, second: &Record) -> bool {
    let is_truth = |cell: &str| truth(cell).is_some();
    let mut seen = HashSet::new();
    first.cells().all(|cell| is_truth(cell) && seen.insert(cell)) && !second.cells().any(is_truth)
}

/// The level that a bare sign stands for.
pub(super) fn sign(cell: &str) -> Option<&'static str> {
    if cell == "+" { Some("1") } else { (cell.strip_prefix(MINUS) == Some("")).then_some("-1") }
}

/// The sign and the digits of a hexadecimal number.
pub(super) fn hexadecimal(cell: &str) -> Option<(&'static str, &str)> {
    let (sign, rest) = cell.strip_prefix(MINUS).map_or(("", cell), |rest| ("-", rest));
    let digits = rest.strip_prefix("0x").or(rest.strip_prefix("0X")).unwrap_or(rest);
    (!digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_hexdigit()))
        .then_some((sign, digits))
}

/// Whether a text is just one name.
pub fn is_identifier(text: &str) -> bool {
    is_name(text) && tokens(text).next() == Some(text)
}

/// Whether a text starts with an element that names its field, as PARI, `galois` and GAP print them.
pub fn is_typed(text: &str) -> bool {
    let number = |start: &str| {
        Some(text.strip_prefix(start)?.trim_start()).filter(|rest| looks_numeric(rest))
    };
    let has_order = |rest: &str| {
        rest.trim_start_matches(|c: char| c.is_ascii_digit() || ", ".contains(c))
            .starts_with("order=")
    };
    ["Mod(", "ZmodpZObj(", "ZmodnZObj(", "Z(", "0*Z("].iter().any(|start| number(start).is_some())
        || number("GF(").is_some_and(has_order)
}

/// Whether a cell such as `a^2 + 1` has this name, and no other.
pub fn is_polynomial_in(name: &str, cell: &str) -> bool {
    let is_operator = |c: char| "+-−*^() ".contains(c);
    let words = || {
        cell.split(is_operator).map(|word| word.trim_start_matches(|c: char| c.is_ascii_digit()))
    };
    words().any(|word| word == name) && words().all(|word| word.is_empty() || word == name)
}

impl Reading {
    /// The generator that a cell such as `a^2 + 1` is a polynomial in.
    pub(super) fn generator_of(&self, cell: &str) -> Option<&str> {
        self.generators.iter().map(String::as_str).find(|name| is_polynomial_in(name, cell))
    }

    pub(super) fn is_value(&self, cell: &str) -> bool {
        is_number(cell)
            || sign(cell).is_some()
            || self.erasures && cell == "?"
            || self.hex && hexadecimal(cell).is_some()
            || self.digits
                && !cell.is_empty()
                && cell.chars().all(|c| "+0".contains(c) || MINUS.contains(&c))
            || self.generator_of(cell).is_some()
            || !self.levels && (truth(cell).is_some() || is_typed(cell))
    }

    /// What to add to a message about a cell that is no number: the option that would read it.
    pub(super) fn advice(&self, cell: &str) -> &'static str {
        let is_level =
            cell.starts_with(char::is_alphabetic) && !["NA", "NaN", "nan"].contains(&cell);
        let has_operator = cell.starts_with(char::is_alphabetic) && cell.contains(['^', '+']);
        match hexadecimal(cell) {
            _ if is_garbled(cell) => "; save the file as UTF-8",
            Some(_) if !self.hex && !cell.contains(['x', 'X']) => HEX_ADVICE,
            _ if has_operator && self.generators.is_empty() => {
                "; a polynomial in a needs a --field such as 2^8"
            }
            _ if has_operator => "; --modulus names the letter of the field's elements",
            _ if is_level && !self.levels && !self.table => {
                "; --columns leaves a column out, and --levels numbers its labels"
            }
            _ => "",
        }
    }
}

/// An entry of a lookup table.
pub(super) fn table_entry(cell: &str, reading: &Reading) -> Result<u64, String> {
    let number = match hexadecimal(cell).filter(|_| reading.hex && reading.hex_columns.is_empty()) {
        Some((sign, digits)) => format!("{sign}0x{digits}").parse::<Rational>(),
        None => plain(cell).parse(),
    };
    let why = match number.map(|number| (Rationals.is_negative(&number), number)) {
        Ok((true, _)) => "is negative, and the entries of a table are natural numbers",
        Ok((_, number)) => {
            match Rationals.to_word(&number).or_else(|| number.to_string().parse().ok()) {
                Some(word) => return Ok(word),
                None if number.to_string().contains('/') => "is not a whole number",
                None => "has more than 64 bits; if each digit is an entry, give --digits",
            }
        }
        Err(_) => return Err(format!("{} is not a number{}", glimpse(cell), reading.advice(cell))),
    };
    Err(format!("the entry {} {why}", glimpse(cell)))
}
