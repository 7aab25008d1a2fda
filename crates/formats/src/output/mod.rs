//! Writing results. A task fills a [`Report`], and each format streams it out.

mod csv;
mod json;
mod latex;
mod names;
mod notation;
mod numerals;
mod polynomials;
mod report;
mod rows;
mod script;
mod sums;
mod text;
mod writer;

pub use names::{latex_text, printable};
pub use notation::Notation;
pub use numerals::{push_bits, push_words};
pub use report::{Report, Section};
pub use rows::{Entries, Factored, Rows, Signed};
pub use sums::Sums;
pub use writer::{Format, Writer};
