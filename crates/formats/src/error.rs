//! Why a call stops, in words for the person who made it.

use std::fmt::Display;
use std::io;

use lexgame_field::Halt;
use {lexgame_boolean as boolean, lexgame_codes as codes, lexgame_quotient as quotient};

/// The result of reading, computing or writing.
pub type Result<T> = std::result::Result<T, Error>;

/// The error is the reason, for a caller who knows the line.
pub(crate) type Outcome<T> = std::result::Result<T, String>;

/// Why a call stopped.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The call makes no sense, whatever the data.
    #[error("{0}")]
    Usage(String),
    /// This line of the input, from 1, is at fault.
    #[error("line {0}: {1}")]
    Line(usize, String),
    /// The data is at fault, or beyond a limit.
    #[error("{0}")]
    Data(String),
    /// The results have been written, but some word has no message, or a search has given up.
    #[error("{0}")]
    Unfinished(String),
    /// The job was cancelled, or does not fit in memory.
    #[error("{}", halted(*.0))]
    Halt(#[from] Halt),
    /// The result cannot be written.
    #[error("cannot write the result: {0}")]
    Write(#[from] io::Error),
}

impl Error {
    /// [`Error::Usage`] with any message.
    pub fn usage(message: impl Display) -> Self {
        Self::Usage(message.to_string())
    }

    /// [`Error::Line`] with any message.
    pub fn line(number: usize, message: impl Display) -> Self {
        Self::Line(number, message.to_string())
    }

    /// [`Error::Data`] with any message.
    pub fn data(message: impl Display) -> Self {
        Self::Data(message.to_string())
    }
}

/// A size such as `1.50 GiB`.
fn binary_size(bytes: u64) -> String {
    const UNITS: [&str; 6] = ["KiB", "MiB", "GiB", "TiB", "PiB", "EiB"];

    let Some(power @ 1..) = bytes.checked_ilog(1024) else { return format!("{bytes} B") };
    format!("{:.2} {}", bytes as f64 / 1024f64.powi(power as i32), UNITS[power as usize - 1])
}

fn halted(halt: Halt) -> String {
    let Halt::OutOfMemory { needed } = halt else { return halt.to_string() };
    let size = if needed == u64::MAX { "more than" } else { "about" };
    let needed = binary_size(needed);
    format!(
        "the job needs {size} {needed} of memory, which is more than it may have (see --max-memory)"
    )
}

impl From<boolean::Error> for Error {
    fn from(error: boolean::Error) -> Self {
        match error {
            boolean::Error::Halt(halt) => halt.into(),
            other => Self::data(other),
        }
    }
}

impl From<quotient::Error> for Error {
    fn from(error: quotient::Error) -> Self {
        match error {
            quotient::Error::Halt(halt) => halt.into(),
            other => Self::data(other),
        }
    }
}

impl From<codes::Error> for Error {
    fn from(error: codes::Error) -> Self {
        match error {
            codes::Error::Ideal(error) => error.into(),
            other => Self::data(other),
        }
    }
}

/// A name for a message: quoted, short, and with no control characters.
pub fn quoted(text: &str) -> String {
    start(text, 40)
}

/// The same for a cell, which may be a secret, and so is cut to four characters.
pub fn glimpse(cell: &str) -> String {
    start(cell, 4)
}

/// The same for the first coordinates of a point.
pub fn glimpse_of_point(cells: &mut dyn Iterator<Item = &str>) -> String {
    format!("({})", Vec::from_iter(cells.take(8).map(glimpse)).join(", ").replace('"', ""))
}

fn start(text: &str, characters: usize) -> String {
    let start: String = text.chars().take(characters).collect();
    format!("{start:?}{}", if start.len() < text.len() { "…" } else { "" })
}
