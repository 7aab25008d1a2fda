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
