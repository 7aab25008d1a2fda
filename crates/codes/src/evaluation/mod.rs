//! The codes of any polynomials on any points.

mod code;
mod order_bound;

pub use code::EvaluationCode;
