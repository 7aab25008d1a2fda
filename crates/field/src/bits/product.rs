//! Products by the method of the four Russians.
//!
//! A table has all 16 sums of four rows of B, so four entries of A cost one look-up. Eight tables
//! of one strip stay in the first cache while every row of A passes them.

use alloc::vec;
use alloc::vec::Vec;

use lexgame_job::{parallel, times};

use super::matrix::{BitMatrix, Strip, words_mut};
use crate::backend::carry::mask;
use crate::backend::{Lanes, with_lanes};
use crate::{Backend, Matrix, MatrixMut, MatrixRef, Scratch};

/// The rows of B that the tables cover at a time.
const GROUP: usize = 32;
/// The most rows in a thread's share, whose strips stay in the second cache.
const HEIGHT: usize = 1024;
/// Fewer rows than this do not repay the tables.
const TABLES_FROM: usize = 12;

type Tables = [[Strip; 16]; GROUP / 4];

pub(super) fn add_product(backend: Backend, c: MatrixMut<'_, Strip>, a: &BitMatrix, b: &BitMatrix) {
    let mut weights = Matrix::filled(0, b.rows().div_ceil(GROUP), a.rows());
    for i in 0..a.rows() {
        for group in 0..weights.rows() {
            weights[group][i] = (a.row(i)[group / 2] >> (group % 2 * GROUP)) as u32;
        }
    }
    add_combinations(backend, c, &weights, &Vec::from_iter(b.strips.iter()));
}

/// Takes each target's entry at the pivot of each source out, and adds the source where that was 1.
pub(crate) fn eliminate(
    mut targets: MatrixMut<'_, Strip>,
    sources: MatrixRef<'_, Strip>,
    pivots: &[Option<usize>],
) {
    // In the order of their pivots, the sources' weights lie in a few runs of bits.
    let with_pivot = |(pivot, row): (&Option<usize>, _)| Some(((*pivot)?, row));
    let mut sources = Vec::from_iter(pivots.iter().zip(sources.iter()).filter_map(with_pivot));
    sources.sort_unstable_by_key(|&(pivot, _)| pivot);
    let (pivots, sources): (Vec<usize>, Vec<&[Strip]>) = sources.into_iter().unzip();

    let runs = runs(&pivots);
    let mut weights = Matrix::filled(0, pivots.len().div_ceil(GROUP), targets.rows());
    for i in 0..targets.rows() {
        let row = words_mut(targets.row_mut(i));
        for &Run { column, place, mask } in &runs {
            let bits = row[column / 64] >> (column % 64) & mask;
            row[column / 64] ^= bits << (column % 64);
            weights[place / GROUP][i] |= (bits as u32) << (place % GROUP);
        }
    }
    add_combinations(Backend::fastest(), targets, &weights, &sources);
}

/// Neighbouring columns of one word, whose places in a list lie in one group.
struct Run {
    column: usize,
    place: usize,
    mask: u64,
}

fn runs(columns: &[usize]) -> Vec<Run> {
    let mut runs: Vec<Run> = Vec::new();
    for (place, &column) in columns.iter().enumerate() {
        let has_room = place % GROUP > 0 && column % 64 > 0;
        match runs.last_mut() {
            Some(run) if has_room && columns[place - 1] + 1 == column => run.mask |= run.mask << 1,
            _ => runs.push(Run { column, place, mask: 1 }),
        }
    }
    runs
}

/// Adds row `GROUP·g + k` of B to row i of C wherever `weights[g][i]` has bit k.
fn add_combinations(
    backend: Backend,
    c: MatrixMut<'_, Strip>,
    weights: &Matrix<u32>,
    b: &[&[Strip]],
) {
    if c.rows() < TABLES_FROM || b.len() < TABLES_FROM {
        return with_lanes!(backend, |lanes| add_rows(lanes, c, weights, b));
    }

    let cost = times([4, c.rows(), c.columns(), b.len()]);
    let mut shares = Vec::new();
    for (i, rows) in c.into_chunks(HEIGHT).enumerate() {
        let weights = weights.view().block(0..weights.rows(), i * HEIGHT..i * HEIGHT + rows.rows());
        shares.extend(rows.into_column_chunks(1).into_iter().enumerate().map(|c| (c, weights)));
    }
    parallel::for_each(shares, cost, |((strip, mut c), weights)| {
        with_lanes!(backend, |lanes| add_by_tables(lanes, &mut c, weights, b, strip));
    });
}

#[inline(always)]
fn add_rows<L: Lanes>(l: L, mut c: MatrixMut<'_, Strip>, weights: &Matrix<u32>, b: &[&[Strip]]) {
    for i in 0..c.rows() {
        for (k, source) in b.iter().enumerate() {
            if weights[k / GROUP][i] >> (k % GROUP) & 1 == 1 {
                for (sum, summand) in c.row_mut(i).iter_mut().zip(*source) {
                    sum.add(l, [summand]);
                }
            }
        }
    }
}

#[inline(always)]
fn add_by_tables<L: Lanes>(
    l: L,
    c: &mut [&mut [Strip]],
    weights: MatrixRef<'_, u32>,
    b: &[&[Strip]],
    strip: usize,
) {
    // Rows a power of two apart would share a few sets of the cache, so the sums lie side by side.
    let (mut sums, mut tables) =
        (Scratch::from(vec![Strip::ZERO; c.len()]), [[Strip::ZERO; 16]; GROUP / 4]);
    for (group, weights) in b.chunks(GROUP).zip(weights.iter()) {
        fill_tables(l, &mut tables, group, strip);
        for (sum, weights) in sums.iter_mut().zip(weights) {
            let mut summands = [&Strip::ZERO; GROUP / 4];
            for (k, summand) in summands.iter_mut().enumerate() {
                *summand = &tables[k][(weights >> (4 * k) & 15) as usize];
            }
            sum.add(l, summands);
        }
    }
    for (row, sum) in c.iter_mut().zip(&*sums) {
        row[0].add(l, [sum]);
    }
}

/// Each row doubles its table. A short group leaves entries that no weight asks for.
#[inline(always)]
fn fill_tables<L: Lanes>(l: L, tables: &mut Tables, group: &[&[Strip]], strip: usize) {
    for (table, rows) in tables.iter_mut().zip(group.chunks(4)) {
        for (bit, row) in rows.iter().enumerate() {
            let (lower, upper) = table.split_at_mut(1 << bit);
            let summand = row[strip];
            for (with, without) in upper.iter_mut().zip(&*lower) {
                let mut sum = summand;
                sum.add(l, [without]);
                *with = sum;
            }
        }
    }
}

#[test]
fn every_back_end_adds_the_rows_that_the_weights_name() {
    let word = |i: usize| (i as u64 + 1).wrapping_mul(0x9e37_79b9_7f4a_7c15).rotate_left(i as u32);
    let matrix = |rows: usize, columns: usize| {
        let mut matrix = BitMatrix::zeros(0, columns);
        for i in 0..rows {
            matrix.push(&Vec::from_iter((0..columns.div_ceil(64)).map(|j| word(97 * i + j))));
        }
        matrix
    };
    for [rows, depth, columns] in [[3, 70, 1025], [40, 5, 64], [HEIGHT + 13, 97, 2100]] {
        let (a, b, start) = (matrix(rows, depth), matrix(depth, columns), matrix(rows, columns));
        let mut expected = start.clone();
        for (i, k) in (0..rows).flat_map(|i| (0..depth).map(move |k| (i, k))) {
            if a.unpack(i, k..k + 1, |bit| bit == 1)[0] {
                expected.row_mut(i).iter_mut().zip(b.row(k)).for_each(|(sum, b)| *sum ^= b);
            }
        }
        for backend in Backend::available() {
            let mut c = start.clone();
            add_product(backend, c.strips.view_mut(), &a, &b);
            assert!(c == expected, "{backend:?}, {rows} rows");
        }
    }
}

impl BitMatrix {
    pub(crate) fn product(&self, backend: Backend, other: &Self) -> Self {
        assert_eq!(self.columns(), other.rows());
        let mut product = Self::zeros(self.rows(), other.columns());
        add_product(backend, product.strips.view_mut(), self, other);
        product
    }

    /// The same, where no entry of this matrix may steer: each row of the map is masked, and not looked up.
    pub(crate) fn images(&self, map: &Self) -> Self {
        assert_eq!(self.columns(), map.rows());
        let mut images = Self::zeros(self.rows(), map.columns());
        let cost = times([self.rows(), map.rows(), map.columns()]) / 64;
        images.strips.view_mut().for_each_row(cost, |i, image| {
            with_lanes!(Backend::fastest(), |_lanes| for k in 0..map.rows() {
                let mask = mask(self.row(i)[k / 64] >> (k % 64) & 1 == 1);
                words_mut(image)
                    .iter_mut()
                    .zip(map.row(k))
                    .for_each(|(sum, word)| *sum ^= word & mask);
            });
        });
        images
    }
}
