//! Matrices of numbers, which become scalars only in a field.

use std::sync::{Arc, OnceLock};

use lexgame_formats::{Error, Result};

/// A matrix of numbers. A clone shares them.
#[derive(Clone, Debug)]
pub struct Array {
    shape: [usize; 2],
    storage: Arc<Storage>,
}

#[derive(Debug)]
enum Storage {
    Entries(Entries),
    /// They become entries only if those are asked for.
    Bytes(Vec<u8>, OnceLock<Entries>),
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
        Self::of_storage(shape, len, Storage::Entries(entries))
    }

    /// The same for natural numbers below 256, which then stay so short.
    pub fn of_bytes(shape: [usize; 2], bytes: Vec<u8>) -> Result<Self> {
        Self::of_storage(shape, bytes.len(), Storage::Bytes(bytes, OnceLock::new()))
    }

    fn of_storage(shape: [usize; 2], len: usize, storage: Storage) -> Result<Self> {
        if shape[0].checked_mul(shape[1]) != Some(len) {
            return Err(Error::data(format_args!("{len} entries do not have the shape {shape:?}")));
        }
        Ok(Self { shape, storage: storage.into() })
    }

    /// The numbers of rows and of columns.
    pub fn shape(&self) -> [usize; 2] {
        self.shape
    }

    /// The entries.
    pub fn entries(&self) -> &Entries {
        match &*self.storage {
            Storage::Entries(entries) => entries,
            Storage::Bytes(bytes, entries) => {
                // No thread waits for another here, so a fork cannot leave one waiting.
                entries.get().unwrap_or_else(|| {
                    let words = Entries::Unsigned(bytes.iter().map(|&byte| byte.into()).collect());
                    entries.get_or_init(|| words)
                })
            }
        }
    }

    /// The entries, if they are stored as bytes.
    pub fn bytes(&self) -> Option<&[u8]> {
        if let Storage::Bytes(bytes, _) = &*self.storage { Some(bytes) } else { None }
    }
}

impl PartialEq for Array {
    fn eq(&self, other: &Self) -> bool {
        self.shape == other.shape && self.entries() == other.entries()
    }
}

impl Eq for Array {}
