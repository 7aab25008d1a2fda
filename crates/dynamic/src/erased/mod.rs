//! The library's objects over a field whose type is hidden.
//!
//! This is the one generic layer. Each trait here only passes its calls on, so that little is
//! compiled once for each kind of field. Objects that meet in a call must come from one field.

mod basis;
mod codes;
mod field;
mod function;
mod ideal;
mod polynomial;
mod rows;
mod scalars;
mod separators;
#[cfg(feature = "objects")]
mod transfer;

pub(crate) use basis::AnyBasis;
#[cfg(feature = "objects")]
pub(crate) use codes::AnyCoder;
pub(crate) use codes::{AnyCode, AnyDecoder, AnyErased, Found};
pub(crate) use field::{Analysed, AnyField, Names, Solved};
pub(crate) use function::Function;
pub(crate) use ideal::{AnyIdeal, AnyRepresentation, Span};
pub(crate) use polynomial::{AnyPolynomial, single_terms};
pub(crate) use rows::select;
pub(crate) use scalars::Scalars;
#[cfg(feature = "objects")]
pub(crate) use separators::AnySeparator;
pub(crate) use separators::AnySeparators;
#[cfg(feature = "objects")]
pub(crate) use transfer::AnyTransfer;
