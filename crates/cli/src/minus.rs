//! Polynomials of `reduce` that start with a minus, and so look like options.
//!
//! With `allow_hyphen_values`, clap would take each option after the first polynomial for another one.

use std::ffi::OsString;
use std::path::PathBuf;

use clap::{Arg, CommandFactory};
use lexgame_formats::{Error, Result, Table};

use crate::args::Arguments;

/// A minus that the parser of polynomials takes, and that of arguments does not.
const MINUS: &str = "−";

/// Respells the minus of each argument that stands where only a polynomial can.
pub(crate) fn protect(mut arguments: Vec<OsString>) -> Vec<OsString> {
    if !arguments.iter().any(|argument| argument == "reduce") {
        return arguments;
    }
    let mut command = Arguments::command();
    command.build();
    let options = Vec::from_iter(
        command.find_subcommand("reduce").into_iter().flat_map(clap::Command::get_arguments),
    );
    let is_called = |option: &Arg, text: &str| {
        option.get_long().is_some_and(|long| text == format!("--{long}"))
            || option.get_short().is_some_and(|short| text == format!("-{short}"))
    };

    let (mut rest, mut operands) = (arguments.iter_mut().skip(1), 0);
    while let Some(argument) = rest.next() {
        let text = argument.to_string_lossy();
        match options.iter().find(|option| is_called(option, &text)) {
            Some(option) if option.get_action().takes_values() => _ = rest.next(),
            Some(_) => {}
            None if text == "--" => break,
            None if text.starts_with("--") => {}
            None => match text.strip_prefix('-').filter(|rest| !rest.is_empty()) {
                // The command and the file come first.
                Some(rest) if operands >= 2 => *argument = format!("{MINUS}{rest}").into(),
                Some(_) => {}
                None if operands == 0 && text != "reduce" => break,
                None => operands += 1,
            },
        }
    }
    arguments
}

/// `-omega` is a polynomial if the table has that name, and otherwise the option `-o mega`.
pub(crate) fn settle_output(
    polynomials: &mut Vec<String>,
    output: &mut Option<PathBuf>,
    table: &Table,
) -> Result<()> {
    let path = |text: &str| {
        let name =
            text.strip_prefix(MINUS)?.split(|c: char| !c.is_alphanumeric() && c != '_').next()?;
        let path = text.strip_prefix(MINUS)?.strip_prefix('o').filter(|_| !table.has_name(name))?;
        Some(path.strip_prefix('=').unwrap_or(path).into())
    };
    for path in polynomials.iter().filter_map(|text| path(text)) {
        if output.replace(path).is_some() {
            return Err(Error::usage("--output is given twice"));
        }
    }
    polynomials.retain(|text| path(text).is_none());
    if polynomials.is_empty() { Err(Error::usage("reduce needs a polynomial")) } else { Ok(()) }
}
