//! What can be wrong with a polynomial or an order.

use alloc::string::String;

use lexgame_field::{NumberError, Unfit};

/// Why a polynomial or an order cannot be read, or a polynomial evaluated.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The text is not a polynomial.
    #[error("at character {}: {cause}", position + 1)]
    Syntax {
        /// The number of characters before the fault.
        position: usize,
        /// The fault.
        cause: Syntax,
    },
    /// The polynomial has a variable for which there is no place.
    #[error("the polynomial has x{}, which is beyond the last variable", variable + 1)]
    UnknownVariable {
        /// The variable's index.
        variable: usize,
    },
    /// A scalar belongs to another field.
    #[error("a scalar belongs to another field")]
    ForeignScalar,
    /// The scalar type multiplies wrongly.
    #[error("{}", Unfit::FaultyField)]
    FaultyField,
    /// An expansion, an exponent or a rational number would be too large.
    #[error("the result would be too large")]
    TooLarge,
    /// The function has values only, and is asked for derivatives.
    #[error("the function has values only, and no derivatives")]
    NoDerivatives,
    /// The text is not the name of a term order.
    #[error("the orders are lex, deglex, degrevlex and weights:W1,…,Wn with whole weights")]
    UnknownOrder,
}

impl From<Unfit> for Error {
    fn from(unfit: Unfit) -> Self {
        if unfit == Unfit::FaultyField { Self::FaultyField } else { Self::ForeignScalar }
    }
}

/// A fault in the text of a polynomial.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Syntax {
    /// Something else should be here.
    #[error("expected {0}")]
    Expected(&'static str),
    /// No variable has this name.
    #[error("there is no variable {0}")]
    UnknownName(String),
    /// A name is followed by a bracket.
    #[error("{0}(…) is no call that is known, and a product needs a *")]
    UnknownCall(String),
    /// A number such as `2e+1` could as well have a variable in it.
    #[error("{0} could be a power of ten, or have a variable in it: write it with a *")]
    PowerOfTen(String),
    /// A number is unreadable, or a divisor is zero.
    #[error(transparent)]
    Number(#[from] NumberError),
    /// There are more than `Expression::MAX_NESTING` open brackets.
    #[error("the brackets are nested too deeply")]
    TooDeep,
}
