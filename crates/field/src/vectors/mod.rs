//! Rows in the storage that suits their field.

mod elimination;

use alloc::borrow::Cow;
use alloc::vec::Vec;
use core::ops::Range;

use crate::bits::{BitMatrix, Strip};
use crate::{Arithmetic, Backend, Matrix, Scalar, Scratch, limbs};

/// The rows of a matrix, packed 64 entries to a word over GF(2) and as scalars over any other field.
///
/// An algorithm that is written on these gains from packing, and needs no case for it. The methods
/// panic on an index out of range, on shapes that disagree, and on packed rows with unpacked ones.
///
/// ```
/// use lexgame_field::{Arithmetic, Matrix, Prime32, Vectors};
///
/// let field = Prime32::new(2)?;
/// let ones = Vectors::new(field, Matrix::filled(field.one(), 3, 3));
/// assert_eq!(ones.words(0), Some(&[0b111][..]));
/// assert_eq!(ones.product(&ones), ones);
/// # Ok::<(), lexgame_field::FieldError>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Vectors<S: Scalar> {
    field: S::Field,
    storage: Storage<S>,
}

#[derive(Clone, Debug, PartialEq)]
enum Storage<S> {
    Scalars(Matrix<S>),
    Bits(BitMatrix),
}

use Storage::{Bits, Scalars};

impl<S: Scalar> Vectors<S> {
    /// Takes the rows of a matrix.
    #[inline(never)]
    pub fn new(field: S::Field, matrix: Matrix<S>) -> Self {
        let storage = if is_binary(&field) {
            Bits(BitMatrix::pack(matrix.view(), &field.zero()))
        } else {
            Scalars(matrix)
        };
        Self { field, storage }
    }

    /// No rows, with so many columns.
    pub fn empty(field: S::Field, columns: usize) -> Self {
        Self::new(field, Matrix::new(Vec::new(), 0, columns))
    }

    /// Rows of zeros and ones, of which row `64·g + k` has bit k of each of the words in `slabs[g]`.
    pub fn from_slabs(field: S::Field, rows: usize, slabs: &Matrix<u64>) -> Self {
        let bits = BitMatrix::from_slabs(rows, slabs.columns(), &|g| slabs[g].to_vec());
        let packed = Self { field: field.clone(), storage: Bits(bits) };
        if is_binary(&field) { packed } else { Self::new(field, packed.into_matrix()) }
    }

    /// The field.
    pub fn field(&self) -> &S::Field {
        &self.field
    }

    /// The number of rows.
    pub fn rows(&self) -> usize {
        match &self.storage {
            Scalars(matrix) => matrix.rows(),
            Bits(bits) => bits.rows(),
        }
    }

    /// The number of columns.
    pub fn columns(&self) -> usize {
        match &self.storage {
            Scalars(matrix) => matrix.columns(),
            Bits(bits) => bits.columns(),
        }
    }

    /// The memory that a row takes.
    pub fn row_bytes(&self) -> usize {
        match &self.storage {
            Scalars(matrix) => matrix.columns().saturating_mul(size_of::<S>()),
            Bits(bits) => bits.strips.columns() * size_of::<Strip>(),
        }
    }

    /// About the memory that the threads take for a product of many such rows, beside the rows.
    pub fn scratch_bytes(&self) -> usize {
        let has_residues = size_of::<S>() >= 8 && !S::Field::IS_RATIONAL;
        if has_residues { limbs::product_scratch(8 * size_of::<S>(), self.columns()) } else { 0 }
    }

    /// The number of rows from which products run at their full speed.
    pub fn block_height(&self) -> usize {
        match &self.storage {
            Scalars(_) => 256,
            Bits(_) => 512,
        }
    }

    /// Some entries of row `i`.
    #[inline]
    pub fn part(&self, i: usize, columns: Range<usize>) -> Cow<'_, [S]> {
        match &self.storage {
            Scalars(matrix) => Cow::Borrowed(&matrix[i][columns]),
            Bits(bits) => Cow::Owned(bits.unpack(i, columns, |bit| self.field.natural(bit))),
        }
    }

    /// Row `i`.
    pub fn row(&self, i: usize) -> Cow<'_, [S]> {
        self.part(i, 0..self.columns())
    }

    /// Row `i` if it is packed: entry j is bit `j % 64` of word `j / 64`, and any bits left are 0.
    pub fn words(&self, i: usize) -> Option<&[u64]> {
        match &self.storage {
            Scalars(_) => None,
            Bits(bits) => Some(bits.row(i)),
        }
    }

    /// All the rows, unless they are packed.
    pub fn scalars(&self) -> Option<&Matrix<S>> {
        match &self.storage {
            Scalars(matrix) => Some(matrix),
            Bits(_) => None,
        }
    }

    /// All the rows as scalars, with no copy unless they are packed.
    #[inline(never)]
    pub fn into_matrix(self) -> Matrix<S> {
        match self.storage {
            Scalars(matrix) => matrix,
            Bits(_) => {
                let mut matrix = Matrix::filled(self.field.zero(), self.rows(), self.columns());
                for i in 0..self.rows() {
                    matrix[i].clone_from_slice(&Scratch::from(self.row(i).into_owned()));
                }
                matrix
            }
        }
    }

    /// Removes all the rows, and keeps their memory.
    pub fn clear(&mut self) {
        match &mut self.storage {
            Scalars(matrix) => matrix.clear(),
            Bits(bits) => bits.strips.clear(),
        }
    }

    /// Appends a row of zeros and ones, which is laid out as by [`words`](Self::words).
    pub fn push_words(&mut self, words: &[u64]) {
        match &mut self.storage {
            Scalars(matrix) => {
                let entry = |j: usize| self.field.natural(words[j / 64] >> (j % 64) & 1);
                matrix.push_row(&Vec::from_iter((0..matrix.columns()).map(entry)));
            }
            Bits(bits) => bits.push(words),
        }
    }

    /// Appends some rows of another matrix.
    pub fn extend(&mut self, other: &Self, rows: impl IntoIterator<Item = usize>) {
        let rows = rows.into_iter();
        self.reserve_for(other, rows.size_hint().1.unwrap_or(0));
        for i in rows {
            self.push_row_of(other, i);
        }
    }

    #[inline(never)]
    fn reserve_for(&mut self, other: &Self, rows: usize) {
        assert_eq!(self.columns(), other.columns());
        match (&mut self.storage, &other.storage) {
            (Scalars(these), Scalars(_)) => these.reserve_rows(rows),
            (Bits(these), Bits(_)) => these.strips.reserve_rows(rows),
            _ => mixed(),
        }
    }

    #[inline(never)]
    fn push_row_of(&mut self, other: &Self, i: usize) {
        match (&mut self.storage, &other.storage) {
            (Scalars(these), Scalars(those)) => these.push_row(&those[i]),
            (Bits(these), Bits(those)) => these.strips.push_row(&those.strips[i]),
            _ => mixed(),
        }
    }

    /// A copy of the listed rows, in the listed order.
    #[must_use]
    pub fn select_rows(&self, rows: impl IntoIterator<Item = usize>) -> Self {
        let mut selection = self.with(match &self.storage {
            Scalars(matrix) => Scalars(Matrix::new(Vec::new(), 0, matrix.columns())),
            Bits(bits) => Bits(BitMatrix::zeros(0, bits.columns())),
        });
        selection.extend(self, rows);
        selection
    }

    /// A copy of the listed columns, in the listed order.
    #[must_use]
    pub fn select_columns(&self, columns: &[usize]) -> Self {
        self.with(match &self.storage {
            Scalars(matrix) => Scalars(matrix.select_columns(columns)),
            Bits(bits) => Bits(bits.select_columns(columns)),
        })
    }

    /// Multiplies each row, entry by entry, by row `i` of another matrix.
    pub fn multiply_entries(&mut self, other: &Self, i: usize) {
        assert_eq!(self.columns(), other.columns());
        for row in 0..self.rows() {
            match (&mut self.storage, &other.storage) {
                (Scalars(these), Scalars(those)) => {
                    self.field.multiply_entries(&mut these[row], &those[i]);
                }
                (Bits(these), Bits(those)) => {
                    these.row_mut(row).iter_mut().zip(those.row(i)).for_each(|(a, b)| *a &= b);
                }
                _ => mixed(),
            }
        }
    }

    /// For each pair (j, k), adds to column j column k of another matrix.
    pub fn add_columns(&mut self, other: &Self, pairs: &[(usize, usize)]) {
        assert_eq!(self.rows(), other.rows());
        for i in 0..self.rows() {
            match (&mut self.storage, &other.storage) {
                (Scalars(these), Scalars(those)) => {
                    let (sums, summands) = (&mut these[i], &those[i]);
                    for &(j, k) in pairs {
                        sums[j] = self.field.add(&sums[j], &summands[k]);
                    }
                }
                (Bits(these), Bits(those)) => {
                    for &(j, k) in pairs {
                        assert!(j < these.columns() && k < those.columns());
                        these.row_mut(i)[j / 64] ^=
                            (those.row(i)[k / 64] >> (k % 64) & 1) << (j % 64);
                    }
                }
                _ => mixed(),
            }
        }
    }

    /// The matrix product, on several threads if it is large.
    #[must_use]
    pub fn product(&self, other: &Self) -> Self {
        self.product_on(Backend::fastest(), other)
    }

    /// The same with a back end for packed rows. Other rows take that of their field.
    #[must_use]
    pub fn product_on(&self, backend: Backend, other: &Self) -> Self {
        self.with(match (&self.storage, &other.storage) {
            (Scalars(a), Scalars(b)) => Scalars(a.product(&self.field, b)),
            (Bits(a), Bits(b)) => Bits(a.product(backend, b)),
            _ => mixed(),
        })
    }

    /// The product of some rows of values with these, as by [`Arithmetic::add_images`].
    pub fn images(&self, values: &Matrix<S>) -> Matrix<S> {
        match &self.storage {
            Scalars(map) => values.images(&self.field, map),
            Bits(map) => {
                let values = BitMatrix::pack(values.view(), &self.field.zero());
                self.with(Bits(values.images(map))).into_matrix()
            }
        }
    }

    fn with(&self, storage: Storage<S>) -> Self {
        Self { field: self.field.clone(), storage }
    }
}

fn is_binary<K: Arithmetic>(field: &K) -> bool {
    field.is_zero(&field.natural(2))
        && field.prime_basis().is_some_and(|(_, basis)| basis.len() == 1)
}

fn mixed() -> ! {
    panic!("the rows are over different fields")
}
