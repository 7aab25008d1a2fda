//! What some conditions do to the rows: a matrix of polynomials in x1.
//!
//! Only the rows that have pivoted are ever added to others. So the matrix is `D + A`, where A has
//! just their columns, and the diagonal D has a 1 for each of the other rows.

use alloc::vec::Vec;

use lexgame_field::{Arithmetic, Scalar, reveal};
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
            product = Self { matrix: product.matrix.select_rows(&rows), rows, ..product }
                .trimmed(field, meter);
        }
        while let Some(earlier) = factors.pop() {
            product = product.after(field, &earlier, meter)?;
        }
        Ok(product)
    }

    /// `(D₂ + A₂)(D₁ + A₁) = D₂D₁ + A₂A₁ + D₂A₁ + A₂D₁`, where this is the second.
    fn after(self, field: &S::Field, earlier: &Self, meter: &Meter<'_>) -> Result<Self, Stop> {
        let mut pivoted = earlier.matrix.select_rows(&self.columns);
        (0..pivoted.length()).for_each(|e| pivoted.coefficient_mut(e).with_entries(reveal));
        pivoted.trim(field);
        let shape = self.matrix.shape_of_product(&pivoted);
        let merger = Merger::new(&self.rows, &self.columns, &earlier.columns);
        let columns = merger.columns.len();
        let length = shape.length().max(self.matrix.length()).max(earlier.matrix.length());
        meter.control.admit::<S>(3 * length, times([self.rows.len(), columns]))?;
        meter.charge(shape.cheapest(field).1)?;

        // A₂A₁, with room for the other two.
        let multiply =
            if meter.is_blind { PolynomialMatrix::images } else { PolynomialMatrix::product };
        let mut sum = Sum { field, matrix: multiply(&self.matrix, field, &pivoted) };
        if (sum.matrix.length(), sum.matrix.columns()) != (length, columns) {
            let room = PolynomialMatrix::zero(field, self.rows.len(), columns, length);
            let product = core::mem::replace(&mut sum.matrix, room);
            sum.add(&product, &merger.all_rows, &merger.earlier_columns);
        }

        sum.add(&earlier.matrix, &merger.idle_rows, &merger.earlier_columns);
        sum.add(&self.matrix, &merger.all_rows, &merger.new_columns);
        Ok(Self { rows: self.rows, columns: merger.columns, matrix: sum.matrix }
            .trimmed(field, meter))
    }

    /// Without the highest coefficients that are 0, if it may look at them.
    pub(crate) fn trimmed(mut self, field: &S::Field, meter: &Meter<'_>) -> Self {
        if !meter.is_blind {
            self.matrix.trim(field);
        }
        self
    }

    /// The coefficients of one row, for each exponent.
    pub(crate) fn by_exponent(&self, row: usize) -> Vec<&[S]> {
        Vec::from_iter((0..self.matrix.length()).map(|e| self.matrix.coefficient(e).row(row)))
    }
}

/// Where the rows and the columns of two transformations go in their product.
struct Merger {
    /// The rows that have pivoted in either, increasing.
    columns: Vec<usize>,
    earlier_columns: Runs,
    /// The columns of the later one that the earlier one lacks.
    new_columns: Runs,
    /// Each row of the later one, to its own place.
    all_rows: Vec<(usize, usize)>,
    /// The rows of the earlier one that do not pivot in the later one.
    idle_rows: Vec<(usize, usize)>,
}

impl Merger {
    /// Takes the rows and the columns of the later one, and the columns of the earlier one.
    fn new(rows: &[usize], later: &[usize], earlier: &[usize]) -> Self {
        let mut columns = [later, earlier].concat();
        columns.sort_unstable();
        columns.dedup();

        let place =
            |(j, column): (usize, &usize)| (j, columns.partition_point(|other| other < column));
        let new =
            later.iter().enumerate().filter(|(_, column)| earlier.binary_search(column).is_err());
        let idle = rows.iter().enumerate().filter(|(_, row)| later.binary_search(row).is_err());
        Self {
            earlier_columns: earlier.iter().enumerate().map(place).collect(),
            new_columns: new.map(place).collect(),
            all_rows: (0..rows.len()).map(|i| (i, i)).collect(),
            idle_rows: idle.map(|(i, &row)| (row, i)).collect(),
            columns,
        }
    }
}

struct Sum<'a, S: Scalar> {
    field: &'a S::Field,
    matrix: PolynomialMatrix<S>,
}

impl<S: Scalar> Sum<'_, S> {
    /// Adds some rows and columns of a matrix, each from its place there to one here.
    fn add(&mut self, summand: &PolynomialMatrix<S>, rows: &[(usize, usize)], columns: &Runs) {
        let one = self.field.one();
        for e in 0..summand.length() {
            let (source, mut target) = (summand.coefficient(e), self.matrix.coefficient_mut(e));
            for (from, to) in columns.iter() {
                for &(old, new) in rows {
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
