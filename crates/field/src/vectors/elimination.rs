//! The steps of Gauss–Jordan elimination in place.
//!
//! A reduced row is known to be 1 at its pivot. That entry therefore holds something else: the
//! coefficient of the row as it was given.

use core::ops::Range;

use super::{Bits, Scalars, Vectors, mixed};
use crate::{Arithmetic, Matrix, MatrixMut, MatrixRef, Scalar, bits};

impl<S: Scalar> Vectors<S> {
    /// Finds the first entry a of row `i` that is not 0, outside the columns whose bits are set in
    /// `taken`. Puts 1 in its place, divides the row by a, and returns the column.
    pub fn normalise(&mut self, i: usize, taken: &[u64]) -> Option<usize> {
        assert_eq!(taken.len(), self.columns().div_ceil(64));
        match &mut self.storage {
            Scalars(matrix) => {
                let (field, row) = (&self.field, &mut matrix[i]);
                let is_free = |j: usize| taken[j / 64] >> (j % 64) & 1 == 0;
                let pivot = (0..row.len()).find(|&j| is_free(j) && !field.is_zero(&row[j]))?;
                let scale = field.inverse(&core::mem::replace(&mut row[pivot], field.one()))?;
                field.scale(row, &scale);
                Some(pivot)
            }
            Bits(bits) => {
                let free = bits.row(i).iter().zip(taken).map(|(word, taken)| word & !taken);
                let (place, word) = free.enumerate().find(|&(_, word)| word != 0)?;
                Some(64 * place + word.trailing_zeros() as usize)
            }
        }
    }

    /// From each row, takes out its entry a at the pivot of each source, and subtracts a times that
    /// source. The entries are all taken out first, and a source with no pivot is passed over.
    pub fn eliminate(&mut self, sources: &Self, pivots: &[Option<usize>]) {
        assert_eq!((sources.rows(), sources.columns()), (pivots.len(), self.columns()));
        match (&mut self.storage, &sources.storage) {
            (Scalars(targets), Scalars(sources)) => {
                eliminate(&self.field, targets.view_mut(), sources.view(), pivots);
            }
            (Bits(targets), Bits(sources)) => {
                bits::eliminate(targets.strips.view_mut(), sources.strips.view(), pivots);
            }
            _ => mixed(),
        }
    }

    /// The same with these as the sources, on rows of values that must steer nothing.
    pub fn eliminate_from(&self, values: &mut Matrix<S>, pivots: &[Option<usize>]) {
        let images = self.images(&take_multipliers(&self.field, values.view_mut(), pivots));
        for (row, image) in values.view_mut().into_rows().zip(images.iter()) {
            self.field.add_scaled(row, &self.field.integer(-1), image);
        }
    }

    /// The same between two ranges of rows that do not overlap. Each row has a place in `pivots`.
    pub fn eliminate_within(
        &mut self,
        targets: Range<usize>,
        sources: Range<usize>,
        pivots: &[Option<usize>],
    ) {
        let pivots = &pivots[sources.clone()];
        match &mut self.storage {
            Scalars(matrix) => {
                let [targets, sources] = split(matrix, targets, sources);
                eliminate(&self.field, targets, sources.view(), pivots);
            }
            Bits(bits) => {
                let [targets, sources] = split(&mut bits.strips, targets, sources);
                bits::eliminate(targets, sources.view(), pivots);
            }
        }
    }
}

fn split<T>(matrix: &mut Matrix<T>, a: Range<usize>, b: Range<usize>) -> [MatrixMut<'_, T>; 2] {
    if b.start < a.start {
        let [b, a] = split(matrix, b, a);
        return [a, b];
    }
    let mut rest = matrix.view_mut();
    rest.take_rows(a.start);
    let first = rest.take_rows(a.len());
    rest.take_rows(b.start - a.end);
    [first, rest.take_rows(b.len())]
}

fn eliminate<S: Scalar>(
    field: &S::Field,
    mut targets: MatrixMut<'_, S>,
    sources: MatrixRef<'_, S>,
    pivots: &[Option<usize>],
) {
    if targets.rows() == 0 || pivots.iter().all(Option::is_none) {
        return;
    }
    let multipliers = take_multipliers(field, targets.reborrow(), pivots);
    field.add_product(targets, &field.integer(-1), multipliers.view(), sources);
}

/// The entries of each row at the pivots, where zeros take their place.
fn take_multipliers<S: Scalar>(
    field: &S::Field,
    mut targets: MatrixMut<'_, S>,
    pivots: &[Option<usize>],
) -> Matrix<S> {
    let mut multipliers = Matrix::filled(field.zero(), targets.rows(), pivots.len());
    for i in 0..targets.rows() {
        let row = targets.row_mut(i);
        for (multiplier, pivot) in multipliers[i].iter_mut().zip(pivots) {
            if let Some(pivot) = *pivot {
                core::mem::swap(multiplier, &mut row[pivot]);
            }
        }
    }
    multipliers
}
