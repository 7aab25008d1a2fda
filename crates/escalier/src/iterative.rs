//! The iterative lex game, by counting.
//!
//! From the last variable down, the exponent of xᵢ in a new point's term is the number of earlier
//! points that share its coordinates before xᵢ (a trie node) and whose terms share its exponents
//! after xᵢ (a bar). So there is one counter for each pair of a node and a bar.
//!
//! A bar is named by the first term over it, which has no x1. For x1 itself the node is the root,
//! so the count is just the length of the bar.

use alloc::vec::Vec;

use hashbrown::HashMap;
use lexgame_trie::NodeId;

use crate::link::Link;
use crate::{PointId, Term, Trie};

/// The counters, after some of the first points of a trie.
#[derive(Clone, Debug)]
pub(crate) struct Game {
    played: usize,
    /// One for each term without x1, starting with 1.
    bars: Vec<Bar>,
    /// One for each variable after x1, up to the highest at which a point forked.
    rows: Vec<Row>,
}

/// The terms t, t·x1, t·x1², … of a term t without x1.
#[derive(Clone, Copy, Debug)]
struct Bar {
    first: PointId,
    last: PointId,
    length: u32,
}

/// An index into the bars.
type BarId = u32;

/// The state of one variable x.
#[derive(Clone, Debug, Default)]
struct Row {
    /// For a bar in the higher variables and a positive exponent of x, the bar of their product.
    multiples: HashMap<(BarId, u32), BarId>,
    /// By the first point of a node, and a bar. For the bar of 1 the trie counts: a node's children.
    counters: HashMap<(PointId, BarId), u32>,
}

/// Where the path of a point leaves those of the others.
#[derive(Clone, Copy)]
pub(crate) struct Branch {
    pub(crate) node: NodeId,
    /// The other children of the node. Only the root can have none.
    pub(crate) siblings: u32,
}

impl Branch {
    /// That of a point of a trie, beside the earlier ones.
    #[inline]
    pub(crate) fn of<C>(trie: &Trie<C>, point: PointId) -> Self {
        match trie.fork(point) {
            Some(fork) => Self { node: fork.node(), siblings: fork.rank() as u32 },
            None => Self { node: trie.root().expect("there is a point"), siblings: 0 },
        }
    }
}

impl Default for Game {
    fn default() -> Self {
        let of_one = Bar { first: PointId::new(0), last: PointId::new(0), length: 0 };
        Self { played: 0, bars: alloc::vec![of_one], rows: Vec::new() }
    }
}

impl Game {
    pub(crate) fn played(&self) -> usize {
        self.played
    }

    /// Multiplies `term` by that of the next point of the trie, and returns the link.
    #[inline]
    pub(crate) fn play_next<C>(&mut self, trie: &Trie<C>, term: &mut Term) -> Link {
        let new = PointId::new(self.played);
        self.played += 1;
        self.play(trie, new, Branch::of(trie, new), term)
    }

    /// The same for any point. Once one has been taken back, the link means nothing.
    #[inline]
    pub(crate) fn play<C>(
        &mut self,
        trie: &Trie<C>,
        new: PointId,
        Branch { mut node, siblings }: Branch,
        term: &mut Term,
    ) -> Link {
        if self.rows.len() < node.level() {
            self.rows.resize_with(node.level(), Row::default);
        }

        let (mut bar, mut link) = (0, None);
        while let Some(parent) = trie.parent(node) {
            let exponent = if bar == 0 {
                siblings
            } else {
                let count = self.counter(node, bar);
                core::mem::replace(count, *count + 1)
            };
            if exponent > 0 {
                (bar, link) = self.multiple(bar, (node.level(), exponent), new);
                term.set_exponent(node.level(), exponent);
            }
            node = parent;
        }

        link.unwrap_or_else(|| {
            let Bar { first, last, length } = self.bars[bar as usize];
            self.bars[bar as usize] = Bar { first, last: new, length: length + 1 };
            term.set_exponent(0, length);
            Link { variable: 0, exponent: length, base: first, previous: last }
        })
    }

    /// Uncounts a point, and returns the term that it would add as the last one.
    pub(crate) fn take_back<C>(&mut self, trie: &Trie<C>, branch: Branch) -> Term {
        let (mut node, mut bar, mut term) = (branch.node, 0, Term::one());
        while let Some(parent) = trie.parent(node) {
            let exponent = if bar == 0 {
                branch.siblings
            } else {
                let count = self.counter(node, bar);
                *count -= 1;
                *count
            };
            if exponent > 0 {
                bar = self.rows[parent.level()].multiples[&(bar, exponent)];
                term.set_exponent(node.level(), exponent);
            }
            node = parent;
        }

        let length = &mut self.bars[bar as usize].length;
        *length -= 1;
        term.set_exponent(0, *length);
        term
    }

    #[inline]
    fn counter(&mut self, node: NodeId, bar: BarId) -> &mut u32 {
        self.rows[node.level() - 1].counters.entry((node.first_point(), bar)).or_insert(0)
    }

    /// The product of a bar and a power of a lower variable.
    ///
    /// If it is new, it is the term of the new point, and comes with that link.
    #[inline]
    fn multiple(
        &mut self,
        bar: BarId,
        (variable, exponent): (usize, u32),
        new: PointId,
    ) -> (BarId, Option<Link>) {
        let (multiples, fresh) = (&mut self.rows[variable - 1].multiples, self.bars.len() as BarId);
        let product = *multiples.entry((bar, exponent)).or_insert(fresh);
        if product != fresh {
            return (product, None);
        }

        let previous = if exponent == 1 { bar } else { multiples[&(bar, exponent - 1)] };
        let [base, previous] = [bar, previous].map(|bar| self.bars[bar as usize].first);
        self.bars.push(Bar { first: new, last: new, length: 1 });
        (fresh, Some(Link { variable: variable as u32, exponent, base, previous }))
    }
}
