//! Running a job on a table.

use std::io::Read;

use dashu_int::UBig;
use lexgame::prelude::{Order, TermOrder};
use lexgame_formats::{Error, Reading, Residues, Result, Ring, Table};

use crate::field::{Choice, Field};
use crate::job::{Job, Listener, Task};
use crate::points::Points;
use crate::tasks::{Answers, Work};

/// Opens a table for a job, and finds the field that the choice and the file name together.
///
/// # Errors
/// As for [`Table::open`], or the file contradicts the choice.
pub fn open(
    choice: &Choice,
    job: &Job,
    source: impl Read + 'static,
    mut reading: Reading,
) -> Result<(Field, Table)> {
    if let Some(field) = choice.given() {
        reading.generators = field.description.generators().into();
        reading.generators.extend(field.sage_generator());
    }
    reading.streams = job.each;
    reading.needs_columns = job.values > 0 || job.multiplicity || job.derivatives.is_some();
    reading.erasures = matches!(job.task, Task::Decode(..) | Task::DecodeAny(_));
    if let (Task::Decode(dimension, _), Some(_)) = (job.task, &job.cyclic) {
        let size = choice.given().and_then(Field::size).unwrap_or_default();
        let has_byte_symbols = (UBig::from(17u8)..=UBig::from(256u16)).contains(&size);
        reading.bytes |= reading.hex && has_byte_symbols && !reading.digits;
        reading.word_dimension = Some(dimension);
    }
    if let Task::DecodeBch([_, dimension], _) = job.task {
        (reading.digits, reading.erasures, reading.word_dimension) = (true, true, Some(dimension));
    }
    let table = Table::open(source, &reading)?;
    let field = choice.settle(&table.declarations(), &Vec::from_iter(table.ahead()))?;
    Ok((field, table))
}

/// Runs a job on the rows of a table.
///
/// # Errors
/// The job does not fit the table, a row is bad, the job is halted, or the listener fails.
pub fn run(field: &Field, job: &Job, mut table: Table, listener: &mut dyn Listener) -> Result<()> {
    let ring = ring(field, job, &mut table);
    for note in table.take_notes().into_iter().chain(field.note_on_modulus()) {
        listener.note(&note);
    }
    let ring = ring?;
    let points = Points::new(&mut table, field, &ring, job);
    Work { points, answers: Answers { field: field.erased(), ring: &ring, job, listener } }.run()
}

fn ring(field: &Field, job: &Job, table: &mut Table) -> Result<Ring> {
    if table.reading().word_dimension.is_some() {
        return Ok(Ring::new(field.description.clone(), vec!["x1".into()], Order::Lex));
    }
    let (width, order) = (table.width(), &job.order);
    let further = job.values + usize::from(job.multiplicity);
    let Some(columns @ 1..) = width.checked_sub(further) else {
        let hint = match job.task {
            _ if width > 1 || job.values != 1 => "",
            Task::Decode(..) => {
                "; for a lookup table give --table, and for a word as it is sent --cyclic"
            }
            _ => "; for a lookup table, give --table",
        };
        return Err(Error::data(format_args!(
            "setting aside the last {further} of {width} columns leaves no coordinates{hint}"
        )));
    };
    let variables = if job.derivatives.is_some() { columns / 2 } else { columns };
    if job.derivatives.is_some() && columns % 2 == 1 {
        return Err(Error::data(format_args!(
            "--derivatives needs as many orders as coordinates, but together they have {columns} columns"
        )));
    }
    if !order.fits(variables) {
        return Err(Error::usage(format_args!(
            "--order {order} does not have one weight for each of the {variables} variables"
        )));
    }
    let mut ring = Ring::new(field.description.clone(), table.variables(variables)?, order.clone());
    let has_secrets = job.at.is_some() || matches!(job.task, Task::Decode(..));
    ring.residues = if has_secrets { Residues::Positive } else { job.residues };
    Ok(ring)
}
