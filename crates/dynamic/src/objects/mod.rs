//! Ideals, polynomials and codes that outlive a call, for a front end that keeps them.
//!
//! A [`Space`] makes them, and each holds one object of `erased`. Scalars come and go
//! in an [`Array`]. An error names a point or an entry by its place from 0.
#![allow(
    clippy::missing_errors_doc,
    reason = "any call fails on a wrong array, or if it is halted"
)]

mod algebra;
mod array;
mod changes;
mod codes;
mod export;
mod ideal;
mod polynomial;
mod setting;
mod solutions;
mod space;
mod store;
mod transfer;

pub use array::{Array, Entries};
pub use changes::{Change, Pace};
pub use codes::{Code, Coder, Decoded, Decoder};
pub use polynomial::{Formula, Polynomial};
pub use solutions::{Analysis, Solutions};
pub use space::Space;
pub use store::Ideal;
pub use transfer::{Transfer, Word};
