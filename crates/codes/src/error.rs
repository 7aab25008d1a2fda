//! What can be wrong with a code or a word.

use lexgame_poly::Term;

/// Why a code cannot be built, or a word encoded or recovered.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The order, a length or a scalar does not fit, or the job was halted.
    #[error(transparent)]
    Ideal(#[from] lexgame_ideal::Error),
    /// A term is not in the escalier of the points.
    #[error("{0} is not a standard term of these points in this order")]
    NotStandard(Term),
    /// A term is given twice.
    #[error("the term {0} is repeated")]
    RepeatedTerm(Term),
    /// Several codewords agree with the surviving positions.
    #[error("the surviving positions do not determine the word")]
    Undetermined,
    /// No codeword agrees with the surviving positions.
    #[error("the surviving positions are not those of a codeword")]
    NotACodeword,
}
