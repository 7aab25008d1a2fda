//! The iterative lex game, by counting.
//!
//! From the last variable down, the exponent of xᵢ in a new point's term is the number of earlier
//! points that share its coordinates before xᵢ (a trie node) and whose terms share its exponents
//! after xᵢ (a bar). So there is one counter for each pair of a node and a bar.
//!
//! A bar is named by the point whose term is the first over it. A counter holds no number, but the
//! bar that its latest point went on to, and counting is a step to the next bar on the right.

use alloc::vec::Vec;
use core::hash::Hash;

use hashbrown::HashMap;
use hashbrown::hash_map::Entry;

use crate::{BarCode, InsertError, OrderIdeal, PointId, Term, Trie};

/// A sequence of distinct points with their terms under the Cerlienco–Mureddu correspondence.
#[derive(Clone, Debug)]
pub struct Escalier<C> {
    trie: Trie<C>,
    /// One for each point.
    links: Vec<Link>,
    /// One for each variable, up to the highest at which a point forked.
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
    /// The term times x, or the first point while that is not in the escalier.
    next: PointId,
}

/// The state of one variable x.
#[derive(Clone, Debug, Default)]
struct Row {
    /// The points of x, x², …. The trie counts for this bar: a node's children.
    powers: Vec<PointId>,
    /// For a term in the higher variables, its product with x.
    multiples: HashMap<PointId, PointId>,
    /// By the first point of a node, and a bar.
    counters: HashMap<(PointId, PointId), PointId>,
}

impl<C> Escalier<C> {
    /// The escalier of no points in so many variables.
    pub fn new(variables: usize) -> Self {
        Self { trie: Trie::new(variables), links: Vec::new(), rows: Vec::new() }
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
        let (new, one) = (PointId::new(self.links.len()), PointId::new(0));
        let link = |variable: usize, exponent, base, previous| Link {
            variable: variable as u32,
            exponent,
            base,
            previous,
            next: one,
        };
        let mut term = Term::one();
        let Some(fork) = self.trie.fork(new) else {
            self.links.push(link(0, 0, one, one));
            return term;
        };
        if self.rows.len() <= fork.level() {
            self.rows.resize_with(fork.level() + 1, Row::default);
        }
        let powers = &mut self.rows[fork.level()].powers;
        if powers.len() < fork.rank() {
            self.links.push(link(
                fork.level(),
                fork.rank() as u32,
                one,
                *powers.last().unwrap_or(&one),
            ));
            powers.push(new);
        }
        let mut bar = powers[fork.rank() - 1];
        term.set_exponent(fork.level(), fork.rank() as u32);

        let mut node = fork.node();
        while let Some(parent) = self.trie.parent(node) {
            node = parent;
            let row = &mut self.rows[node.level()];
            let counter = match row.counters.entry((node.first_point(), bar)) {
                Entry::Occupied(counter) => counter.into_mut(),
                Entry::Vacant(counter) => {
                    counter.insert(bar);
                    continue;
                }
            };
            let previous = *counter;
            let (next, exponent) = if previous == bar {
                (row.multiples.entry(bar).or_insert(one), 1)
            } else {
                let link = &mut self.links[previous.index()];
                (&mut link.next, link.exponent + 1)
            };
            let is_new = *next == one;
            if is_new {
                *next = new;
            }
            *counter = *next;
            if is_new {
                self.links.push(link(node.level(), exponent, bar, previous));
            }
            bar = *counter;
            term.set_exponent(node.level(), exponent);
        }
        term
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
        // The terms over a bar follow its first one, by their next variable and its exponent.
        let mut sizes = alloc::vec![1u32; self.len()];
        let mut places = alloc::vec![0u32; self.len()];
        let mut by_variable: Vec<_> = self.links.iter().enumerate().skip(1).collect();
        by_variable.sort_by_key(|(_, link)| link.variable);
        for (i, link) in by_variable {
            places[i] = sizes[link.base.index()];
            sizes[link.base.index()] += sizes[i];
        }
        let mut order = alloc::vec![PointId::new(0); self.len()];
        for (i, link) in self.links.iter().enumerate().skip(1) {
            places[i] += places[link.base.index()];
            order[places[i] as usize] = PointId::new(i);
        }
        order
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

/// Plays the points of a trie in their order, without hashing a coordinate again.
impl<C> From<Trie<C>> for Escalier<C> {
    fn from(trie: Trie<C>) -> Self {
        let mut escalier = Self { links: Vec::with_capacity(trie.len()), trie, rows: Vec::new() };
        while escalier.links.len() < escalier.len() {
            escalier.play();
        }
        escalier
    }
}
