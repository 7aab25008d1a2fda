//! The points of a trie, and where each one forks.

use alloc::vec::Vec;

use hashbrown::HashMap;

use crate::{NodeId, PointId};

/// All that a trie says. The rest only finds it faster.
#[derive(Clone, Debug)]
pub(crate) struct Paths<C> {
    pub(crate) variables: usize,
    /// A row for each point. *Spare* rows may follow: those of a batch that has no forks yet, or was refused.
    pub(crate) coordinates: Vec<C>,
    /// One for each point.
    pub(crate) forks: Vec<Fork>,
}

/// For each node that has several children, the last point to fork there and its rank.
pub(crate) type Latest = HashMap<NodeId, (PointId, u32)>;

impl<C> Paths<C> {
    #[inline]
    pub(crate) fn row(&self, point: PointId) -> &[C] {
        &self.coordinates[point.index() * self.variables..][..self.variables]
    }

    #[inline]
    pub(crate) fn drop_spare_rows(&mut self) {
        self.coordinates.truncate(self.forks.len() * self.variables);
    }

    pub(crate) fn latest(&self) -> Latest {
        let forks = self.forks.iter().enumerate().skip(1);
        forks.map(|(i, fork)| (fork.node, (PointId::new(i), fork.rank))).collect()
    }
}

/// The place where a point's path left those of the earlier points.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Fork {
    pub(crate) node: NodeId,
    pub(crate) antecedent: PointId,
    pub(crate) rank: u32,
}

impl Fork {
    /// What stands in for that of the first point.
    pub(crate) const FIRST: Self =
        Self { node: NodeId::new(PointId(0), 0), antecedent: PointId(0), rank: 0 };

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
