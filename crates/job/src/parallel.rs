//! Loops that use `rayon` under the feature `parallel`, when the work repays waking a thread.
//!
//! Each takes the [`cost`] of the whole job. The results never depend on the thread count. Each
//! item is a [`checkpoint`].

use alloc::vec::Vec;
use core::mem::MaybeUninit;

#[cfg(feature = "parallel")]
use rayon::prelude::*;

use crate::checkpoint;
#[cfg(feature = "parallel")]
use crate::watch::Scope;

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
#[inline]
pub fn join<A: Send, B: Send>(
    cost: usize,
    a: impl FnOnce() -> A + Send,
    b: impl FnOnce() -> B + Send,
) -> (A, B) {
    checkpoint(share_of(cost));
    #[cfg(feature = "parallel")]
    if threads(cost) > 1 {
        let (mut first, mut second) = (None, None);
        run_both(Box::new(|| first = Some(a())), Box::new(|| second = Some(b())));
        return first.zip(second).expect("both have run");
    }
    (a(), b())
}

/// Applies `job` to each item and returns the results in order.
#[inline]
pub fn map<T: Send, R: Send>(
    items: impl IntoIterator<Item = T>,
    cost: usize,
    job: impl Fn(T) -> R + Sync,
) -> Vec<R> {
    map_each(&mut items.into_iter(), cost, &job)
}

/// Callers with the same items and results share one copy of this.
#[inline(never)]
fn map_each<T: Send, R: Send>(
    items: &mut dyn Iterator<Item = T>,
    cost: usize,
    job: &(dyn Fn(T) -> R + Sync),
) -> Vec<R> {
    #[cfg(feature = "parallel")]
    if threads(cost) > 1 {
        return map_in_shares(Vec::from_iter(items), cost, job);
    }
    let mut results = Vec::new();
    for item in items {
        checkpoint(share_of(cost));
        results.push(job(item));
    }
    results
}

/// Each task takes some items in a row, as one item may cost less than making a task.
#[cfg(feature = "parallel")]
fn map_in_shares<T: Send, R: Send>(
    mut items: Vec<T>,
    cost: usize,
    job: &(dyn Fn(T) -> R + Sync),
) -> Vec<R> {
    /// Enough shares for each thread that none waits long for another.
    const SHARES: usize = 16;

    let each = cost / items.len().max(1);
    let share = items.len().div_ceil(SHARES * rayon::current_num_threads()).max(1);
    let mut outputs = Vec::new();
    outputs.resize_with(items.len().div_ceil(share), Vec::new);

    let mut tasks: Vec<Task<'_>> = Vec::new();
    for (i, output) in outputs.iter_mut().enumerate().rev() {
        let own = items.split_off(i * share);
        tasks.push(Box::new(move || {
            for item in own {
                checkpoint(each);
                output.push(job(item));
            }
        }));
    }
    run_all(tasks);

    let mut results = Vec::new();
    for output in &mut outputs {
        results.append(output);
    }
    results
}

/// Work for any thread. With one type for all of it, `rayon` is compiled once, and not for each closure
/// and field: that would make the command's code half as large again.
#[cfg(feature = "parallel")]
type Task<'a> = Box<dyn FnOnce() + Send + 'a>;

#[cfg(feature = "parallel")]
fn run_both(a: Task<'_>, b: Task<'_>) {
    hand_out(|scope| rayon::join(|| scope.enter(a), || scope.enter(b)));
}

#[cfg(feature = "parallel")]
fn run_all(last_first: Vec<Task<'_>>) {
    let tasks = last_first.into_par_iter().rev().with_max_len(1);
    hand_out(|scope| tasks.for_each(|task| scope.enter(task)));
}

/// Lends the thread's watch to the tasks of a job. While the thread waits it may run the tasks of
/// other jobs, so it has none itself.
#[cfg(feature = "parallel")]
fn hand_out<R>(job: impl FnOnce(&Scope) -> R) -> R {
    let scope = Scope::current();
    Scope::default().enter(|| job(&scope))
}

/// What one item counts for, where their number is not known.
fn share_of(cost: usize) -> usize {
    cost / 64
}

/// So many copies of a value. The threads share the page faults of a large vector.
#[inline(never)]
pub fn repeat<T: Clone + Send>(value: T, len: usize) -> Vec<T> {
    /// So many copies are made one by one. The others are copied from a block that stays in the cache.
    const SINGLES: usize = 16;
    const BLOCK: usize = 1 << 14;

    let mut all = Vec::with_capacity(len);
    map_pages(&mut all.spare_capacity_mut()[..len]);
    all.resize(len.min(SINGLES), value);
    while all.len() < len {
        let count = all.len().min(len - all.len()).min(BLOCK.div_ceil(size_of::<T>().max(1)));
        checkpoint(count * size_of::<T>());
        all.extend_from_within(..count);
    }
    all
}

/// A copy of a list, in the same way.
pub fn copy<T: Clone + Send>(items: &[T]) -> Vec<T> {
    let mut all = Vec::with_capacity(items.len());
    map_pages(&mut all.spare_capacity_mut()[..items.len()]);
    all.extend_from_slice(items);
    all
}

/// Writes to each page of some fresh memory, if several threads can.
fn map_pages<T: Send>(memory: &mut [MaybeUninit<T>]) {
    const PAGE: usize = 1 << 12;
    /// A huge page, so that two threads seldom wait for the same one.
    const SHARE: usize = 1 << 21;

    let (bytes, size) = (size_of_val(memory), size_of::<T>());
    if bytes >= 2 * SHARE && threads(bytes) > 1 {
        for_each(memory.chunks_mut(SHARE.div_ceil(size)), bytes, |share| {
            for page in share.chunks_mut(PAGE.div_ceil(size)) {
                page[0] = MaybeUninit::zeroed();
            }
        });
    }
}

/// Applies `job` to each item.
#[inline]
pub fn for_each<T: Send>(items: impl IntoIterator<Item = T>, cost: usize, job: impl Fn(T) + Sync) {
    map(items, cost, job);
}
