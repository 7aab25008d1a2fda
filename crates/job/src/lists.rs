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

/// What `sort_by_key` does, for a key that is a number.
///
/// The standard sort is some ten kilobytes of code for each caller. This one is compiled once,
/// and takes three words of memory for each item.
pub fn sort_by_number<T>(items: &mut [T], key: impl Fn(&T) -> usize) {
    let keys = collect(items.iter().map(key).zip(0..));
    for (place, other) in sorting_swaps(keys).into_iter().enumerate() {
        items.swap(place, other);
    }
}

/// Takes each key with its place. Returns, for each place in turn, the one to exchange it with.
fn sorting_swaps(mut keys: Vec<(usize, usize)>) -> Vec<usize> {
    keys.sort_unstable();

    let mut swaps = Vec::with_capacity(keys.len());
    for (place, (_, mut source)) in keys.into_iter().enumerate() {
        // An item that stood earlier has been moved on, once by each swap on its way.
        while source < place {
            source = swaps[source];
        }
        swaps.push(source);
    }
    swaps
}
