//! The `lexgame` command: arguments in, one call, the result out.

mod allocator;
mod args;
mod boolean;
mod budget;
mod call;
mod check;
mod console;
mod files;
mod minus;
#[cfg_attr(not(target_os = "linux"), path = "plain_pages.rs")]
mod pages;
mod resources;
mod shares;
mod sink;

use std::io::ErrorKind;
use std::process::ExitCode;
use std::time::Instant;

use clap::{CommandFactory, Parser};
use lexgame::prelude::Control;
use lexgame_dynamic::{Choice, System, Task};
use lexgame_formats::{Error, Result, Texts};

use args::{Arguments, Command, Decode, Options};
use console::{Console, tell};
use files::open;
use sink::Sink;

fn main() -> ExitCode {
    match run(Arguments::parse_from(minus::protect(std::env::args_os().collect()))) {
        Ok(()) => ExitCode::SUCCESS,
        Err(Error::Write(error)) if error.kind() == ErrorKind::BrokenPipe => ExitCode::SUCCESS,
        Err(error) => {
            tell("error", &error);
            ExitCode::from(match error {
                Error::Usage(_) => 2,
                Error::Unfinished(_) => 3,
                _ => 1,
            })
        }
    }
}

fn run(mut arguments: Arguments) -> Result<()> {
    let began = Instant::now();
    check::check(&arguments)?;
    let limit = &mut arguments.options.max_memory;
    *limit = limit.or_else(lexgame_dynamic::available_memory);
    budget::set_limit(*limit);
    pages::tune(*limit);

    if let Command::Shares(shares) = &arguments.command {
        return shares.run(&arguments);
    }
    if let Command::Boolean(task) = &arguments.command {
        let source = open(&task.lookup().file)?;
        return answer(&arguments, began, |control, console| {
            let reading = call::reading(&arguments.input);
            task.run(&task.lookup().read(source, reading, &control, console)?, console)
        });
    }

    let Options { field, modulus, .. } = &arguments.options;
    let choice = match arguments.command {
        Command::Decode(Decode { bch: Some(_), .. }) => Choice::new(Some("2"), None)?,
        _ => Choice::new(field.as_deref(), modulus.as_deref())?,
    };
    if let Command::Solve(solve) = &arguments.command {
        let mut texts = Texts::default();
        texts.push(open(&solve.file)?)?;
        return answer(&arguments, began, |control, console| {
            console.has_one_report = true;
            let read = || System::read(&texts, &choice, call::solving(solve, arguments.order()));
            control.watch(read)?.solve(&control, console)
        });
    }

    let Some((file, mut job)) = call::job(&arguments) else { return complete(&arguments) };
    let remove = arguments.options.remove.as_deref();
    files::check_sources([
        Some(file),
        remove,
        arguments.at().and_then(|at| at.at_file.as_deref()),
    ])?;
    let reading = call::reading(&arguments.input);
    let (field, table) = lexgame_dynamic::open(&choice, &job, open(file)?, reading.clone())?;
    job.at = arguments.at().map(|at| files::other_points(at, &field, reading.plain)).transpose()?;
    job.leaving = remove.map(|path| files::leaving(path, &field, reading)).transpose()?;
    if job.task == Task::Reduce {
        minus::settle_output(&mut job.polynomials, &mut arguments.options.output, &table)?;
    }

    answer(&arguments, began, |control, console| {
        job.control = control;
        console.has_one_report = !job.each && !matches!(arguments.command, Command::Decode(_));
        lexgame_dynamic::run(&field, &job, table, console)
    })
}

/// Gives some work its threads, its control and the place for its results.
fn answer(
    arguments: &Arguments,
    began: Instant,
    work: impl FnOnce(Control, &mut Console<'_>) -> Result<()>,
) -> Result<()> {
    let mut sink = Sink::new(arguments.options.output.as_deref())?;
    let (control, bar) = resources::start(&arguments.options, began.elapsed())?;
    let outcome = work(control, &mut Console::new(arguments, &mut sink, &bar));
    bar.finish_and_clear();

    // Nothing may end the process while it replaces a file.
    budget::set_limit(None);
    if let Ok(()) | Err(Error::Unfinished(_)) = outcome {
        sink.finish()?;
    }
    outcome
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
