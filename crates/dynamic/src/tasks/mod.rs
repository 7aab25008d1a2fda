//! The tasks. [`Work`] reads a table into an ideal, and [`Answers`] reports on one.

mod answers;
mod basis;
mod choice;
mod code;
mod decode;
mod each;
mod escalier;
mod matrices;
mod polynomials;
mod received;
mod removal;
mod shape;
mod subjects;
mod sums;
mod work;

pub(crate) use answers::Answers;
#[cfg(feature = "objects")]
pub(crate) use shape::find_fan;
pub(crate) use sums::SumList;
pub(crate) use work::Work;
