//! What the objects of a space share, and the way between arrays and their scalars.

use std::borrow::Cow;

use lexgame::prelude::{Control, Order};
use lexgame_formats::{Error, Result, Ring, glimpse};

use super::{Array, Entries};
use crate::erased::{AnyField, Scalars};
use crate::field::Field;
use crate::parser::Parser;

#[derive(Debug)]
pub(super) struct Setting {
    pub(super) field: Field,
    pub(super) ring: Ring,
    pub(super) control: Control,
}

impl Setting {
    pub(super) fn erased(&self) -> &dyn AnyField {
        self.field.erased()
    }

    pub(super) fn variables(&self) -> usize {
        self.ring.variables.len()
    }

    pub(super) fn order(&self) -> &Order {
        &self.ring.order
    }

    /// Checks that so many scalars fit in memory, each with so many bytes beside it.
    pub(super) fn admit(&self, scalars: usize, further_bytes: usize) -> Result<()> {
        Ok(self.control.admit::<u8>(scalars, self.erased().scalar_size() + further_bytes)?)
    }

    /// The scalars of an array, which must have so many columns unless it has no rows.
    pub(super) fn matrix(&self, array: &Array, columns: usize, what: &str) -> Result<Scalars> {
        let [rows, found] = array.shape();
        if found != columns && rows > 0 {
            return Err(Error::data(format_args!("expected {columns} {what}, but found {found}")));
        }
        Ok(self.row(array)?.reshaped([rows, columns]))
    }

    pub(super) fn points(&self, array: &Array) -> Result<Scalars> {
        self.matrix(array, self.variables(), "coordinates")
    }

    /// All the scalars of an array, in one row.
    pub(super) fn row(&self, array: &Array) -> Result<Scalars> {
        let is_extension = !self.field.description.generators().is_empty();
        let bytes = match array.bytes() {
            None if is_extension => as_bytes(array.entries()).map(Cow::Owned),
            stored => stored.map(Cow::Borrowed),
        };
        if let Some(row) = bytes.and_then(|bytes| self.erased().of_bytes(&bytes)) {
            return Ok(row);
        }

        match array.entries() {
            Entries::Signed(entries) if !is_extension => Ok(self.erased().integers(entries)),
            Entries::Unsigned(entries) if !is_extension => Ok(self.erased().naturals(entries)),
            Entries::Signed(entries) => self.cells(&mut entries.iter().map(i64::to_string)),
            Entries::Unsigned(entries) => self.cells(&mut entries.iter().map(u64::to_string)),
            Entries::Text(entries) => {
                self.cells(&mut entries.iter().map(|cell| cell.trim().into()))
            }
        }
    }

    fn cells(&self, cells: &mut dyn Iterator<Item = String>) -> Result<Scalars> {
        let mut parser = Parser::new(&self.field);
        let mut row = parser.empty_row();
        for cell in cells {
            let fault = |why| Error::data(format_args!("{}: {why}", glimpse(&cell)));
            parser.push_cell(&mut row, &cell).map_err(fault)?;
        }
        Ok(row)
    }

    /// The same as [`array`](Self::array), but in bytes if the entries fit.
    pub(super) fn short_array(&self, matrix: &Scalars) -> Result<Array> {
        match matrix.bytes() {
            Some(bytes) => Array::of_bytes([matrix.rows(), matrix.columns()], bytes),
            None => self.array(matrix),
        }
    }

    pub(super) fn array(&self, matrix: &Scalars) -> Result<Array> {
        /// Ours, and that of the front end.
        const COPIES: usize = 2;

        let (rows, columns) = (matrix.rows(), matrix.columns());

        self.control.admit_copies::<u64>(COPIES, rows, columns)?;
        if let Some(words) = matrix.words() {
            return Array::new([rows, columns], Entries::Unsigned(words));
        }

        // The digits take some bytes for each of the scalar's, here and there.
        let text_bytes = 5 * self.erased().scalar_size() + 4 * size_of::<String>();
        self.admit(rows * columns, text_bytes)?;
        let texts = (0..rows).flat_map(|i| (0..columns).map(move |j| matrix.text(i, j)));
        Array::new([rows, columns], Entries::Text(texts.collect()))
    }
}

fn as_bytes(entries: &Entries) -> Option<Vec<u8>> {
    match entries {
        Entries::Signed(numbers) => numbers.iter().map(|&n| n.try_into().ok()).collect(),
        Entries::Unsigned(numbers) => numbers.iter().map(|&n| n.try_into().ok()).collect(),
        Entries::Text(_) => None,
    }
}
