//! The value of a polynomial at a point, and its derivatives there.

use alloc::vec;
use alloc::vec::Vec;

use lexgame_field::Scalar;

use crate::{Error, Taylor};

/// A polynomial in some form that has values.
pub trait Evaluate<S: Scalar>: Sync {
    /// The value at a point.
    ///
    /// # Errors
    /// The point has too few coordinates or is over another field, or the value is too large.
    fn evaluate(&self, point: &[S]) -> Result<S, Error>;

    /// The Hasse derivatives at a point, one for each of the [`Taylor::orders`].
    ///
    /// # Errors
    /// Those of [`evaluate`](Self::evaluate). The default gives just the value, and otherwise
    /// [`Error::NoDerivatives`].
    fn derivatives(&self, point: &[S], taylor: &Taylor<S>) -> Result<Vec<S>, Error> {
        if taylor.orders().len() > 1 {
            Err(Error::NoDerivatives)
        } else {
            Ok(vec![self.evaluate(point)?])
        }
    }
}
