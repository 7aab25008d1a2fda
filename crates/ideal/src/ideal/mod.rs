//! The type that users hold: how it changes, and then what it can be asked.

mod changes;
mod fitting;
mod results;
mod shape;
mod state;

pub use state::Ideal;
