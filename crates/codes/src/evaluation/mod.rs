//! The codes of any polynomials on any points.

mod bounds;
mod building;
mod chains;
mod code;
mod completion;
mod decoding;
mod encoder;
mod forms;
mod grid;
mod order_bound;
mod plain_vote;
mod recovery;
mod support;
mod voting;

pub use code::{EvaluationCode, Systematic};
pub use decoding::Erased;
