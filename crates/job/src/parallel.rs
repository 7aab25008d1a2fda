//! Loops that use `rayon` under the feature `parallel`, when the work repays waking a thread.
//!
//! Each takes the [`cost`] of the whole job. The results never depend on the thread count.

use alloc::vec::Vec;

#[cfg(feature = "parallel")]
use rayon::prelude::*;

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
    let (mut a, mut b, mut first, mut second) = (Some(a), Some(b), None, None);
    run_all(
        cost,
        &mut [&mut || first = a.take().map(|a| a()), &mut || second = b.take().map(|b| b())],
    );
    first.zip(second).expect("both jobs have run")
}

/// Applies `job` to each item and returns the results in order.
pub fn map<T: Send, R: Send>(
    items: impl IntoIterator<Item = T>,
    cost: usize,
    job: impl Fn(T) -> R + Sync,
) -> Vec<R> {
    /// Enough shares for each thread that none waits long for another.
    const SHARES: usize = 16;

    let job: &(dyn Fn(T) -> R + Sync) = &job;
    if threads(cost) == 1 {
        return items.into_iter().map(job).collect();
    }
    let mut slots: Vec<(Option<T>, Option<R>)> =
        items.into_iter().map(|item| (Some(item), None)).collect();
    let share = slots.len().div_ceil(SHARES * threads(cost)).max(1);
    let mut shares: Vec<_> = (slots.chunks_mut(share))
        .map(|slots| {
            move || slots.iter_mut().for_each(|(item, result)| *result = item.take().map(job))
        })
        .collect();
    run_all(cost, &mut Vec::from_iter(shares.iter_mut().map(|share| share as &mut Task<'_>)));
    drop(shares);
    slots.into_iter().filter_map(|(_, result)| result).collect()
}

type Task<'a> = dyn FnMut() + Send + 'a;

/// It is not generic, so that `rayon` is compiled once.
fn run_all(cost: usize, tasks: &mut [&mut Task<'_>]) {
    match threads(cost) {
        #[cfg(feature = "parallel")]
        2.. if tasks.len() > 1 => tasks.par_iter_mut().with_max_len(1).for_each(|task| task()),
        _ => tasks.iter_mut().for_each(|task| task()),
    }
}

/// So many copies of a value. The threads share the page faults of a large vector.
pub fn repeat<T: Clone + Send>(value: T, len: usize) -> Vec<T> {
    #[cfg(feature = "parallel")]
    if threads(len.saturating_mul(size_of::<T>()) / 8) > 1 {
        return rayon::iter::repeat_n(value, len).collect();
    }
    alloc::vec![value; len]
}

/// Applies `job` to each item.
pub fn for_each<T: Send>(items: impl IntoIterator<Item = T>, cost: usize, job: impl Fn(T) + Sync) {
    map(items, cost, job);
}
