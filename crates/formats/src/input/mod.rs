//! Reading people's files, a line at a time so that `--each` never waits for the next.
//!
//! `lines` decodes, `layout` works out a table's shape from its first lines, and `cells` and `list`
//! cut rows into cells.

mod cells;
mod decimal;
mod layout;
mod limits;
mod lines;
mod list;
mod reading;
mod table;
#[cfg(test)]
mod tests;

pub use reading::{Mark, Reading};
pub use table::{Record, Table};
