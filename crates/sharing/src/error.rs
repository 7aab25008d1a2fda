//! Why a secret is not dealt or recovered. No error shows a value.

use lexgame_field::{Halt, Unfit};

/// A fault in a scheme, a secret or some shares.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The job was cancelled, or does not fit in memory.
    #[error(transparent)]
    Halt(#[from] Halt),
    /// Some scalars are not fit for the field.
    #[error(transparent)]
    Unfit(#[from] Unfit),
    /// The field is Q, where no choice is uniform.
    #[error("secrets are shared over a finite field")]
    NotFinite,
    /// The threshold is 0, or more than the parties.
    #[error("the threshold must be from 1 to the number of parties")]
    Threshold,
    /// The field does not have a point other than 0 for each party.
    #[error("this field has room for at most {most} parties")]
    TooManyParties {
        /// The number of those points.
        most: usize,
    },
    /// A secret or a share has no values.
    #[error("a secret or a share is empty")]
    Empty,
    /// A share is that of party 0, which would be the secret itself.
    #[error("parties count from 1, and there is no party 0")]
    PartyZero,
    /// A share's party is beyond those of the scheme.
    #[error("there are only {parties} parties")]
    UnknownParty {
        /// Those of the scheme.
        parties: usize,
    },
    /// Two shares have one party.
    #[error("party {party} has two shares")]
    RepeatedParty {
        /// That party.
        party: usize,
    },
    /// The shares do not all have one length.
    #[error("the share of party {party} has length {found}, and most have {expected}")]
    UnevenShares {
        /// The first party whose share differs from most.
        party: usize,
        /// The length of most.
        expected: usize,
        /// Its own.
        found: usize,
    },
    /// There are fewer shares than the threshold, or not a commitment for each party.
    #[error("{needed} shares are needed, and there are {found}")]
    ShareCount {
        /// The threshold, or the number of parties.
        needed: usize,
        /// The number that was given.
        found: usize,
    },
    /// More shares are false than half of the spare ones.
    #[error(
        "the shares agree on no secret: too many are false, or the threshold is not the dealer's"
    )]
    NoAgreement,
}
