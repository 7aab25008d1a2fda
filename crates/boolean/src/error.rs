//! Why a table or a job is refused.

use lexgame_job::Halt;

/// Why a table or a job is refused.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The table does not have an entry for each value of some bits.
    #[error("the table has {0} entries, which is not a power of two")]
    Length(usize),
    /// A term in so many inputs and outputs does not fit in a mask.
    #[error("equations may have at most 64 variables, but the inputs and outputs are {0}")]
    TooManyVariables(usize),
    /// The job was cancelled, or does not fit in memory.
    #[error(transparent)]
    Halt(#[from] Halt),
}
