//! Scalars of any field, as the formats read them.

use std::borrow::Cow;
use std::io::Write;
use std::ops::Range;

use lexgame::field::{Arithmetic, Matrix, Scalar};
use lexgame::prelude::GroebnerBasis;
use lexgame::separators::Separator;
use lexgame_formats::{Entries, Factored, Rows, Signed, push_bits, push_words};

/// Borrows rows of so many scalars each.
pub(super) fn borrowed<'a, K: Arithmetic>(
    field: &'a K,
    columns: usize,
    rows: Vec<&'a [K::Scalar]>,
) -> Rows<'a> {
    Box::new(Scalars { field, columns, storage: Storage::Borrowed(rows) })
}

pub(super) fn tails<S: Scalar>(basis: &GroebnerBasis<S>) -> Rows<'_> {
    let (field, columns) = (basis.stored_tails().field(), basis.escalier().len());
    Box::new(Scalars { field, columns, storage: Storage::Tails(basis) })
}

pub(super) fn owned<K: Arithmetic>(field: &K, matrix: Matrix<K::Scalar>) -> Rows<'_> {
    Box::new(Scalars { field, columns: matrix.columns(), storage: Storage::Owned(matrix) })
}

/// Just some of the rows.
pub(crate) fn select<'a>(all: Rows<'a>, rows: &'a [usize]) -> Rows<'a> {
    Box::new(Selection { all, rows })
}

pub(super) fn factored<K: Arithmetic>(field: &K, separator: &Separator<K::Scalar>) -> Factored {
    let factor = |(variable, root): &(usize, K::Scalar)| {
        (*variable, root.to_string(), signed(field, &field.neg(root)))
    };
    let scale = (separator.scale().to_string(), signed(field, separator.scale()));
    Factored { scale, factors: separator.factors().iter().map(factor).collect() }
}

fn signed<K: Arithmetic>(field: &K, a: &K::Scalar) -> Signed {
    let negative = field.is_negative(a);
    Signed { negative, size: if negative { field.neg(a).to_string() } else { a.to_string() } }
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
        (!self.field.is_zero(entry)).then(|| signed(self.field, entry))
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
                    write!(out, "\"{entry}\",").expect("a vector takes any bytes");
                }
            }
            push_words(&words[..count], out);
        }
    }
}
