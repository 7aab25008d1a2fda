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

use crate::link::Link;
use crate::{PointId, Term, Trie};

/// The counters, after some of the first points of a trie.
#[derive(Clone, Debug, Default)]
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

impl Game {
    pub(crate) fn played(&self) -> usize {
        self.played
    }

    /// Multiplies `term` by that of the next point, and returns the link.
    #[inline]
    pub(crate) fn play<C>(&mut self, trie: &Trie<C>, term: &mut Term) -> Link {
        let new = PointId::new(self.played);
        self.played += 1;
        let Some(fork) = trie.fork(new) else {
            self.bars.push(Bar { first: new, last: new, length: 1 });
            return Link::one();
        };
        if self.rows.len() < fork.level() {
            self.rows.resize_with(fork.level(), Row::default);
        }

        let (mut node, mut bar, mut link) = (fork.node(), 0, None);
        while let Some(parent) = trie.parent(node) {
            let exponent = if bar == 0 {
                fork.rank() as u32
            } else {
                let counter = self.rows[parent.level()].counters.entry((node.first_point(), bar));
                *counter.and_modify(|count| *count += 1).or_insert(0)
            };
            if exponent > 0 {
                (bar, link) = self.multiple(bar, node.level(), exponent);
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

    /// The product of a bar and a power of a lower variable.
    ///
    /// If it is new, it is the term of the point in play, and comes with that link.
    #[inline]
    fn multiple(&mut self, bar: BarId, variable: usize, exponent: u32) -> (BarId, Option<Link>) {
        let (multiples, fresh) = (&mut self.rows[variable - 1].multiples, self.bars.len() as BarId);
        let product = *multiples.entry((bar, exponent)).or_insert(fresh);
        if product != fresh {
            return (product, None);
        }

        let previous = if exponent == 1 { bar } else { multiples[&(bar, exponent - 1)] };
        let [base, previous] = [bar, previous].map(|bar| self.bars[bar as usize].first);
        let new = PointId::new(self.played - 1);
        self.bars.push(Bar { first: new, last: new, length: 1 });
        (fresh, Some(Link { variable: variable as u32, exponent, base, previous }))
    }
}
