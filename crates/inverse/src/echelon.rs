//! Gauss–Jordan elimination in place, as matrix products.
//!
//! A reduced row is known to be 0 or 1 in each pivot column. Those columns therefore hold something
//! else: in column j, the row's coefficient on the given row whose pivot is j.

use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use lexgame_field::{Arithmetic, Matrix, Scalar, Vectors};

/// The span of the rows given so far. Each independent row is named by its *pivot*: the first
/// column in which it is not a combination of the rows before it.
#[derive(Clone, Debug)]
pub struct Echelon<S: Scalar> {
    field: S::Field,
    /// Rows with their pivots. Each band is reduced by itself and by those before it.
    bands: Vec<(Vectors<S>, Vec<Option<usize>>)>,
    pivots: Vec<usize>,
    columns: usize,
    /// A bit for each column, set at the pivots.
    taken: Vec<u64>,
    triangular: Option<Matrix<S>>,
}

impl<S: Scalar> Echelon<S> {
    /// The span of no rows with so many columns.
    pub fn over(field: S::Field, columns: usize) -> Self {
        let taken = vec![0; columns.div_ceil(64)];
        Self { field, bands: Vec::new(), pivots: Vec::new(), columns, taken, triangular: None }
    }

    /// The same, but keeping the rows of [`triangular`](Self::triangular) too.
    pub fn with_triangular(field: S::Field, columns: usize) -> Self {
        Self { triangular: Some(Matrix::new(Vec::new(), 0, columns)), ..Self::over(field, columns) }
    }

    /// The number of columns.
    pub fn columns(&self) -> usize {
        self.columns
    }

    /// No rows, of the kind that [`push`](Self::push) takes.
    pub fn empty_block(&self) -> Vectors<S> {
        Vectors::empty(self.field.clone(), self.columns)
    }

    /// The pivots of the independent rows, in the order in which those came.
    pub fn pivots(&self) -> &[usize] {
        &self.pivots
    }

    /// For each independent row, the combination that is 1 at its pivot and 0 at the others.
    ///
    /// A pivot column has the coefficient of that pivot's row, and any other column the
    /// combination's value. This takes as long as all the calls of [`push`](Self::push) did.
    pub fn reduced(&self) -> Vectors<S> {
        let mut reduced = self.empty_block();
        for (rows, pivots) in &self.bands {
            reduced.eliminate(rows, pivots);
            reduced.extend(rows, 0..rows.rows());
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
    pub fn push(&mut self, rows: &mut Vectors<S>) -> Vec<Option<usize>> {
        assert_eq!(rows.columns(), self.columns);
        for (band, pivots) in &self.bands {
            rows.eliminate(band, pivots);
        }

        let mut pivots = vec![None; rows.rows()];
        if self.pivots.len() < self.columns && rows.rows() > 0 {
            self.reduce(rows, 0..rows.rows(), &mut pivots);
            self.keep(rows, &pivots);
        }
        pivots
    }

    /// Reduces some rows against each other, half by half.
    fn reduce(&mut self, rows: &mut Vectors<S>, range: Range<usize>, pivots: &mut [Option<usize>]) {
        if range.len() == 1 {
            pivots[range.start] = self.take_pivot(rows, range.start);
            return;
        }
        let middle = range.start + range.len() / 2;
        let (upper, lower) = (range.start..middle, middle..range.end);

        self.reduce(rows, upper.clone(), pivots);
        rows.eliminate_within(lower.clone(), upper.clone(), pivots);
        self.reduce(rows, lower.clone(), pivots);
        rows.eliminate_within(upper, lower, pivots);
    }

    fn take_pivot(&mut self, rows: &mut Vectors<S>, i: usize) -> Option<usize> {
        let pivot = rows.normalise(i, &self.taken)?;
        self.pivots.push(pivot);
        self.taken[pivot / 64] |= 1 << (pivot % 64);

        if let Some(triangular) = &mut self.triangular {
            let (row, mut masked) = (rows.row(i), vec![self.field.zero(); self.columns]);
            for &j in &self.pivots {
                masked[j].clone_from(&row[j]);
            }
            triangular.push_row(&masked);
        }
        Some(pivot)
    }

    /// Adds the independent rows to the last band, until that is deep enough for a fast product.
    fn keep(&mut self, rows: &Vectors<S>, pivots: &[Option<usize>]) {
        let open = self.bands.pop_if(|(band, _)| band.rows() < band.block_height() / 2);
        let (mut band, mut known) = open.unwrap_or_else(|| (self.empty_block(), Vec::new()));
        band.eliminate(rows, pivots);

        for (i, &pivot) in pivots.iter().enumerate() {
            if pivot.is_some() {
                known.push(pivot);
                band.extend(rows, i..i + 1);
            }
        }
        self.bands.push((band, known));
    }
}
