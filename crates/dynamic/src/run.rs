//! The one place where the tasks are compiled, once for each kind of field.

use lexgame::prelude::*;
use lexgame_formats::{Error, Result, Ring, Table};

use crate::field::{Field, Kind};
use crate::job::{Job, Listener};
use crate::tasks;

/// Runs a job on the rows of a table.
///
/// # Errors
/// The job does not fit the table, a row is bad, the job is halted, or the listener fails.
pub fn run(field: &Field, job: &Job, mut table: Table, listener: &mut dyn Listener) -> Result<()> {
    for note in table.take_notes() {
        listener.note(&note);
    }
    let ring = &ring(field, job, &table)?;
    match &field.kind {
        Kind::Rationals => tasks::run(&Rationals, ring, job, table, listener),
        Kind::Prime32(field) => tasks::run(field, ring, job, table, listener),
        Kind::Prime64(field) => tasks::run(field, ring, job, table, listener),
        Kind::Large(field) => tasks::run(field, ring, job, table, listener),
        Kind::Big(field) => tasks::run(field, ring, job, table, listener),
        Kind::Galois(field) => tasks::run(field, ring, job, table, listener),
        Kind::Binary(field) => tasks::run(field, ring, job, table, listener),
    }
}

fn ring(field: &Field, job: &Job, table: &Table) -> Result<Ring> {
    let (width, order) = (table.width(), &job.order);
    let further = job.values + usize::from(job.multiplicity);
    let Some(variables @ 1..) = width.checked_sub(further) else {
        return Err(Error::data(format_args!(
            "setting aside the last {further} of {width} columns leaves no coordinates"
        )));
    };
    if !order.fits(variables) {
        return Err(Error::usage(format_args!(
            "--order {order} does not have one weight for each of the {variables} variables"
        )));
    }
    Ok(Ring::new(field.description.clone(), table.variables(variables)?, order.clone()))
}
