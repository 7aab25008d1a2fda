//! What can go wrong in the algebra of an ideal.

use lexgame_field::{Halt, Unfit};
use lexgame_trie::{InsertError, RemoveError};

/// Why an operation on an ideal failed. The ideal is then as it was.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A point was refused.
    #[error(transparent)]
    Insert(#[from] InsertError),
    /// The job was cancelled, or does not fit in memory.
    #[error(transparent)]
    Halt(#[from] Halt),
    /// A polynomial, a variable or a scalar does not belong to the ring.
    #[error(transparent)]
    Polynomial(#[from] lexgame_poly::Error),
    /// The terms are not an order ideal.
    #[error(transparent)]
    Terms(#[from] lexgame_barcode::Error),
    /// A vector does not have one entry for each point, or a list one for each variable.
    #[error("there are {found} entries, not {expected}")]
    WrongLength {
        /// The right number.
        expected: usize,
        /// The number given.
        found: usize,
    },
    /// The result is one of the lex order alone.
    #[error("this needs the lex order")]
    NotLex,
    /// The result is one of projective points alone.
    #[error("this needs projective points")]
    NotProjective,
    /// The order is not defined for this number of variables.
    #[error("the order does not have one weight for each variable")]
    OrderMismatch,
    /// A degree bound was given with an order, such as lex, that does not compare degrees first.
    #[error("a degree bound needs a graded order")]
    NotGraded,
    /// A multiplicity is 0.
    #[error("a multiplicity must be at least 1")]
    ZeroMultiplicity,
    /// A derivative is given before the one of these orders at its point, which divide its own.
    #[error("the orders at a point must be closed under division, and {0} is missing")]
    MissingDerivative(lexgame_poly::Term),
    /// A derivative at a point is given twice.
    #[error("this derivative at the point is there already")]
    RepeatedDerivative,
    /// All the coordinates of a projective point are 0.
    #[error("the zero vector is not a projective point")]
    ZeroVector,
    /// Projective points were given where only affine ones make sense.
    #[error("this needs affine points")]
    NotAffine,
    /// Multiplicities or derivatives were given where only simple points make sense.
    #[error("this needs points with no multiplicities or derivatives")]
    NotSimple,
    /// A plain derivative is 0 on every polynomial, as its factorial is 0 in the field.
    #[error("the factorial of the orders of condition {} is 0 in this field", condition + 1)]
    ZeroFactorial {
        /// The place of the derivative among the conditions.
        condition: usize,
    },
    /// The functional vanishes on the ideal so far.
    #[error("the functional depends on the earlier ones")]
    Dependent,
    /// The functionals do not cut out an ideal, or the matrices are not those of one.
    #[error("these conditions do not define an ideal")]
    NotAnIdeal,
    /// The element of the quotient algebra vanishes at a point.
    #[error("the element has no inverse, as it vanishes at {0}")]
    NotInvertible(lexgame_trie::PointId),
    /// A point cannot leave.
    #[error(transparent)]
    Remove(#[from] RemoveError),
    /// Several polynomials on the terms take the values.
    #[error(
        "the points do not determine the polynomial yet: their rank is {rank}, for {terms} terms"
    )]
    Undetermined {
        /// The number of independent conditions on the coefficients.
        rank: usize,
        /// The number of terms.
        terms: usize,
    },
    /// No polynomial on the terms takes the values.
    #[error("no polynomial on these terms takes the values")]
    NoFit,
}

impl From<Unfit> for Error {
    fn from(unfit: Unfit) -> Self {
        Self::Polynomial(unfit.into())
    }
}
