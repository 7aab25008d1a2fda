//! From the values at some nodes to those of their interpolants at others.

mod choice;
mod costs;
mod matrix;
mod steps;

pub use choice::{LineTransfer, Way};
pub use steps::steps;
