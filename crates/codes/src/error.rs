//! What can be wrong with a code or a word.

use lexgame_field::{Arithmetic, Scalar};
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
    /// Two places of a Reed–Solomon code have the same point.
    #[error("the places {} and {} have the same point", earlier + 1, later + 1)]
    RepeatedPoint {
        /// The first of them.
        earlier: usize,
        /// The second.
        later: usize,
    },
    /// The dimension is 0, or above the number of places that are not erased.
    #[error("the dimension is {dimension}, but must be from 1 to the number of symbols, {symbols}")]
    Dimension {
        /// The dimension.
        dimension: usize,
        /// The length, less any erasures.
        symbols: usize,
    },
    /// One of the given polynomials is, on the points, a combination of those before it.
    #[error("on these points polynomial {} depends on those before it, so it can have no symbol of its own in a message", index + 1)]
    Dependent {
        /// Its place in the list.
        index: usize,
    },
    /// A column has the multiplier 0.
    #[error("the multiplier of place {} is 0", place + 1)]
    ZeroMultiplier {
        /// The place.
        place: usize,
    },
    /// The powers of a cyclic code's root repeat within its length.
    #[error(
        "the root has only {powers} distinct powers that are not 0, and a word has {length} symbols"
    )]
    ShortRoot {
        /// The order of the root, or 0 if it is 0.
        powers: usize,
        /// The length.
        length: usize,
    },
    /// An erasure is no place of the word.
    #[error("an erasure is beyond the word")]
    ErasureOutside,
    /// So many errors cannot be corrected.
    #[error("{radius} errors are out of reach: the largest radius is {largest}")]
    OutOfReach {
        /// The radius that was asked for.
        radius: usize,
        /// The largest that would be accepted.
        largest: usize,
    },
}

impl From<lexgame_job::Halt> for Error {
    fn from(halt: lexgame_job::Halt) -> Self {
        Self::Ideal(halt.into())
    }
}

/// Checks that a word or a message has the expected length, and that its symbols are in the field.
pub(crate) fn check_symbols<S: Scalar>(
    field: &S::Field,
    [expected, found]: [usize; 2],
    symbols: &[S],
) -> Result<(), lexgame_ideal::Error> {
    if found != expected {
        return Err(lexgame_ideal::Error::WrongLength { expected, found });
    }
    Ok(field.vet(symbols)?)
}

/// Checks that points are distinct, from their [`classes`](lexgame_poly::univariate::classes).
pub(crate) fn check_distinct(classes: &[u32]) -> Result<(), Error> {
    // Up to the first repeat, the class of a point is its place.
    match (0..classes.len()).find(|&place| classes[place] as usize != place) {
        Some(later) => Err(Error::RepeatedPoint { earlier: classes[later] as usize, later }),
        None => Ok(()),
    }
}
