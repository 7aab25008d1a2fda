//! Storage, insertion and look-up.
//!
//! A node is named by its level and its earliest point, so the path from a node to that point's
//! leaf needs no storage. Every point but the first adds one edge off such a path: its fork.

use alloc::vec::Vec;
use core::hash::{BuildHasher, Hash};

use hashbrown::{DefaultHashBuilder, HashMap, HashTable};

use crate::{NodeId, PointId};

/// The trie of a sequence of distinct points with coordinates of type `C`.
#[derive(Clone, Debug)]
pub struct Trie<C> {
    variables: usize,
    coordinates: Vec<C>,
    /// One for each point. The first point's is at the root, with rank 0.
    pub(crate) forks: Vec<Fork>,
    /// For each level, its forks by the hash of their coordinates up to there. That does not depend
    /// on the descent, so the look-ups of all the levels can wait for memory together. Each
    /// entry keeps its hash, so that growing reads nothing else.
    edges: Vec<HashTable<(u32, PointId)>>,
    /// For each node that has several children, the last point to fork there and its rank.
    pub(crate) latest: HashMap<NodeId, (PointId, u32)>,
    hasher: DefaultHashBuilder,
}

/// The place where a point's path left those of the earlier points.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Fork {
    node: NodeId,
    antecedent: PointId,
    rank: u32,
}

impl Fork {
    /// The last node that the point shares with an earlier one.
    #[inline]
    pub fn node(self) -> NodeId {
        self.node
    }

    /// The index of the coordinate that set the point apart: its σ-value, counted from 0.
    #[inline]
    pub fn level(self) -> usize {
        self.node.level()
    }

    /// The first point of the child before the point's own: its σ-antecedent.
    #[inline]
    pub fn antecedent(self) -> PointId {
        self.antecedent
    }

    /// The number of children that the node had before.
    #[inline]
    pub fn rank(self) -> usize {
        self.rank as usize
    }
}

/// Why a point was not inserted.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum InsertError {
    /// The point is there already.
    #[error("the point repeats {earlier}")]
    Duplicate {
        /// The equal point.
        earlier: PointId,
    },
    /// The point does not have one coordinate for each variable.
    #[error("the point has {found} coordinates, not {expected}")]
    WrongLength {
        /// The number of variables.
        expected: usize,
        /// The number of coordinates.
        found: usize,
    },
    /// A coordinate is outside the field. A bare trie has no field, and never says so.
    #[error("a coordinate belongs to another field")]
    ForeignCoordinate,
    /// The coordinates' type multiplies wrongly. A bare trie never says so either.
    #[error("`SmallFp` of ark-ff multiplies wrongly modulo this prime: use `Fp64` or `Prime32`")]
    FaultyField,
    /// Points and variables are counted in 32 bits, and one of the counts is used up.
    #[error("there is no room for another point")]
    Full,
}

impl<C> Trie<C> {
    /// An empty trie for points with so many coordinates.
    pub fn new(variables: usize) -> Self {
        Self {
            variables,
            coordinates: Vec::new(),
            forks: Vec::new(),
            edges: Vec::new(),
            latest: HashMap::new(),
            hasher: DefaultHashBuilder::default(),
        }
    }

    /// The number of coordinates of a point.
    pub fn variables(&self) -> usize {
        self.variables
    }

    /// The number of points.
    pub fn len(&self) -> usize {
        self.forks.len()
    }

    /// Whether there are no points.
    pub fn is_empty(&self) -> bool {
        self.forks.is_empty()
    }

    /// The coordinates of a point, or `None` if there is no such point.
    pub fn point(&self, point: PointId) -> Option<&[C]> {
        (point.index() < self.len()).then(|| self.row(point))
    }

    /// The points, in the order of insertion.
    pub fn points(&self) -> impl ExactSizeIterator<Item = &[C]> + Clone {
        (0..self.len()).map(|i| self.row(PointId::new(i)))
    }

    /// Where a point forked, or `None` for the first point and for one that is not there.
    #[inline]
    pub fn fork(&self, point: PointId) -> Option<Fork> {
        self.forks.get(point.index()).copied().filter(|fork| fork.rank > 0)
    }

    #[inline]
    pub(crate) fn row(&self, point: PointId) -> &[C] {
        &self.coordinates[point.index() * self.variables..][..self.variables]
    }
}

impl<C: Hash + Eq> Trie<C> {
    /// Adds a point in O(n) expected time, and returns its name. See also [`fork`](Self::fork).
    ///
    /// # Errors
    /// The point is there already, or has the wrong length. The trie is then unchanged.
    pub fn insert(&mut self, point: &[C]) -> Result<PointId, InsertError>
    where
        C: Clone,
    {
        if point.len() != self.variables {
            return Err(InsertError::WrongLength { expected: self.variables, found: point.len() });
        }
        if self.len().max(self.variables) >= u32::MAX as usize {
            return Err(InsertError::Full);
        }
        let id = PointId::new(self.len());
        let mut fork = Fork { node: NodeId::new(id, 0), antecedent: id, rank: 0 };
        if !self.is_empty() {
            let (node, hash) = match self.descend(point) {
                Ok(earlier) => return Err(InsertError::Duplicate { earlier }),
                Err(exit) => exit,
            };
            if self.edges.len() <= node.level() {
                self.edges.resize_with(node.level() + 1, HashTable::new);
            }
            self.edges[node.level()]
                .insert_unique(widen(hash), (hash, id), |&(hash, _)| widen(hash));
            let (latest, rank) = self.latest.entry(node).or_insert((node.first_point(), 0));
            *rank += 1;
            fork = Fork { node, antecedent: core::mem::replace(latest, id), rank: *rank };
        }
        self.forks.push(fork);
        self.coordinates.extend_from_slice(point);
        Ok(id)
    }

    /// The point with these coordinates, if there is one. Takes O(n) expected time.
    pub fn find(&self, point: &[C]) -> Option<PointId> {
        (!self.is_empty() && point.len() == self.variables).then(|| self.descend(point).ok())?
    }

    /// Follows a path to its leaf, or else to the node where it leaves, and the missing edge's hash.
    #[inline]
    fn descend(&self, point: &[C]) -> Result<PointId, (NodeId, u32)> {
        let (mut owner, mut prefix) = (PointId(0), 0);
        let mut path = self.row(owner);
        for (level, coordinate) in point.iter().enumerate() {
            prefix = self.hasher.hash_one((prefix, coordinate));
            if path[level] != *coordinate {
                let (node, hash) = (NodeId::new(owner, level), (prefix >> 32) as u32);
                let is_edge = |&(other, child): &(u32, PointId)| {
                    other == hash
                        && self.forks[child.index()].node == node
                        && self.row(child)[level] == *coordinate
                };
                let edge = self.edges.get(level).and_then(|edges| edges.find(widen(hash), is_edge));
                owner = edge.ok_or((node, hash))?.1;
                path = self.row(owner);
            }
        }
        Ok(owner)
    }
}

/// The table reads both the top and the bottom bits of a hash.
#[inline]
fn widen(hash: u32) -> u64 {
    u64::from(hash) << 32 | u64::from(hash)
}
