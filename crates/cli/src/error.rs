//! Why the command stops.

use std::fmt::Display;
use std::io;

use indicatif::BinaryBytes;
use lexgame::field::Halt;
use lexgame::{codes, ideal};

pub(crate) type Result<T> = std::result::Result<T, Error>;

#[derive(Debug, thiserror::Error)]
pub(crate) enum Error {
    /// The call makes no sense. Only this has the exit status 2.
    #[error("{0}")]
    Usage(String),
    #[error("line {0}: {1}")]
    Line(usize, String),
    #[error("{0}")]
    Data(String),
    #[error("cannot write the result: {0}")]
    Write(#[from] io::Error),
}

impl Error {
    pub(crate) fn usage(message: impl Display) -> Self {
        Self::Usage(message.to_string())
    }

    pub(crate) fn line(number: usize, message: impl Display) -> Self {
        Self::Line(number, message.to_string())
    }

    pub(crate) fn data(message: impl Display) -> Self {
        Self::Data(message.to_string())
    }
}

impl From<Halt> for Error {
    fn from(halt: Halt) -> Self {
        let Halt::OutOfMemory { needed } = halt else { return Self::data(halt) };
        let size = if needed == u64::MAX { "more than" } else { "about" };
        let needed = BinaryBytes(needed);
        Self::Data(format!(
            "the job needs {size} {needed} of memory, which is more than it may have (see --max-memory)"
        ))
    }
}

impl From<ideal::Error> for Error {
    fn from(error: ideal::Error) -> Self {
        match error {
            ideal::Error::Halt(halt) => halt.into(),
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

/// A piece of the user's text for a message: quoted, short, and with no control characters.
pub(crate) fn quoted(text: &str) -> String {
    let start: String = text.chars().take(40).collect();
    format!("{start:?}{}", if start.len() < text.len() { "…" } else { "" })
}
