//! Matrices of scalars as text, so that no format needs to know the field.

use std::borrow::Cow;
use std::fmt;
use std::ops::Range;

use lexgame_field::{Arithmetic, Matrix, Scalar};
use lexgame_quotient::GroebnerBasis;
use lexgame_separators::Separator;
use nalgebra::DMatrix;

use super::numerals::{push_bits, push_displayed, push_words};

/// A scalar as a person would write it.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Signed {
    pub(crate) negative: bool,
    pub(crate) size: String,
}

impl Signed {
    fn new<K: Arithmetic>(field: &K, a: &K::Scalar) -> Self {
        let negative = field.is_negative(a);
        Self { negative, size: if negative { field.neg(a).to_string() } else { a.to_string() } }
    }
}

/// A matrix over any field, which the formats read as text.
pub struct Rows<'a>(Box<dyn Entries + 'a>);

impl<'a> Rows<'a> {
    /// Borrows rows of so many scalars each.
    pub fn borrowed<K: Arithmetic>(
        field: &'a K,
        columns: usize,
        rows: impl Iterator<Item = &'a [K::Scalar]>,
    ) -> Self {
        Self(Box::new(Scalars { field, columns, storage: Storage::Borrowed(rows.collect()) }))
    }

    /// Borrows the tails of a basis.
    pub fn tails<K: Arithmetic>(field: &'a K, basis: &'a GroebnerBasis<K::Scalar>) -> Self {
        let storage = Storage::Tails(basis);
        Self(Box::new(Scalars { field, columns: basis.escalier().len(), storage }))
    }

    /// Takes a matrix.
    pub fn owned<K: Arithmetic>(field: &'a K, matrix: DMatrix<K::Scalar>) -> Self {
        Self(Box::new(Scalars {
            field,
            columns: matrix.ncols(),
            storage: Storage::Owned(matrix.into()),
        }))
    }

    /// Just some of the rows.
    #[must_use]
    pub fn select(self, rows: &'a [usize]) -> Self {
        Self(Box::new(Selection { all: self, rows }))
    }

    pub(super) fn rows(&self) -> usize {
        self.0.rows()
    }

    pub(super) fn columns(&self) -> usize {
        self.0.columns()
    }

    /// The columns outside which a row is 0, increasing, unless they are all.
    pub(super) fn support(&self, row: usize) -> Option<&[usize]> {
        self.0.support(row)
    }

    /// An entry, or `None` if it is 0.
    pub(super) fn signed(&self, row: usize, column: usize) -> Option<Signed> {
        self.0.signed(row, column)
    }

    /// An entry as the field displays it.
    pub(super) fn canonical(&self, row: usize, column: usize) -> String {
        self.0.canonical(row, column)
    }

    /// Appends entries as JSON strings, each followed by a comma.
    pub(super) fn push_json(&self, row: usize, columns: Range<usize>, out: &mut Vec<u8>) {
        self.0.push_json(row, columns, out);
    }
}

impl fmt::Debug for Rows<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Rows({} by {})", self.rows(), self.columns())
    }
}

trait Entries: Sync {
    fn rows(&self) -> usize;
    fn columns(&self) -> usize;
    fn support(&self, row: usize) -> Option<&[usize]>;
    fn signed(&self, row: usize, column: usize) -> Option<Signed>;
    fn canonical(&self, row: usize, column: usize) -> String;
    fn push_json(&self, row: usize, columns: Range<usize>, out: &mut Vec<u8>);
}

struct Selection<'a> {
    all: Rows<'a>,
    rows: &'a [usize],
}

impl Entries for Selection<'_> {
    fn rows(&self) -> usize {
        self.rows.len()
    }

    fn columns(&self) -> usize {
        self.all.columns()
    }

    fn support(&self, row: usize) -> Option<&[usize]> {
        self.all.support(self.rows[row])
    }

    fn signed(&self, row: usize, column: usize) -> Option<Signed> {
        self.all.signed(self.rows[row], column)
    }

    fn canonical(&self, row: usize, column: usize) -> String {
        self.all.canonical(self.rows[row], column)
    }

    fn push_json(&self, row: usize, columns: Range<usize>, out: &mut Vec<u8>) {
        self.all.push_json(self.rows[row], columns, out);
    }
}

struct Scalars<'a, K: Arithmetic> {
    field: &'a K,
    columns: usize,
    storage: Storage<'a, K::Scalar>,
}

enum Storage<'a, S: Scalar> {
    Borrowed(Vec<&'a [S]>),
    Owned(Matrix<S>),
    Tails(&'a GroebnerBasis<S>),
}

impl<K: Arithmetic> Scalars<'_, K> {
    /// Some entries of a row, by their places in its support.
    fn stored(&self, row: usize, places: Range<usize>) -> Cow<'_, [K::Scalar]> {
        match &self.storage {
            Storage::Borrowed(rows) => Cow::Borrowed(&rows[row][places]),
            Storage::Owned(matrix) => Cow::Borrowed(&matrix[row][places]),
            Storage::Tails(basis) => basis.stored_tails().part(row, places),
        }
    }

    /// A whole row, if it is stored as bits.
    fn packed(&self, row: usize) -> Option<&[u64]> {
        let Storage::Tails(basis) = &self.storage else { return None };
        basis.stored_tails().words(row).filter(|_| self.support(row).is_none())
    }

    fn part(&self, row: usize, columns: Range<usize>) -> Cow<'_, [K::Scalar]> {
        let Some(support) = self.support(row) else { return self.stored(row, columns) };
        let place = |bound: usize| support.partition_point(|&column| column < bound);
        let places = place(columns.start)..place(columns.end);

        let mut part = vec![self.field.zero(); columns.len()];
        for (column, entry) in support[places.clone()].iter().zip(&*self.stored(row, places)) {
            part[column - columns.start].clone_from(entry);
        }
        Cow::Owned(part)
    }
}

impl<K: Arithmetic> Entries for Scalars<'_, K> {
    fn rows(&self) -> usize {
        match &self.storage {
            Storage::Borrowed(rows) => rows.len(),
            Storage::Owned(matrix) => matrix.rows(),
            Storage::Tails(basis) => basis.len(),
        }
    }

    fn columns(&self) -> usize {
        self.columns
    }

    fn support(&self, row: usize) -> Option<&[usize]> {
        let Storage::Tails(basis) = &self.storage else { return None };
        Some(basis.support(row)).filter(|support| support.len() < self.columns)
    }

    fn signed(&self, row: usize, column: usize) -> Option<Signed> {
        let entry = &self.part(row, column..column + 1)[0];
        (!self.field.is_zero(entry)).then(|| Signed::new(self.field, entry))
    }

    fn canonical(&self, row: usize, column: usize) -> String {
        self.part(row, column..column + 1)[0].to_string()
    }

    fn push_json(&self, row: usize, columns: Range<usize>, out: &mut Vec<u8>) {
        /// So many words are spelt in one call.
        const BATCH: usize = 64;

        if let Some(words) = self.packed(row) {
            return push_bits(words, columns, out);
        }
        for entries in self.part(row, columns).chunks(BATCH) {
            let (mut words, mut count) = ([0; BATCH], 0);
            for entry in entries {
                if let Some(word) = self.field.to_word(entry) {
                    words[count] = word;
                    count += 1;
                } else {
                    push_words(&words[..std::mem::take(&mut count)], out);
                    push_displayed(entry, out);
                }
            }
            push_words(&words[..count], out);
        }
    }
}

/// A separator `scale·∏(x − root)`. Each scalar is there as the field displays it, and signed.
#[derive(Debug)]
pub struct Factored {
    pub(crate) scale: (String, Signed),
    /// The variable, the root, and the negated root.
    pub(crate) factors: Vec<(usize, String, Signed)>,
}

impl Factored {
    /// Spells a separator.
    pub fn new<K: Arithmetic>(field: &K, separator: &Separator<K::Scalar>) -> Self {
        let factor = |(variable, root): &(usize, K::Scalar)| {
            (*variable, root.to_string(), Signed::new(field, &field.neg(root)))
        };
        let scale = (separator.scale().to_string(), Signed::new(field, separator.scale()));
        Self { scale, factors: separator.factors().iter().map(factor).collect() }
    }
}
