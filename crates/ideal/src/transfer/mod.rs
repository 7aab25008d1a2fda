//! From the values at one set of points to those of their interpolants at another.

mod any;
mod api;
mod grids;
#[cfg(feature = "ark-ec")]
mod group;
mod points;

pub use api::Transfer;
