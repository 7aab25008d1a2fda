//! The value of a polynomial at a point, and its derivatives there.

use alloc::borrow::Cow;
use alloc::vec;
use alloc::vec::Vec;

use lexgame_field::Scalar;

use crate::{Error, Polynomial, Taylor};

/// A polynomial in some form that has values.
///
/// A closure from `&[S]` to a scalar is one. It has no derivatives.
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

    /// The same term by term, if that costs little. Many points are then taken at once.
    fn as_polynomial(&self) -> Option<Cow<'_, Polynomial<S>>> {
        None
    }
}

impl<S: Scalar, F: Fn(&[S]) -> S + Sync> Evaluate<S> for F {
    fn evaluate(&self, point: &[S]) -> Result<S, Error> {
        Ok(self(point))
    }
}

/// What a call takes for a polynomial: any [`Evaluate`], and under the feature `ark-poly` that
/// crate's dense, sparse and multilinear polynomials.
///
/// Those have an `evaluate` of their own, and a second one would make each call of it ambiguous. So
/// they lend an [`Evaluate`], and are not one. `Kind` keeps the two cases apart, and is inferred.
pub trait AsEvaluate<S: Scalar, Kind> {
    /// A view that has the values and the derivatives.
    fn as_evaluate(&self) -> impl Evaluate<S>;
}

/// The kind of what is an [`Evaluate`] itself.
#[derive(Debug)]
pub enum Itself {}

impl<S: Scalar, F: Evaluate<S>> AsEvaluate<S, Itself> for F {
    fn as_evaluate(&self) -> impl Evaluate<S> {
        Lent(self)
    }
}

struct Lent<'a, F>(&'a F);

impl<S: Scalar, F: Evaluate<S>> Evaluate<S> for Lent<'_, F> {
    fn evaluate(&self, point: &[S]) -> Result<S, Error> {
        self.0.evaluate(point)
    }

    fn derivatives(&self, point: &[S], taylor: &Taylor<S>) -> Result<Vec<S>, Error> {
        self.0.derivatives(point, taylor)
    }

    fn as_polynomial(&self) -> Option<Cow<'_, Polynomial<S>>> {
        self.0.as_polynomial()
    }
}
