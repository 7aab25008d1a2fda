#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

mod error;
mod input;
mod named;
mod output;
mod ring;

pub use error::{Error, Result, glimpse, glimpse_of_point, quoted};
pub use input::{
    Algebra, Block, Declarations, Declared, Integers, Mark, Reading, Record, Table, Unknowns,
    check_entries, check_points, is_polynomial_in, is_typed, read_equations, read_function,
    read_function_rows,
};
pub use named::{named_prime, prime_names};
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
