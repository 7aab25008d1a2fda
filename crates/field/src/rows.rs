//! Lists of scalars, and their action on the rows of a table, by the kernels on slices.

use alloc::vec::Vec;

use lexgame_job::{parallel, times};

use crate::{Arithmetic, MatrixMut, Scalar};

/// So many terms of `first, first·ratio, first·ratio², …`, by doubling the list.
pub fn powers<S: Scalar>(field: &S::Field, first: S, ratio: &S, len: usize) -> Vec<S> {
    let mut powers = Vec::with_capacity(len);
    powers.push(first);
    let mut step = ratio.clone();
    while powers.len() < len {
        let known = powers.len();
        powers.extend_from_within(..known.min(len - known));
        field.scale(&mut powers[known..], &step);
        if powers.len() < len {
            step = field.mul(&step, &step);
        }
    }
    powers.truncate(len);
    powers
}

/// So many terms of 0, 1, 2, …, by sums alone.
pub fn naturals<S: Scalar>(field: &S::Field, len: usize) -> Vec<S> {
    let all = core::iter::successors(Some(field.zero()), |n| Some(field.add(n, &field.one())));
    all.take(len).collect()
}

/// Multiplies each row by its factor, on several threads if the table is large.
///
/// # Panics
/// Unless there is one factor for each row.
pub fn scale_rows<S: Scalar>(field: &S::Field, table: MatrixMut<'_, S>, factors: &[S]) {
    /// A shorter row does not repay a call of its own.
    const LONG: usize = 32;
    /// The entries that one job takes.
    const SHARE: usize = 1 << 12;

    assert_eq!(table.rows(), factors.len());
    let (width, height) = (table.columns(), SHARE.div_ceil(table.columns().max(1)));
    let cost = parallel::cost::<S>(times([factors.len(), width]));
    parallel::for_each(
        table.into_chunks(height).zip(factors.chunks(height)),
        cost,
        |(rows, factors)| {
            if width >= LONG {
                return rows.into_rows().zip(factors).for_each(|(row, a)| field.scale(row, a));
            }
            let repeated = factors.iter().flat_map(|a| core::iter::repeat_n(a.clone(), width));
            rows.with_entries(|entries| match width {
                1 => field.multiply_entries(entries, factors),
                _ => field.multiply_entries(entries, &Vec::from_iter(repeated)),
            });
        },
    );
}

/// Pads so many rows with zeros, to a power of two that is at least `least`, and fills the table with
/// copies of that block. Returns its rows.
pub(crate) fn repeat_rows<S: Scalar>(
    field: &S::Field,
    table: &mut [S],
    width: usize,
    terms: usize,
    least: usize,
) -> usize {
    /// The entries that a thread copies at a time.
    const SHARE: usize = 1 << 16;

    let rows = terms.max(least).next_power_of_two();
    let (first, others) = table.split_at_mut(rows * width);
    first[terms * width..].fill(field.zero());

    let cost = size_of_val(others) / 4;
    let copies = others.chunks_mut(first.len());
    let shares = copies.flat_map(|copy| copy.chunks_mut(SHARE).zip(first.chunks(SHARE)));
    parallel::for_each(shares, cost, |(copy, source)| copy.clone_from_slice(source));
    rows
}
