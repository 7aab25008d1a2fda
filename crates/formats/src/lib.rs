#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

mod error;
mod input;
mod output;
mod ring;

pub use error::{Error, Result, quoted};
pub use input::{Block, Mark, Reading, Record, Table, read_function};
pub use output::{
    Factored, Format, Notation, Report, Rows, Section, Writer, latex_text, printable,
};
pub use ring::{Description, Residues, Ring};
