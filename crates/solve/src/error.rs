//! Why equations are not solved.

use lexgame_job::Halt;

/// Why equations are not solved.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The job was cancelled, or does not fit in memory.
    #[error(transparent)]
    Halt(#[from] Halt),
    /// An equation has another field or a further variable.
    #[error(transparent)]
    Polynomial(#[from] lexgame_poly::Error),
    /// The order does not fit, or the matrices of a representation have no basis.
    #[error(transparent)]
    Ideal(lexgame_quotient::Error),
    /// The field is Q.
    #[error("solving needs a finite field: lexgame does not solve equations over Q")]
    NotFinite,
    /// An equation of projective points has terms of different degrees.
    #[error("equation {} is not homogeneous, so it has no projective points", equation + 1)]
    NotHomogeneous {
        /// Its place in the list.
        equation: usize,
    },
    /// There are too many solutions to list, or to count one by one.
    #[error("the solutions have dimension {dimension}, and so are too many to go through")]
    TooMany {
        /// Their dimension over the closure of the field. Over a small field it may be higher.
        dimension: usize,
    },
}

impl From<lexgame_quotient::Error> for Error {
    fn from(error: lexgame_quotient::Error) -> Self {
        match error {
            lexgame_quotient::Error::Halt(halt) => halt.into(),
            other => Self::Ideal(other),
        }
    }
}
