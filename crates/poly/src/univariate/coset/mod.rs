//! Nodes that fill much of a coset: of roots of unity, or in characteristic 2 of a subspace.

mod chirp;
mod nodes;
mod search;
mod whole;

pub use nodes::Coset;
pub(super) use search::complement;
