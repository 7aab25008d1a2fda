//! Walking the trie. A node of another trie gives `None` or an empty list, or names some node.

use alloc::vec::Vec;

use crate::{Fork, NodeId, PointId, Trie};

impl<C> Trie<C> {
    /// The root, or `None` if there are no points.
    pub fn root(&self) -> Option<NodeId> {
        (!self.is_empty()).then(|| NodeId::new(PointId(0), 0))
    }

    /// The node at the end of a point's path.
    pub fn leaf(&self, point: PointId) -> Option<NodeId> {
        (point.index() < self.len()).then(|| NodeId::new(point, self.variables()))
    }

    /// The node above, or `None` for the root. Takes constant time.
    #[inline]
    pub fn parent(&self, node: NodeId) -> Option<NodeId> {
        let (point, level) = (node.first_point(), node.level().checked_sub(1)?);
        let fork = self.numbered().paths.forks.get(point.index())?;
        Some(if fork.level() == level { fork.node() } else { NodeId::new(point, level) })
    }

    /// The coordinate on the edge from the parent, or `None` for the root.
    pub fn edge(&self, node: NodeId) -> Option<&C> {
        self.point(node.first_point())?.get(node.level().checked_sub(1)?)
    }

    /// The children, in the order of their insertion.
    pub fn children(&self, node: NodeId) -> Vec<NodeId> {
        let first = node.first_point();
        if node.level() >= self.variables() || first.index() >= self.len() {
            return Vec::new();
        }
        let latest = self.latest(node).map_or(first, |(point, _)| point);
        let earlier = |&point: &PointId| {
            (point != first).then(|| self.numbered().paths.forks[point.index()].antecedent())
        };
        let points = core::iter::successors(Some(latest), earlier);
        let mut children: Vec<_> =
            points.map(|point| NodeId::new(point, node.level() + 1)).collect();
        children.reverse();
        children
    }

    /// The number of children. Takes constant expected time.
    pub fn degree(&self, node: NodeId) -> usize {
        if node.level() >= self.variables() || node.first_point().index() >= self.len() {
            return 0;
        }
        self.latest(node).map_or(1, |(_, forks)| forks as usize + 1)
    }

    /// The other children of the parent, in the order of their insertion.
    pub fn siblings(&self, node: NodeId) -> Vec<NodeId> {
        let mut family = self.parent(node).map_or(Vec::new(), |parent| self.children(parent));
        family.retain(|&child| child != node);
        family
    }

    /// The points whose paths pass through the node, in increasing order.
    pub fn label(&self, node: NodeId) -> Vec<PointId> {
        let mut nodes = Vec::from_iter(self.leaf(node.first_point()).map(|_| node));
        for _ in node.level()..self.variables() {
            nodes = nodes.iter().flat_map(|&node| self.children(node)).collect();
        }
        let mut points: Vec<_> = nodes.into_iter().map(NodeId::first_point).collect();
        points.sort_unstable();
        points
    }

    /// The points in the order of their leaves, in O(N log n) time or less.
    ///
    /// Each shares with the one before it exactly the coordinates below its fork's level.
    pub fn leaves(&self) -> Vec<PointId> {
        let trie = self.numbered();
        trie.leaves.clone().unwrap_or_else(|| leaves(&trie.paths.forks))
    }

    /// The witness matrix: for each two points, the first coordinate in which they differ.
    ///
    /// That is `None` on the diagonal. The rows are made on demand, each in O(nN) time.
    pub fn witness_matrix(&self) -> impl ExactSizeIterator<Item = Vec<Option<usize>>>
    where
        C: PartialEq,
    {
        let witness = |p: &[C], q: &[C]| p.iter().zip(q).position(|(a, b)| a != b);
        self.points().map(move |p| self.points().map(|q| witness(p, q)).collect())
    }
}

fn leaves(all: &[Fork]) -> Vec<PointId> {
    // A point comes first in its own subtree, which then has its deepest forks first.
    let mut forks: Vec<(usize, usize)> = (1..all.len()).map(|i| (all[i].level(), i)).collect();
    forks.sort_by_key(|&(level, _)| core::cmp::Reverse(level));
    let owner = |i: usize| all[i].node().first_point().index();
    let (mut sizes, mut places) = (alloc::vec![1u32; all.len()], alloc::vec![0u32; all.len()]);
    for (_, i) in forks {
        places[i] = sizes[owner(i)];
        sizes[owner(i)] += sizes[i];
    }
    let mut leaves = alloc::vec![PointId(0); all.len()];
    for i in 1..all.len() {
        places[i] += places[owner(i)];
        leaves[places[i] as usize] = PointId::new(i);
    }
    leaves
}
