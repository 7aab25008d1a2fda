//! The iterative lex game, by counting.
//!
//! From the last variable down, the exponent of xᵢ in a new point's term is the number of earlier
//! points that share its coordinates before xᵢ (a trie node) and whose terms share its exponents
//! after xᵢ (a bar). So there is one counter for each pair of a node and a bar.
//!
//! A bar is named by the first term over it, which has no x1. For x1 itself the node is the root,
//! so the count is just the length of the bar.

use alloc::vec::Vec;
use core::hash::Hash;

use hashbrown::HashMap;

use crate::{BarCode, InsertError, OrderIdeal, PointId, Term, Trie};

/// A sequence of distinct points with their terms under the Cerlienco–Mureddu correspondence.
#[derive(Clone, Debug)]
pub struct Escalier<C> {
    trie: Trie<C>,
    /// One for each point.
    links: Vec<Link>,
    /// One for each term without x1, starting with 1.
    bars: Vec<Bar>,
    /// One for each variable after x1, up to the highest at which a point forked.
    rows: Vec<Row>,
}

/// A term as `base·x^exponent`, where x is its least variable.
#[derive(Clone, Copy, Debug)]
struct Link {
    variable: u32,
    exponent: u32,
    base: PointId,
    /// The term over x.
    previous: PointId,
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

impl<C> Escalier<C> {
    /// The escalier of no points in so many variables.
    pub fn new(variables: usize) -> Self {
        Self { trie: Trie::new(variables), links: Vec::new(), bars: Vec::new(), rows: Vec::new() }
    }

    /// The points, and their trie.
    pub fn trie(&self) -> &Trie<C> {
        &self.trie
    }

    /// The number of variables.
    pub fn variables(&self) -> usize {
        self.trie.variables()
    }

    /// The number of points, and of terms.
    pub fn len(&self) -> usize {
        self.trie.len()
    }

    /// Whether there are no points.
    pub fn is_empty(&self) -> bool {
        self.trie.is_empty()
    }

    /// Adds a point and returns the term that it adds to the escalier.
    ///
    /// Takes O(n) expected time. Earlier points keep their terms.
    ///
    /// # Errors
    /// The point is there already, or has the wrong length. Nothing changes then.
    pub fn insert(&mut self, point: &[C]) -> Result<Term, InsertError>
    where
        C: Clone + Hash + Eq,
    {
        self.trie.insert(point)?;
        Ok(self.play())
    }

    /// Finds the term of the first point of the trie that has none yet.
    #[inline]
    fn play(&mut self) -> Term {
        let new = PointId::new(self.links.len());
        let mut term = Term::one();
        let Some(fork) = self.trie.fork(new) else {
            self.start_bar(Link { variable: 0, exponent: 0, base: new, previous: new });
            return term;
        };
        if self.rows.len() < fork.level() {
            self.rows.resize_with(fork.level(), Row::default);
        }
        let (mut node, mut bar) = (fork.node(), 0);
        while let Some(parent) = self.trie.parent(node) {
            let exponent = if bar == 0 {
                fork.rank() as u32
            } else {
                let counter = self.rows[parent.level()].counters.entry((node.first_point(), bar));
                *counter.and_modify(|count| *count += 1).or_insert(0)
            };
            if exponent > 0 {
                bar = self.multiple(bar, node.level(), exponent);
                term.set_exponent(node.level(), exponent);
            }
            node = parent;
        }
        let Bar { first, last, length } = &mut self.bars[bar as usize];
        if *first != new {
            self.links.push(Link { variable: 0, exponent: *length, base: *first, previous: *last });
            term.set_exponent(0, *length);
            (*last, *length) = (new, *length + 1);
        }
        term
    }

    /// The product of a bar and a power of a lower variable. If it is new, it is the new point's term.
    #[inline]
    fn multiple(&mut self, bar: BarId, variable: usize, exponent: u32) -> BarId {
        let (multiples, fresh) = (&mut self.rows[variable - 1].multiples, self.bars.len() as BarId);
        let product = *multiples.entry((bar, exponent)).or_insert(fresh);
        if product == fresh {
            let previous = if exponent == 1 { bar } else { multiples[&(bar, exponent - 1)] };
            let [base, previous] = [bar, previous].map(|bar| self.bars[bar as usize].first);
            self.start_bar(Link { variable: variable as u32, exponent, base, previous });
        }
        product
    }

    fn start_bar(&mut self, link: Link) {
        let new = PointId::new(self.links.len());
        self.bars.push(Bar { first: new, last: new, length: 1 });
        self.links.push(link);
    }

    /// The term of a point, or `None` if there is no such point.
    pub fn term(&self, point: PointId) -> Option<Term> {
        self.links.get(point.index()).map(|link| self.expand(link))
    }

    /// The terms, in the order of their points.
    pub fn terms(&self) -> impl ExactSizeIterator<Item = Term> {
        self.links.iter().map(|link| self.expand(link))
    }

    /// The σ-value of a point, counted from 0: the most leading coordinates that it shares with an
    /// earlier point. It is also the highest variable of its term. The first point has none.
    pub fn sigma_value(&self, point: PointId) -> Option<usize> {
        self.trie.fork(point).map(|fork| fork.level())
    }

    /// The σ-antecedent of a point: the latest of those earlier points that share so many
    /// coordinates with it, and whose terms have no higher variable. The first point has none.
    pub fn antecedent(&self, point: PointId) -> Option<PointId> {
        self.trie.fork(point).map(|fork| fork.antecedent())
    }

    /// The least variable of a point's term, and the earlier point whose term is the quotient by it.
    pub fn predecessor(&self, point: PointId) -> Option<(usize, PointId)> {
        let link = self.links.get(point.index()).filter(|link| link.exponent > 0)?;
        Some((link.variable as usize, link.previous))
    }

    /// The points in the increasing lex order of their terms, which is that of the Bar Code's columns.
    pub fn lex_order(&self) -> Vec<PointId> {
        lex_order(&self.links)
    }

    /// The Bar Code of the terms, and the point of each of its columns.
    pub fn bar_code(&self) -> (BarCode, Vec<PointId>) {
        let points = self.lex_order();
        let terms = points.iter().map(|point| self.expand(&self.links[point.index()]));
        (BarCode::new(self.variables(), terms).expect("each point has a term of its own"), points)
    }

    /// The terms as an order ideal, which has the star set and the corners.
    pub fn order_ideal(&self) -> OrderIdeal {
        self.bar_code().0.try_into().expect("an escalier is an order ideal")
    }

    fn expand(&self, link: &Link) -> Term {
        let base = |link: &&Link| Some(&self.links[link.base.index()]);
        let mut term = Term::one();
        for link in core::iter::successors(Some(link), base).take_while(|link| link.exponent > 0) {
            term.set_exponent(link.variable as usize, link.exponent);
        }
        term
    }
}

fn lex_order(links: &[Link]) -> Vec<PointId> {
    // The terms over a bar follow its first one, by their next variable and its exponent.
    let mut sizes = alloc::vec![1u32; links.len()];
    let mut places = alloc::vec![0u32; links.len()];
    let mut by_variable: Vec<_> = links.iter().enumerate().skip(1).collect();
    by_variable.sort_by_key(|(_, link)| link.variable);
    for (i, link) in by_variable {
        places[i] = sizes[link.base.index()];
        sizes[link.base.index()] += sizes[i];
    }
    let mut order = alloc::vec![PointId::new(0); links.len()];
    for (i, link) in links.iter().enumerate().skip(1) {
        places[i] += places[link.base.index()];
        order[places[i] as usize] = PointId::new(i);
    }
    order
}

/// Plays the points of a trie in their order, without hashing a coordinate again.
impl<C> From<Trie<C>> for Escalier<C> {
    fn from(trie: Trie<C>) -> Self {
        let mut escalier = Self { links: Vec::with_capacity(trie.len()), trie, ..Self::new(0) };
        while escalier.links.len() < escalier.len() {
            escalier.play();
        }
        escalier
    }
}
