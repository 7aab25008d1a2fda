//! The commands, written once over any field.

mod basis;
mod code;
mod escalier;
mod matrices;
mod picture;
mod polynomials;

use std::path::Path;

use clap::CommandFactory;
use indicatif::ProgressBar;
use lexgame::prelude::*;

use crate::args::{Arguments, Command, Format};
use crate::error::{Error, Result};
use crate::field::{self, AnyField, Description};
use crate::input::{Extra, Points, Table};
use crate::output::{Report, Ring, Section, Sink};
use crate::resources;

pub(crate) fn run(arguments: Arguments) -> Result<()> {
    arguments.check()?;
    let (field, description) =
        field::parse(&arguments.options.field, arguments.options.modulus.as_deref())?;
    let mut sink = Sink::new(arguments.options.output.as_deref())?;
    match field {
        AnyField::Rationals => run_over(&Rationals, description, &arguments, &mut sink),
        AnyField::Prime32(field) => run_over(&field, description, &arguments, &mut sink),
        AnyField::Prime64(field) => run_over(&field, description, &arguments, &mut sink),
        AnyField::Big(field) => run_over(&field, description, &arguments, &mut sink),
        AnyField::Galois(field) => run_over(&field, description, &arguments, &mut sink),
        AnyField::Large(field) => run_over(&field, description, &arguments, &mut sink),
        AnyField::Binary(field) => run_over(&field, description, &arguments, &mut sink),
    }?;
    Ok(sink.finish()?)
}

fn run_over<K: Arithmetic>(
    field: &K,
    description: Description,
    arguments: &Arguments,
    sink: &mut Sink,
) -> Result<()> {
    let (file, further): (&Path, usize) = match &arguments.command {
        Command::Escalier { stream, .. }
        | Command::Separators { stream, .. }
        | Command::Matrices { stream, .. } => (&stream.file, 0),
        Command::Basis(basis) => (&basis.stream.file, basis.multiplicity.into()),
        Command::Interpolate { file, values } => (file, *values as usize),
        Command::Reduce { file, .. } | Command::Code { file, .. } | Command::Draw { file, .. } => {
            (file, 0)
        }
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(*shell, &mut Arguments::command(), "lexgame", &mut script);
            return Ok(sink.writer()?.write_all(&script)?);
        }
    };
    let table = Table::open(file, &arguments.options)?;
    let (width, order) = (table.width(), arguments.order());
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
    let ring = &Ring { field: description, variables: table.variables(variables)?, order };
    let (control, bar) = &resources::start(&arguments.options)?;
    let points = Points {
        table,
        field,
        prime: ring.field.prime.as_deref(),
        control,
        variables,
        dedupe: arguments.options.dedupe,
    };
    let job = &mut Job { field, ring, control, bar, format: arguments.options.format, sink };
    let outcome = match &arguments.command {
        Command::Escalier { stream, .. } if stream.each => job.terms_one_by_one(points),
        Command::Escalier { corners, star_set, .. } => job.escalier(points, *corners, *star_set),
        Command::Separators { stream, reduced: false } => job.separators(points, stream.each),
        Command::Separators { stream, reduced: true } => {
            job.reduced_separators(points, stream.each)
        }
        Command::Matrices { stream, only } => job.matrices(points, stream.each, only),
        Command::Basis(basis) => job.basis(points, basis),
        Command::Interpolate { .. } => job.interpolate(points),
        Command::Reduce { polynomials, .. } => job.reduce(points, polynomials),
        Command::Code { degree, terms, .. } => job.code(points, *degree, terms),
        Command::Draw { figure, terms, .. } => job.picture(points, *figure, *terms),
        Command::Completions { .. } => Ok(()),
    };
    bar.finish_and_clear();
    outcome
}

/// What every command works with.
struct Job<'a, K> {
    field: &'a K,
    ring: &'a Ring,
    control: &'a Control,
    bar: &'a ProgressBar,
    format: Format,
    sink: &'a mut Sink,
}

impl<K: Arithmetic> Job<'_, K> {
    fn empty_ideal(&self) -> PointIdeal<K::Scalar> {
        PointIdeal::over(self.field.clone(), self.ring.variables.len())
            .with_control(self.control.clone())
    }

    fn empty_moeller(&self) -> Result<Moeller<K::Scalar>> {
        let moeller =
            Moeller::over(self.field.clone(), self.ring.variables.len(), self.ring.order.clone())?;
        Ok(moeller.with_control(self.control.clone()))
    }

    /// Reads all the points.
    fn ideal(&self, points: Points<'_, K>) -> Result<PointIdeal<K::Scalar>> {
        let mut ideal = self.empty_ideal();
        points.feed(
            Extra::Values,
            &mut ideal,
            |ideal, row| ideal.insert(row.point),
            |_, _| Ok(()),
        )?;
        Ok(ideal)
    }

    /// Writes one result, and flushes it.
    fn answer(
        &mut self,
        escalier: &[Term],
        sections: Vec<(&'static str, Section<'_>)>,
    ) -> Result<()> {
        self.bar.finish_and_clear();
        let out = self.sink.writer()?;
        Report { ring: self.ring, escalier, sections }.write(self.format, out)?;
        Ok(out.flush()?)
    }
}
