//! Words of a code as they are sent: one in each row, or one in all.

use super::numerals::hexadecimal;
use super::reading::Reading;
use super::record::Record;
use super::sheet::Sheet;
use crate::error::{Error, Result, quoted};

/// Takes the rows of a flat list. They are words of their own if they are alike, and longer than a message.
pub(super) fn sheet(
    mut rows: Vec<Record>,
    dimension: usize,
    reading: &Reading,
    notes: &mut Vec<String>,
) -> Result<Sheet> {
    if reading.hex && has_byte_symbols(reading) {
        rows = rows.iter().map(into_bytes).collect::<Result<_>>()?;
    }
    let [first, others @ ..] = &rows[..] else { return Sheet::of_rows(rows) };
    let width = first.width();

    if !others.is_empty() && width > dimension && !reading.table {
        let Some(odd) = others.iter().find(|row| row.width() != width) else {
            notes.push(format!(
                "each of the {} rows is taken as a word; if they are all one word, give --table",
                rows.len()
            ));
            return Sheet::of_rows(rows);
        };

        // Only the last line of one word may be shorter.
        if odd.width() > width || !others.last().is_some_and(|last| std::ptr::eq(last, odd)) {
            let (line, found) = (first.line, odd.width());
            let why = format!(
                "expected a word of {width} symbols, as on line {line}, but found {found}; if the file is one word, give --table"
            );
            return Err(Error::line(odd.line, why));
        }
        notes.push(format!(
            "line {} is shorter than the others, so they are all taken as one word",
            odd.line
        ));
    }
    Sheet::of_rows(vec![Record::new(first.line, rows.iter().flat_map(Record::cells))])
}

/// Whether the field has from 17 to 256 elements.
fn has_byte_symbols(reading: &Reading) -> bool {
    let size = reading.field.as_ref().and_then(|field| {
        let degree = field.coefficients().len().max(2) as u32 - 1;
        field.prime()?.parse::<u32>().ok()?.checked_pow(degree)
    });
    size.is_some_and(|size| (17..=256).contains(&size))
}

fn into_bytes(row: &Record) -> Result<Record> {
    let mut bytes = Record::new(row.line, [""; 0]);
    for cell in row.cells() {
        match hexadecimal(cell) {
            Some(("", digits)) if digits.len() > 2 && digits.len() % 2 == 1 => {
                let why = format!(
                    "{} has an odd number of digits, and so is no string of bytes",
                    quoted(cell)
                );
                return Err(Error::line(row.line, why));
            }
            Some(("", digits)) if digits.len() > 2 => {
                for start in (0..digits.len()).step_by(2) {
                    bytes.push(&digits[start..start + 2]);
                }
            }
            _ => bytes.push(cell),
        }
    }
    Ok(bytes)
}
