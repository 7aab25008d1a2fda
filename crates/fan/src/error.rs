//! Why a fan is not found.

/// Why a fan is not found.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The points are projective, or the job was halted.
    #[error(transparent)]
    Ideal(#[from] lexgame_ideal::Error),
    /// A cone is so thin that no weights of 32 bits are found in it.
    #[error("a cone of the fan needs weights of more than 32 bits")]
    TooThin,
}

impl From<lexgame_job::Halt> for Error {
    fn from(halt: lexgame_job::Halt) -> Self {
        Self::Ideal(halt.into())
    }
}
