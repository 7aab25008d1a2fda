//! Sharing a matrix product among threads.

use alloc::vec::Vec;

use lexgame_job::{checkpoint, parallel, times};

use crate::{MatrixMut, MatrixRef};

/// Checks that `c` has the shape of `a·b`, and counts the products in it.
pub(crate) fn product_work<S>(
    c: &MatrixMut<'_, S>,
    a: MatrixRef<'_, S>,
    b: MatrixRef<'_, S>,
) -> usize {
    assert_eq!((c.rows(), a.columns(), c.columns()), (a.rows(), b.rows(), b.columns()));
    times([a.rows(), a.columns(), b.columns()])
}

/// The work on the rows of a block of C, with the rows of A and the columns of B that make it.
pub(crate) type Share<'a, S> =
    dyn Fn(&mut [&mut [S]], MatrixRef<'_, S>, MatrixRef<'_, S>) + Sync + 'a;

/// Cuts a product into blocks of `width` columns, and also by rows if those are too few for the threads.
pub(crate) fn for_each_share<'a, S: Send + Sync>(
    (c, a, b): (MatrixMut<'a, S>, MatrixRef<'a, S>, MatrixRef<'a, S>),
    width: usize,
    cost: usize,
    job: &Share<'_, S>,
) {
    /// No kernel's tile has more rows.
    const TILE_ROWS: usize = 4;

    let (blocks, threads) = (b.columns().div_ceil(width), parallel::threads(cost));
    checkpoint(cost);
    if (blocks, threads) == (1, 1) {
        return job(&mut Vec::from_iter(c.into_rows()), a, b);
    }
    let cuts = if threads == 1 || blocks >= 4 * threads { 1 } else { threads };
    let height = a.rows().div_ceil(cuts).max(1).next_multiple_of(TILE_ROWS);

    let mut shares = Vec::new();
    for (i, rows) in c.into_chunks(height).enumerate() {
        let a = a.block(i * height..i * height + rows.rows(), 0..a.columns());
        for (j, c) in rows.into_column_chunks(width).into_iter().enumerate() {
            shares.push((c, a, b.block(0..b.rows(), j * width..b.columns().min((j + 1) * width))));
        }
    }
    parallel::for_each(shares, cost, |(mut c, a, b)| job(&mut c, a, b));
}
