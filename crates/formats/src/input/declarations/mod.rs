//! What a file declares: its field, the modulus of that, and its variables.
//!
//! That is a ring or a field of another system, or the `header` of our own text. A statement that
//! starts as a declaration does is read to its end, or refused.

mod fields;
mod header;
mod names;
mod rings;
mod state;

pub use names::canonical;
pub use state::{Author, Declarations, Declared};

pub(super) use names::listed;
