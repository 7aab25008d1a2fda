//! Cutting many vectors into batches, each with a vector in each column, for the kernels to run across.

use alloc::vec;
use alloc::vec::Vec;

use lexgame_field::{Arithmetic, Matrix, Scalar, parallel};

/// So many entries of a row are moved together, to use whole cache lines.
const TILE: usize = 16;

/// Where a matrix has its vectors.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Layout {
    Rows,
    Columns,
}

/// The most vectors of this size in a batch. Each batch walks all the stages and makes each small
/// matrix anew, so a wider one is better for as long as it stays in the cache.
fn batch_width(size: usize) -> usize {
    ((1 << 19) / size.max(1)).clamp(64, 512)
}

/// The memory that the work on so many vectors of this size takes besides them, in vectors.
pub(crate) fn scratch_vectors(vectors: usize, size: usize) -> usize {
    3 * vectors.min(batch_width(size) * parallel::threads(usize::MAX))
}

/// Replaces the vectors by what a job makes of them.
///
/// Entry i of a vector goes to row `from[i]` of the job's input, and comes back from row `to[i]` of
/// its output, which starts as zeros.
pub(super) fn in_batches<S: Scalar, R: Send>(
    field: &S::Field,
    vectors: &mut Matrix<S>,
    layout: Layout,
    [from, to]: [&[u32]; 2],
    job: impl Fn(Matrix<S>, &mut [S]) -> R + Sync,
) -> Vec<R> {
    let (size, entries) = (from.len(), vectors.rows() * vectors.columns());
    if entries == 0 {
        return Vec::new();
    }
    let (count, cost) = (entries / size, parallel::cost::<S>(16 * entries));
    let shares = parallel::threads(cost).min(count.div_ceil(8));
    let most = count.div_ceil(count.div_ceil(batch_width(size)).next_multiple_of(shares));
    let view = vectors.view_mut();
    let batches = match layout {
        Layout::Rows => view.into_chunks(most).map(|rows| rows.into_rows().collect()).collect(),
        Layout::Columns => view.into_column_chunks(most),
    };
    parallel::map(batches, cost, |mut batch: Vec<&mut [S]>| {
        let width = batch.len() * batch[0].len() / size;
        let mut input = vec![field.zero(); size * width];
        pair_up(&mut batch, layout, &mut input, from, |entry, place| place.clone_from(entry));
        let mut output = vec![field.zero(); size * width];
        let outcome = job(Matrix::new(input, size, width), &mut output);
        pair_up(&mut batch, layout, &mut output, to, |entry, place| entry.clone_from(place));
        outcome
    })
}

/// Visits each entry of a batch together with its place in a job's input or output.
#[inline]
fn pair_up<S>(
    batch: &mut [&mut [S]],
    layout: Layout,
    places: &mut [S],
    rows: &[u32],
    visit: impl Fn(&mut S, &mut S),
) {
    let width = places.len() / rows.len();
    if layout == Layout::Columns {
        for (entries, &row) in batch.iter_mut().zip(rows) {
            let pairs = entries.iter_mut().zip(&mut places[row as usize * width..]);
            pairs.for_each(|(entry, place)| visit(entry, place));
        }
        return;
    }
    for (tile, rows) in rows.chunks(TILE).enumerate() {
        for (j, vector) in batch.iter_mut().enumerate() {
            let pairs = vector[tile * TILE..].iter_mut().zip(rows);
            pairs.for_each(|(entry, &row)| visit(entry, &mut places[row as usize * width + j]));
        }
    }
}
