//! The `lexgame` command: arguments in, one call, the result out.

#![forbid(unsafe_code)]

mod args;
mod call;
mod console;
mod memory;
mod resources;
mod sink;

use std::fs::File;
use std::io::{self, ErrorKind};
use std::path::Path;
use std::process::ExitCode;

use clap::CommandFactory;
use lexgame_dynamic::Field;
use lexgame_formats::{Error, Reading, Result, Table};

use args::{Arguments, Command};
use console::{Console, tell};
use sink::Sink;

fn main() -> ExitCode {
    match run(&Arguments::read()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(Error::Write(error)) if error.kind() == ErrorKind::BrokenPipe => ExitCode::SUCCESS,
        Err(error) => {
            tell("error", &error);
            ExitCode::from(if matches!(error, Error::Usage(_)) { 2 } else { 1 })
        }
    }
}

fn run(arguments: &Arguments) -> Result<()> {
    arguments.check()?;
    let options = &arguments.options;
    let field = Field::parse(&options.field, options.modulus.as_deref())?;
    let mut sink = Sink::new(options.output.as_deref())?;

    if let Some((file, mut job)) = call::job(arguments) {
        let table = open(file, &call::reading(options))?;
        let (control, bar) = resources::start(options)?;
        job.control = control;
        let mut console = Console::new(arguments, &mut sink, &bar);
        let outcome = lexgame_dynamic::run(&field, &job, table, &mut console);
        bar.finish_and_clear();
        outcome?;
    } else if let Command::Completions { shell } = arguments.command {
        let mut script = Vec::new();
        clap_complete::generate(shell, &mut Arguments::command(), "lexgame", &mut script);
        sink.writer().write_all(&script)?;
    }
    Ok(sink.finish()?)
}

fn open(path: &Path, reading: &Reading) -> Result<Table> {
    if path == Path::new("-") {
        return Table::open(io::stdin(), reading);
    }
    let file = if path.is_dir() { Err(ErrorKind::IsADirectory.into()) } else { File::open(path) };
    let cannot_read =
        |error: io::Error| Error::data(format_args!("cannot read {}: {error}", path.display()));
    Table::open(file.map_err(cannot_read)?, reading)
}
