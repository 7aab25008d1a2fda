//! Loops that use `rayon` under the feature `parallel`, when the work repays waking a thread.
//!
//! Each takes the [`cost`] of the whole job. The results never depend on the thread count.

use alloc::vec::Vec;

#[cfg(feature = "parallel")]
use rayon::prelude::*;

use crate::MatrixMut;

/// About 30 µs, several times what it takes to hand work to another thread.
const WORTH_SHARING: usize = 1 << 17;

/// The cost of so many products of scalars, in units of one vectorised word product.
pub fn cost<S>(products: usize) -> usize {
    let weight = if size_of::<S>() <= 4 { 1 } else { size_of::<S>().pow(2) / 16 };
    products.saturating_mul(weight)
}

/// The number of threads that a job of this cost is shared among.
pub fn threads(cost: usize) -> usize {
    if cost < WORTH_SHARING {
        return 1;
    }
    #[cfg(feature = "parallel")]
    return rayon::current_num_threads();
    #[cfg(not(feature = "parallel"))]
    1
}

/// Runs two jobs and returns both results.
pub fn join<A: Send, B: Send>(
    cost: usize,
    a: impl FnOnce() -> A + Send,
    b: impl FnOnce() -> B + Send,
) -> (A, B) {
    match threads(cost) {
        #[cfg(feature = "parallel")]
        2.. => rayon::join(a, b),
        _ => (a(), b()),
    }
}

/// Applies `job` to each item and returns the results in order.
pub fn map<T: Send, R: Send>(
    items: impl IntoIterator<Item = T>,
    cost: usize,
    job: impl Fn(T) -> R + Sync,
) -> Vec<R> {
    match threads(cost) {
        #[cfg(feature = "parallel")]
        2.. => Vec::from_iter(items).into_par_iter().map(&job).collect(),
        _ => items.into_iter().map(job).collect(),
    }
}

/// Applies `job` to each item.
pub fn for_each<T: Send>(items: impl IntoIterator<Item = T>, cost: usize, job: impl Fn(T) + Sync) {
    map(items, cost, job);
}

/// Applies `job` to the index and the entries of each row.
pub fn for_each_row<S: Send>(
    matrix: MatrixMut<'_, S>,
    cost: usize,
    job: impl Fn(usize, &mut [S]) + Sync,
) {
    for_each(matrix.into_rows().enumerate(), cost, |(i, row)| job(i, row));
}
