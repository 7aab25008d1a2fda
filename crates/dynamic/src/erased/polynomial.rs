//! A polynomial that is spelt out.

use std::any::Any;
use std::ops::Range;

use lexgame::field::MatrixRef;
use lexgame::poly::Error;
use lexgame::prelude::{Polynomial, Scalar, Term};

use super::{Function, Scalars};

pub(crate) trait AnyPolynomial: Any + Send + Sync {
    /// The terms that it has, in lex.
    fn terms(&self) -> Vec<&Term>;

    /// A row with the coefficients of the terms at these places.
    fn coefficients(&self, places: &[usize]) -> Scalars;

    /// A column with its values at some rows of points.
    fn values(&self, points: &Scalars, rows: Range<usize>) -> Result<Scalars, Error>;

    fn into_function(self: Box<Self>) -> Function;
}

impl dyn AnyPolynomial {
    pub(super) fn typed<S: Scalar>(&self) -> &Polynomial<S> {
        (self as &dyn Any).downcast_ref().expect("the polynomial is over this field")
    }
}

impl<S: Scalar> AnyPolynomial for Polynomial<S> {
    fn terms(&self) -> Vec<&Term> {
        self.terms().iter().map(|(term, _)| term).collect()
    }

    fn coefficients(&self, places: &[usize]) -> Scalars {
        let coefficients = places.iter().map(|&place| self.terms()[place].1.clone());
        Scalars::of_row::<S>(self.field(), coefficients.collect())
    }

    fn values(&self, points: &Scalars, rows: Range<usize>) -> Result<Scalars, Error> {
        let all = MatrixRef::new(points.entries(), points.rows(), points.columns());
        let values = self.values(all.block(rows, 0..points.columns()))?;
        Ok(Scalars::of_row(self.field(), values).transposed())
    }

    fn into_function(self: Box<Self>) -> Function {
        Function::new(*self)
    }
}
