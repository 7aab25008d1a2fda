//! Lists that are quick to compile.

use alloc::vec::Vec;

/// What `Vec::from_iter` returns, from one function where that takes about fifteen.
///
/// A closure in generic code is a new type for each field, and so are all the functions that it
/// passes through. Generic code therefore collects with this, but in its inner loops: there the
/// standard way checks the capacity only once.
#[inline]
pub fn collect<T>(items: impl IntoIterator<Item = T>) -> Vec<T> {
    let items = items.into_iter();
    let mut all = Vec::with_capacity(items.size_hint().0);
    for item in items {
        all.push(item);
    }
    all
}
