//! The `lexgame` command: arguments in, one call, the result out.

#![forbid(unsafe_code)]

mod args;
mod call;
mod console;
mod memory;
mod minus;
mod resources;
mod sink;

use std::fs::File;
use std::io::{self, ErrorKind, Read};
use std::path::Path;
use std::process::ExitCode;

use clap::{CommandFactory, Parser};
use lexgame_dynamic::{Field, Task};
use lexgame_formats::{Error, Result};

use args::{Arguments, Command};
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
    arguments.check()?;
    let field = Field::parse(&arguments.options.field, arguments.options.modulus.as_deref())?;
    let Some((file, mut job)) = call::job(&arguments) else { return complete(&arguments) };
    let table = lexgame_dynamic::open(&field, &job, open(file)?, call::reading(&arguments.input))?;
    if job.task == Task::Reduce {
        minus::settle_output(&mut job.polynomials, &mut arguments.options.output, &table)?;
    }

    let mut sink = Sink::new(arguments.options.output.as_deref())?;
    let bar;
    (job.control, bar) = resources::start(&arguments.options)?;
    let outcome =
        lexgame_dynamic::run(&field, &job, table, &mut Console::new(&arguments, &mut sink, &bar));
    bar.finish_and_clear();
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

fn open(path: &Path) -> Result<Box<dyn Read>> {
    if path == Path::new("-") {
        return Ok(Box::new(io::stdin()));
    }
    let file = if path.is_dir() { Err(ErrorKind::IsADirectory.into()) } else { File::open(path) };
    let cannot_read =
        |error: io::Error| Error::data(format_args!("cannot read {}: {error}", path.display()));
    Ok(Box::new(file.map_err(cannot_read)?))
}
