//! What some conditions do to the rows: a matrix of polynomials in x1.
//!
//! Only the rows that have pivoted are ever added to others. So the matrix is `D + A`, where A has
//! just their columns, and the diagonal D has a 1 for each of the other rows.

use alloc::vec::Vec;

use lexgame_field::{Arithmetic, Scalar};
use lexgame_job::times;
use lexgame_poly::matrix::PolynomialMatrix;

use crate::meter::{Meter, Stop};
use crate::runs::Runs;

pub(crate) struct Transformation<S: Scalar> {
    /// The rows that are kept. Unless they were selected, row i is at place i.
    pub(crate) rows: Vec<usize>,
    /// The rows that have pivoted, increasing.
    pub(crate) columns: Vec<usize>,
    /// A.
    pub(crate) matrix: PolynomialMatrix<S>,
}

impl<S: Scalar> Transformation<S> {
    /// The product of transformations that were made one after another, in some rows or in all.
    pub(crate) fn compose(
        field: &S::Field,
        mut factors: Vec<Self>,
        rows: Option<Vec<usize>>,
        meter: &Meter<'_>,
    ) -> Result<Self, Stop> {
        let mut product = factors.pop().expect("a sweep ends with a block");
        if let Some(rows) = rows {
            product = Self { matrix: product.matrix.select_rows(field, &rows), rows, ..product };
        }
        while let Some(earlier) = factors.pop() {
            product = product.after(field, &earlier, meter)?;
        }
        Ok(product)
    }

    /// `(D₂ + A₂)(D₁ + A₁) = D₂D₁ + A₂A₁ + D₂A₁ + A₂D₁`, where this is the second.
    fn after(self, field: &S::Field, earlier: &Self, meter: &Meter<'_>) -> Result<Self, Stop> {
        let pivoted = earlier.matrix.select_rows(field, &self.columns);
        let shape = self.matrix.shape_of_product(&pivoted);
        let mut columns = [&self.columns[..], &earlier.columns].concat();
        columns.sort_unstable();
        columns.dedup();
        let length = shape.length().max(self.matrix.length()).max(earlier.matrix.length());
        meter.control.admit::<S>(3 * length, times([self.rows.len(), columns.len()]))?;
        meter.charge(shape.cheapest(field).1)?;

        // A₂A₁, with room for the other two.
        let place = |column: &usize| columns.partition_point(|other| other < column);
        let old_places = Vec::from_iter(earlier.columns.iter().map(place));
        let mut sum = Sum { field, matrix: self.matrix.product(field, &pivoted) };
        if (sum.matrix.length(), sum.matrix.columns()) != (length, columns.len()) {
            let room = PolynomialMatrix::zero(field, self.rows.len(), columns.len(), length);
            let product = core::mem::replace(&mut sum.matrix, room);
            sum.add(
                &product,
                (0..self.rows.len()).map(|i| (i, i)),
                &Runs::from_iter(old_places.iter().copied().enumerate()),
            );
        }

        let idle = self
            .rows
            .iter()
            .enumerate()
            .filter(|(_, row)| self.columns.binary_search(row).is_err());
        sum.add(
            &earlier.matrix,
            idle.map(|(i, &row)| (row, i)),
            &Runs::from_iter(old_places.into_iter().enumerate()),
        );
        let new = self
            .columns
            .iter()
            .enumerate()
            .filter(|(_, column)| earlier.columns.binary_search(column).is_err());
        sum.add(
            &self.matrix,
            (0..self.rows.len()).map(|i| (i, i)),
            &Runs::from_iter(new.map(|(j, column)| (j, place(column)))),
        );

        sum.matrix.trim(field);
        Ok(Self { rows: self.rows, columns, matrix: sum.matrix })
    }
}

struct Sum<'a, S: Scalar> {
    field: &'a S::Field,
    matrix: PolynomialMatrix<S>,
}

impl<S: Scalar> Sum<'_, S> {
    /// Adds some rows and columns of a matrix, each from its place there to one here.
    fn add(
        &mut self,
        summand: &PolynomialMatrix<S>,
        rows: impl Iterator<Item = (usize, usize)>,
        columns: &Runs,
    ) {
        let (rows, one) = (Vec::from_iter(rows), self.field.one());
        for e in 0..summand.length() {
            let (source, mut target) = (summand.coefficient(e), self.matrix.coefficient_mut(e));
            for (from, to) in columns.iter() {
                for &(old, new) in &rows {
                    self.field.add_scaled(
                        &mut target.row_mut(new)[to.clone()],
                        &one,
                        &source.row(old)[from.clone()],
                    );
                }
            }
        }
    }
}
