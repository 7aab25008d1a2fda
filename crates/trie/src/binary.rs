//! The same partition where each coordinate has at most two values, as over GF(2).
//!
//! A point is then one word, so no level has to go back to the coordinates.

use alloc::vec;
use alloc::vec::Vec;

use crate::partition::Partition;
use crate::paths::Paths;
use crate::{Fork, NodeId, PointId};

#[derive(Clone, Copy)]
struct Key {
    /// Bit i says that coordinate i is not that of the first point.
    bits: u64,
    point: PointId,
}

/// Returns `None` if the first `count` rows are not of this kind.
pub(crate) fn partition<C: Eq>(paths: &Paths<C>, count: usize) -> Option<Partition> {
    keys(paths, count).map(split)
}

fn split(mut keys: Vec<Key>) -> Partition {
    let count = keys.len();
    let mut forks = vec![Fork::FIRST; count];
    let mut repeats = Vec::new();
    let mut others = keys.clone();

    let mut pending = vec![(0, count)];
    while let Some((start, end)) = pending.pop() {
        let keys = &mut keys[start..end];
        lexgame_job::checkpoint(8 * keys.len());
        let (first_bits, antecedent) = (keys[0].bits, keys[0].point);
        let differences = keys.iter().fold(0, |all, key| all | key.bits ^ first_bits);
        if differences == 0 {
            repeats.push((keys[1].point, antecedent));
            continue;
        }

        let level = differences.trailing_zeros();
        let fork = Fork { node: NodeId::new(antecedent, level as usize), antecedent, rank: 1 };
        if let [_, second] = keys {
            forks[second.point.index()] = fork;
            continue;
        }

        // Each key is written to both parts and kept by one, so that no branch depends on it.
        let mut kept = 0;
        for i in 0..keys.len() {
            let key = keys[i];
            (keys[kept], others[i - kept]) = (key, key);
            kept += usize::from((key.bits ^ first_bits) >> level & 1 == 0);
        }
        keys[kept..].copy_from_slice(&others[..end - start - kept]);

        forks[others[0].point.index()] = fork;
        let parts = [(start, start + kept), (start + kept, end)];
        pending.extend(parts.into_iter().filter(|(start, end)| end - start > 1));
    }
    Partition { forks, leaves: keys.iter().map(|key| key.point).collect(), repeats }
}

fn keys<C: Eq>(paths: &Paths<C>, count: usize) -> Option<Vec<Key>> {
    let first = (count > 1).then(|| paths.row(PointId(0))).filter(|row| row.len() <= 64)?;
    // For each coordinate its second value, or the first until another is seen.
    let mut seconds = Vec::from_iter(first);
    let mut keys = Vec::with_capacity(count);
    for point in (0..count).map(PointId::new) {
        let (row, mut bits, mut are_known) = (paths.row(point), 0, true);
        for (i, ((a, first), &second)) in row.iter().zip(first).zip(&seconds).enumerate() {
            bits |= u64::from(a != first) << i;
            are_known &= (a == first) | (a == second);
        }
        if !are_known {
            for ((a, first), second) in row.iter().zip(first).zip(&mut seconds) {
                if a != first && a != *second && core::mem::replace(second, a) != first {
                    return None;
                }
            }
        }
        keys.push(Key { bits, point });
    }
    Some(keys)
}
