//! Cutting many vectors into batches, each with a vector in each column, for the kernels to run across.

use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use lexgame_field::{Arithmetic, Halt, Matrix, Scalar, Scratch};
use lexgame_job::{parallel, times};

/// So many entries of a row are moved together, to use whole cache lines.
const TILE: usize = 16;

/// Where a matrix has its vectors.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Layout {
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

/// Some consecutive vectors of a matrix.
pub(crate) struct Batch<'a, S> {
    /// Which of the matrix's vectors they are.
    pub(crate) vectors: Range<usize>,
    layout: Layout,
    /// The parts of the matrix's rows that hold them.
    parts: Vec<&'a mut [S]>,
}

/// Runs a job on each batch of a matrix's vectors, until one is halted.
pub(crate) fn in_batches<S: Scalar>(
    vectors: &mut Matrix<S>,
    layout: Layout,
    job: &(dyn Fn(Batch<'_, S>) -> Result<(), Halt> + Sync),
) -> Result<(), Halt> {
    let (count, size) = match layout {
        Layout::Rows => (vectors.rows(), vectors.columns()),
        Layout::Columns => (vectors.columns(), vectors.rows()),
    };
    if count == 0 || size == 0 {
        return Ok(());
    }
    let cost = parallel::cost::<S>(times([16, count, size]));
    let shares = parallel::threads(cost).min(count.div_ceil(8));
    let most = count.div_ceil(count.div_ceil(batch_width(size)).next_multiple_of(shares));

    let view = vectors.view_mut();
    let batches = match layout {
        Layout::Rows => {
            let mut batches = Vec::new();
            for rows in view.into_chunks(most) {
                batches.push(Vec::from_iter(rows.into_rows()));
            }
            batches
        }
        Layout::Columns => view.into_column_chunks(most),
    };
    let outcomes = parallel::map(batches.into_iter().enumerate(), cost, |(i, parts)| {
        job(Batch { vectors: i * most..count.min((i + 1) * most), layout, parts })
    });
    first_halt(outcomes)
}

fn first_halt(outcomes: Vec<Result<(), Halt>>) -> Result<(), Halt> {
    outcomes.into_iter().collect()
}

impl<S: Scalar> Batch<'_, S> {
    /// A copy with a vector in each column, and entry i of each in row `rows[i]`.
    pub(crate) fn read(&mut self, field: &S::Field, rows: &[u32]) -> Matrix<S> {
        let mut places = vec![field.zero(); rows.len() * self.vectors.len()];
        self.pair_up(&mut places, rows, |entry, place| place.clone_from(entry));
        Matrix::new(places, rows.len(), self.vectors.len())
    }

    /// The reverse of [`read`](Self::read).
    pub(crate) fn write(&mut self, places: Vec<S>, rows: &[u32]) {
        self.pair_up(&mut Scratch::from(places), rows, |entry, place| entry.clone_from(place));
    }

    /// Visits each entry of the batch together with its place in a copy.
    #[inline]
    fn pair_up(&mut self, places: &mut [S], rows: &[u32], visit: impl Fn(&mut S, &mut S)) {
        let width = self.vectors.len();
        if self.layout == Layout::Columns {
            for (entries, &row) in self.parts.iter_mut().zip(rows) {
                for (entry, place) in entries.iter_mut().zip(&mut places[row as usize * width..]) {
                    visit(entry, place);
                }
            }
            return;
        }
        for (tile, rows) in rows.chunks(TILE).enumerate() {
            for (j, vector) in self.parts.iter_mut().enumerate() {
                for (entry, &row) in vector[tile * TILE..].iter_mut().zip(rows) {
                    visit(entry, &mut places[row as usize * width + j]);
                }
            }
        }
    }
}
