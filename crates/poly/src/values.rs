//! The values of a polynomial.
//!
//! For many points it is a sum of terms free of x1, each times a polynomial in x1, whose values the kernels find.

use alloc::borrow::Cow;
use alloc::vec;
use alloc::vec::Vec;

use lexgame_field::{Arithmetic, Matrix, MatrixMut, MatrixRef, Scalar};
use lexgame_job::{checkpoint, parallel};

use crate::univariate::{add_values, multiply_by_powers};
use crate::{Error, Evaluate, Polynomial, Taylor, Term, horner};

/// A wider gap between two exponents of x1 is cheaper to jump than to fill with zeros.
const GAP: u32 = 16;

impl<S: Scalar> Polynomial<S> {
    /// The values at the points that are the rows of a matrix, or at a slice of points of a line.
    ///
    /// # Errors
    /// Those of [`evaluate`](Self::evaluate).
    pub fn values<'a>(&self, points: impl Into<MatrixRef<'a, S>>) -> Result<Vec<S>, Error> {
        let points = points.into();
        let field = self.field();
        let variables = self.terms().last().map_or(0, |(term, _)| term.variables());
        if S::Field::IS_RATIONAL || variables == 0 || variables > points.columns() {
            return points.iter().map(|point| self.evaluate(point)).collect();
        }
        points.iter().try_for_each(|point| field.vet(point))?;
        Ok(self.values_by_coordinates(&points.transpose()))
    }

    /// The same from a row for each variable, which is taken on trust.
    ///
    /// # Panics
    /// If there are no rows, or too few.
    pub fn values_by_coordinates(&self, coordinates: &Matrix<S>) -> Vec<S> {
        let (field, count) = (self.field(), coordinates.columns());
        let is_near = |(s, _): &(Term, S), (t, _): &(Term, S)| {
            upper(s).eq(upper(t)) && t.exponent(0) - s.exponent(0) <= GAP
        };
        let mut sums = vec![field.zero(); count];
        for run in self.terms().chunk_by(is_near) {
            checkpoint(parallel::cost::<S>(16 * count));
            let (least, mut coefficients) = (&run[0].0, Vec::new());
            for (term, coefficient) in run {
                coefficients.resize((term.exponent(0) - least.exponent(0)) as usize, field.zero());
                coefficients.push(coefficient.clone());
            }

            let mut values = vec![field.zero(); count];
            let column = MatrixRef::new(&coefficients, coefficients.len(), 1);
            add_values(field, MatrixMut::new(&mut values, count, 1), &coordinates[0], 0, column);
            for (variable, exponent) in least.factors() {
                multiply_by_powers(field, &mut values, &coordinates[variable], exponent.into());
            }
            field.add_scaled(&mut sums, &field.one(), &values);
        }
        sums
    }
}

impl<S: Scalar> Evaluate<S> for Polynomial<S> {
    fn evaluate(&self, point: &[S]) -> Result<S, Error> {
        horner::evaluate(self.field(), self.terms(), point)
    }

    fn derivatives(&self, point: &[S], taylor: &Taylor<S>) -> Result<Vec<S>, Error> {
        taylor.check(self.field())?;
        let mut sum = taylor.constant(self.field().zero());
        for (term, coefficient) in self.terms() {
            let mut product = taylor.constant(self.field().one());
            for (variable, exponent) in term.factors() {
                product = taylor.product(
                    &product,
                    &taylor.power(&taylor.variable(point, variable)?, exponent.into())?,
                )?;
            }
            self.field().add_scaled(&mut sum, coefficient, &product);
        }
        Ok(sum)
    }

    fn as_polynomial(&self) -> Option<Cow<'_, Self>> {
        Some(Cow::Borrowed(self))
    }
}

fn upper(term: &Term) -> impl Iterator<Item = (usize, u32)> {
    term.factors().skip_while(|&(variable, _)| variable == 0)
}
