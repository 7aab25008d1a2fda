//! The calls of a plan that take other points as the rows of a matrix.

use alloc::vec::Vec;

use hashbrown::HashMap;
use lexgame_escalier::InsertError;
use lexgame_field::{Arithmetic, Matrix, MatrixMut, MatrixRef, Scalar};
use lexgame_quotient::{Error, PointSet};
use nalgebra::DMatrix;

use super::Transfer;
use crate::plan::{Plan, as_table, of_table};
use crate::tables::check_length;

impl<S: Scalar> Plan<S> {
    /// For each row of values, those of its interpolant at other points, which are the rows of `at`.
    ///
    /// It is one [`Transfer`], which does the same for many tables and with no copy.
    ///
    /// # Errors
    /// A row has the wrong length or is over another field, or the job is halted.
    pub fn interpolate_at(
        &self,
        values: &DMatrix<S>,
        at: &DMatrix<S>,
    ) -> Result<DMatrix<S>, Error> {
        self.control().admit::<S>(2 * values.nrows(), at.nrows())?;
        let at = self.other_points(at)?;
        let (target, places) = match self.set_of(at.view()) {
            Err(Error::Insert(InsertError::Repeated { .. })) => {
                let (distinct, places) = distinct(&at);
                (self.set_of(distinct.view())?, Some(places))
            }
            target => (target?, None),
        };

        let mut out = Matrix::filled(self.field().zero(), target.len(), values.nrows());
        Transfer::new(self, &target)?.apply(as_table(values), out.view_mut())?;
        Ok(of_table(match places {
            Some(places) => out.select_rows(&places),
            None => out,
        }))
    }

    /// The same for one vector and one point.
    pub(crate) fn value_at(&self, values: &[S], point: &[S]) -> Result<S, Error> {
        check_length(self.variables(), point.len())?;
        self.field().vet(point)?;
        let (target, mut value) =
            (self.set_of(MatrixRef::new(point, 1, point.len()))?, [self.field().zero()]);
        Transfer::new(self, &target)?.apply(values.into(), MatrixMut::new(&mut value, 1, 1))?;
        Ok(value[0].clone())
    }

    fn set_of(&self, points: MatrixRef<'_, S>) -> Result<PointSet<S>, Error> {
        if let (Some(nodes), 1) = (points.entries(), points.columns()) {
            return PointSet::grid(self.field().clone(), &[nodes]);
        }
        let mut set = PointSet::over(self.field().clone(), points.columns());
        set.insert_all(points.iter())?;
        Ok(set)
    }
}

/// Each row once, and the place of each among those.
fn distinct<S: Scalar>(points: &Matrix<S>) -> (Matrix<S>, Vec<usize>) {
    let (mut numbers, mut rows) = (HashMap::new(), Matrix::new(Vec::new(), 0, points.columns()));
    let place = |point| {
        *numbers.entry(point).or_insert_with(|| {
            rows.push_row(point);
            rows.rows() - 1
        })
    };
    let places = points.iter().map(place).collect();
    (rows, places)
}
