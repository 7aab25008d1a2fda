//! Borrowed row-major matrices, whose rows may lie any distance apart.

use alloc::vec::Vec;
use core::ops::Range;

use lexgame_job::{checkpoint, parallel};

use crate::Scratch;

/// A shared view of a matrix. Its methods panic on an index out of range, as slices do.
#[derive(Debug)]
pub struct MatrixRef<'a, S> {
    pub(crate) entries: &'a [S],
    pub(crate) shape: Shape,
}

/// One column, so that each entry is a row.
impl<'a, S, L: AsRef<[S]> + ?Sized> From<&'a L> for MatrixRef<'a, S> {
    fn from(column: &'a L) -> Self {
        let entries = column.as_ref();
        Self { entries, shape: Shape::dense(entries.len(), entries.len(), 1) }
    }
}

/// An exclusive view of a matrix. Its methods panic on an index out of range, as slices do.
#[derive(Debug)]
pub struct MatrixMut<'a, S> {
    pub(crate) entries: &'a mut [S],
    pub(crate) shape: Shape,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Shape {
    pub(crate) rows: usize,
    pub(crate) columns: usize,
    pub(crate) stride: usize,
}

impl Shape {
    #[inline]
    pub(crate) fn dense(len: usize, rows: usize, columns: usize) -> Self {
        assert_eq!(Some(len), rows.checked_mul(columns));
        Self { rows, columns, stride: columns }
    }

    #[inline]
    pub(crate) fn row(self, i: usize) -> Range<usize> {
        assert!(i < self.rows);
        i * self.stride..i * self.stride + self.columns
    }

    /// The number of entries, if the rows follow one another with no gap.
    #[inline]
    fn dense_len(self) -> Option<usize> {
        (self.stride == self.columns || self.rows <= 1).then_some(self.rows * self.columns)
    }

    /// The offset and the shape of a block.
    #[inline]
    fn block(self, rows: Range<usize>, columns: Range<usize>) -> (usize, Self) {
        assert!(rows.end <= self.rows && columns.end <= self.columns);
        let shape = Self { rows: rows.len(), columns: columns.len(), ..self };
        (if rows.is_empty() { 0 } else { rows.start * self.stride + columns.start }, shape)
    }
}

impl<S> Clone for MatrixRef<'_, S> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<S> Copy for MatrixRef<'_, S> {}

impl<'a, S> MatrixRef<'a, S> {
    /// Views exactly `rows·columns` entries, row after row.
    #[inline]
    pub fn new(entries: &'a [S], rows: usize, columns: usize) -> Self {
        Self { shape: Shape::dense(entries.len(), rows, columns), entries }
    }

    /// The number of rows.
    pub fn rows(self) -> usize {
        self.shape.rows
    }

    /// The number of columns.
    pub fn columns(self) -> usize {
        self.shape.columns
    }

    /// Row `i`.
    #[inline]
    pub fn row(self, i: usize) -> &'a [S] {
        &self.entries[self.shape.row(i)]
    }

    /// The rows, in order.
    pub fn iter(self) -> impl ExactSizeIterator<Item = &'a [S]> + DoubleEndedIterator + Clone {
        (0..self.rows()).map(move |i| self.row(i))
    }

    /// All the entries, row after row, unless there are gaps between the rows.
    #[inline]
    pub fn entries(self) -> Option<&'a [S]> {
        self.shape.dense_len().map(|len| &self.entries[..len])
    }

    /// The block on these rows and columns.
    #[inline]
    pub fn block(self, rows: Range<usize>, columns: Range<usize>) -> Self {
        let (offset, shape) = self.shape.block(rows, columns);
        Self { entries: &self.entries[offset..], shape }
    }
}

impl<'a, S> MatrixMut<'a, S> {
    /// Views exactly `rows·columns` entries, row after row.
    #[inline]
    pub fn new(entries: &'a mut [S], rows: usize, columns: usize) -> Self {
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

    /// Row `i`.
    #[inline]
    pub fn row_mut(&mut self, i: usize) -> &mut [S] {
        &mut self.entries[self.shape.row(i)]
    }

    /// A shared view of the same entries.
    pub fn view(&self) -> MatrixRef<'_, S> {
        MatrixRef { entries: self.entries, shape: self.shape }
    }

    /// The block on these rows and columns.
    #[inline]
    pub fn block_mut(&mut self, rows: Range<usize>, columns: Range<usize>) -> MatrixMut<'_, S> {
        let (offset, shape) = self.shape.block(rows, columns);
        MatrixMut { entries: &mut self.entries[offset..], shape }
    }

    /// The same view, for a while.
    #[inline]
    pub fn reborrow(&mut self) -> MatrixMut<'_, S> {
        MatrixMut { entries: self.entries, shape: self.shape }
    }

    /// Copies a matrix of the same shape, on several threads if it is large.
    pub fn copy_from(&mut self, source: MatrixRef<'_, S>)
    where
        S: Clone + Send + Sync,
    {
        /// The entries that a thread copies at a time.
        const SHARE: usize = 1 << 16;

        assert_eq!((self.rows(), self.columns()), (source.rows(), source.columns()));
        let cost = self.rows() * self.columns() * size_of::<S>() / 4;
        let (Some(len), Some(entries)) = (self.shape.dense_len(), source.entries()) else {
            return self
                .reborrow()
                .for_each_row(cost, |i, row| row.clone_from_slice(source.row(i)));
        };
        let shares = self.entries[..len].chunks_mut(SHARE).zip(entries.chunks(SHARE));
        parallel::for_each(shares, cost, |(copy, entries)| copy.clone_from_slice(entries));
    }

    /// Copies some rows of a matrix. Each pair is the index of a row here, and of one there.
    pub fn copy_rows(
        &mut self,
        source: MatrixRef<'_, S>,
        pairs: impl Iterator<Item = (usize, usize)>,
    ) where
        S: Clone,
    {
        for (row, source_row) in pairs {
            match (self.row_mut(row), source.row(source_row)) {
                ([entry], [only]) => entry.clone_from(only),
                (row, source_row) => row.clone_from_slice(source_row),
            }
        }
    }

    /// Sets every entry to a value.
    pub fn fill(&mut self, value: &S)
    where
        S: Clone,
    {
        match self.shape.dense_len() {
            Some(len) => self.entries[..len].fill(value.clone()),
            None => self.reborrow().into_rows().for_each(|row| row.fill(value.clone())),
        }
    }

    /// Moves each row i to row `places[i]`, where the places name each row once.
    pub fn scatter_rows(&mut self, places: &[usize]) {
        self.along_cycles(places, |[first, _, next]| [first, next]);
    }

    /// The reverse: row i becomes what row `places[i]` was.
    pub fn gather_rows(&mut self, places: &[usize]) {
        self.along_cycles(places, |[_, row, next]| [row, next]);
    }

    /// At each step of each cycle, swaps two of its first row, the step's own and the next.
    fn along_cycles(&mut self, places: &[usize], swapped: fn([usize; 3]) -> [usize; 2]) {
        assert_eq!(places.len(), self.rows());
        let mut is_done = alloc::vec![false; places.len()];
        for first in 0..places.len() {
            let mut row = first;
            while !core::mem::replace(&mut is_done[row], true) && places[row] != first {
                let rows = swapped([first, row, places[row]]).map(|i| self.shape.row(i));
                let [a, b] = self.entries.get_disjoint_mut(rows).expect("the rows differ");
                a.swap_with_slice(b);
                row = places[row];
            }
        }
    }

    /// Lends all the entries, row after row. If there are gaps between the rows, that takes a copy.
    pub fn with_entries(mut self, job: impl FnOnce(&mut [S]))
    where
        S: Clone + Send + Sync,
    {
        if let Some(len) = self.shape.dense_len() {
            return job(&mut self.entries[..len]);
        }
        let mut copy = Vec::with_capacity(self.rows() * self.columns());
        self.view().iter().for_each(|row| copy.extend_from_slice(row));
        let mut copy = Scratch::from(copy);
        job(&mut copy);
        self.copy_from(MatrixRef::new(&copy, self.rows(), self.columns()));
    }

    /// Takes the first `rows` rows off this view and returns them.
    #[inline]
    pub fn take_rows(&mut self, rows: usize) -> Self {
        assert!(rows <= self.rows());
        let entries = core::mem::take(&mut self.entries);
        let (top, rest) = entries.split_at_mut((rows * self.shape.stride).min(entries.len()));
        self.entries = rest;
        self.shape.rows -= rows;
        Self { entries: top, shape: Shape { rows, ..self.shape } }
    }

    /// Cuts the view into blocks of `rows` rows, the last one maybe shorter.
    pub fn into_chunks(mut self, rows: usize) -> impl Iterator<Item = Self> {
        (0..self.rows().div_ceil(rows)).map(move |_| self.take_rows(rows.min(self.rows())))
    }

    /// Cuts the view into blocks of `columns` columns, the last one maybe narrower, each as its rows.
    pub fn into_column_chunks(self, columns: usize) -> Vec<Vec<&'a mut [S]>> {
        let count = self.columns().div_ceil(columns);
        let mut blocks = Vec::with_capacity(count);
        for _ in 0..count {
            blocks.push(Vec::with_capacity(self.rows()));
        }
        for mut row in self.into_rows() {
            for block in &mut blocks {
                let piece;
                (piece, row) = row.split_at_mut(columns.min(row.len()));
                block.push(piece);
            }
        }
        blocks
    }

    /// Applies `job` to the index and the entries of each row, on threads if the whole `cost` repays them.
    pub fn for_each_row(self, cost: usize, job: impl Fn(usize, &mut [S]) + Sync)
    where
        S: Send,
    {
        self.on_each_row(cost, &job);
    }

    /// All callers share this.
    #[inline(never)]
    fn on_each_row(mut self, cost: usize, job: &(dyn Fn(usize, &mut [S]) + Sync))
    where
        S: Send,
    {
        if parallel::threads(cost) > 1 {
            return parallel::for_each(self.into_rows().enumerate(), cost, |(i, row)| job(i, row));
        }
        let each = cost / self.rows().max(1);
        for i in 0..self.rows() {
            checkpoint(each);
            job(i, self.row_mut(i));
        }
    }

    /// The rows, in order.
    pub fn into_rows(self) -> impl Iterator<Item = &'a mut [S]> {
        self.into_chunks(1).map(|row| &mut row.entries[..row.shape.columns])
    }
}
