//! Rows of bytes as rows of symbols of GF(2⁸) or GF(2¹⁶).

use alloc::sync::Arc;
use core::fmt;

use super::galois::{Galois, GaloisElement, WORDS};
use super::storage::Storage;
use crate::backend::byte_maps::ByteMaps;
use crate::backend::with_lanes;
use crate::binary::byte_rows::{self, UNIT};
use crate::{MatrixMut, MatrixRef};

/// How bytes stand for the symbols of a field. Its methods panic on rows of unequal or unfit lengths.
#[derive(Clone)]
pub struct ByteLayout {
    field: Galois,
    /// For symbols of two bytes, the maps to the field's own basis and back.
    changes: Option<Arc<[ByteMaps; 2]>>,
}

impl ByteLayout {
    /// Each byte is an element. Returns `None` unless the field is GF(2⁸).
    pub fn single(field: Galois) -> Option<Self> {
        (field.elements().len() == 1 << 8).then_some(Self { field, changes: None })
    }

    /// A block of 64 bytes has the low bytes of 32 symbols, and then their high ones. A last block may be
    /// shorter. The bits of a symbol are its coordinates on a basis.
    ///
    /// Returns `None` unless the field is GF(2¹⁶), and these name a basis of it.
    pub fn split(field: Galois, basis: [u16; 16]) -> Option<Self> {
        (field.elements().len() == 1 << 16).then_some(())?;
        let element =
            |symbol: usize| (0..16).fold(0, |sum, i| sum ^ (basis[i] * (symbol >> i & 1) as u16));
        let mut symbols = alloc::vec![0; 1 << 16];
        for symbol in 1..=u16::MAX {
            symbols[usize::from(element(symbol.into()))] = symbol;
        }
        let changes = [byte_rows::maps_of(element), byte_rows::maps_of(|element| symbols[element])];
        (symbols[0] == 0).then(|| Self { field, changes: Some(Arc::new(changes)) })
    }

    /// The field.
    pub fn field(&self) -> &Galois {
        &self.field
    }

    /// The bytes of a symbol.
    pub fn symbol_bytes(&self) -> usize {
        if self.changes.is_some() { 2 } else { 1 }
    }

    /// The columns of a table for rows of so many bytes. They have an order of their own, and some may be 0.
    pub fn columns(&self, bytes: usize) -> usize {
        if self.changes.is_some() { (bytes / 2).next_multiple_of(UNIT) } else { bytes }
    }

    /// Writes the symbols of some rows to the first rows of a table.
    pub fn read(&self, rows: &[&[u8]], table: MatrixMut<'_, GaloisElement>) {
        assert!(rows.iter().all(|row| self.columns(row.len()) == table.columns()));
        let (backend, mut table) = (self.field.backend(), WORDS.matrix_mut(table));
        match &self.changes {
            Some(changes) => byte_rows::read_blocks((backend, &changes[0]), rows, table),
            None => with_lanes!(backend, |_lanes| for (i, row) in rows.iter().enumerate() {
                table.row_mut(i).iter_mut().zip(*row).for_each(|(word, &byte)| *word = byte.into());
            }),
        }
    }

    /// The reverse.
    pub fn write(&self, table: MatrixRef<'_, GaloisElement>, rows: &mut [&mut [u8]]) {
        assert!(rows.iter().all(|row| self.columns(row.len()) == table.columns()));
        let (backend, table) = (self.field.backend(), WORDS.matrix(table));
        match &self.changes {
            Some(changes) => byte_rows::write_blocks((backend, &changes[1]), table, rows),
            None => with_lanes!(backend, |_lanes| for (i, row) in rows.iter_mut().enumerate() {
                row.iter_mut().zip(table.row(i)).for_each(|(byte, &word)| *byte = word as u8);
            }),
        }
    }

    /// Where each byte is an element, writes the product of a matrix and some rows, with no table.
    pub fn multiply(
        &self,
        matrix: MatrixRef<'_, GaloisElement>,
        rows: &[&[u8]],
        product: &mut [&mut [u8]],
    ) {
        assert_eq!([matrix.rows(), matrix.columns()], [product.len(), rows.len()]);
        let maps = self.field.byte_maps().expect("each byte is an element");
        byte_rows::combine((self.field.backend(), maps), WORDS.matrix(matrix), rows, product);
    }
}

impl fmt::Debug for ByteLayout {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ByteLayout").field("field", &self.field).finish_non_exhaustive()
    }
}
