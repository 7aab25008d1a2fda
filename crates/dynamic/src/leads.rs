//! The three bases of an ideal.

use lexgame::ideal::Error;
use lexgame::prelude::*;

/// The terms that lead the elements of a basis.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Leads {
    /// Those of the reduced Gröbner basis.
    Corners,
    /// Those of the Janet basis.
    StarSet,
    /// Those of the border basis.
    Border,
}

impl Leads {
    pub(crate) fn basis<S: Scalar>(
        self,
        plan: &Plan<S>,
        order: &Order,
        degree: Option<u64>,
    ) -> Result<GroebnerBasis<S>, Error> {
        let basis = match self {
            Self::Corners => plan.groebner_basis(),
            Self::StarSet => plan.star_basis(order),
            Self::Border => plan.border_basis(order),
        }?;
        match degree {
            Some(degree) => basis.up_to_degree(order, degree),
            None => Ok(basis),
        }
    }
}
