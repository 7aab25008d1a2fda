//! Loops that use `rayon` under the feature `parallel`, when the work repays waking a thread.
//!
//! Each takes the [`cost`] of the whole job. The results never depend on the thread count. Each
//! item is a [`checkpoint`].

use alloc::vec::Vec;
use core::mem::MaybeUninit;

#[cfg(feature = "parallel")]
use rayon::prelude::*;

use crate::checkpoint;
use crate::task::{Run, Task};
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
    let mut first = Task::new(a);
    let mut second = Task::new(b);
    run_both(cost, &mut first, &mut second);
    first.take_result().zip(second.take_result()).expect("both tasks have run")
}

/// Applies `job` to each item and returns the results in order.
#[inline]
pub fn map<T: Send, R: Send>(
    items: impl IntoIterator<Item = T>,
    cost: usize,
    job: impl Fn(T) -> R + Sync,
) -> Vec<R> {
    map_erased(&mut items.into_iter(), cost, &job)
}

/// An iterator with one method, so that its trait object brings no others along.
trait Items<T> {
    fn take_next(&mut self) -> Option<T>;
}

impl<I: Iterator> Items<I::Item> for I {
    fn take_next(&mut self) -> Option<I::Item> {
        self.next()
    }
}

/// The same for a function.
trait Job<T, R>: Sync {
    fn apply(&self, item: T) -> R;
}

impl<T, R, F: Fn(T) -> R + Sync> Job<T, R> for F {
    fn apply(&self, item: T) -> R {
        self(item)
    }
}

/// Callers with the same items and results share this.
#[inline(never)]
fn map_erased<T: Send, R: Send>(
    items: &mut dyn Items<T>,
    cost: usize,
    job: &dyn Job<T, R>,
) -> Vec<R> {
    let mut results = Vec::new();
    if !cfg!(feature = "parallel") || threads(cost) == 1 {
        while let Some(item) = items.take_next() {
            checkpoint(share_of(cost));
            results.push(job.apply(item));
        }
        return results;
    }

    let mut tasks = Vec::new();
    while let Some(item) = items.take_next() {
        tasks.push(Task::new(move || job.apply(item)));
    }
    let mut erased: Vec<Sent<'_>> = Vec::with_capacity(tasks.len());
    for task in &mut tasks {
        erased.push(task);
    }
    run_all(cost, erased);

    for task in &mut tasks {
        results.push(task.take_result().expect("each task has run"));
    }
    results
}

/// A task that another thread may run.
type Sent<'a> = &'a mut (dyn Run + Send);

/// This and the next are not generic, so that `rayon` is compiled once.
fn run_both(cost: usize, a: Sent<'_>, b: Sent<'_>) {
    checkpoint(share_of(cost));
    match threads(cost) {
        #[cfg(feature = "parallel")]
        2.. => hand_out(&mut |scope| {
            rayon::join(|| scope.enter(&mut || a.run()), || scope.enter(&mut || b.run()));
        }),
        _ => _ = (a.run(), b.run()),
    }
}

fn run_all(cost: usize, mut tasks: Vec<Sent<'_>>) {
    let each = cost / tasks.len().max(1);
    let run = |task: &mut Sent<'_>| {
        checkpoint(each);
        task.run();
    };

    #[cfg(feature = "parallel")]
    {
        /// Enough shares for each thread that none waits long for another.
        const SHARES: usize = 16;

        let share = tasks.len().div_ceil(SHARES * rayon::current_num_threads()).max(1);
        hand_out(&mut |scope| {
            let shares = tasks.par_chunks_mut(share).with_max_len(1);
            shares.for_each(|tasks| scope.enter(&mut || tasks.iter_mut().for_each(run)));
        });
    }
    #[cfg(not(feature = "parallel"))]
    tasks.iter_mut().for_each(run);
}

/// Lends the thread's watch to the tasks of a job. While the thread waits it may run the tasks of
/// other jobs, so it has none itself.
#[cfg(feature = "parallel")]
fn hand_out(job: &mut dyn FnMut(&Scope)) {
    let scope = Scope::current();
    Scope::default().enter(&mut || job(&scope));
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
