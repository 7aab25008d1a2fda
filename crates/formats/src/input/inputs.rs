//! A function as rows that have their inputs first, in any order of the rows.

use lexgame_boolean::Function;
use lexgame_field::Control;

use super::numerals::table_entry;
use super::record::Record;
use super::table::Table;
use crate::error::{Error, Result};

/// An entry and an index have at most so many bits.
const WORD_BITS: usize = 64;

#[derive(Clone, Copy)]
struct Row {
    index: u64,
    line: usize,
    entry: u64,
}

/// Reads the rows of a table, each so many columns of input and then the outputs, as a function.
///
/// On either side, one column is a number, and several are its bits from the lowest.
///
/// # Errors
/// A cell is no such number or bit, an input is missing or repeated, or the rows do not fit in memory.
pub fn read_function_rows(table: &mut Table, inputs: usize, control: &Control) -> Result<Function> {
    let width = table.width();
    let outputs = width.saturating_sub(inputs);
    if !(1..WORD_BITS).contains(&inputs) || !(1..=WORD_BITS).contains(&outputs) {
        return Err(Error::data(format_args!(
            "--inputs {inputs} does not leave from 1 to {WORD_BITS} of the {width} columns for the outputs"
        )));
    }

    let mut rows = Vec::new();
    while let Some(record) = table.next_record()? {
        let index = number(table, &record, 0, inputs)?;
        let entry = number(table, &record, inputs, outputs)?;
        rows.push(Row { index, line: record.line, entry });
        if rows.len().is_power_of_two() {
            control.admit::<Row>(2, rows.len())?;
        }
    }

    rows.sort_unstable_by_key(|row| (row.index, row.line));
    check_each_input(&rows, inputs)?;
    let function = Function::new(rows.iter().map(|row| row.entry))?;
    Ok(function.with_outputs(outputs).with_control(control.clone()))
}

/// The number that so many cells make, from the one in column `first`.
fn number(table: &Table, record: &Record, first: usize, count: usize) -> Result<u64> {
    let mut number = 0;
    for (bit, cell) in record.cells().skip(first).take(count).enumerate() {
        let digit =
            table_entry(cell, table.reading()).map_err(|why| Error::line(record.line, why))?;
        if count > 1 && digit > 1 {
            let why = "each of several inputs or outputs is a bit, 0 or 1";
            return Err(table.bad_cell(record, first + bit, &why));
        }
        number |= digit << bit;
    }
    Ok(number)
}

/// Takes the rows by increasing index.
fn check_each_input(rows: &[Row], inputs: usize) -> Result<()> {
    let spelt = |index: u64| match inputs {
        1 => index.to_string(),
        _ => Vec::from_iter((0..inputs).map(|bit| (index >> bit & 1).to_string())).join(" "),
    };
    if let Some([earlier, later]) = rows.windows(2).find(|pair| pair[0].index == pair[1].index) {
        let why = format!("the input {} repeats line {}", spelt(later.index), earlier.line);
        return Err(Error::line(later.line, why));
    }

    let present = rows.iter().zip(0..).take_while(|(row, index)| row.index == *index).count();
    let is_whole =
        if inputs == 1 { present.is_power_of_two() } else { present as u64 == 1 << inputs };
    if present < rows.len() || !is_whole {
        return Err(Error::data(format_args!("the input {} is missing", spelt(present as u64))));
    }
    Ok(())
}
