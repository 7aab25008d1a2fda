//! Scalars as text, so that no format needs to know the field.

use std::fmt;
use std::ops::Range;

/// A scalar as a person would write it.
#[derive(Clone, Debug, PartialEq)]
pub struct Signed {
    /// Whether it has a minus.
    pub negative: bool,
    /// What follows that.
    pub size: String,
}

/// A matrix over any field.
pub type Rows<'a> = Box<dyn Entries + 'a>;

/// How the formats read a matrix.
pub trait Entries: Sync {
    /// The number of rows.
    fn rows(&self) -> usize;
    /// The number of columns.
    fn columns(&self) -> usize;
    /// The columns outside which a row is 0, increasing, unless they are all.
    fn support(&self, row: usize) -> Option<&[usize]>;
    /// An entry, or `None` if it is 0.
    fn signed(&self, row: usize, column: usize) -> Option<Signed>;
    /// An entry as the field displays it.
    fn canonical(&self, row: usize, column: usize) -> String;
    /// Appends entries as JSON strings, each followed by a comma.
    fn push_json(&self, row: usize, columns: Range<usize>, out: &mut Vec<u8>);
}

impl fmt::Debug for dyn Entries + '_ {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Rows({} by {})", self.rows(), self.columns())
    }
}

/// A separator `scale·∏(x − root)`. Each scalar is there as the field displays it, and signed.
#[derive(Debug)]
pub struct Factored {
    /// The scale.
    pub scale: (String, Signed),
    /// The variable, the root, and the negated root.
    pub factors: Vec<(usize, String, Signed)>,
}
