//! The lex game for points that come and go.
//!
//! The counters of the iterative game do not depend on the order of the points.
//! So a point that leaves takes away the term that it would add as the last one: from the last
//! variable down, the exponent is the counter of its node and the bar so far, less one.
//!
//! Here nodes and bars have names that no removal changes, and are forgotten with their last point.

use core::hash::Hash;

use hashbrown::HashMap;
use smallvec::SmallVec;

use crate::Term;

/// The name of a node or of a bar.
type Name = u64;

/// The root, and the bar of 1.
const FIRST: Name = 0;

#[derive(Clone, Debug)]
pub(crate) struct Counters<C> {
    /// The inner nodes, by their parent and their edge.
    nodes: HashMap<(Name, C), Name>,
    /// The product of a bar and a power of a lower variable.
    bars: HashMap<Multiple, Name>,
    /// By node and bar. None is 0.
    counts: HashMap<(Name, Name), u32>,
    last_name: Name,
}

/// A bar, a variable after x1, and a positive exponent.
type Multiple = (Name, u32, u32);

impl<C: Clone + Hash + Eq> Counters<C> {
    pub(crate) fn new<'a>(points: impl Iterator<Item = &'a [C]>) -> Self
    where
        C: 'a,
    {
        let (nodes, bars, counts) = Default::default();
        let mut counters = Self { nodes, bars, counts, last_name: FIRST };
        for point in points {
            counters.add(point);
        }
        counters
    }

    /// Counts a new point, and returns the term that it adds.
    pub(crate) fn add(&mut self, point: &[C]) -> Term {
        let mut term = Term::one();
        let mut bar = FIRST;
        for (variable, &node) in self.path(point).iter().enumerate().rev() {
            let count = self.counts.entry((node, bar)).or_insert(0);
            let exponent = *count;
            *count += 1;

            if exponent > 0 {
                term.set_exponent(variable, exponent);
            }
            if exponent > 0 && variable > 0 {
                let multiple = (bar, variable as u32, exponent);
                bar = *self.bars.entry(multiple).or_insert_with(|| next(&mut self.last_name));
            }
        }
        term
    }

    /// The reverse, for a point that is counted.
    pub(crate) fn take(&mut self, point: &[C]) -> Term {
        let path = self.path(point);
        let mut term = Term::one();
        let mut bar = FIRST;
        let mut last_multiple = None;
        for (variable, &node) in path.iter().enumerate().rev() {
            let count = self.counts.get_mut(&(node, bar)).expect("the point is counted");
            *count -= 1;
            let exponent = *count;

            if exponent > 0 {
                term.set_exponent(variable, exponent);
            } else {
                self.counts.remove(&(node, bar));
            }
            match (variable, exponent) {
                // With its first term, a bar leaves.
                (0, 0) => _ = last_multiple.map(|multiple| self.bars.remove(&multiple)),
                (0, _) => {}
                // With the bar of 1 a node counts its children, and this one has none left.
                (_, 0) if bar == FIRST => {
                    self.nodes.remove(&(path[variable - 1], point[variable - 1].clone()));
                }
                (_, 0) => {}
                _ => bar = self.bars[&*last_multiple.insert((bar, variable as u32, exponent))],
            }
        }

        shrink(&mut self.nodes);
        shrink(&mut self.bars);
        shrink(&mut self.counts);
        term
    }

    /// For each variable, the node of the coordinates before it.
    fn path(&mut self, point: &[C]) -> SmallVec<[Name; 8]> {
        let mut path = SmallVec::from_elem(FIRST, point.len());
        for variable in 1..point.len() {
            let edge = (path[variable - 1], point[variable - 1].clone());
            path[variable] = *self.nodes.entry(edge).or_insert_with(|| next(&mut self.last_name));
        }
        path
    }
}

fn next(name: &mut Name) -> Name {
    *name += 1;
    *name
}

/// Frees a table that is mostly empty.
fn shrink<K: Hash + Eq, V>(table: &mut HashMap<K, V>) {
    if table.capacity() > 8 * table.len() + 64 {
        table.shrink_to(2 * table.len());
    }
}
