//! Which cells are values, and their plain spelling.

use std::borrow::Cow;
use std::collections::HashSet;

use dashu_int::UBig;
use lexgame_field::{Arithmetic, NumberError, Rational, Rationals};

use super::encoding::is_garbled;
use super::reading::Reading;
use super::record::Record;
use crate::error::quoted;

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

pub(super) fn is_identifier(text: &str) -> bool {
    text.starts_with(char::is_alphabetic) && text.chars().all(|c| c.is_alphanumeric() || c == '_')
}

/// The size of a field, written as `256` or `2^8`.
pub(super) fn size(text: &str) -> Option<UBig> {
    /// No field has a longer order.
    const MAX_DIGITS: usize = 400;

    let (base, exponent) = text.split_once('^').unwrap_or((text, "1"));
    let base: UBig = Some(base).filter(|base| base.len() <= MAX_DIGITS)?.parse().ok()?;
    Some(base.pow(exponent.parse::<u8>().ok()?.into()))
}

/// An element that says which field it is in.
pub(super) enum Element<'a> {
    /// PARI's `Mod(3,7)`, or `GF(3,order=7)` of `galois`.
    Sized { number: &'a str, order: &'a str },
    /// GAP's `Z(7)^3`. Its `0*Z(7)` has no exponent.
    Power { order: &'a str, exponent: Option<u32> },
    /// A polynomial in the generator that Sage names by the degree, such as `z4`.
    InGenerator(String),
}

impl<'a> Element<'a> {
    /// Any but a polynomial, which depends on the field.
    pub(super) fn parse(cell: &'a str) -> Option<Self> {
        let (function, rest) = cell.split_once('(')?;
        let (inside, after) = rest.split_once(')')?;
        let power = |exponent| size(inside).map(|_| Self::Power { order: inside, exponent });
        let sized = |separator: &str| {
            let (number, order) = inside.split_once(separator)?;
            (is_number(number) && size(order).is_some()).then_some(Self::Sized { number, order })
        };
        match (function, after) {
            ("Mod" | "ZmodpZObj" | "ZmodnZObj", "") => sized(","),
            ("GF", "") => sized(",order="),
            ("0*Z", "") => power(None),
            ("Z", "") => power(Some(1)),
            ("Z", _) => power(Some(after.strip_prefix('^')?.parse().ok()?)),
            _ => None,
        }
    }
}

/// Whether a cell such as `a^2 + 1` has this name, and no other.
fn is_polynomial_in(name: &str, cell: &str) -> bool {
    let is_operator = |c: char| "+-−*^() ".contains(c);
    let words = || {
        cell.split(is_operator).map(|word| word.trim_start_matches(|c: char| c.is_ascii_digit()))
    };
    words().any(|word| word == name) && words().all(|word| word.is_empty() || word == name)
}

impl Reading {
    /// The generator that a cell such as `a^2 + 1` is a polynomial in.
    pub fn generator_of(&self, cell: &str) -> Option<&str> {
        self.generators.iter().map(String::as_str).find(|name| is_polynomial_in(name, cell))
    }

    /// The element of another system that a cell is. Under `levels` it is a label.
    pub(super) fn element<'a>(&self, cell: &'a str) -> Option<Element<'a>> {
        let field = self.field.as_ref().filter(|_| !self.levels)?;
        if !cell.contains('z') {
            return Element::parse(cell);
        }
        let name = format!("z{}", field.coefficients().len().checked_sub(1)?);
        let is_foreign = !self.generators.is_empty() && !self.generators.contains(&name);
        (is_foreign && is_polynomial_in(&name, cell)).then_some(Element::InGenerator(name))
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
            || !self.levels && truth(cell).is_some()
            || self.element(cell).is_some()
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
    let number = match hexadecimal(cell).filter(|_| reading.hex) {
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
        Err(_) => return Err(format!("{} is not a number{}", quoted(cell), reading.advice(cell))),
    };
    Err(format!("the entry {} {why}", quoted(cell)))
}
