//! Which cells are values, and their plain spelling.

use std::borrow::Cow;

use lexgame_field::{NumberError, Rational};

use super::reading::Reading;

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

/// The cell with a minus for an en dash, and without the spaces that group its digits in threes.
pub(super) fn plain(cell: &str) -> Cow<'_, str> {
    if cell.is_ascii() {
        return cell.into();
    }
    let is_group = |group: &str| group.bytes().take_while(u8::is_ascii_digit).count() == 3;
    let mut groups = cell.split(GROUPING);
    let leads =
        groups.next().is_some_and(|first| first.bytes().filter(u8::is_ascii_digit).count() <= 3);
    let grouping: &[char] = if leads && groups.all(is_group) { &GROUPING } else { &[] };
    cell.replace(grouping, "").replace('–', "-").into()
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

impl Reading {
    /// The generator that a cell such as `a^2 + 1` is a polynomial in.
    pub fn generator_of(&self, cell: &str) -> Option<&str> {
        let is_operator = |c: char| "+-−*^() ".contains(c);
        let words = || {
            cell.split(is_operator)
                .map(|word| word.trim_start_matches(|c: char| c.is_ascii_digit()))
        };
        let name = self.generators.iter().find(|name| words().any(|word| word == *name))?;
        words().all(|word| word.is_empty() || word == name).then_some(name)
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
    }

    /// What to add to a message about a cell that is no number: the option that would read it.
    pub(super) fn advice(&self, cell: &str) -> &'static str {
        let is_level =
            cell.starts_with(char::is_alphabetic) && !["NA", "NaN", "nan"].contains(&cell);
        let has_operator = cell.starts_with(char::is_alphabetic) && cell.contains(['^', '+']);
        match hexadecimal(cell) {
            Some(_) if !self.hex && !cell.contains(['x', 'X']) => "; --hex reads hexadecimal",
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
