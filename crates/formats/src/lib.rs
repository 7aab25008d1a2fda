#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

mod conway;
mod error;
mod input;
mod output;
mod ring;

pub use error::{Error, Result, quoted};
pub use input::{
    Block, Equation, Equations, Mark, Reading, Record, Table, read_equations, read_function,
    read_function_rows,
};
pub use output::{
    Factored, Format, Notation, Report, Rows, Section, Sums, Writer, latex_text, printable,
};
pub use ring::{Description, Residues, Ring};

// The crates whose items these signatures name.
pub use lexgame_boolean as boolean;
pub use lexgame_codes as codes;
pub use lexgame_field as field;
pub use lexgame_poly as poly;
pub use lexgame_quotient as quotient;
pub use lexgame_separators as separators;
pub use nalgebra;
