//! A matrix of scalars.

use std::any::Any;
use std::ops::Range;

use lexgame::field::{Matrix, MatrixRef, NumberError};
use lexgame::poly;
use lexgame::prelude::{Arithmetic, DMatrix, Evaluate, Scalar};
use lexgame_formats::Rows;
use lexgame_job::checkpoint;

use super::Function;

/// About what it costs to read or to write a long scalar.
const TEXT_COST: usize = 1 << 14;

/// Scalars, row after row.
pub(crate) struct Scalars {
    list: Box<dyn AnyList>,
    rows: usize,
    columns: usize,
}

impl Scalars {
    pub(super) fn new<S: Scalar>(field: &S::Field, entries: Vec<S>, shape: [usize; 2]) -> Self {
        let [rows, columns] = shape;
        Self { list: Box::new(List { field: field.clone(), entries }), rows, columns }
    }

    pub(super) fn of_row<S: Scalar>(field: &S::Field, entries: Vec<S>) -> Self {
        let shape = [1, entries.len()];
        Self::new(field, entries, shape)
    }

    pub(super) fn of_matrix<S: Scalar>(field: &S::Field, matrix: Matrix<S>) -> Self {
        let shape = [matrix.rows(), matrix.columns()];
        Self::new(field, matrix.into_entries(), shape)
    }

    /// The columns of a matrix, as rows. That is how it stores them, so nothing is copied.
    pub(super) fn of_columns<S: Scalar>(field: &S::Field, matrix: DMatrix<S>) -> Self {
        let shape = [matrix.ncols(), matrix.nrows()];
        Self::new(field, matrix.data.into(), shape)
    }

    /// The reverse of [`of_columns`](Self::of_columns).
    pub(super) fn into_columns<S: Scalar>(mut self) -> DMatrix<S> {
        let entries = std::mem::take(self.entries_mut());
        DMatrix::from_vec(self.columns, self.rows, entries)
    }

    pub(super) fn entries<S: Scalar>(&self) -> &[S] {
        &List::of(&*self.list).entries
    }

    pub(super) fn entries_mut<S: Scalar>(&mut self) -> &mut Vec<S> {
        let list: &mut dyn Any = &mut *self.list;
        &mut list.downcast_mut::<List<S>>().expect("the scalars are of this field").entries
    }

    pub(super) fn view<S: Scalar>(&self) -> MatrixRef<'_, S> {
        MatrixRef::new(self.entries(), self.rows, self.columns)
    }

    pub(super) fn row<S: Scalar>(&self, row: usize) -> &[S] {
        &self.entries()[row * self.columns..][..self.columns]
    }

    pub(crate) fn rows(&self) -> usize {
        self.rows
    }

    pub(crate) fn columns(&self) -> usize {
        self.columns
    }

    /// Lengthens a single row by a number.
    pub(crate) fn push_number(&mut self, text: &str) -> Result<(), NumberError> {
        checkpoint(TEXT_COST);
        self.list.push_number(text)?;
        self.columns += 1;
        Ok(())
    }

    /// Lengthens a single row by the value of a constant.
    pub(crate) fn push_value(&mut self, constant: &Function) -> Result<(), poly::Error> {
        self.list.push_value(constant)?;
        self.columns += 1;
        Ok(())
    }

    /// The same entries in another shape.
    pub(crate) fn reshaped(self, [rows, columns]: [usize; 2]) -> Self {
        assert_eq!(rows * columns, self.rows * self.columns);
        Self { rows, columns, ..self }
    }

    /// Appends the rows of another matrix, each from a column on, as far as these rows are long.
    pub(crate) fn append(&mut self, other: &Self, first_column: usize) {
        if self.columns > 0 {
            let columns = first_column..first_column + self.columns;
            self.list.append(&*other.list, other.columns, columns);
        }
        self.rows += other.rows;
    }

    /// A copy of some rows.
    pub(crate) fn select_rows(&self, rows: &[usize]) -> Self {
        let list = self.list.select_rows(rows, self.columns);
        Self { list, rows: rows.len(), columns: self.columns }
    }

    pub(crate) fn transposed(mut self) -> Self {
        if self.rows > 1 && self.columns > 1 {
            self.list.transpose(self.rows, self.columns);
        }
        Self { rows: self.columns, columns: self.rows, ..self }
    }

    /// An entry as its field displays it. Equal entries have equal texts.
    pub(crate) fn text(&self, row: usize, column: usize) -> String {
        checkpoint(TEXT_COST);
        self.list.text(row * self.columns + column)
    }

    /// The same with a minus sign, where a person would write one.
    pub(crate) fn signed_text(&self, row: usize, column: usize) -> String {
        self.list.signed_text(row * self.columns + column)
    }

    /// Whether the first rows of two matrices agree in some columns.
    pub(crate) fn agrees_with(&self, other: &Self, columns: Range<usize>) -> bool {
        self.list.agrees_with(&*other.list, columns)
    }

    /// The entries as the natural numbers that they are displayed as, if they all fit a word.
    #[cfg(feature = "objects")]
    pub(crate) fn words(&self) -> Option<Vec<u64>> {
        self.list.words()
    }

    /// The same, if they all fit a byte.
    pub(crate) fn bytes(&self) -> Option<Vec<u8>> {
        self.list.bytes()
    }

    /// A view for the formats.
    pub(crate) fn to_rows(&self) -> Rows<'_> {
        self.list.to_rows(self.rows, self.columns)
    }
}

trait AnyList: Any + Send + Sync {
    fn push_number(&mut self, text: &str) -> Result<(), NumberError>;
    fn push_value(&mut self, constant: &Function) -> Result<(), poly::Error>;
    /// Appends some columns of a list whose rows are so wide.
    fn append(&mut self, other: &dyn AnyList, width: usize, columns: Range<usize>);
    fn select_rows(&self, rows: &[usize], width: usize) -> Box<dyn AnyList>;
    fn transpose(&mut self, rows: usize, columns: usize);
    fn text(&self, place: usize) -> String;
    fn signed_text(&self, place: usize) -> String;
    fn agrees_with(&self, other: &dyn AnyList, places: Range<usize>) -> bool;
    #[cfg(feature = "objects")]
    fn words(&self) -> Option<Vec<u64>>;
    fn bytes(&self) -> Option<Vec<u8>>;
    fn to_rows(&self, rows: usize, columns: usize) -> Rows<'_>;
}

struct List<S: Scalar> {
    field: S::Field,
    entries: Vec<S>,
}

impl<S: Scalar> List<S> {
    fn of(list: &dyn AnyList) -> &Self {
        (list as &dyn Any).downcast_ref().expect("the scalars are of this field")
    }
}

impl<S: Scalar> AnyList for List<S> {
    fn push_number(&mut self, text: &str) -> Result<(), NumberError> {
        self.entries.push(self.field.parse(text)?);
        Ok(())
    }

    fn push_value(&mut self, constant: &Function) -> Result<(), poly::Error> {
        self.entries.push(constant.typed().evaluate(&[])?);
        Ok(())
    }

    fn append(&mut self, other: &dyn AnyList, width: usize, columns: Range<usize>) {
        let rows = Self::of(other).entries.chunks_exact(width);
        self.entries.reserve(rows.len() * columns.len());
        for row in rows {
            self.entries.extend_from_slice(&row[columns.clone()]);
        }
    }

    fn select_rows(&self, rows: &[usize], width: usize) -> Box<dyn AnyList> {
        let mut entries = Vec::with_capacity(rows.len() * width);
        for row in rows {
            entries.extend_from_slice(&self.entries[row * width..][..width]);
        }
        Box::new(Self { field: self.field.clone(), entries })
    }

    fn transpose(&mut self, rows: usize, columns: usize) {
        let matrix = Matrix::new(std::mem::take(&mut self.entries), rows, columns);
        self.entries = matrix.transpose().into_entries();
    }

    fn text(&self, place: usize) -> String {
        self.entries[place].to_string()
    }

    fn signed_text(&self, place: usize) -> String {
        let entry = &self.entries[place];
        if self.field.is_negative(entry) {
            return format!("-{}", self.field.neg(entry));
        }
        self.text(place)
    }

    fn agrees_with(&self, other: &dyn AnyList, places: Range<usize>) -> bool {
        self.entries[places.clone()] == Self::of(other).entries[places]
    }

    #[cfg(feature = "objects")]
    fn words(&self) -> Option<Vec<u64>> {
        self.entries.iter().map(|entry| self.field.to_word(entry)).collect()
    }

    fn bytes(&self) -> Option<Vec<u8>> {
        self.field.to_bytes(&self.entries)
    }

    fn to_rows(&self, rows: usize, columns: usize) -> Rows<'_> {
        let rows = (0..rows).map(|row| &self.entries[row * columns..][..columns]);
        super::rows::borrowed(&self.field, columns, rows.collect())
    }
}
