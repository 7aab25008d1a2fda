//! Files that can be read as points or as a lookup table, but more likely mean something else.

use std::collections::HashSet;

use super::numerals::hexadecimal;
use super::reading::Reading;
use super::record::Record;
use super::sheet::Sheet;
use crate::error::{Error, Result};

pub(super) const PACKED: &str = "give --packed for a truth table as the bits of one hexadecimal \
    number, --digits if each digit is an entry, or --bytes if each byte is";

/// Whether some first rows are enough to judge a file by. A lookup table of 12 bits fits.
pub(super) fn is_sample(rows: usize, bytes: usize) -> bool {
    bytes > 1 << 15 && rows > 4
}

/// Makes the rows of a sheet end in an error, as soon as a sample of them leaves their meaning in doubt.
pub(super) fn checked(mut sheet: Sheet, reading: &Reading) -> Sheet {
    let has_header = sheet.has_header();
    let (is_recoded, is_hex) =
        (reading.is_recoded(), reading.hex && reading.hex_columns.is_empty());
    let has_own_order = reading.transpose || !reading.columns.is_empty();
    let (mut rows, mut sample, mut bytes) = (sheet.rows, Some(Vec::new()), 0);
    let judge = move |rows: Vec<Record>, is_whole: bool| match is_recoded {
        true if is_hex && has_decimal_index(&rows) => Err(Error::data(
            "the first column could be decimal: say which columns are hexadecimal, as --hex=2 or --hex=1,2 does",
        )),
        true => Ok(()),
        false => check_points(&rows, is_whole && !has_header && !has_own_order, true),
    };
    sheet.rows = Box::new(std::iter::from_fn(move || {
        let row = rows.next();
        if let (Some(Ok(row)), Some(sample)) = (&row, &mut sample) {
            bytes += row.text.len();
            sample.push(row.clone());
        }
        let sample = sample.take_if(|sample| row.is_none() || is_sample(sample.len(), bytes));
        sample.and_then(|sample| judge(sample, row.is_none()).err()).map(Err).or(row)
    }));
    sheet
}

/// Checks that some rows are not more likely a lookup table, if they are all the rows, nor strings of
/// digits, if they were text.
///
/// # Errors
/// They are.
pub fn check_points(rows: &[Record], are_all: bool, are_text: bool) -> Result<()> {
    let width = rows.first().map_or(0, Record::width);
    let other = if are_all && is_lookup_table(rows, width) {
        "a lookup table, such as an S-box: give --table for that"
    } else if are_text && (0..width.min(64)).any(|column| are_digit_strings(rows, column)) {
        "strings of digits: give --digits if each digit is a coordinate"
    } else {
        return Ok(());
    };
    Err(Error::data(format_args!(
        "these could be points, or {other}, or --plain if each row is a point"
    )))
}

/// A few points in many variables are an ordinary file.
pub(super) fn note_on_shape([height, width]: [usize; 2], reading: &Reading) -> Option<String> {
    let is_bare = !(reading.is_recoded() || reading.transpose || reading.streams);
    let advice = "if each line is a variable, give --transpose";
    (is_bare && height <= 4 && width >= 3 * height.max(2))
        .then(|| format!("the points have {width} columns; {advice}"))
}

fn has_decimal_index(rows: &[Record]) -> bool {
    let indices = || rows.iter().filter_map(|row| row.cells().next());
    let has_letters =
        |cell: &str| hexadecimal(cell).is_some() && cell.contains(char::is_alphabetic);
    indices().all(|index| index.bytes().all(|byte| byte.is_ascii_digit()))
        && indices().any(|index| index.trim_start_matches('0').len() > 1)
        && rows.iter().flat_map(Record::cells).any(has_letters)
}

/// Whether the cells of a column are alike in length, and bits or padded with zeros.
fn are_digit_strings(rows: &[Record], column: usize) -> bool {
    let cells = || rows.iter().filter_map(|row| row.cells().nth(column));
    let length = cells().next().map_or(0, str::len);
    let are_up_to = |most: u8| {
        cells().all(|cell| cell.len() == length && cell.bytes().all(|b| (b'0'..=most).contains(&b)))
    };
    let is_padded = cells().any(|cell| cell.starts_with('0'));
    let are_many = column == 0 && length > 2 && HashSet::<&str>::from_iter(cells()).len() > 2;
    let are_bits =
        length > 1 && (is_padded && length + rows.len() > 3 || are_many) && are_up_to(b'1');
    let are_other_digits = length > 3 && is_padded && rows[0].width() == 1 && rows.len() > 1;
    are_bits || are_other_digits && are_up_to(b'9')
}

/// Whether 2ⁿ entries take each value up to some 2ᵐ − 1 equally often, and do not just count.
fn is_lookup_table(rows: &[Record], width: usize) -> bool {
    let value = |cell: &str| {
        cell.strip_prefix("0x")
            .map_or(cell.parse(), |digits| usize::from_str_radix(digits, 16))
            .ok()
    };
    let entries: Option<Vec<usize>> = rows.iter().flat_map(Record::cells).map(value).collect();
    let Some(mut entries) = entries.filter(|entries| !entries.is_sorted()) else { return false };
    entries.sort_unstable();

    let (size, values) = (entries.len(), entries[entries.len() - 1].saturating_add(1));
    let is_balanced =
        (0..size).all(|i| entries[i] == i / (size / values).max(1)) && size % values == 0;
    let is_grid = width >= 4 && values >= 16 && (values == size || rows.len() <= width);
    size.is_power_of_two() && is_balanced && (is_grid || rows.len() == 1 && values >= 8)
}

/// Checks that so many rows of a lookup table do not more likely start with their inputs.
///
/// # Errors
/// They do.
pub fn check_entries(rows: &mut dyn Iterator<Item = Record>, count: usize) -> Result<()> {
    /// So many rows leave no doubt.
    const ENOUGH: usize = 1 << 12;

    let Some(first) = rows.next().filter(|_| count >= 4 && count.is_power_of_two()) else {
        return Ok(());
    };
    let (inputs, width) = (count.ilog2() as usize, first.width());
    let rows =
        Vec::from_iter([first].into_iter().chain(rows.take(if width > 128 { 0 } else { ENOUGH })));
    let are_distinct = |columns: usize, input: &dyn Fn(&str) -> Option<usize>| {
        let mut seen = HashSet::new();
        let is_new = |row: &Record| {
            let input = input(&String::from_iter(row.cells().take(columns)));
            row.width() == width && input.is_some_and(|input| input < count && seen.insert(input))
        };
        columns < width && rows.len() > 1 && rows.iter().all(is_new)
    };
    let in_bits = |text: &str| usize::from_str_radix(text, 2).ok().filter(|_| text.len() == inputs);
    let in_hex = |text: &str| usize::from_str_radix(hexadecimal(text)?.1, 16).ok();
    let has_bit_outputs = width == 2
        || rows.iter().all(|row| row.cells().skip(1).all(|cell| cell == "0" || cell == "1"));

    let option = match () {
        () if are_distinct(inputs, &in_bits) => format!("--inputs {inputs}"),
        () if are_distinct(1, &in_bits) => format!("--inputs {inputs} --digits"),
        () if has_bit_outputs
            && (are_distinct(1, &|text| text.parse().ok()) || are_distinct(1, &in_hex)) =>
        {
            "--inputs 1".into()
        }
        () => return Ok(()),
    };
    Err(Error::data(format_args!(
        "each row could start with its input: give {option} for that, or --plain if each number is an entry"
    )))
}
