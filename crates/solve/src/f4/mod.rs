//! Faugère's F4, for a basis in a weighted order.
//!
//! The elements that one step finds share their tails' terms, so they are kept as one dense *block*. Their
//! multiples by one monomial are then applied together, as a product of matrices.

mod basis;
mod layout;
mod monomials;
mod pairs;
mod steps;

pub(crate) use basis::Basis;
pub(crate) use monomials::{Ranking, Ties};
pub(crate) use steps::Run;
