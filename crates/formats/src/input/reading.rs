//! What a caller says about a file.

use super::declarations::Declarations;

/// How to read a file. The default takes all its columns, and works out the rest.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Reading {
    /// The columns to take, by name or by number from 1.
    pub columns: Vec<String>,
    /// The decimal mark, for a file that does not show it.
    pub decimal: Option<Mark>,
    /// Each line is a variable, and each column a point.
    pub transpose: bool,
    /// The file is one flat list, whose entry k makes the row `k, entry`.
    pub table: bool,
    /// Numbers are hexadecimal, with or without `0x`.
    pub hex: bool,
    /// Unless there are none, just those of these columns are.
    pub hex_columns: Vec<String>,
    /// A hexadecimal cell is a string of bytes, and each byte an entry or a column.
    pub bytes: bool,
    /// The plain reading is meant, however likely another is.
    pub plain: bool,
    /// Each of the first columns becomes so many of its bits, the lowest first.
    pub bits: Vec<usize>,
    /// Each character of a cell is a column.
    pub digits: bool,
    /// The labels in a column become 0, 1, 2, … in the order in which they appear.
    pub levels: bool,
    /// The names of the generator of GF(pᵏ). A polynomial in one of them is a value.
    pub generators: Vec<String>,
    /// The file is one hexadecimal number, whose bit k is entry k of a truth table.
    pub packed: bool,
    /// A cell may be `?`, for a value that is lost.
    pub erasures: bool,
    /// The file has words of a code of this dimension: one in each row, or one flat list in any layout.
    pub word_dimension: Option<usize>,
    /// The caller needs more than one column.
    pub needs_columns: bool,
    /// The caller answers each row, so the reader must not wait for the next.
    pub streams: bool,
}

impl Reading {
    /// A file with a field of its own may have elements in the generator of that.
    pub(super) fn take_generator(&mut self, declarations: &Declarations) {
        if declarations.fields.iter().any(|field| field.text.contains('F')) {
            self.generators.push(declarations.generator.clone().unwrap_or("a".into()));
            self.generators.retain(|name| !declarations.names().contains(name));
        }
    }

    pub(super) fn is_flat(&self) -> bool {
        self.table || self.word_dimension.is_some()
    }

    pub(super) fn is_recoded(&self) -> bool {
        self.hex || self.digits || self.levels || !self.bits.is_empty()
    }
}

/// A decimal mark.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mark {
    /// As in 0.5.
    Point,
    /// As in 0,5.
    Comma,
}
