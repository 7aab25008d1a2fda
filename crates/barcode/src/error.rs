//! What can be wrong with terms and bars.

use crate::Term;

/// Why a Bar Code or an order ideal cannot be built. Rows are counted from 0.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A term is given twice.
    #[error("the term {0} is repeated")]
    RepeatedTerm(Term),
    /// A term has a variable beyond the last.
    #[error("the term {0} has a variable beyond the last")]
    UnknownVariable(Term),
    /// A bar has length 0, or is in the top row and has a length other than 1.
    #[error("row {} has a bar of an impossible length", row + 1)]
    BadLength {
        /// The bar's row.
        row: usize,
    },
    /// The bars of a row do not cover those of the row above exactly, each lying over just one.
    #[error("the bars of row {} do not line up with those of row {row}", row + 1)]
    Misaligned {
        /// The lower of the two rows.
        row: usize,
    },
    /// The terms are not an order ideal.
    #[error("{term} is there, but its divisor {divisor} is not")]
    MissingDivisor {
        /// The least term that lacks a divisor.
        term: Term,
        /// Its quotient by a variable.
        divisor: Term,
    },
}
