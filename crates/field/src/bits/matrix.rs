//! The storage of packed rows.

use alloc::vec::Vec;
use core::ops::Range;

use bytemuck::{Pod, Zeroable};

use crate::backend::Lanes;
use crate::{Matrix, MatrixRef};

/// The entries of a [`Strip`].
const STRIP: usize = 1024;

/// Two cache lines of a row.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Pod, Zeroable)]
#[repr(C, align(64))]
pub(crate) struct Strip(pub(super) [u64; STRIP / 64]);

impl Strip {
    pub(super) const ZERO: Self = Self([0; STRIP / 64]);

    /// On the lanes, as a compiler that is left to itself turns look-ups in tables into gathers.
    #[inline(always)]
    pub(super) fn add<L: Lanes, const N: usize>(&mut self, l: L, summands: [&Self; N]) {
        let words = L::COUNT / 2;
        for vector in 0..STRIP / 64 / words {
            let mut sum = l.load(&self.0[vector * words..]);
            for summand in summands {
                sum = l.xor(sum, l.load(&summand.0[vector * words..]));
            }
            l.store(&mut self.0[vector * words..], sum);
        }
    }
}

/// Entry j of a row is bit `j % 64` of its word `j / 64`. The bits past the last column are 0.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct BitMatrix {
    pub(crate) strips: Matrix<Strip>,
    pub(super) columns: usize,
}

impl BitMatrix {
    pub(crate) fn zeros(rows: usize, columns: usize) -> Self {
        Self { strips: Matrix::filled(Strip::ZERO, rows, columns.div_ceil(STRIP)), columns }
    }

    /// Takes 1 for each scalar that is not `zero`.
    pub(crate) fn pack<S: Eq + Sync>(scalars: MatrixRef<'_, S>, zero: &S) -> Self {
        let mut bits = Self::zeros(scalars.rows(), scalars.columns());
        bits.strips.view_mut().for_each_row(scalars.rows() * scalars.columns(), |i, row| {
            for (word, scalars) in words_mut(row).iter_mut().zip(scalars.row(i).chunks(64)) {
                *word = pack_word(scalars, zero);
            }
        });
        bits
    }

    pub(crate) fn rows(&self) -> usize {
        self.strips.rows()
    }

    pub(crate) fn columns(&self) -> usize {
        self.columns
    }

    pub(crate) fn row(&self, i: usize) -> &[u64] {
        &bytemuck::cast_slice(&self.strips[i])[..self.columns.div_ceil(64)]
    }

    pub(crate) fn row_mut(&mut self, i: usize) -> &mut [u64] {
        &mut words_mut(&mut self.strips[i])[..self.columns.div_ceil(64)]
    }

    /// Appends a row, whose bits past the last column are dropped.
    pub(crate) fn push(&mut self, words: &[u64]) {
        let mut row = Self::zeros(1, self.columns);
        row.row_mut(0).copy_from_slice(words);
        if let (Some(last), bits @ 1..) = (row.row_mut(0).last_mut(), self.columns % 64) {
            *last &= (1 << bits) - 1;
        }
        self.strips.push_row(&row.strips[0]);
    }

    /// Some entries of a row, each as what a function makes of 0 or 1.
    pub(crate) fn unpack<S>(
        &self,
        i: usize,
        columns: Range<usize>,
        scalar: impl Fn(u64) -> S,
    ) -> Vec<S> {
        assert!(columns.end <= self.columns);
        let row = self.row(i);
        columns.map(|j| scalar(row[j / 64] >> (j % 64) & 1)).collect()
    }
}

pub(super) fn words_mut(row: &mut [Strip]) -> &mut [u64] {
    bytemuck::cast_slice_mut(row)
}

/// By way of bytes, because the compiler has vectors for those. A product then gathers eight at once.
#[inline]
fn pack_word<S: Eq>(scalars: &[S], zero: &S) -> u64 {
    let mut bytes = [[0u8; 8]; 8];
    for (byte, scalar) in bytes.as_flattened_mut().iter_mut().zip(scalars) {
        *byte = u8::from(scalar != zero);
    }
    let gather =
        |bytes| (u64::from_le_bytes(bytes).wrapping_mul(0x0102_0408_1020_4080) >> 56) as u8;
    u64::from_le_bytes(bytes.map(gather))
}
