//! The counts of the iterative game for all the points at once, with no table.
//!
//! The points whose terms have the same exponents after a variable x are a *bar*. In the order of
//! the leaves, those of them that share their coordinates before x are a run. The earliest of a run
//! has the exponent 0 in x, the next 1, and so on, which splits the bar into smaller ones.

use alloc::borrow::ToOwned;
use alloc::vec;
use alloc::vec::Vec;
use core::hint::select_unpredictable;

use crate::link::Link;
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
    link_leaves(trie.leaves().iter().copied().map(leaf).collect())
}

fn link_leaves(mut leaves: Vec<Leaf>) -> Vec<Link> {
    let mut links = vec![Link::one(); leaves.len()];
    let (mut parts, mut runs) = (Vec::new(), Vec::new());

    let mut bars = Vec::from_iter((leaves.len() > 1).then_some(0..leaves.len()));
    while let Some(places) = bars.pop() {
        let bar = &mut leaves[places.clone()];
        lexgame_job::checkpoint(32 * bar.len());
        let variable = bar[1..].iter().fold(0, |highest, leaf| leaf.shared.max(highest));
        let is_triple = |pair: &[Leaf]| pair[0].shared.min(pair[1].shared) == variable;
        if bar[1..].windows(2).any(is_triple) {
            bar.as_ref().clone_into(&mut runs);
            measure(&runs, variable, &mut parts);
            deal(&mut runs, variable, &mut parts, bar);
        } else {
            parts.clear();
            parts.extend(deal_pairs(bar, variable, &mut runs));
        }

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

/// Both of the above where no run has three leaves, as over GF(2). No branch depends on a run's length.
fn deal_pairs(bar: &mut [Leaf], variable: u32, room: &mut Vec<Leaf>) -> [Part; 2] {
    room.resize(room.len().max(bar.len()), bar[0]);
    let (mut lower, mut upper, mut run, mut skipped) = (0, 0, bar[0], bar[0].shared);
    let mut earliest = [run.point, PointId::new(usize::MAX)];
    for i in 1..bar.len() {
        // The leaf is written as the second of a pair, and kept if it is.
        let (leaf, is_second) = (bar[i], bar[i].shared == variable);
        let later = run.point.max(leaf.point);
        room[upper] = Leaf { point: later, shared: skipped };
        upper += usize::from(is_second);
        skipped = select_unpredictable(is_second, u32::MAX, skipped.min(leaf.shared));

        let first = Leaf { point: run.point.min(leaf.point), ..run };
        run = select_unpredictable(is_second, first, leaf);
        lower += usize::from(!is_second);
        bar[lower] = run;
        earliest[0] = earliest[0].min(leaf.point);
        earliest[1] = select_unpredictable(is_second, earliest[1].min(later), earliest[1]);
    }

    bar[lower + 1..].copy_from_slice(&room[..upper]);
    let part = |size: usize, end: usize, earliest| Part {
        size: size as u32,
        end: end as u32,
        earliest,
        skipped,
    };
    [part(lower + 1, lower + 1, earliest[0]), part(upper, bar.len(), earliest[1])]
}
