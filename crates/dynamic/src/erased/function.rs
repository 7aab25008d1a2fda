//! A polynomial that is only evaluated.

use std::any::Any;
use std::borrow::Cow;

use lexgame::poly::{Error, Taylor};
use lexgame::prelude::{Evaluate, Polynomial, Scalar};

pub(crate) struct Function(Box<dyn Any + Send + Sync>);

/// A function, once its field has a type.
pub(super) struct Typed<S>(Box<dyn Evaluate<S> + Send>);

impl Function {
    pub(super) fn new<S: Scalar>(function: impl Evaluate<S> + Send + 'static) -> Self {
        Self(Box::new(Typed(Box::new(function))))
    }

    pub(super) fn typed<S: Scalar>(&self) -> &Typed<S> {
        self.0.downcast_ref().expect("the function is over this field")
    }
}

impl<S: Scalar> Evaluate<S> for &Typed<S> {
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
