//! A transfer between two ideals.

use std::any::Any;

use lexgame::field::Matrix;
use lexgame::ideal::Error;
use lexgame::prelude::{Arithmetic, Scalar, Transfer};

use super::Scalars;

pub(crate) trait AnyTransfer: Any + Send + Sync {
    /// Takes a table, and gives one.
    fn apply(&self, values: &Scalars) -> Result<Scalars, Error>;
}

impl<S: Scalar> AnyTransfer for Transfer<S> {
    fn apply(&self, values: &Scalars) -> Result<Scalars, Error> {
        let mut out = Matrix::filled(self.field().zero(), self.rows()[1], values.columns());
        self.apply(values.view(), out.view_mut())?;
        Ok(Scalars::of_matrix(self.field(), out))
    }
}
