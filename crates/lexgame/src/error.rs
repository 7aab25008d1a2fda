//! One error for a program that uses several of the crates.

use lexgame_field::{FieldError, Halt, NumberError, Unfit};
use lexgame_trie::{InsertError, RemoveError};
use {
    lexgame_barcode as barcode, lexgame_boolean as boolean, lexgame_codes as codes,
    lexgame_fan as fan, lexgame_ideal as ideal, lexgame_inverse as inverse, lexgame_poly as poly,
    lexgame_sharing as sharing, lexgame_solve as solve,
};

/// The error of any of the crates, which `?` reaches from each.
///
/// Where one crate's error only passes on another's, it is unwrapped. So a cancelled job is always
/// [`Error::Halt`], and a repeated point [`Error::Insert`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The job was cancelled, or does not fit in memory.
    #[error(transparent)]
    Halt(#[from] Halt),
    /// A field cannot be built.
    #[error(transparent)]
    Field(#[from] FieldError),
    /// A text is not an element of a field.
    #[error(transparent)]
    Number(#[from] NumberError),
    /// Scalars cannot be computed with.
    #[error(transparent)]
    Unfit(#[from] Unfit),
    /// A point was refused.
    #[error(transparent)]
    Insert(#[from] InsertError),
    /// A point cannot leave.
    #[error(transparent)]
    Remove(#[from] RemoveError),
    /// Some terms are not a Bar Code or an order ideal.
    #[error(transparent)]
    Terms(#[from] barcode::Error),
    /// A polynomial or an order cannot be read, or does not belong to the ring.
    #[error(transparent)]
    Polynomial(#[from] poly::Error),
    /// A matrix cannot be inverted or grown.
    #[error(transparent)]
    Inverse(#[from] inverse::Error),
    /// Another fault in the algebra of an ideal.
    #[error(transparent)]
    Ideal(ideal::Error),
    /// Another fault of a code or a word.
    #[error(transparent)]
    Code(codes::Error),
    /// Another fault of a secret or its shares.
    #[error(transparent)]
    Sharing(sharing::Error),
    /// Another fault of a Boolean function.
    #[error(transparent)]
    Boolean(boolean::Error),
    /// Another reason why equations are not solved.
    #[error(transparent)]
    Solve(solve::Error),
    /// Another reason why a fan is not found.
    #[error(transparent)]
    Fan(fan::Error),
}

impl From<ideal::Error> for Error {
    fn from(error: ideal::Error) -> Self {
        match error {
            ideal::Error::Halt(halt) => halt.into(),
            ideal::Error::Insert(error) => error.into(),
            ideal::Error::Remove(error) => error.into(),
            ideal::Error::Polynomial(error) => error.into(),
            ideal::Error::Terms(error) => error.into(),
            other => Self::Ideal(other),
        }
    }
}

impl From<codes::Error> for Error {
    fn from(error: codes::Error) -> Self {
        match error {
            codes::Error::Ideal(error) => error.into(),
            other => Self::Code(other),
        }
    }
}

impl From<sharing::Error> for Error {
    fn from(error: sharing::Error) -> Self {
        match error {
            sharing::Error::Halt(halt) => halt.into(),
            sharing::Error::Unfit(unfit) => unfit.into(),
            other => Self::Sharing(other),
        }
    }
}

impl From<boolean::Error> for Error {
    fn from(error: boolean::Error) -> Self {
        match error {
            boolean::Error::Halt(halt) => halt.into(),
            other => Self::Boolean(other),
        }
    }
}

impl From<solve::Error> for Error {
    fn from(error: solve::Error) -> Self {
        match error {
            solve::Error::Halt(halt) => halt.into(),
            solve::Error::Polynomial(error) => error.into(),
            other => Self::Solve(other),
        }
    }
}

impl From<fan::Error> for Error {
    fn from(error: fan::Error) -> Self {
        match error {
            fan::Error::Ideal(error) => error.into(),
            other => Self::Fan(other),
        }
    }
}
