//! Matrices of numbers, which become scalars only in a field.

use std::sync::Arc;

use lexgame_formats::{Error, Result};

/// A matrix of numbers. A clone shares them.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Array {
    shape: [usize; 2],
    entries: Arc<Entries>,
}

/// Numbers, row after row. A result is unsigned if it can be, and otherwise text.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Entries {
    /// Integers.
    Signed(Vec<i64>),
    /// Natural numbers.
    Unsigned(Vec<u64>),
    /// Whatever a cell of a table may be.
    Text(Vec<String>),
}

impl Array {
    /// Takes exactly the entries of so many rows and columns.
    pub fn new(shape: [usize; 2], entries: Entries) -> Result<Self> {
        let len = match &entries {
            Entries::Signed(entries) => entries.len(),
            Entries::Unsigned(entries) => entries.len(),
            Entries::Text(entries) => entries.len(),
        };
        if shape[0].checked_mul(shape[1]) != Some(len) {
            return Err(Error::data(format_args!("{len} entries do not have the shape {shape:?}")));
        }
        Ok(Self { shape, entries: entries.into() })
    }

    /// The numbers of rows and of columns.
    pub fn shape(&self) -> [usize; 2] {
        self.shape
    }

    /// The entries.
    pub fn entries(&self) -> &Entries {
        &self.entries
    }
}
