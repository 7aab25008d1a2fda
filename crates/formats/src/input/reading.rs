//! What a caller says about a file.

/// How to read a file. The default takes all its columns, and works out the rest.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Reading {
    /// The columns to take, by name or by number from 1.
    pub columns: Vec<String>,
    /// The decimal mark, for a file that does not show it.
    pub decimal: Option<Mark>,
}

/// A decimal mark.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mark {
    /// As in 0.5.
    Point,
    /// As in 0,5.
    Comma,
}
