//! The lookup table of a Boolean function. It may have 10⁸ entries, so bare numbers skip the tokenizer.

use std::io::{Cursor, Read};

use lexgame_boolean::Function;
use lexgame_field::Control;

use super::encoding::cannot_read;
use super::hints::{PACKED, check_entries};
use super::lines::Lines;
use super::numerals::{HEX_ADVICE, table_entry, truth};
use super::reading::Reading;
use super::record::Record;
use super::{flat, packed};
use crate::error::{Error, Result};

/// Reads one flat list as a function, which it puts under the control. Returns it with some notes.
///
/// One string of bits is a truth table. Of the options, `packed`, `hex`, `bytes`, `plain`,
/// `transpose` and `digits` apply: with the last, each character is an entry.
///
/// # Errors
/// The source cannot be read or does not fit in memory, an entry is no natural number of up to 64
/// bits, or their number is no power of two.
pub fn read_function(
    source: impl Read,
    reading: &Reading,
    control: &Control,
) -> Result<(Function, Vec<String>)> {
    let text = read_all(source, control)?;
    let mut notes = Vec::new();
    let outcome =
        bare(&text, reading).unwrap_or_else(|| not_bare(text, reading, control, &mut notes));

    // What was left out may be why the length is wrong.
    match outcome {
        Ok(function) => Ok((function.with_control(control.clone()), notes)),
        Err(Error::Data(why)) => Err(Error::Data([vec![why], notes].concat().join("; "))),
        Err(other) => Err(other),
    }
}

fn not_bare(
    text: Vec<u8>,
    reading: &Reading,
    control: &Control,
    notes: &mut Vec<String>,
) -> Result<Function> {
    // The text of a line is there several times over, and has a record.
    control.admit::<u8>(1, 6 * text.len() + 96 * memchr::memchr_iter(b'\n', &text).count())?;
    let is_one_line = !text.trim_ascii().contains(&b'\n');
    let lines = Lines::new(Box::new(Cursor::new(text)), false);
    if reading.packed {
        return packed::function(lines);
    }

    let mut reading = Reading { table: true, ..reading.clone() };
    let rows = flat::entries(lines, &mut reading, notes).map_err(|error| match error {
        // Letters that could be digits may also be a packed table, or the header `a,b,f`.
        Error::Line(line, why) if why.ends_with(HEX_ADVICE) => {
            let rows = "for rows that start with their inputs, give --inputs";
            Error::Line(line, format!("{why}; {}", if is_one_line { PACKED } else { rows }))
        }
        other => other,
    })?;
    of_records(&rows, &reading)
}

fn read_all(mut source: impl Read, control: &Control) -> Result<Vec<u8>> {
    let mut text = Vec::new();
    loop {
        let step = text.len().max(1 << 12);
        if source.by_ref().take(step as u64).read_to_end(&mut text).map_err(cannot_read)? < step {
            return Ok(text);
        }
        control.admit::<u8>(2, text.len())?;
    }
}

/// The function, if the text is just a string of bits or a list of numbers, maybe in brackets.
fn bare(text: &[u8], reading: &Reading) -> Option<Result<Function>> {
    let text = match text.trim_ascii() {
        [b'[', inside @ .., b']'] | [b'{', inside @ .., b'}'] => inside.trim_ascii(),
        whole => whole,
    };
    if reading.transpose || reading.hex || reading.digits || reading.packed {
        return None;
    }
    if are_bits(text) {
        return Some(
            Function::new(text.iter().map(|bit| u64::from(bit - b'0'))).map_err(Error::from),
        );
    }

    // A grid with labels has one more number on its second line than on its first.
    let lines = text
        .split(|byte| b"\r\n".contains(byte))
        .filter(|line| line.iter().any(u8::is_ascii_digit));
    let mut first_lines = lines.clone();
    let mut count = || first_lines.next().map_or(0, |line| Numbers(line.trim_ascii()).count());
    let is_grid = count() + 1 == count();
    let is_doubtful =
        Numbers(text).take(2).all(|n| n >= 1000 && are_bits(n.to_string().as_bytes()));

    let mut numbers = Numbers(text);
    let function = Function::new(&mut numbers);
    let is_lone = function.as_ref().is_ok_and(|function| function.inputs() == 0);
    if !numbers.0.is_empty() || is_grid || is_doubtful || is_lone {
        return None;
    }
    let row =
        |line: &[u8]| Record::new(0, Numbers(line.trim_ascii()).take(256).map(|n| n.to_string()));
    let count = if reading.plain { 0 } else { lines.clone().count() };
    Some(check_entries(&mut lines.map(row), count).and_then(|()| Ok(function?)))
}

/// Numbers between commas and white space. It stops short at anything else, and at a leading zero.
#[derive(Clone)]
struct Numbers<'a>(&'a [u8]);

impl Iterator for Numbers<'_> {
    type Item = u64;

    #[inline]
    fn next(&mut self) -> Option<u64> {
        let (text, radix) = self.0.strip_prefix(b"0x").map_or((self.0, 10), |rest| (rest, 16));
        let (mut number, mut len) = (0u64, 0);
        while let Some(digit) = text.get(len).and_then(|&byte| char::from(byte).to_digit(radix)) {
            number = number.checked_mul(radix.into())?.checked_add(digit.into())?;
            len += 1;
        }

        let rest = &text[len..];
        let next = rest.strip_prefix(b",").unwrap_or(rest).trim_ascii_start();
        let is_padded = radix == 10 && len > 1 && text[0] == b'0';
        let is_whole = len > 0 && !is_padded && (rest.is_empty() || next.len() < rest.len());
        is_whole.then(|| self.0 = next).map(|()| number)
    }
}

fn are_bits(text: &[u8]) -> bool {
    !text.is_empty() && text.iter().all(|byte| byte | 1 == b'1')
}

fn of_records(rows: &[Record], reading: &Reading) -> Result<Function> {
    if !reading.plain {
        check_entries(&mut rows.iter().cloned(), rows.len())?;
    }
    let cells = || rows.iter().flat_map(|row| row.cells().map(|cell| (row.line, cell)));
    let (line, first) = cells().next().unwrap_or_default();
    let are_strings = !reading.hex
        && cells().all(|(_, cell)| cell.len() == first.len() && are_bits(cell.as_bytes()));
    let is_lone = cells().nth(1).is_none();
    let by_digits = reading.digits || are_strings && is_lone;
    let is_padded = || cells().any(|(_, cell)| cell.starts_with('0'));
    if are_strings
        && !by_digits
        && !reading.plain
        && (first.len() > 3 || first.len() > 1 && is_padded())
    {
        let why = "these are strings of bits: if each digit is an entry, give --digits, and write a binary number with 0b";
        return Err(Error::line(line, why));
    }

    let is_one_number = is_lone && !by_digits && !reading.plain && truth(first).is_none();
    if is_one_number {
        return Err(Error::line(
            line,
            format_args!("one number is a function of no inputs: {PACKED}"),
        ));
    }

    let mut fault = None;
    let entries = cells().flat_map(|(line, cell)| {
        let cell = if by_digits { cell.strip_prefix("0x").unwrap_or(cell) } else { cell };
        let pieces = cell.split_inclusive(move |_| by_digits);
        pieces.map(move |piece| table_entry(piece, reading).map_err(|why| Error::line(line, why)))
    });
    let function =
        Function::new(entries.map_while(|entry| entry.map_err(|e| fault = Some(e)).ok()));
    fault.map_or_else(|| Ok(function?), Err)
}

#[cfg(test)]
proptest::proptest! {
    #![proptest_config(lexgame_testing::config(2000))]

    #[test]
    fn bare_numbers_are_read_as_the_tokenizer_does(
        text in r"\[?((0|1|2|10|1001|07|0x1f|x|-1)(,| |, |\n|,\n|\r\n|,,|)){1,8}\]?",
    ) {
        let mut reading = Reading { table: true, ..Reading::default() };
        let lines = Lines::new(Box::new(Cursor::new(text.clone())), false);
        let rows = flat::entries(lines, &mut reading, &mut Vec::new());
        let expected = rows.and_then(|rows| of_records(&rows, &reading));
        if let Some(found) = bare(text.as_bytes(), &reading) {
            let forms = |function: Result<Function>| function.ok().map(|f| (f.inputs(), f.anf()));
            proptest::prop_assert_eq!(forms(found), forms(expected));
        }
    }
}
