//! Values at other points, in place of polynomials.

use lexgame::prelude::*;
use lexgame_formats::{Error, Result, Rows, Section, quoted};

use super::work::Work;

impl<'a, K: Arithmetic> Work<'a, K> {
    /// The points of `--at`, one in each row.
    pub(super) fn other_points(&mut self) -> Result<Option<DMatrix<K::Scalar>>> {
        let Some(points) = &self.job.at else { return Ok(None) };
        let (variables, mut scalars) = (self.ring.variables.len(), Vec::new());
        for cells in points {
            let fault = |why: String| {
                Error::data(format_args!("at the point {}: {why}", quoted(&cells.join(", "))))
            };
            if cells.len() != variables {
                return Err(fault(format!(
                    "expected {variables} coordinates, but found {}",
                    cells.len()
                )));
            }
            for cell in cells {
                scalars.push(
                    self.points.scalars.cell(cell, self.points.table.reading()).map_err(fault)?,
                );
            }
        }
        Ok(Some(DMatrix::from_vec(variables, points.len(), scalars).transpose()))
    }

    /// Takes the points and their values, each in a row.
    pub(super) fn values_at(
        &self,
        points: DMatrix<K::Scalar>,
        values: DMatrix<K::Scalar>,
    ) -> Vec<(&'static str, Section<'a>)> {
        let section = |matrix| Section::Matrix(Rows::owned(self.field, matrix));
        vec![("at", section(points)), ("values", section(values))]
    }
}
