//! Polynomial equations, as people and other systems write them.
//!
//! ```text
//! bytes ─▶ tokens ─▶ items ─▶ statements ─▶ formulas ─▶ their variables ─▶ their meaning
//! ```

mod items;
mod lists;
mod meaning;
mod reader;
mod statements;
mod variables;

pub use meaning::Integers;
pub use reader::{Algebra, Unknowns, read_equations};
