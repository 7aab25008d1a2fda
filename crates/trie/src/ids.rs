//! The names of points and nodes.

use core::fmt;

/// A point, by its place in the order of insertion. Index 0 is displayed as `P1`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct PointId(pub(crate) u32);

impl PointId {
    /// The point with this index. One too large for any trie names no point.
    #[inline]
    pub fn new(index: usize) -> Self {
        Self(index.try_into().unwrap_or(u32::MAX))
    }

    /// The index, from 0.
    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

impl fmt::Display for PointId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "P{}", u64::from(self.0) + 1)
    }
}

/// A node of a trie. Later insertions do not change it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct NodeId(u64);

impl NodeId {
    #[inline]
    pub(crate) const fn new(first_point: PointId, level: usize) -> Self {
        Self((level as u64) << 32 | first_point.0 as u64)
    }

    /// The earliest point whose path passes through the node.
    #[inline]
    pub fn first_point(self) -> PointId {
        PointId(self.0 as u32)
    }

    /// The distance from the root: the number of coordinates that the node's points share.
    #[inline]
    pub fn level(self) -> usize {
        (self.0 >> 32) as usize
    }
}
