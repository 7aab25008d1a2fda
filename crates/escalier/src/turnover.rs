//! The lex game for points that come and go.
//!
//! The counters of the [`Game`] do not depend on the order of the points. So a point that leaves
//! takes away the term that it would add as the last one.
//!
//! A removal would rename the nodes that the counters go by. So they go by a trie that forgets no
//! point, in which each node counts its children that have no point left.

use core::hash::Hash;

use hashbrown::HashMap;
use lexgame_trie::NodeId;

use crate::iterative::{Branch, Game};
use crate::{InsertError, PointId, Term, Trie};

#[derive(Clone, Debug)]
pub(crate) struct Turnover<C> {
    /// The points that are there, and those that have been.
    seen: Trie<C>,
    empty_children: HashMap<NodeId, u32>,
    game: Game,
}

impl<C: Clone + Hash + Eq> Turnover<C> {
    pub(crate) fn new(points: &Trie<C>) -> Self {
        let (mut seen, mut game) = (Trie::new(points.variables()), Game::default());
        seen.insert_all(points.points()).expect("the points come from a trie");
        while game.played() < seen.len() {
            game.play_next(&seen, &mut Term::one());
        }
        Self { seen, empty_children: HashMap::new(), game }
    }

    /// Whether most of its memory is for points that have left, if so many are still there.
    pub(crate) fn is_stale(&self, len: usize) -> bool {
        /// So many are never worth starting again.
        const FEW: usize = 16;

        self.seen.len() > (2 * len + FEW).min(u32::MAX as usize - 1)
    }

    /// Counts a point that is not there, and returns the term that it adds.
    pub(crate) fn add(&mut self, point: &[C]) -> Term {
        let (id, mut node) = match self.seen.insert(point) {
            Ok(id) => (id, Branch::of(&self.seen, id).node),
            Err(InsertError::Duplicate { earlier }) => (earlier, self.leaf(earlier)),
            Err(error) => unreachable!("the escalier's own trie took the point: {error}"),
        };

        // A node with no other child was empty.
        while let Some(parent) = self.seen.parent(node).filter(|_| self.children(node) <= 1) {
            *self.empty_children.get_mut(&parent).expect("it has an empty child") -= 1;
            node = parent;
        }

        let mut term = Term::one();
        let branch = Branch { node, siblings: self.children(node).saturating_sub(1) };
        self.game.play(&self.seen, id, branch, &mut term);
        term
    }

    /// The reverse, for a point that is there.
    pub(crate) fn take(&mut self, point: &[C]) -> Term {
        let mut node = self.leaf(self.seen.find(point).expect("the point is counted"));
        while let Some(parent) = self.seen.parent(node).filter(|_| self.children(node) == 0) {
            *self.empty_children.entry(parent).or_insert(0) += 1;
            node = parent;
        }
        self.game.take_back(&self.seen, Branch { node, siblings: self.children(node) })
    }

    fn leaf(&self, point: PointId) -> NodeId {
        self.seen.leaf(point).expect("the point has been seen")
    }

    /// The number of a node's children that have points.
    fn children(&self, node: NodeId) -> u32 {
        self.seen.degree(node) as u32 - self.empty_children.get(&node).unwrap_or(&0)
    }
}
