//! An owned row-major matrix that grows cheaply in both directions.

use alloc::vec::Vec;
use core::ops::{Index, IndexMut};

use lexgame_job::times;

use crate::scratch::wipe;
use crate::view::Shape;
use crate::{MatrixMut, MatrixRef};

/// A transposed tile this wide is read and written in whole cache lines.
const TILE: usize = 16;

/// The working storage of the kernels. `matrix[i]` is row `i`.
///
/// It may hold secrets, so its entries are overwritten with zeros when it is dropped. One that outgrows its
/// room is moved by the allocator, which wipes nothing: make a matrix of values at its full size.
///
/// Its methods panic on an index out of range or a row of the wrong length, as slices do.
#[derive(Clone, Debug)]
pub struct Matrix<S> {
    entries: Vec<S>,
    shape: Shape,
}

impl<S> Matrix<S> {
    /// Takes exactly `rows·columns` entries, row after row.
    pub fn new(entries: Vec<S>, rows: usize, columns: usize) -> Self {
        Self { shape: Shape::dense(entries.len(), rows, columns), entries }
    }

    /// The number of rows.
    pub fn rows(&self) -> usize {
        self.shape.rows
    }

    /// The number of columns.
    pub fn columns(&self) -> usize {
        self.shape.columns
    }

    /// The rows, in order.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = &[S]> + DoubleEndedIterator + Clone {
        self.view().iter()
    }

    /// A shared view.
    pub fn view(&self) -> MatrixRef<'_, S> {
        MatrixRef { entries: &self.entries, shape: self.shape }
    }

    /// An exclusive view.
    pub fn view_mut(&mut self) -> MatrixMut<'_, S> {
        MatrixMut { entries: &mut self.entries, shape: self.shape }
    }

    pub(crate) fn clear(&mut self) {
        self.entries.clear();
        self.shape.rows = 0;
    }

    /// Removes row `i` and puts the last row in its place.
    pub fn swap_remove_row(&mut self, i: usize) {
        let row = self.shape.row(i);
        self.shape.rows -= 1;
        let (kept, last) = self.entries.split_at_mut(self.shape.rows * self.shape.stride);
        if i < self.shape.rows {
            kept[row].swap_with_slice(&mut last[..self.shape.columns]);
        }
        self.entries.truncate(self.shape.rows * self.shape.stride);
    }

    /// Removes row `i`, and keeps the order of the others.
    pub fn remove_row(&mut self, i: usize) {
        let start = self.shape.row(i).start;
        self.shape.rows -= 1;
        self.entries.drain(start..start + self.shape.stride);
    }

    /// Removes column `j` and puts the last column in its place, in time proportional to the rows.
    pub fn swap_remove_column(&mut self, j: usize) {
        assert!(j < self.columns());
        let last = self.columns() - 1;
        for i in 0..self.rows() {
            self[i].swap(j, last);
        }
        self.shape.columns = last;

        // An empty row has no entry to be padded with.
        if last == 0 {
            self.entries.clear();
            self.shape.stride = 0;
        }
    }
}

impl<S: Clone> Matrix<S> {
    /// A matrix with `value` in every entry.
    #[inline(never)]
    pub fn filled(value: S, rows: usize, columns: usize) -> Self
    where
        S: Send,
    {
        Self::new(lexgame_job::parallel::repeat(value, times([rows, columns])), rows, columns)
    }

    /// Copies rows that have `columns` entries each.
    pub fn from_rows<R: AsRef<[S]>>(columns: usize, rows: impl IntoIterator<Item = R>) -> Self {
        let rows = rows.into_iter();
        let mut matrix = Self::with_room(rows.size_hint().0, columns);
        for row in rows {
            matrix.push_row(row.as_ref());
        }
        matrix
    }

    /// No rows, and room for so many.
    #[inline(never)]
    fn with_room(rows: usize, columns: usize) -> Self {
        Self::new(Vec::with_capacity(times([rows, columns])), 0, columns)
    }

    /// A copy of the listed rows, in the listed order.
    #[inline(never)]
    pub fn select_rows(&self, rows: &[usize]) -> Self {
        Self::from_rows(self.columns(), rows.iter().map(|&i| &self[i]))
    }

    /// A copy of the listed columns, in the listed order.
    #[inline(never)]
    pub fn select_columns(&self, columns: &[usize]) -> Self {
        let mut entries = Vec::with_capacity(times([self.rows(), columns.len()]));
        for i in 0..self.rows() {
            let row = &self[i];
            entries.extend(columns.iter().map(|&j| row[j].clone()));
        }
        Self::new(entries, self.rows(), columns.len())
    }

    /// Makes room for so many more rows.
    pub fn reserve_rows(&mut self, rows: usize) {
        self.entries.reserve(times([rows, self.shape.stride]));
    }

    /// Appends a row.
    #[inline(never)]
    pub fn push_row(&mut self, row: &[S]) {
        assert_eq!(row.len(), self.columns());
        self.entries.extend_from_slice(row);
        self.shape.rows += 1;
        if let Some(padding) = row.first() {
            self.entries.resize(self.shape.rows * self.shape.stride, padding.clone());
        }
    }

    /// Appends a column of `value`, in amortised time proportional to the number of rows.
    pub fn push_column(&mut self, value: &S) {
        let Shape { rows, columns, stride } = self.shape;
        if columns == stride {
            let wider = (columns + columns / 8 + 1).next_multiple_of(16);
            let mut entries = Vec::with_capacity((rows + rows / 8) * wider);
            for i in 0..rows {
                entries.extend_from_slice(&self[i]);
                entries.resize((i + 1) * wider, value.clone());
            }
            (self.entries, self.shape.stride) = (entries, wider);
        }
        self.shape.columns += 1;
        for i in 0..rows {
            self[i][columns].clone_from(value);
        }
    }

    /// Frees the room that rows and columns have left, once that is most of the memory.
    pub fn shrink(&mut self) {
        if self.entries.capacity() / 4 > times([self.rows() + 16, self.columns() + 16]) {
            *self = Self::from(self.view());
        }
    }

    /// The transpose. A square matrix needs no second copy.
    #[must_use]
    pub fn transpose(mut self) -> Self {
        let Shape { rows, columns, stride } = self.shape;
        if rows != columns {
            return self.view().transpose();
        }
        for top in (0..rows).step_by(TILE) {
            for left in (0..=top).step_by(TILE) {
                for i in top..rows.min(top + TILE) {
                    (left..i.min(left + TILE))
                        .for_each(|j| self.entries.swap(i * stride + j, j * stride + i));
                }
            }
        }
        self
    }

    /// The entries, row after row.
    pub fn into_entries(mut self) -> Vec<S> {
        if self.shape.stride != self.columns() {
            self = Self::from(self.view());
        }
        core::mem::take(&mut self.entries)
    }
}

impl<S> Drop for Matrix<S> {
    fn drop(&mut self) {
        let len = self.entries.len();
        wipe(&mut self.entries, len);
    }
}

impl<S> MatrixRef<'_, S> {
    /// A copy of column `j`.
    #[inline(never)]
    pub fn column(self, j: usize) -> Vec<S>
    where
        S: Clone,
    {
        self.iter().map(|row| row[j].clone()).collect()
    }

    /// A transposed copy.
    pub fn transpose(self) -> Matrix<S>
    where
        S: Clone,
    {
        let Shape { rows, columns, .. } = self.shape;
        if rows == 0 || columns == 0 {
            return Matrix::new(Vec::new(), columns, rows);
        }
        if let Some(entries) = self.entries().filter(|_| rows == 1 || columns == 1) {
            return Matrix::new(entries.to_vec(), columns, rows);
        }
        let mut entries = alloc::vec![self.entries[0].clone(); rows * columns];
        for (strip, out) in entries.chunks_mut(TILE * rows).enumerate() {
            for top in (0..rows).step_by(TILE) {
                for (j, out) in out.chunks_exact_mut(rows).enumerate() {
                    let tile = &self.entries[top * self.shape.stride + strip * TILE + j..];
                    let column = tile.iter().step_by(self.shape.stride);
                    let out = &mut out[top..rows.min(top + TILE)];
                    out.iter_mut().zip(column).for_each(|(out, entry)| out.clone_from(entry));
                }
            }
        }
        Matrix::new(entries, columns, rows)
    }
}

/// A copy.
impl<S: Clone> From<MatrixRef<'_, S>> for Matrix<S> {
    #[inline(never)]
    fn from(view: MatrixRef<'_, S>) -> Self {
        let mut matrix = Self::with_room(view.rows(), view.columns());
        for i in 0..view.rows() {
            matrix.entries.extend_from_slice(view.row(i));
        }
        matrix.shape.rows = view.rows();
        matrix
    }
}

impl<S> Index<usize> for Matrix<S> {
    type Output = [S];

    #[inline]
    fn index(&self, i: usize) -> &[S] {
        &self.entries[self.shape.row(i)]
    }
}

impl<S> IndexMut<usize> for Matrix<S> {
    #[inline]
    fn index_mut(&mut self, i: usize) -> &mut [S] {
        &mut self.entries[self.shape.row(i)]
    }
}

impl<S: PartialEq> PartialEq for Matrix<S> {
    fn eq(&self, other: &Self) -> bool {
        self.columns() == other.columns() && self.iter().eq(other.iter())
    }
}

impl<S: Eq> Eq for Matrix<S> {}

#[cfg(feature = "nalgebra")]
impl<S: nalgebra::Scalar> From<&Matrix<S>> for nalgebra::DMatrix<S> {
    fn from(matrix: &Matrix<S>) -> Self {
        Self::from_vec(matrix.rows(), matrix.columns(), matrix.view().transpose().into_entries())
    }
}

#[cfg(feature = "nalgebra")]
impl<S: nalgebra::Scalar> From<&nalgebra::DMatrix<S>> for Matrix<S> {
    fn from(matrix: &nalgebra::DMatrix<S>) -> Self {
        MatrixRef::new(matrix.as_slice(), matrix.ncols(), matrix.nrows()).transpose()
    }
}

#[cfg(feature = "nalgebra")]
impl<S: nalgebra::Scalar> From<Matrix<S>> for nalgebra::DMatrix<S> {
    fn from(matrix: Matrix<S>) -> Self {
        Self::from_vec(matrix.rows(), matrix.columns(), matrix.transpose().into_entries())
    }
}

#[cfg(feature = "nalgebra")]
impl<S: nalgebra::Scalar> From<nalgebra::DMatrix<S>> for Matrix<S> {
    fn from(matrix: nalgebra::DMatrix<S>) -> Self {
        let (rows, columns) = matrix.shape();
        Self::new(matrix.data.into(), columns, rows).transpose()
    }
}
