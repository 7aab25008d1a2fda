//! Bordering. With C = B⁻¹, a new column c, a new row r and a corner d:
//!
//! ```text
//! w = r·C    u = C·c    s = d − w·c    q = (−w, 1)/s    C ← [C | 0] − u·q, with q as its last row
//! ```

use alloc::vec::Vec;

use lexgame_field::{Arithmetic, Matrix, MatrixRef, Scalar, Unfit, Vectors};
use nalgebra::DMatrix;

use crate::{Echelon, Pivot, border_rows};

/// An invertible matrix and its inverse.
#[derive(Clone, Debug)]
pub struct Inverse<S: Scalar> {
    field: S::Field,
    matrix: Matrix<S>,
    inverse: Matrix<S>,
}

/// Why a matrix or a border is refused.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The matrix has no inverse, or would have none.
    #[error("the matrix is singular")]
    Singular,
    /// The matrix is not square, or would not be.
    #[error("a row or column has {found} entries, not {expected}")]
    WrongLength {
        /// The size of the matrix.
        expected: usize,
        /// The number of entries.
        found: usize,
    },
    /// There is no such row or column.
    #[error("the index {index} is beyond a matrix of size {size}")]
    OutOfRange {
        /// The index, from 0.
        index: usize,
        /// The size of the matrix.
        size: usize,
    },
    /// A scalar belongs to another field.
    #[error("a scalar belongs to another field")]
    ForeignScalar,
    /// The scalar type multiplies wrongly.
    #[error("{}", Unfit::FaultyField)]
    FaultyField,
}

impl From<Unfit> for Error {
    fn from(unfit: Unfit) -> Self {
        if unfit == Unfit::FaultyField { Self::FaultyField } else { Self::ForeignScalar }
    }
}

impl<S: Scalar> Inverse<S> {
    /// Inverts a matrix over an `ark-ff` field or the rationals. It may have no rows.
    ///
    /// # Errors
    /// The matrix is not square, or is singular.
    pub fn new(matrix: &DMatrix<S>) -> Result<Self, Error>
    where
        S::Field: Default,
    {
        Self::over(S::Field::default(), matrix)
    }

    /// Inverts a matrix over any field, in O(N³) time.
    ///
    /// # Errors
    /// The matrix is not square, is singular, or is over another field.
    pub fn over(field: S::Field, matrix: &DMatrix<S>) -> Result<Self, Error> {
        let matrix = Matrix::from(matrix);
        let size = matrix.rows();
        if matrix.columns() != size {
            return Err(Error::WrongLength { expected: size, found: matrix.columns() });
        }
        matrix.iter().try_for_each(|row| check(&field, row, size))?;
        let mut echelon = Echelon::over(field.clone(), size);
        if echelon.push(&mut Vectors::new(field.clone(), matrix.clone())).contains(&None) {
            return Err(Error::Singular);
        }
        let combinations = echelon.reduced().select_columns(echelon.pivots()).into_matrix();
        let mut by_pivot: Vec<_> = echelon.pivots().iter().zip(combinations.iter()).collect();
        by_pivot.sort_by_key(|(pivot, _)| *pivot);
        let inverse = Matrix::from_rows(size, by_pivot.into_iter().map(|(_, row)| row));
        Ok(Self { field, matrix, inverse })
    }

    /// The number of rows, and of columns.
    pub fn size(&self) -> usize {
        self.matrix.rows()
    }

    /// A copy of the matrix.
    pub fn matrix(&self) -> DMatrix<S> {
        (&self.matrix).into()
    }

    /// A copy of the inverse.
    pub fn inverse(&self) -> DMatrix<S> {
        (&self.inverse).into()
    }

    /// Adds `column` on the right, `row` below and `corner` where they meet, in O(N²) time.
    ///
    /// # Errors
    /// The larger matrix is singular, or the border is not one of this matrix. Nothing changes then.
    pub fn border(&mut self, column: &[S], row: &[S], corner: &S) -> Result<(), Error> {
        let (field, size) = (&self.field, self.size());
        check(field, column, size)?;
        check(field, row, size)?;
        check(field, core::slice::from_ref(corner), 1)?;

        let mut minus_w = Matrix::filled(field.zero(), 1, size);
        let row_view = MatrixRef::new(row, 1, size);
        field.add_product(minus_w.view_mut(), &field.integer(-1), row_view, self.inverse.view());
        let mut q = minus_w.into_entries();
        let scale =
            field.inverse(&field.add(corner, &field.dot(&q, column))).ok_or(Error::Singular)?;
        q.push(field.one());
        field.scale(&mut q, &scale);

        border_rows(field, &mut self.inverse, (column, &[]), &q);
        self.inverse.push_row(&q);

        self.matrix.push_column(corner);
        column.iter().enumerate().for_each(|(i, entry)| self.matrix[i][size] = entry.clone());
        self.matrix.push_row(&[row, core::slice::from_ref(corner)].concat());
        Ok(())
    }

    /// Takes a row and a column out, in O(N²) time. The others keep their order.
    ///
    /// With q the row of C for that column, each other row v of C becomes `v − (vᵢ/qᵢ)·q`, where i is
    /// the row that leaves.
    ///
    /// # Errors
    /// There is no such row or column, or the smaller matrix is singular. Nothing changes then.
    pub fn remove(&mut self, row: usize, column: usize) -> Result<(), Error> {
        let (field, size) = (&self.field, self.size());
        if row.max(column) >= size {
            return Err(Error::OutOfRange { index: row.max(column), size });
        }
        let q = self.inverse[column].to_vec();
        let pivot = Pivot::new(field, &q, &q[row]).ok_or(Error::Singular)?;
        let mut entries = self.inverse.view().column(row);
        pivot.clear_all(self.inverse.view_mut(), &mut entries);

        self.inverse = minor(&self.inverse, column, row);
        self.matrix = minor(&self.matrix, row, column);
        Ok(())
    }
}

fn minor<S: Scalar>(matrix: &Matrix<S>, row: usize, column: usize) -> Matrix<S> {
    let others = (0..matrix.columns()).filter(|&j| j != column);
    let mut minor = matrix.select_columns(&Vec::from_iter(others));
    minor.remove_row(row);
    minor
}

fn check<S: Scalar>(field: &S::Field, entries: &[S], expected: usize) -> Result<(), Error> {
    if entries.len() != expected {
        return Err(Error::WrongLength { expected, found: entries.len() });
    }
    Ok(field.vet(entries)?)
}
