//! The three bases of an ideal.

/// The terms that lead the elements of a basis.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Leads {
    /// Those of the reduced Gröbner basis.
    Corners,
    /// Those of the Janet basis.
    StarSet,
    /// Those of the border basis.
    Border,
}
