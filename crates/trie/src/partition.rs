//! All the forks at once, from the root down.
//!
//! The points of a node are split by their next coordinate, and keep their order. The parts are the
//! children, in the order of their first points. A part soon fits in the cache, and stays there.

use alloc::borrow::ToOwned;
use alloc::vec;
use alloc::vec::Vec;
use core::hash::{BuildHasher, Hash};

use hashbrown::{DefaultHashBuilder, HashTable};
use lexgame_job::checkpoint;

use crate::edges::{narrow, stored_hash, widen};
use crate::paths::Paths;
use crate::{Fork, NodeId, PointId};

/// Up to so many points are compared with each other, and not hashed.
const FEW: usize = 4;
/// Moving a point to its child takes about as long as so many products.
const POINT: usize = 64;

pub(crate) struct Partition {
    pub(crate) forks: Vec<Fork>,
    pub(crate) leaves: Vec<PointId>,
    /// For each leaf with several points, the second and the first.
    pub(crate) repeats: Vec<(PointId, PointId)>,
}

/// That of the first `count` rows.
pub(crate) fn partition<C: Hash + Eq>(paths: &Paths<C>, count: usize) -> Partition {
    split(count, &|points, shared, children| {
        let level = first_split(paths, points, shared)?;
        children.find(points, |point| &paths.row(point)[level]);
        Some(level)
    })
}

/// Finds the children of a node, from its points and the coordinates that they are known to share.
/// Returns its level, or `None` if the points are all equal.
type Look<'a> = dyn Fn(&[PointId], usize, &mut Children) -> Option<usize> + 'a;

fn split(count: usize, look: &Look<'_>) -> Partition {
    let mut forks = vec![Fork::FIRST; count];
    let mut leaves = Vec::from_iter((0..count).map(PointId::new));
    let (mut children, mut repeats) = (Children::default(), Vec::new());

    let mut pending = Vec::from_iter((count > 1).then_some((0..count, 0)));
    while let Some((places, shared)) = pending.pop() {
        let points = &mut leaves[places.clone()];
        checkpoint(POINT * points.len());
        let Some(level) = look(points, shared, &mut children) else {
            repeats.push((points[1], points[0]));
            continue;
        };
        let node = NodeId::new(points[0], level);
        children.gather(points);

        let mut start = places.start;
        for (rank, child) in children.list.iter().enumerate() {
            if rank > 0 {
                let antecedent = children.list[rank - 1].first;
                forks[child.first.index()] = Fork { node, antecedent, rank: rank as u32 };
            }
            if child.size > 1 {
                pending.push((start..start + child.size as usize, level + 1));
            }
            start += child.size as usize;
        }
    }
    Partition { forks, leaves, repeats }
}

/// The first level, from `shared` on, at which some of the points differ.
#[inline]
fn first_split<C: Eq>(paths: &Paths<C>, points: &[PointId], shared: usize) -> Option<usize> {
    let first = paths.row(points[0]);
    let differs =
        |&level: &usize| points[1..].iter().any(|&point| paths.row(point)[level] != first[level]);
    (shared..first.len()).find(differs)
}

/// The children of one node. The memory serves one node after another.
#[derive(Default)]
struct Children {
    list: Vec<Child>,
    /// For each point, the hash of its coordinate, and then the rank of its child.
    ranks: Vec<u32>,
    /// The hash of each child's coordinate, and its rank.
    table: HashTable<(u32, u32)>,
    hasher: DefaultHashBuilder,
    next_places: Vec<u32>,
    unsorted: Vec<PointId>,
}

struct Child {
    first: PointId,
    size: u32,
}

impl Children {
    #[inline]
    fn find<'a, C: Hash + Eq + 'a>(
        &mut self,
        points: &[PointId],
        coordinate: impl Fn(PointId) -> &'a C,
    ) {
        let Self { list, ranks, table, hasher, .. } = self;
        list.clear();
        ranks.clear();
        if points.len() > FEW {
            // The hashes come first, in a loop so short that its cache misses overlap.
            ranks.extend(points.iter().map(|&point| narrow(hasher.hash_one(coordinate(point)))));

            // Clearing a table takes as long as it is large.
            if table.capacity() / 64 > points.len() {
                *table = HashTable::new();
            }
            table.clear();
        }
        ranks.resize(points.len(), 0);

        for (&point, slot) in points.iter().zip(ranks) {
            let (value, fresh) = (coordinate(point), list.len() as u32);
            let has_value = |rank: u32| coordinate(list[rank as usize].first) == value;
            let rank = if points.len() <= FEW {
                (0..fresh).find(|&rank| has_value(rank)).unwrap_or(fresh)
            } else {
                let hash = *slot;
                let is_child = |&(other, rank): &(u32, u32)| other == hash && has_value(rank);
                table.find(widen(hash), is_child).map(|&(_, rank)| rank).unwrap_or_else(|| {
                    table.insert_unique(widen(hash), (hash, fresh), stored_hash);
                    fresh
                })
            };

            if rank == fresh {
                if fresh % 1024 == 1023 {
                    checkpoint(1024 * POINT);
                }
                list.push(Child { first: point, size: 0 });
            }
            list[rank as usize].size += 1;
            *slot = rank;
        }
    }

    /// Sorts the points by their children, by counting.
    fn gather(&mut self, points: &mut [PointId]) {
        if self.list.len() == points.len() {
            return;
        }
        let mut end = 0;
        self.next_places.clear();
        self.next_places.extend(self.list.iter().map(|child| {
            end += child.size;
            end - child.size
        }));

        points.as_ref().clone_into(&mut self.unsorted);
        for (&point, &rank) in self.unsorted.iter().zip(&self.ranks) {
            let place = &mut self.next_places[rank as usize];
            points[*place as usize] = point;
            *place += 1;
        }
    }
}
