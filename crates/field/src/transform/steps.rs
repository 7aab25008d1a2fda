//! What each kind of transform can do to a table.

use lexgame_job::parallel;

use crate::{Arithmetic, Scalar};

/// See the methods of [`Transform`](crate::Transform).
#[derive(Clone, Copy)]
pub(crate) enum Step {
    Evaluate { terms: usize },
    Interpolate,
    Differentiate,
    ToPowers,
    FromPowers,
}

pub(crate) trait Algorithm<S>: Send + Sync {
    /// Takes the entries of a table that has some columns.
    fn run(&self, step: Step, table: &mut [S], width: usize);
}

/// Pads so many rows with zeros, to a power of two that is at least `least`, and fills the table with
/// copies of that block. Returns its rows.
pub(super) fn repeat_rows<S: Scalar>(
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
