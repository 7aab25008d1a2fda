//! The batch Lex Game of Felszeghy, Ráth and Rónyai.
//!
//! It reads the point trie from the leaves up. Each node of the lex trie holds nodes of the point
//! trie, and its child number e holds the parents that have more than e children among them.

use alloc::vec;
use alloc::vec::Vec;

use hashbrown::HashMap;
use lexgame_trie::NodeId;

use crate::{PointId, Term, Trie};

/// An escalier as a trie, whose paths are the exponents from that of the last variable down.
#[derive(Clone, Debug)]
pub struct LexTrie(Trie<u32>);

impl LexTrie {
    /// The trie of the exponents.
    pub fn trie(&self) -> &Trie<u32> {
        &self.0
    }

    /// The terms, in increasing lex order.
    pub fn terms(&self) -> impl ExactSizeIterator<Item = Term> {
        self.0.points().map(|path| Term::new(&Vec::from_iter(path.iter().rev().copied())))
    }
}

/// The lex escalier of all the points at once, in O(nN) expected time. It matches no term to a point.
pub fn lex_game<C>(points: &Trie<C>) -> LexTrie {
    let leaves: Vec<NodeId> =
        (0..points.len()).filter_map(|i| points.leaf(PointId::new(i))).collect();
    let mut lex_trie = Trie::new(points.variables());
    let mut path = Vec::new();
    let mut pending = Vec::from_iter(points.root().map(|_| (0, None, leaves)));
    while let Some((depth, exponent, nodes)) = pending.pop() {
        path.truncate(depth);
        path.extend(exponent);
        if path.len() == points.variables() {
            lex_trie.insert(&path).expect("each path is visited once");
            continue;
        }
        let mut counts: HashMap<NodeId, usize> = HashMap::new();
        let mut children: Vec<Vec<NodeId>> = vec![];
        for parent in nodes.into_iter().filter_map(|node| points.parent(node)) {
            let count = counts.entry(parent).or_default();
            children.resize(children.len().max(*count + 1), vec![]);
            children[*count].push(parent);
            *count += 1;
        }
        let children = children.into_iter().enumerate().rev();
        pending
            .extend(children.map(|(exponent, nodes)| (path.len(), Some(exponent as u32), nodes)));
    }
    LexTrie(lex_trie)
}
