//! The `lexgame` command: arguments in, one call, the result out.

mod allocator;
mod args;
mod boolean;
mod budget;
mod call;
mod check;
mod console;
mod minus;
#[cfg_attr(not(target_os = "linux"), path = "plain_pages.rs")]
mod pages;
mod resources;
mod sink;

use std::fs::File;
use std::io::{self, ErrorKind, Read};
use std::path::Path;
use std::process::ExitCode;

use clap::{CommandFactory, Parser};
use lexgame::prelude::Control;
use lexgame_dynamic::{Field, Job, Task};
use lexgame_formats::{Error, Reading, Result};

use args::{Arguments, At, Command};
use console::{Console, tell};
use sink::Sink;

fn main() -> ExitCode {
    match run(Arguments::parse_from(minus::protect(std::env::args_os().collect()))) {
        Ok(()) => ExitCode::SUCCESS,
        Err(Error::Write(error)) if error.kind() == ErrorKind::BrokenPipe => ExitCode::SUCCESS,
        Err(error) => {
            tell("error", &error);
            ExitCode::from(if matches!(error, Error::Usage(_)) { 2 } else { 1 })
        }
    }
}

fn run(mut arguments: Arguments) -> Result<()> {
    check::check(&arguments)?;
    let limit = &mut arguments.options.max_memory;
    *limit = limit.or_else(lexgame_dynamic::available_memory);
    budget::set_limit(*limit);
    pages::tune(*limit);

    if let Command::Boolean(task) = &arguments.command {
        let source = open(&task.lookup().file)?;
        return answer(&arguments, |control, console| {
            let reading = call::reading(&arguments.input);
            task.run(&task.lookup().read(source, reading, &control, console)?, console)
        });
    }

    let field = Field::parse(&arguments.options.field, arguments.options.modulus.as_deref())?;
    let Some((file, mut job)) = call::job(&arguments) else { return complete(&arguments) };
    if file == Path::new("-")
        && arguments.at().is_some_and(|at| at.at_file.as_deref() == Some(file))
    {
        return Err(Error::usage("only one of the file and --at-file can be standard input"));
    }
    job.at = arguments.at().map(|at| other_points(at, &field)).transpose()?;
    let table = lexgame_dynamic::open(&field, &job, open(file)?, call::reading(&arguments.input))?;
    if job.task == Task::Reduce {
        minus::settle_output(&mut job.polynomials, &mut arguments.options.output, &table)?;
    }

    answer(&arguments, |control, console| {
        (job.control, console.has_one_report) = (control, !job.each);
        lexgame_dynamic::run(&field, &job, table, console)
    })
}

/// Gives some work its threads, its control and the place for its results.
fn answer(
    arguments: &Arguments,
    work: impl FnOnce(Control, &mut Console<'_>) -> Result<()>,
) -> Result<()> {
    let mut sink = Sink::new(arguments.options.output.as_deref())?;
    let (control, bar) = resources::start(&arguments.options)?;
    let outcome = work(control, &mut Console::new(arguments, &mut sink, &bar));
    bar.finish_and_clear();

    // Nothing may end the process while it replaces a file.
    budget::set_limit(None);
    outcome.and_then(|()| Ok(sink.finish()?))
}

/// Writes the completion script, if that is the command.
fn complete(arguments: &Arguments) -> Result<()> {
    let (mut sink, mut script) = (Sink::new(arguments.options.output.as_deref())?, Vec::new());
    if let Command::Completions { shell } = arguments.command {
        clap_complete::generate(shell, &mut Arguments::command(), "lexgame", &mut script);
    }
    sink.writer().write_all(&script)?;
    Ok(sink.finish()?)
}

/// The cells of each point of `--at` or `--at-file`.
fn other_points(at: &At, field: &Field) -> Result<Vec<Vec<String>>> {
    let Some(path) = &at.at_file else {
        let cells = |point: &String| {
            let point = point.trim_matches(|c: char| "()[]{} ".contains(c));
            let delimiter = if point.contains(',') { ',' } else { ' ' };
            point.split(delimiter).map(|cell| cell.trim().into()).collect()
        };
        return Ok(at.at.iter().map(cells).collect());
    };
    let read = || {
        let mut table =
            lexgame_dynamic::open(field, &Job::default(), open(path)?, Reading::default())?;
        for note in table.take_notes() {
            tell("note", &format_args!("in {}, {note}", path.display()));
        }
        let records = std::iter::from_fn(|| table.next_record().transpose());
        records.map(|record| Ok(record?.cells().map(String::from).collect())).collect::<Result<_>>()
    };
    read().map_err(|error| Error::data(format_args!("in {}, {error}", path.display())))
}

fn open(path: &Path) -> Result<Box<dyn Read>> {
    if path == Path::new("-") {
        return Ok(Box::new(io::stdin()));
    }
    let file = if path.is_dir() { Err(ErrorKind::IsADirectory.into()) } else { File::open(path) };
    let cannot_read =
        |error: io::Error| Error::data(format_args!("cannot read {}: {error}", path.display()));
    Ok(Box::new(file.map_err(cannot_read)?))
}
