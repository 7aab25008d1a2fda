//! Text as tokens, and tokens as a polynomial that is in no field yet.
//!
//! [`Expression::parse`](crate::Expression::parse) does all the steps at once. They are for a reader
//! of files in which polynomials stand among other things.

mod formula;
mod parser;
mod tokens;

pub use formula::{Formula, Operation, check_power_of_ten};
pub use tokens::{are_adjacent, is_minus, is_name, is_number, offset, tokens};

pub(crate) use parser::MAX_NESTING;
