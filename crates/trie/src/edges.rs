//! Finding the edges that leave the paths of earlier points.

use alloc::vec::Vec;
use core::hash::{BuildHasher, Hash};

use hashbrown::{DefaultHashBuilder, HashTable};

use crate::paths::Paths;
use crate::{NodeId, PointId};

#[derive(Clone, Debug, Default)]
pub(crate) struct Edges {
    /// For each level, its forks by the hash of their coordinates up to there. That does not depend
    /// on the descent, so the look-ups of all the levels can wait for memory together. Each
    /// entry keeps its hash, so that growing reads nothing else.
    levels: Vec<HashTable<(u32, PointId)>>,
    hasher: DefaultHashBuilder,
}

impl Edges {
    pub(crate) fn new<C: Hash>(paths: &Paths<C>) -> Self {
        let mut edges = Self::default();
        for (i, fork) in paths.forks.iter().enumerate().skip(1) {
            let (point, level) = (PointId::new(i), fork.level());
            let extend = |prefix: u64, coordinate: &C| edges.hasher.hash_one((prefix, coordinate));
            let prefix = paths.row(point)[..=level].iter().fold(0, extend);
            edges.insert(level, narrow(prefix), point);
        }
        edges
    }

    #[inline]
    pub(crate) fn insert(&mut self, level: usize, hash: u32, point: PointId) {
        if self.levels.len() <= level {
            self.levels.resize_with(level + 1, HashTable::new);
        }
        self.levels[level].insert_unique(widen(hash), (hash, point), stored_hash);
    }

    /// Follows a path to its leaf, or else to the node where it leaves, and the missing edge's hash.
    #[inline]
    pub(crate) fn descend<C: Hash + Eq>(
        &self,
        paths: &Paths<C>,
        point: &[C],
    ) -> Result<PointId, (NodeId, u32)> {
        let (mut owner, mut prefix) = (PointId(0), 0u64);
        let mut path = paths.row(owner);
        for (level, coordinate) in point.iter().enumerate() {
            prefix = self.hasher.hash_one((prefix, coordinate));
            if path[level] != *coordinate {
                let (node, hash) = (NodeId::new(owner, level), narrow(prefix));
                let is_edge = |&(other, child): &(u32, PointId)| {
                    other == hash
                        && paths.forks[child.index()].node() == node
                        && paths.row(child)[level] == *coordinate
                };
                let edge =
                    self.levels.get(level).and_then(|edges| edges.find(widen(hash), is_edge));
                owner = edge.ok_or((node, hash))?.1;
                path = paths.row(owner);
            }
        }
        Ok(owner)
    }
}

#[inline]
pub(crate) fn narrow(hash: u64) -> u32 {
    (hash >> 32) as u32
}

/// The table reads both the top and the bottom bits of a hash.
#[inline]
pub(crate) fn widen(hash: u32) -> u64 {
    u64::from(hash) << 32 | u64::from(hash)
}

/// The hash that an entry holds. Unlike a closure, this is one function for all types of coordinate.
#[inline]
pub(crate) fn stored_hash<T>(entry: &(u32, T)) -> u64 {
    widen(entry.0)
}
