//! The options that rewrite the cells of a sheet: hexadecimal, bytes, bits, digits and levels.

use std::collections::HashMap;

use dashu_int::UBig;
use dashu_int::ops::BitTest;
use lexgame_field::Rational;

use super::encoding::{NOT_UTF_8, is_garbled};
use super::limits::MAX_COLUMNS;
use super::numerals::{hexadecimal, plain};
use super::reading::Reading;
use super::record::Record;
use super::sheet::Sheet;
use crate::error::{Error, Result, glimpse, quoted};

/// Applies all but `levels`, which waits for the choice of columns so that its note names just those.
pub(super) fn recode(mut sheet: Sheet, reading: &Reading) -> Result<Sheet> {
    if reading.hex {
        let columns = sheet.find_columns("--hex", &reading.hex_columns)?;
        let is_hex = move |column: usize| columns.is_empty() || columns.contains(&column);
        let has_bytes = reading.bytes && !reading.is_flat();
        sheet = rewritten(sheet, move |row| {
            let prefixed = |(column, cell)| match hexadecimal(cell).filter(|_| is_hex(column)) {
                Some((sign, digits)) => format!("{sign}0x{digits}"),
                None => cell.into(),
            };
            let row = Record::new(row.line, row.cells().enumerate().map(prefixed));
            if has_bytes { into_bytes(&row, &is_hex) } else { Ok(row) }
        })?;
    }
    if !reading.bits.is_empty() {
        sheet = into_bits(sheet, reading)?;
    }
    if reading.digits && reading.word_dimension.is_none() {
        let is_table = reading.table;
        sheet = rewritten(sheet, move |row| Ok(into_digits(&row, is_table)))?;
    }
    Ok(sheet)
}

/// The columns keep their names if they stay as many.
fn rewritten(sheet: Sheet, rewrite: impl Fn(Record) -> Result<Record> + 'static) -> Result<Sheet> {
    let new = Sheet::unnamed(sheet.rows.map(move |row| rewrite(row?)))?;
    Ok(if new.names.len() == sheet.names.len() { Sheet { rows: new.rows, ..sheet } } else { new })
}

pub(super) fn into_bytes(row: &Record, is_hex: &dyn Fn(usize) -> bool) -> Result<Record> {
    let mut bytes = Record::new(row.line, [""; 0]);
    for (column, cell) in row.cells().enumerate() {
        match hexadecimal(cell).filter(|(_, digits)| is_hex(column) && digits.len() > 2) {
            Some(("", digits)) if digits.len() % 2 == 0 => {
                (0..digits.len())
                    .step_by(2)
                    .for_each(|i| bytes.push(&["0x", &digits[i..i + 2]].concat()));
            }
            Some(_) => {
                let why = format!(
                    "{} has an odd number of digits, or a sign, and so is no string of bytes",
                    glimpse(cell)
                );
                return Err(Error::line(row.line, why));
            }
            None => bytes.push(cell),
        }
    }
    Ok(bytes)
}

fn into_bits(sheet: Sheet, reading: &Reading) -> Result<Sheet> {
    let (widths, columns) = (&reading.bits, sheet.names.len());
    if widths.len() > columns {
        let hint = if reading.table { "" } else { "; for a lookup table, add --table" };
        return Err(Error::usage(format_args!(
            "--bits has {} widths, for {columns} columns{hint}",
            widths.len()
        )));
    }
    if widths.contains(&0)
        || widths.iter().fold(0, |sum: usize, &width| sum.saturating_add(width)) > MAX_COLUMNS
    {
        return Err(Error::usage(format_args!(
            "--bits takes widths from 1, with a sum of at most {MAX_COLUMNS}"
        )));
    }

    let mut names = Vec::new();
    for (name, &width) in sheet.names.iter().zip(widths) {
        names.extend(
            (0..width)
                .map(|bit| if name.is_empty() { String::new() } else { format!("{name}{bit}") }),
        );
    }
    names.extend_from_slice(&sheet.names[widths.len()..]);

    let (reading, line) = (reading.clone(), sheet.line);
    let rows = sheet.rows.map(move |row| match row? {
        row if row.width() == columns => bits(&row, &reading),
        row => Err(Error::line(
            row.line,
            format_args!(
                "expected {columns} columns, as on line {line}, but found {}",
                row.width()
            ),
        )),
    });
    Ok(Sheet { names, rows: Box::new(rows), ..sheet })
}

fn bits(row: &Record, reading: &Reading) -> Result<Record> {
    let mut bits = Record::new(row.line, [""; 0]);
    for (i, cell) in row.cells().enumerate() {
        let Some(&width) = reading.bits.get(i) else {
            bits.push(cell);
            continue;
        };
        let number = plain(cell).parse::<Rational>().ok().filter(|number| number.bits() <= width);
        let Some(number) = number.and_then(|number| number.to_string().parse::<UBig>().ok()) else {
            let what = if reading.table && i == 0 { "the index" } else { "the number" };
            let advice = if reading.is_value(cell) { "" } else { reading.advice(cell) };
            let why = format!(
                "{what} {} in column {} does not fit in {width} bits{advice}",
                glimpse(cell),
                i + 1
            );
            return Err(Error::line(row.line, why));
        };
        for bit in 0..width {
            bits.push(if number.bit(bit) { "1" } else { "0" });
        }
    }
    Ok(bits)
}

/// The index of a lookup table stays whole.
pub(super) fn into_digits(row: &Record, is_table: bool) -> Record {
    let mut digits = Record::new(row.line, row.cells().take(usize::from(is_table)));
    for cell in row.cells().skip(usize::from(is_table)) {
        let (prefix, characters) = cell.strip_prefix("0x").map_or(("", cell), |rest| ("0x", rest));
        for character in characters.chars() {
            digits.push(&format!("{prefix}{character}"));
        }
    }
    digits
}

/// Numbers the labels of each chosen column that starts with one, and notes the keys.
pub(super) fn number_levels(
    sheet: Sheet,
    chosen: &[usize],
    reading: &Reading,
    notes: &mut Vec<String>,
) -> Result<Sheet> {
    let rows = sheet.rows.collect::<Result<Vec<Record>>>()?;
    let mut keys: Vec<Option<HashMap<&str, usize>>> = Vec::new();
    keys.extend(
        rows.iter()
            .take(1)
            .flat_map(Record::cells)
            .map(|cell| (!reading.is_value(cell)).then(HashMap::new)),
    );

    let mut numbered = Vec::new();
    for row in &rows {
        let mut record = Record::new(row.line, [""; 0]);
        for (column, cell) in row.cells().enumerate() {
            match keys.get_mut(column).and_then(Option::as_mut).filter(|_| !cell.is_empty()) {
                Some(_) if is_garbled(cell) && chosen.contains(&column) => {
                    return Err(Error::line(row.line, NOT_UTF_8));
                }
                Some(key) => {
                    let next = key.len();
                    record.push(&key.entry(cell).or_insert(next).to_string());
                }
                None => record.push(cell),
            }
        }
        numbered.push(Ok(record));
    }

    for &column in chosen {
        let Some(Some(key)) = keys.get(column) else { continue };
        let mut labels = vec![String::new(); key.len()];
        for (label, &level) in key {
            labels[level] = format!("{} is {level}", quoted(label));
        }
        let name = &sheet.names[column];
        let name = if name.is_empty() { (column + 1).to_string() } else { quoted(name) };
        notes.push(format!("in column {name}, {}", labels.join(", ")));
    }
    Ok(Sheet { rows: Box::new(numbered.into_iter()), ..sheet })
}
