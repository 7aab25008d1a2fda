//! Memory for values that may be secret.

use alloc::vec::Vec;
use core::mem::MaybeUninit;
use core::ops::{Deref, DerefMut};

use lexgame_job::parallel;

/// The bytes of a cache line.
const LINE: usize = 64;

/// A list that cannot grow, and is overwritten with zeros before it is freed.
///
/// That covers the entries themselves, and not what they point to, as rationals do.
#[derive(Clone, PartialEq, Eq)]
pub struct Scratch<T>(Vec<T>);

impl<T: Clone> Scratch<T> {
    /// So many copies of a value.
    pub fn filled(value: T, len: usize) -> Self
    where
        T: Send,
    {
        Self(parallel::repeat(value, len))
    }

    /// Room for so many entries in [`lined`](Self::lined).
    pub fn for_lines(value: T, len: usize) -> Self
    where
        T: Send,
    {
        Self::filled(value, len + LINE / size_of::<T>().max(1))
    }

    /// What a job gives for each item, as by `parallel::map`, whose own list would not be wiped.
    pub fn map<I: Send>(
        zero: T,
        items: impl ExactSizeIterator<Item = I>,
        cost: usize,
        job: impl Fn(I) -> T + Sync,
    ) -> Self
    where
        T: Send,
    {
        let mut results = Self(alloc::vec![zero; items.len()]);
        parallel::for_each(results.iter_mut().zip(items), cost, |(result, item)| {
            *result = job(item)
        });
        results
    }

    /// A copy of some entries.
    pub fn of(entries: &[T]) -> Self {
        Self(entries.to_vec())
    }
}

impl<T> Scratch<T> {
    /// So many entries from the start of a cache line, if one has an entry. No vector then straddles two.
    pub fn lined(&mut self, len: usize) -> &mut [T] {
        let first = self.as_ptr().align_offset(LINE).min(self.len() - len);
        &mut self[first..first + len]
    }

    /// Hands the entries on, as a result that is no longer wiped.
    pub fn into_vec(mut self) -> Vec<T> {
        core::mem::take(&mut self.0)
    }
}

impl<T> From<Vec<T>> for Scratch<T> {
    fn from(entries: Vec<T>) -> Self {
        Self(entries)
    }
}

impl<T> Deref for Scratch<T> {
    type Target = [T];

    #[inline]
    fn deref(&self) -> &[T] {
        &self.0
    }
}

impl<T> AsRef<[T]> for Scratch<T> {
    fn as_ref(&self) -> &[T] {
        &self.0
    }
}

impl<T> DerefMut for Scratch<T> {
    #[inline]
    fn deref_mut(&mut self) -> &mut [T] {
        &mut self.0
    }
}

impl<T> FromIterator<T> for Scratch<T> {
    /// The iterator should know its length, as a list that grows leaves copies behind.
    fn from_iter<I: IntoIterator<Item = T>>(entries: I) -> Self {
        Self(Vec::from_iter(entries))
    }
}

impl<T> Drop for Scratch<T> {
    fn drop(&mut self) {
        let capacity = self.0.capacity();
        wipe(&mut self.0, capacity);
    }
}

/// Empties a list, and writes zeros over the memory of so many entries.
pub(crate) fn wipe<T>(entries: &mut Vec<T>, len: usize) {
    entries.clear();
    wipe_bytes(&mut entries.spare_capacity_mut()[..len]);
}

#[inline]
fn wipe_bytes<T>(memory: &mut [MaybeUninit<T>]) {
    #[allow(unsafe_code)]
    // SAFETY: the slice is ours, and may hold any bytes. Unlike a loop, this is fast at every level of optimisation.
    unsafe {
        memory.as_mut_ptr().write_bytes(0, memory.len());
    }
    zeroize::optimization_barrier(memory);
}

/// It shows no entry.
impl<T> core::fmt::Debug for Scratch<T> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.debug_struct("Scratch").field("len", &self.len()).finish_non_exhaustive()
    }
}
