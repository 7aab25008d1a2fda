//! Matrices of numbers, which become scalars only in a field.

use std::sync::Arc;

use lexgame::field::Matrix;
use lexgame::prelude::*;
use lexgame_formats::{Error, Reading, Result, quoted};

use super::space::Over;

/// A matrix of numbers. A clone shares them.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Array {
    shape: [usize; 2],
    entries: Arc<Entries>,
}

/// Numbers, row after row. A result is unsigned if it can be, and otherwise text.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Entries {
    /// Integers.
    Signed(Vec<i64>),
    /// Natural numbers.
    Unsigned(Vec<u64>),
    /// Whatever a cell of a table may be.
    Text(Vec<String>),
}

impl Array {
    /// Takes exactly the entries of so many rows and columns.
    pub fn new(shape: [usize; 2], entries: Entries) -> Result<Self> {
        let len = match &entries {
            Entries::Signed(entries) => entries.len(),
            Entries::Unsigned(entries) => entries.len(),
            Entries::Text(entries) => entries.len(),
        };
        if shape[0].checked_mul(shape[1]) != Some(len) {
            return Err(Error::data(format_args!("{len} entries do not have the shape {shape:?}")));
        }
        Ok(Self { shape, entries: entries.into() })
    }

    /// The numbers of rows and of columns.
    pub fn shape(&self) -> [usize; 2] {
        self.shape
    }

    /// The entries.
    pub fn entries(&self) -> &Entries {
        &self.entries
    }
}

impl<K: Arithmetic> Over<K> {
    /// The scalars of an array, which must have so many columns unless it has no rows.
    pub(super) fn matrix(
        &self,
        array: &Array,
        columns: usize,
        what: &str,
    ) -> Result<Matrix<K::Scalar>> {
        let [rows, found] = array.shape;
        if found != columns && rows > 0 {
            return Err(Error::data(format_args!("expected {columns} {what}, but found {found}")));
        }
        Ok(Matrix::new(self.scalars(array)?, rows, columns))
    }

    pub(super) fn points(&self, array: &Array) -> Result<Matrix<K::Scalar>> {
        self.matrix(array, self.variables(), "coordinates")
    }

    pub(super) fn scalars(&self, array: &Array) -> Result<Vec<K::Scalar>> {
        let (field, is_extension) = (&self.field, !self.space.field.generators.is_empty());
        match array.entries() {
            Entries::Signed(entries) if !is_extension => {
                Ok(entries.iter().map(|&n| field.integer(n)).collect())
            }
            Entries::Unsigned(entries) if !is_extension => {
                Ok(entries.iter().map(|&n| field.natural(n)).collect())
            }
            Entries::Signed(entries) => self.cells(&mut entries.iter().map(i64::to_string)),
            Entries::Unsigned(entries) => self.cells(&mut entries.iter().map(u64::to_string)),
            Entries::Text(entries) => {
                self.cells(&mut entries.iter().map(|cell| cell.trim().into()))
            }
        }
    }

    fn cells(&self, cells: &mut dyn Iterator<Item = String>) -> Result<Vec<K::Scalar>> {
        let (mut parser, mut reading) = (self.parser(), Reading::default());
        reading.generators.clone_from(&self.space.field.generators);
        let scalar = |cell: String| {
            let fault = |why| Error::data(format_args!("{}: {why}", quoted(&cell)));
            parser.cell(&cell, &reading).map_err(fault)
        };
        cells.map(scalar).collect()
    }

    pub(super) fn array(&self, matrix: impl Into<Matrix<K::Scalar>>) -> Result<Array> {
        let matrix = matrix.into();
        let shape = [matrix.rows(), matrix.columns()];
        let (scalars, control) = (|| matrix.iter().flatten(), &self.space.control);

        // The front end will want a copy.
        control.admit::<[u64; 2]>(shape[0], shape[1])?;
        let entries = match scalars().map(|a| self.field.to_word(a)).collect() {
            Some(words) => Entries::Unsigned(words),
            None => {
                control.admit::<([K::Scalar; 6], [String; 4])>(shape[0], shape[1])?;
                Entries::Text(scalars().map(ToString::to_string).collect())
            }
        };
        Array::new(shape, entries)
    }

    pub(super) fn row(&self, scalars: Vec<K::Scalar>) -> Result<Array> {
        let len = scalars.len();
        self.array(Matrix::new(scalars, 1, len))
    }
}
