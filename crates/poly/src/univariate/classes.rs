//! Which nodes are equal.

use alloc::vec::Vec;

use hashbrown::HashMap;
use lexgame_field::Scalar;

/// A number for each node, which equal nodes share. The numbers count up from 0 as they are first seen.
pub fn classes<S: Scalar>(nodes: &[S]) -> Vec<u32> {
    let mut numbers = HashMap::new();
    let mut classes = Vec::with_capacity(nodes.len());
    for (place, node) in nodes.iter().enumerate() {
        // A grid has long runs, and a comparison costs less than a hash.
        if place > 0 && *node == nodes[place - 1] {
            classes.push(classes[place - 1]);
            continue;
        }
        let next = numbers.len() as u32;
        classes.push(*numbers.entry(node).or_insert(next));
    }
    classes
}
