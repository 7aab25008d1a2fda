//! The `lexgame` command: it reads a file, calls the library and writes the result.

#![forbid(unsafe_code)]

mod args;
mod commands;
mod draw;
mod error;
mod field;
mod input;
mod output;
mod resources;

use std::io::{ErrorKind, Write};
use std::process::ExitCode;

use error::Error;

fn main() -> ExitCode {
    match commands::run(args::Arguments::read()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(Error::Write(error)) if error.kind() == ErrorKind::BrokenPipe => ExitCode::SUCCESS,
        Err(error) => {
            tell("error", &error);
            ExitCode::from(if matches!(error, Error::Usage(_)) { 2 } else { 1 })
        }
    }
}

/// Writes a message to standard error. If that is closed, there is nobody to tell.
fn tell(kind: &str, message: &dyn std::fmt::Display) {
    _ = writeln!(std::io::stderr(), "{kind}: {message}");
}
