//! Reading people's files, a line at a time so that `--each` never waits for the next.
//!
//! ```text
//! bytes ─▶ lines ─▶ a shape ─▶ sheet ─▶ recode ─▶ table
//! ```
//!
//! `lines` decodes and drops comments. `shape` picks how they become a *sheet* of cells: as
//! `delimited` rows, as a `list` in brackets, as one `flat` list, or as a whole `grid`. Then
//! `recode` applies the options, and `table` picks the columns. `table` also makes plain the `elements`
//! of other systems. A function is a flat list for `lookup`, one number for `packed`, or rows with `inputs`.
//! The `words` of a code are flat lists too. `equations` has a reader of its own.

mod block;
mod cells;
mod decimal;
mod declaration;
mod delimited;
mod elements;
mod encoding;
mod equations;
mod flat;
mod grid;
mod hints;
mod inputs;
mod layout;
mod limits;
mod lines;
mod list;
mod lookup;
mod markup;
mod named;
mod numerals;
mod packed;
mod reading;
mod recode;
mod record;
mod shape;
mod sheet;
mod table;
#[cfg(test)]
mod tests;
mod tokens;
mod words;

pub use block::Block;
pub use equations::{Equation, Equations, read_equations};
pub use inputs::read_function_rows;
pub use lookup::read_function;
pub use reading::{Mark, Reading};
pub use record::Record;
pub use table::Table;
