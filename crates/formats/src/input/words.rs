//! Words of a code as they are sent: one in each row, or one in all.

use super::reading::Reading;
use super::record::Record;
use super::sheet::Sheet;
use crate::error::{Error, Result};

/// Takes the rows of a flat list. They are words of their own if the first is longer than a message.
pub(super) fn sheet(rows: Vec<Record>, dimension: usize, reading: &Reading) -> Result<Sheet> {
    let (line, width) = rows.first().map_or((0, 0), |first| (first.line, first.width()));
    if width <= dimension || reading.table {
        return Sheet::of_rows(vec![Record::new(line, rows.iter().flat_map(Record::cells))]);
    }
    if let Some(odd) = rows.iter().find(|row| row.width() != width) {
        let found = odd.width();
        let why = format!(
            "expected a word of {width} symbols, as on line {line}, but found {found}; if the file is one word, give --table"
        );
        return Err(Error::line(odd.line, why));
    }
    Sheet::of_rows(rows)
}
