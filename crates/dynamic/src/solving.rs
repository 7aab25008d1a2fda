//! From a file of equations to its solutions.

use std::io::Read;

use lexgame::prelude::{Control, Order};
use lexgame::solve as library;
use lexgame_formats::{Equations, Error, Reading, Report, Result, Ring, Section, read_equations};

use crate::erased::{AnyPolynomial, Solved};
use crate::field::Field;
use crate::job::{Listener, Solving};
use crate::parser::Parser;

/// Solves a file of equations, in the given variables or else in its own.
///
/// # Errors
/// The file is not equations, the solver refuses them, the job is halted, or the listener fails.
pub fn solve(
    field: &Field,
    (source, variables): (impl Read + 'static, &[String]),
    wanted: &Solving,
    control: &Control,
    listener: &mut dyn Listener,
) -> Result<()> {
    let file = read(field, source, variables)?;
    let declared =
        file.declared_fields.iter().filter_map(|(line, text)| field.note_on_declared(*line, text));
    for note in file.notes.iter().cloned().chain(declared).chain(field.note_on_modulus()) {
        listener.note(&note);
    }
    check_finite(field)?;

    let mut parser = Parser::new(field);
    let polynomials = control.watch(|| polynomials(&mut parser, &file, wanted))?;
    for note in &parser.notes {
        listener.note(note);
    }
    if file.variables.is_empty() {
        return Err(Error::data("the equations have no variables: give --variables"));
    }

    let Solved { points, count, is_complete } =
        solutions(field, &polynomials, file.variables.len(), wanted, control)?;
    let mut sections = vec![("count", Section::Count(count))];
    sections.extend((!is_complete).then_some(("complete", Section::Incomplete)));
    sections.extend((!wanted.count).then(|| ("points", Section::Points(points.to_rows()))));

    let ring = Ring::new(field.description.clone(), file.variables, Order::Lex);
    listener.report(&Report::solutions(&ring, sections))
}

pub(crate) fn read(
    field: &Field,
    source: impl Read + 'static,
    variables: &[String],
) -> Result<Equations> {
    let mut reading = Reading::default();
    reading.generators.clone_from(&field.generators);
    reading.field = Some(field.description.clone());
    read_equations(source, variables, &reading)
}

pub(crate) fn check_finite(field: &Field) -> Result<()> {
    match field.erased().is_rational() {
        true => Err(Error::usage(format_args!("{}; give --field", library::Error::NotFinite))),
        false => Ok(()),
    }
}

pub(crate) fn polynomials(
    parser: &mut Parser<'_>,
    file: &Equations,
    wanted: &Solving,
) -> Result<Vec<Box<dyn AnyPolynomial>>> {
    let mut polynomials = Vec::new();
    for equation in &file.equations {
        let read = parser.equation(equation.text(), &file.variables, wanted.projective);
        polynomials.push(read.map_err(|error| equation.fault(error))?);
    }
    Ok(polynomials)
}

pub(crate) fn solutions(
    field: &Field,
    equations: &[Box<dyn AnyPolynomial>],
    variables: usize,
    wanted: &Solving,
    control: &Control,
) -> Result<Solved> {
    field.erased().solve(equations, variables, wanted, control).map_err(|error| match error {
        library::Error::Halt(halt) => halt.into(),
        library::Error::TooMany { .. } => {
            Error::data(format_args!("{error}; --limit gives some of them"))
        }
        other => Error::data(other),
    })
}
