//! Polynomial equations, as people and other systems write them.
//!
//! ```text
//! bytes ─▶ texts ─▶ tokens ─▶ items ─▶ statements ─▶ a document of formulas
//! ```
//!
//! What their names and numbers mean depends on the field, and is left to the caller.

mod document;
mod items;
mod lists;
mod statements;
mod texts;

pub use document::{Equations, is_label};
pub use texts::Texts;
