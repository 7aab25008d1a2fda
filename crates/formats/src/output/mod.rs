//! Writing results. A task fills a [`Report`], and each format streams it out.

mod csv;
mod json;
mod latex;
mod notation;
mod polynomials;
mod report;
mod rows;
mod script;
mod text;
mod writer;

pub use notation::{Notation, latex_text, printable};
pub use report::{Report, Section};
pub use rows::{Factored, Rows};
pub use writer::{Format, Writer};
