//! Moving columns. In a *slab* of 64 rows, a transposition makes each column one word.

use alloc::vec::Vec;

use lexgame_job::{parallel, times};

use super::matrix::{BitMatrix, Strip, words_mut};
use crate::{MatrixMut, Scratch};

impl BitMatrix {
    /// The matrix in which slab g has the columns `column_words(g)`.
    pub(crate) fn from_slabs(
        rows: usize,
        columns: usize,
        column_words: &(dyn Fn(usize) -> Vec<u64> + Sync),
    ) -> Self {
        let mut matrix = Self::zeros(rows, columns);
        let slabs = matrix.strips.view_mut().into_chunks(64).enumerate();
        parallel::for_each(slabs, times([rows, columns]), |(g, slab)| {
            write_slab(slab, &Scratch::from(column_words(g)))
        });
        matrix
    }

    pub(crate) fn select_columns(&self, columns: &[usize]) -> Self {
        Self::from_slabs(self.rows(), columns.len(), &|g| {
            let all = self.read_slab(g);
            columns.iter().map(|&j| all[j]).collect()
        })
    }

    fn read_slab(&self, g: usize) -> Vec<u64> {
        let rows = Vec::from_iter((64 * g..self.rows().min(64 * g + 64)).map(|i| self.row(i)));
        let mut columns = Vec::with_capacity(self.columns.next_multiple_of(64));
        for word in 0..self.columns.div_ceil(64) {
            let square = core::array::from_fn(|i| rows.get(i).map_or(0, |row| row[word]));
            columns.extend(transpose(square));
        }
        columns.truncate(self.columns);
        columns
    }
}

fn write_slab(slab: MatrixMut<'_, Strip>, columns: &[u64]) {
    let mut rows = Vec::from_iter(slab.into_rows().map(words_mut));
    for (word, columns) in columns.chunks(64).enumerate() {
        let mut square = [0; 64];
        square[..columns.len()].copy_from_slice(columns);
        for (row, bits) in rows.iter_mut().zip(transpose(square)) {
            row[word] = bits;
        }
    }
}

fn transpose(mut square: [u64; 64]) -> [u64; 64] {
    swap_corners::<32>(&mut square);
    swap_corners::<16>(&mut square);
    swap_corners::<8>(&mut square);
    swap_corners::<4>(&mut square);
    swap_corners::<2>(&mut square);
    swap_corners::<1>(&mut square);
    square
}

/// Swaps the upper right and the lower left quarter of each block of side `2·HALF`.
#[inline(always)]
fn swap_corners<const HALF: usize>(square: &mut [u64; 64]) {
    let left = u64::MAX / ((1 << HALF) + 1);
    for block in square.chunks_exact_mut(2 * HALF) {
        let (upper, lower) = block.split_at_mut(HALF);
        for (upper, lower) in upper.iter_mut().zip(lower) {
            let difference = (*upper >> HALF ^ *lower) & left;
            *upper ^= difference << HALF;
            *lower ^= difference;
        }
    }
}
