//! Reading people's files, a line at a time so that `--each` never waits for the next.
//!
//! `lines` decodes, `layout` works out a table's shape from its first lines, `cells` and `list` cut
//! rows into cells, and `points` turns those into scalars.

mod cells;
mod decimal;
mod layout;
mod lines;
mod list;
mod points;
mod table;
#[cfg(test)]
mod tests;

pub(crate) use points::{Extra, Points, Row};
pub(crate) use table::{Record, Table};

/// The limits on input, all far above real use.
const MAX_LINE_BYTES: usize = 1 << 26;
const MAX_COLUMNS: usize = 100_000;
const MAX_VARIABLES: usize = 10_000;
const MAX_NESTING: usize = 64;
const MAX_TITLE_LINES: usize = 100;
