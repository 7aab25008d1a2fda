//! Lists that are read through the places of their entries.

use alloc::vec::Vec;

/// Copies of the items at some places.
///
/// # Panics
/// If a place is out of range.
#[inline(never)]
pub fn pick<T: Clone>(items: &[T], places: &[usize]) -> Vec<T> {
    places.iter().map(|&place| items[place].clone()).collect()
}

/// The place of each number in a list.
///
/// # Panics
/// Unless the list has each number below its length.
pub fn inverse_permutation(list: &[usize]) -> Vec<usize> {
    let mut places = alloc::vec![usize::MAX; list.len()];
    for (place, &number) in list.iter().enumerate() {
        places[number] = place;
    }
    assert!(!places.contains(&usize::MAX));
    places
}
