//! Decimal points and decimal commas.

use std::borrow::Cow;

use super::reading::Mark;
use crate::error::glimpse;

/// The decimal mark of a file, once it is known. A file has only one.
pub(super) struct Decimals {
    pub(super) mark: Option<Mark>,
    /// The mark that files with this delimiter usually have. Only the other can be a thousands separator.
    pub(super) usual: Mark,
}

impl Decimals {
    /// The cell with a decimal point, or why it cannot be read safely.
    pub(super) fn normalise<'a>(&mut self, cell: &'a str) -> Result<Cow<'a, str>, String> {
        let Some(at) = cell.bytes().position(|byte| matches!(byte, b',' | b'.')) else {
            return Ok(cell.into());
        };
        let (whole, fraction) = (&cell[..at], &cell[at + 1..]);
        let mark = if cell[at..].starts_with(',') { Mark::Comma } else { Mark::Point };
        let whole = whole.trim_start_matches(['+', '-', '−']);
        let are_digits = |text: &str| text.bytes().all(|byte| byte.is_ascii_digit());
        if fraction.contains([',', '.']) && are_digits(whole) {
            return Err(format!(
                "{} is not a number: leave out any thousands separators",
                glimpse(cell)
            ));
        }
        if !super::numerals::is_number(cell) {
            return Ok(cell.into());
        }
        let could_group = (1..=3).contains(&whole.len())
            && !whole.starts_with('0')
            && fraction.len() == 3
            && are_digits(fraction);
        match self.mark {
            Some(known) if known != mark => {
                let known = if known == Mark::Comma { "comma" } else { "point" };
                Err(format!(
                    "{} does not have this file's decimal mark, the {known}",
                    glimpse(cell)
                ))
            }
            None if could_group && mark != self.usual => Err(format!(
                "{} could have a decimal mark or a thousands separator: remove the separator, or give --decimal",
                glimpse(cell)
            )),
            _ => {
                self.mark = Some(mark);
                Ok(cell.replace(',', ".").into())
            }
        }
    }
}
