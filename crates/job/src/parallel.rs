//! Loops that use `rayon` under the feature `parallel`, when the work repays waking a thread.
//!
//! Each takes the [`cost`] of the whole job. The results never depend on the thread count.

use alloc::vec::Vec;
#[cfg(feature = "parallel")]
use std::sync::Mutex;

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
    run_both(cost, &mut || first = a.take().map(|a| a()), &mut || second = b.take().map(|b| b()));
    first.zip(second).expect("both jobs have run")
}

/// Applies `job` to each item and returns the results in order.
pub fn map<T: Send, R: Send>(
    items: impl IntoIterator<Item = T>,
    cost: usize,
    job: impl Fn(T) -> R + Sync,
) -> Vec<R> {
    let job: &(dyn Fn(T) -> R + Sync) = &job;
    let mut results = Vec::new();

    #[cfg(feature = "parallel")]
    if threads(cost) > 1 {
        let mut slots = Vec::new();
        for item in items {
            slots.push(Mutex::new((Some(item), None)));
        }
        run_all(slots.len(), &|i| {
            let (item, result) = &mut *slots[i].lock().expect("only this job has the slot");
            *result = item.take().map(job);
        });
        for slot in &mut slots {
            results.push(
                slot.get_mut().ok().and_then(|slot| slot.1.take()).expect("each job has run"),
            );
        }
        return results;
    }
    #[cfg(not(feature = "parallel"))]
    let _ = cost;

    for item in items {
        results.push(job(item));
    }
    results
}

/// This and the next are not generic, so that `rayon` is compiled once.
fn run_both(cost: usize, a: &mut (dyn FnMut() + Send), b: &mut (dyn FnMut() + Send)) {
    match threads(cost) {
        #[cfg(feature = "parallel")]
        2.. => _ = rayon::join(a, b),
        _ => _ = (a(), b()),
    }
}

#[cfg(feature = "parallel")]
fn run_all(count: usize, job: &(dyn Fn(usize) + Sync)) {
    /// Enough shares for each thread that none waits long for another.
    const SHARES: usize = 16;

    let share = count.div_ceil(SHARES * rayon::current_num_threads()).max(1);
    (0..count).into_par_iter().with_max_len(share).for_each(job);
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
