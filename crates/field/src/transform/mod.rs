//! Transforms on tables.
//!
//! A field brings only its [`Butterfly`]. `schedule` orders the layers, for these transforms and for those
//! inside the products of polynomials, and `roots` and `subspace` know the factors.

mod api;
mod building;
mod network;
mod pass;
mod reversal;
mod roots;
mod schedule;
mod steps;
mod subspace;

pub use api::{Domain, Transform};
pub(crate) use network::{Group, Kernel};
pub(crate) use pass::{Butterfly, Direction, Pass};
pub(crate) use schedule::{Node, Schedule};
pub(crate) use steps::{Algorithm, Step};
