//! The files that a call reads.

use std::fs::File;
use std::io::{self, Cursor, ErrorKind, Read};
use std::path::Path;

use lexgame_dynamic::{Choice, Field, Job, Leaving};
use lexgame_formats::{Error, Reading, Result, Table};

use crate::args::At;
use crate::console::tell;

/// The cells of each point of `--at` or `--at-file`.
pub(crate) fn other_points(at: &At, field: &Field, is_plain: bool) -> Result<Vec<Vec<String>>> {
    let Some(path) = &at.at_file else {
        let cells = |point: &String| {
            let point = point.trim_matches(|c: char| "()[]{} ".contains(c));
            let delimiter = if point.contains(',') { ',' } else { ' ' };
            point.split(delimiter).map(|cell| cell.trim().into()).collect()
        };
        return Ok(at.at.iter().map(cells).collect());
    };
    let read = || {
        let mut reading = Reading::default();
        reading.plain = is_plain;
        let mut table = table(path, field, open(path)?, reading)?;
        let records = std::iter::from_fn(|| table.next_record().transpose());
        records.map(|record| Ok(record?.cells().map(String::from).collect())).collect::<Result<_>>()
    };
    read().map_err(|error| in_file(path, &error))
}

pub(crate) fn open(path: &Path) -> Result<Box<dyn Read>> {
    if path == Path::new("-") {
        return Ok(Box::new(io::stdin()));
    }
    let file = if path.is_dir() { Err(ErrorKind::IsADirectory.into()) } else { File::open(path) };
    let cannot_read =
        |error: io::Error| Error::data(format_args!("cannot read {}: {error}", path.display()));
    Ok(Box::new(file.map_err(cannot_read)?))
}

/// The points of `--remove`. They are written as those of the main file are, but may lack its other columns.
pub(crate) fn leaving(path: &Path, field: &Field, mut reading: Reading) -> Result<Leaving> {
    let mut bytes = Vec::new();
    open(path)?.read_to_end(&mut bytes).map_err(|error| in_file(path, &error))?;
    if bytes.trim_ascii().is_empty() {
        return Ok(Leaving::default());
    }

    let read = |reading: Reading| {
        let mut table = table(path, field, Cursor::new(bytes.clone()), reading)?;
        Leaving::read(&path.display().to_string(), &mut table)
    };
    reading.table = false;
    let mut outcome = read(reading.clone());
    if matches!(outcome, Err(Error::Usage(_))) {
        reading.columns.clear();
        reading.hex &= reading.hex_columns.is_empty();
        outcome = read(reading);
    }
    outcome.map_err(|error| in_file(path, &error))
}

/// Checks that at most one of the files is standard input.
pub(crate) fn check_sources(paths: [Option<&Path>; 3]) -> Result<()> {
    if paths.iter().filter(|&&path| path == Some(Path::new("-"))).count() > 1 {
        return Err(Error::usage(
            "only one of the file and --at-file or --remove can be standard input",
        ));
    }
    Ok(())
}

/// A further file, which must declare no other field than that of the first.
fn table(
    path: &Path,
    field: &Field,
    source: impl Read + 'static,
    reading: Reading,
) -> Result<Table> {
    let (_, mut table) =
        lexgame_dynamic::open(&Choice::of(field), &Job::default(), source, reading)?;
    for note in table.take_notes() {
        tell("note", &in_file(path, &note));
    }
    Ok(table)
}

fn in_file(path: &Path, message: &dyn std::fmt::Display) -> Error {
    Error::data(format_args!("in {}, {message}", path.display()))
}
