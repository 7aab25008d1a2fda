//! Reading people's files, a line at a time so that `--each` never waits for the next.
//!
//! ```text
//! bytes ─▶ lines ─▶ a shape ─▶ sheet ─▶ recode ─▶ table
//! ```
//!
//! `lines` decodes, drops comments and takes the `declarations`. `shape` picks how the other lines
//! become a *sheet* of cells: as `delimited` rows, as a `list` of `pieces`, as one `flat` list, or as a
//! whole `grid`. `hints` refuses a sheet that more likely means something else, `recode` applies the
//! options, and `table` picks the columns. A function is a flat list for `lookup`, one number for
//! `packed`, or rows with `inputs`. The `words` of a code are flat lists too. `equations` has a grammar
//! of its own.

mod block;
mod brackets;
mod cells;
mod code;
mod decimal;
mod declarations;
mod delimited;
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
mod pieces;
mod reading;
mod recode;
mod record;
mod shape;
mod shares;
mod sheet;
mod table;
mod words;

pub use block::Block;
pub use declarations::{Author, Declarations, Declared, canonical};
pub use equations::{Equations, Texts, is_label};
pub use hints::{check_entries, check_points};
pub use inputs::read_function_rows;
pub use limits::MAX_VARIABLES;
pub use lookup::read_function;
pub use numerals::{is_identifier, is_polynomial_in, is_typed};
pub use reading::{Mark, Reading};
pub use record::Record;
pub use shares::{ShareLine, read_secret, read_secret_number};
pub use table::Table;
