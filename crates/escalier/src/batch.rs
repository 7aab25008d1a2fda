//! The counts of the iterative game for all the points at once, with no table.
//!
//! The points whose terms have the same exponents after a variable x are a *bar*. In the order of
//! the leaves, those of them that share their coordinates before x are a run. The earliest of a run
//! has the exponent 0 in x, the next 1, and so on, which splits the bar into smaller ones.

use alloc::vec;
use alloc::vec::Vec;

use crate::escalier::Link;
use crate::{PointId, Trie};

/// A point of a bar.
#[derive(Clone, Copy)]
struct Leaf {
    point: PointId,
    /// The number of leading coordinates that it shares with the one before it in the bar.
    shared: u32,
}

/// The leaves of a bar that have one exponent.
#[derive(Clone, Copy)]
struct Part {
    size: u32,
    /// The place for its next leaf.
    end: u32,
    earliest: PointId,
    /// The least `shared` of the runs that were too short for it, since its last leaf.
    skipped: u32,
}

pub(crate) fn links<C>(trie: &Trie<C>) -> Vec<Link> {
    let leaf =
        |point| Leaf { point, shared: trie.fork(point).map_or(0, |fork| fork.level() as u32) };
    let mut leaves = Vec::from_iter(trie.leaves().into_iter().map(leaf));
    let mut links = vec![Link::one(); leaves.len()];
    let (mut parts, mut runs) = (Vec::new(), Vec::new());

    let mut bars = Vec::from_iter((leaves.len() > 1).then_some(0..leaves.len()));
    while let Some(places) = bars.pop() {
        let bar = &mut leaves[places.clone()];
        let variable = bar[1..].iter().fold(0, |highest, leaf| leaf.shared.max(highest));
        bar.as_ref().clone_into(&mut runs);
        measure(&runs, variable, &mut parts);
        deal(&mut runs, variable, &mut parts, bar);

        // The earliest point of a part has no lower variable.
        for (exponent, pair) in (1..).zip(parts.windows(2)) {
            let (base, previous) = (parts[0].earliest, pair[0].earliest);
            links[pair[1].earliest.index()] = Link { variable, exponent, base, previous };
        }
        for part in parts.iter().take_while(|part| part.size > 1) {
            let end = places.start + part.end as usize;
            bars.push(end - part.size as usize..end);
        }
    }
    links
}

/// Makes an empty part for each exponent, with room for a leaf of each run that reaches it.
fn measure(bar: &[Leaf], variable: u32, parts: &mut Vec<Part>) {
    let empty = Part { size: 0, end: 0, earliest: PointId::new(usize::MAX), skipped: u32::MAX };
    parts.clear();
    let mut next = 0;
    for leaf in bar {
        let exponent = if leaf.shared >= variable { next } else { 0 };
        if exponent == parts.len() {
            parts.push(empty);
        }
        parts[exponent].size += 1;
        next = exponent + 1;
    }

    for exponent in 1..parts.len() {
        parts[exponent].end = parts[exponent - 1].end + parts[exponent - 1].size;
    }
}

/// Deals the points of each run to the parts, the earliest first.
fn deal(runs: &mut [Leaf], variable: u32, parts: &mut [Part], bar: &mut [Leaf]) {
    for run in runs.chunk_by_mut(|_, next| next.shared >= variable) {
        let mut shared = run[0].shared;
        match run {
            [_] => {}
            [a, b] => (a.point, b.point) = (a.point.min(b.point), a.point.max(b.point)),
            _ => run.sort_unstable_by_key(|leaf| leaf.point),
        }

        // What one part has skipped, all the higher ones have skipped too.
        for (&Leaf { point, .. }, part) in run.iter().zip(&mut *parts) {
            shared = shared.min(core::mem::replace(&mut part.skipped, u32::MAX));
            bar[part.end as usize] = Leaf { point, shared };
            part.end += 1;
            part.earliest = part.earliest.min(point);
        }
        if let Some(part) = parts.get_mut(run.len()) {
            part.skipped = part.skipped.min(shared);
        }
    }
}
