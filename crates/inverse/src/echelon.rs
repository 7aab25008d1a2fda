//! Gauss–Jordan elimination in place, as matrix products.
//!
//! A reduced row is known to be 0 or 1 in each pivot column. Those columns therefore hold something
//! else: in column j, the row's coefficient on the given row whose pivot is j.

use alloc::vec;
use alloc::vec::Vec;

use lexgame_field::{Arithmetic, Matrix, MatrixMut, MatrixRef, Scalar};

/// A band of reduced rows takes in more until it has this many, which makes a deep enough product.
const BAND: usize = 128;

/// The span of the rows given so far. Each independent row is named by its *pivot*: the first
/// column in which it is not a combination of the rows before it.
#[derive(Clone, Debug)]
pub struct Echelon<S: Scalar> {
    field: S::Field,
    /// Rows with their pivots. Each band is reduced by itself and by those before it.
    bands: Vec<(Matrix<S>, Vec<Option<usize>>)>,
    pivots: Vec<usize>,
    is_pivot: Vec<bool>,
    triangular: Option<Matrix<S>>,
}

impl<S: Scalar> Echelon<S> {
    /// The span of no rows with so many columns.
    pub fn over(field: S::Field, columns: usize) -> Self {
        let is_pivot = vec![false; columns];
        Self { field, bands: Vec::new(), pivots: Vec::new(), is_pivot, triangular: None }
    }

    /// The same, but keeping the rows of [`triangular`](Self::triangular) too.
    pub fn with_triangular(field: S::Field, columns: usize) -> Self {
        Self { triangular: Some(Matrix::new(Vec::new(), 0, columns)), ..Self::over(field, columns) }
    }

    /// The number of columns.
    pub fn columns(&self) -> usize {
        self.is_pivot.len()
    }

    /// The pivots of the independent rows, in the order in which those came.
    pub fn pivots(&self) -> &[usize] {
        &self.pivots
    }

    /// For each independent row, the combination that is 1 at its pivot and 0 at the others.
    ///
    /// A pivot column has the coefficient of that pivot's row, and any other column the
    /// combination's value. This takes as long as all the calls of [`push`](Self::push) did.
    pub fn reduced(&self) -> Matrix<S> {
        let mut reduced = Matrix::new(Vec::new(), 0, self.columns());
        reduced.reserve_rows(self.pivots.len());
        for (rows, pivots) in &self.bands {
            eliminate(&self.field, &mut reduced.view_mut(), rows.view(), pivots);
            rows.iter().for_each(|row| reduced.push_row(row));
        }
        reduced
    }

    /// For each independent row, the combination of it and earlier rows that starts with a 1 at its
    /// pivot. A pivot column has the coefficient of that pivot's row, and the others are 0.
    pub fn triangular(&self) -> Option<&Matrix<S>> {
        self.triangular.as_ref()
    }

    /// Takes more rows, and returns the pivot of each, or `None` if it depends on those before it.
    ///
    /// A dependent row is overwritten with its relation: the row, plus entry j times the row whose
    /// pivot is j, is zero. The others are spoilt. Takes O(rank·columns) time a row.
    ///
    /// # Panics
    /// If the number of columns is wrong.
    pub fn push(&mut self, rows: &mut Matrix<S>) -> Vec<Option<usize>> {
        assert_eq!(rows.columns(), self.columns());
        for (band, pivots) in &self.bands {
            eliminate(&self.field, &mut rows.view_mut(), band.view(), pivots);
        }
        let mut pivots = vec![None; rows.rows()];
        if self.pivots.len() == self.columns() {
            return pivots;
        }
        self.reduce(rows.view_mut(), &mut pivots);
        let open = self.bands.pop_if(|(band, _)| band.rows() < BAND);
        let (mut band, mut known) =
            open.unwrap_or((Matrix::new(Vec::new(), 0, rows.columns()), Vec::new()));
        eliminate(&self.field, &mut band.view_mut(), rows.view(), &pivots);
        band.reserve_rows(pivots.iter().flatten().count());
        rows.iter()
            .zip(&pivots)
            .filter(|(_, pivot)| pivot.is_some())
            .for_each(|(row, _)| band.push_row(row));
        known.extend(pivots.iter().filter(|pivot| pivot.is_some()));
        self.bands.push((band, known));
        self.pivots.extend(pivots.iter().flatten());
        pivots
    }

    /// Reduces rows against each other, half by half.
    fn reduce(&mut self, mut rows: MatrixMut<'_, S>, pivots: &mut [Option<usize>]) {
        if pivots.len() <= 1 {
            return pivots.iter_mut().for_each(|pivot| *pivot = self.normalise(rows.row_mut(0)));
        }
        let (half, columns) = (pivots.len() / 2, 0..rows.columns());
        let (mut upper, (first, second)) = (rows.take_rows(half), pivots.split_at_mut(half));
        self.reduce(upper.block_mut(0..half, columns.clone()), first);
        eliminate(&self.field, &mut rows, upper.view(), first);
        self.reduce(rows.block_mut(0..second.len(), columns), second);
        eliminate(&self.field, &mut upper, rows.view(), second);
    }

    fn normalise(&mut self, row: &mut [S]) -> Option<usize> {
        let field = &self.field;
        let pivot = (0..row.len()).find(|&j| !self.is_pivot[j] && !field.is_zero(&row[j]))?;
        let scale = field.inverse(&core::mem::replace(&mut row[pivot], field.one()))?;
        field.scale(row, &scale);
        self.is_pivot[pivot] = true;
        if let Some(triangular) = &mut self.triangular {
            let masked = row
                .iter()
                .zip(&self.is_pivot)
                .map(|(a, &keep)| if keep { a.clone() } else { field.zero() });
            triangular.push_row(&Vec::from_iter(masked));
        }
        Some(pivot)
    }
}

/// Clears the pivot columns of the reduced `sources` from the `targets`.
fn eliminate<S: Scalar>(
    field: &S::Field,
    targets: &mut MatrixMut<'_, S>,
    sources: MatrixRef<'_, S>,
    pivots: &[Option<usize>],
) {
    let (rows, columns) = (targets.rows(), targets.columns());
    if rows == 0 || pivots.iter().all(Option::is_none) {
        return;
    }
    let mut multipliers = Matrix::filled(field.zero(), rows, pivots.len());
    for i in 0..rows {
        let row = targets.row_mut(i);
        for (multiplier, pivot) in multipliers[i].iter_mut().zip(pivots) {
            if let Some(pivot) = *pivot {
                core::mem::swap(multiplier, &mut row[pivot]);
            }
        }
    }
    field.add_product(
        targets.block_mut(0..rows, 0..columns),
        &field.integer(-1),
        multipliers.view(),
        sources,
    );
}
