//! Files that can be read as points or as a lookup table, but more likely mean something else.

use std::collections::HashSet;

use super::record::Record;

pub(super) const PACKED: &str =
    "for a truth table as the bits of one hexadecimal number, as Sage writes it, give --packed";

/// A note, if so many entries on so many lines look like rows that start with their inputs.
pub(super) fn has_its_inputs(
    entries: impl Iterator<Item = u64> + Clone,
    length: usize,
    lines: usize,
) -> Option<String> {
    // A truth table has four distinct rows too often by chance, so then its lines must show them.
    let least_inputs = if lines == 4 || !length.is_power_of_two() { 2 } else { 3 };
    let has_bits = |&inputs: &usize| {
        let width = length >> inputs;
        (inputs + 1..=inputs + 64).contains(&width)
            && has_each_input(entries.clone(), inputs, width, 1 << inputs)
    };
    let has_indices = length >= 8
        && length.is_power_of_two()
        && has_each_input(entries.clone(), 1, 2, length as u64 / 2);

    let mut counts = least_inputs..=length.trailing_zeros().min(usize::BITS - 1) as usize;
    let inputs = if has_indices { 1 } else { counts.rfind(has_bits)? };
    Some(format!(
        "each number is taken as an entry; if each row starts with its input, give --inputs {inputs}"
    ))
}

/// Whether the rows start with distinct numbers below a bound, each in one cell or in so many bits.
fn has_each_input(
    mut entries: impl Iterator<Item = u64>,
    inputs: usize,
    width: usize,
    bound: u64,
) -> bool {
    /// So many rows leave no doubt.
    const ENOUGH: u64 = 1 << 12;

    let mut seen = HashSet::new();
    (0..bound.min(ENOUGH)).all(|_| {
        let row = Vec::from_iter(entries.by_ref().take(width));
        let input = &row[..inputs.min(row.len())];
        let limit = if inputs == 1 { bound } else { 2 };
        input.iter().all(|&cell| cell < limit) && seen.insert(input.to_vec())
    })
}

/// The first rows of a file with no header, read with no options.
#[derive(Default)]
pub(super) struct Sample {
    rows: Vec<Record>,
    bytes: usize,
}

impl Sample {
    /// A lookup table of 12 bits fits.
    const BYTES: usize = 1 << 15;

    pub(super) fn is_full(&self) -> bool {
        self.bytes > Self::BYTES && self.rows.len() > 4
    }

    pub(super) fn add(&mut self, row: &Record) {
        if !self.is_full() {
            self.bytes += row.text.len();
            self.rows.push(row.clone());
        }
    }

    pub(super) fn hint(&self) -> Option<String> {
        let (height, width) = (self.rows.len(), self.rows.first()?.width());
        let points =
            format!("{height} point{} with {width} columns", if height == 1 { "" } else { "s" });
        if self.are_digit_strings() {
            Some("each string of digits is taken as one number; if each digit is a coordinate, give --digits".into())
        } else if height == 1 && width >= 8 || self.is_lookup_table(height, width) {
            Some(format!(
                "the file is taken as {points}; for a lookup table, such as an S-box, give --table"
            ))
        } else if (2..=4).contains(&height) && width >= 3 * height {
            Some(format!(
                "the file is taken as {points}; if each line is a variable, give --transpose"
            ))
        } else {
            None
        }
    }

    /// Whether the first cells are alike in length, and all bits or padded with zeros.
    fn are_digit_strings(&self) -> bool {
        let cells = || self.rows.iter().filter_map(|row| row.cells().next());
        let len = cells().next().map_or(0, str::len);
        let are_digits = |most: u8| {
            cells()
                .all(|cell| cell.len() == len && cell.bytes().all(|b| (b'0'..=most).contains(&b)))
        };
        let is_padded = cells().any(|cell| cell.starts_with('0'));
        self.rows.len() > 1
            && (len >= 2 && are_digits(b'1') && (is_padded || len > 2)
                || len >= 4 && is_padded && are_digits(b'9') && self.rows[0].width() == 1)
    }

    /// Whether 2ⁿ entries take each value from 0 to some 2ᵐ − 1 equally often, as those of an S-box do.
    fn is_lookup_table(&self, height: usize, width: usize) -> bool {
        let size = height * width;
        if self.is_full() || width < 4 || size < 16 || !size.is_power_of_two() {
            return false;
        }
        let mut counts = vec![0; size];
        for cell in self.rows.iter().flat_map(Record::cells) {
            let value = cell
                .strip_prefix("0x")
                .map_or(cell.parse(), |digits| usize::from_str_radix(digits, 16));
            let Some(count) = value.ok().and_then(|value| counts.get_mut(value)) else {
                return false;
            };
            *count += 1;
        }
        let values = size / counts[0].max(1);
        values >= 16
            && counts[..values].iter().all(|&count| count * values == size)
            && (values == size || height <= width)
    }
}
