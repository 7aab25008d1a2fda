//! Points that are a whole grid, by its axes.

use alloc::vec;
use alloc::vec::Vec;

use lexgame_field::{Matrix, Scalar, inverse_permutation, pick};
use lexgame_job::{checkpoint, times};
use lexgame_poly::Term;
use lexgame_poly::univariate::{Line, classes};
use lexgame_trie::{PointId, Trie};

/// The values of each variable, where the points are all their combinations. A line has one axis.
///
/// A *cell* is a choice of a node on each axis. The cells are numbered with the last axis fastest.
#[derive(Clone, Debug)]
pub struct Lattice<S> {
    axes: Vec<Axis<S>>,
    /// The point in each cell, unless they came in that order.
    points: Option<Vec<usize>>,
}

/// The values of one variable, in the order in which they came.
#[derive(Clone, Debug)]
pub struct Axis<S> {
    /// The variable.
    pub variable: usize,
    /// Its values.
    pub line: Line<S>,
}

impl<S: Scalar> Lattice<S> {
    /// The points whose coordinate i is on line i, with the last variable fastest.
    pub(crate) fn new(lines: Vec<Line<S>>) -> Self {
        let axes = lines.into_iter().enumerate().map(|(variable, line)| Axis { variable, line });
        Self { axes: axes.collect(), points: None }
    }

    /// The lattice of some points in some variables, if they are one. That takes O(nN) time.
    pub(crate) fn find(trie: &Trie<S>) -> Option<Self> {
        let (len, variables) = (trie.len(), trie.variables());
        if variables == 1 && len > 0 {
            return Some(Self::new(vec![Line::of_distinct(trie.coordinates().to_vec())]));
        }

        // On a grid, each node on the path of the first point has all the values of its variable.
        let mut lengths = vec![1; variables];
        for fork in (0..len).filter_map(|point| trie.fork(PointId::new(point))) {
            lengths[fork.level()] += usize::from(fork.node().first_point().index() == 0);
        }
        (variables > 0 && lengths.iter().fold(1, |all, &side| times([all, side])) == len)
            .then_some(())?;

        // The shortest side shows soonest that there is no grid.
        let mut shortest_first = Vec::from_iter(0..variables);
        shortest_first.sort_by_key(|&variable| lengths[variable]);
        let mut sides = Vec::new();
        for variable in shortest_first {
            checkpoint(times([16, len]));
            let column = || trie.coordinates().iter().skip(variable).step_by(variables);
            if lengths[variable] == 1 && column().any(|a| *a != trie.coordinates()[variable]) {
                return None;
            }
            let side = Side::new(variable, classes(&Vec::from_iter(column().cloned())));
            (side.firsts.len() == lengths[variable]).then(|| sides.push(side))?;
        }

        let points = arrange(&mut sides, len);
        let axis = |Side { variable, firsts, .. }| {
            let node = |point: usize| trie.coordinates()[point * variables + variable].clone();
            Axis { variable, line: Line::of_distinct(firsts.into_iter().map(node).collect()) }
        };
        Some(Self { axes: sides.into_iter().map(axis).collect(), points })
    }

    /// The same axes, with the points in the order of their cells.
    #[must_use]
    pub fn in_order(&self) -> Self {
        Self { axes: self.axes.clone(), points: None }
    }

    /// An axis for each variable, the slowest first.
    pub fn axes(&self) -> &[Axis<S>] {
        &self.axes
    }

    /// The number of nodes on each axis.
    pub fn sides(&self) -> Vec<usize> {
        self.axes.iter().map(|axis| axis.line.nodes().len()).collect()
    }

    /// The number of cells.
    pub fn cells(&self) -> usize {
        self.axes.iter().map(|axis| axis.line.nodes().len()).product()
    }

    /// The point in each cell, unless that is the cell's own number.
    pub fn points(&self) -> Option<&[usize]> {
        self.points.as_deref()
    }

    /// The same if the axes were those of these variables, in this order.
    ///
    /// # Panics
    /// Unless the list has each variable once.
    pub fn points_along(&self, variables: &[usize]) -> Option<Vec<usize>> {
        let sides = self.sides();
        let place = |&variable: &usize| self.axes.iter().position(|axis| axis.variable == variable);
        let mut places =
            Vec::from_iter(variables.iter().map(|v| place(v).expect("it has an axis")));
        places.retain(|&place| sides[place] > 1);
        if places.is_sorted() {
            return self.points.clone();
        }

        let mut cells = vec![0];
        for place in places {
            let stride: usize = sides[place + 1..].iter().product();
            let along = |cell: usize| (0..sides[place]).map(move |node| cell + node * stride);
            cells = cells.into_iter().flat_map(along).collect();
        }
        Some(match &self.points {
            Some(points) => pick(points, &cells),
            None => cells,
        })
    }

    /// For each cell, the term whose exponents are the numbers of its nodes.
    ///
    /// If the points came in the order of the cells, that is the escalier in every term order.
    pub fn terms(&self) -> Vec<Term> {
        let mut terms = Vec::with_capacity(self.cells());
        terms.push(Term::one());
        for Axis { variable, line } in self.axes.iter().rev() {
            let faster = terms.len();
            for exponent in 1..line.nodes().len() as u32 {
                checkpoint(times([16, faster]));
                terms.extend_from_within(..faster);
                let start = terms.len() - faster;
                terms[start..].iter_mut().for_each(|term| term.set_exponent(*variable, exponent));
            }
        }
        terms
    }

    /// The cell whose nodes have the exponents of a term as their numbers.
    pub fn cell_of(&self, term: &Term) -> usize {
        let descend = |cell: usize, axis: &Axis<S>| {
            cell * axis.line.nodes().len() + term.exponent(axis.variable) as usize
        };
        self.axes.iter().fold(0, descend)
    }

    /// A row for each variable, with its value in each cell.
    pub(crate) fn coordinates(&self) -> Matrix<S> {
        let (cells, sides) = (self.cells(), self.sides());
        let mut by_variable = Vec::from_iter(0..self.axes.len());
        by_variable.sort_by_key(|&place| self.axes[place].variable);

        let mut entries = Vec::with_capacity(self.axes.len() * cells);
        for place in by_variable {
            let (start, stride) = (entries.len(), sides[place + 1..].iter().product());
            for node in self.axes[place].line.nodes() {
                entries.extend(core::iter::repeat_n(node.clone(), stride));
            }
            while entries.len() < start + cells {
                entries.extend_from_within(start..start + stride * sides[place]);
            }
        }
        Matrix::new(entries, self.axes.len(), cells)
    }
}

/// The values of one variable.
struct Side {
    variable: usize,
    /// For each point, the number of its value.
    classes: Vec<u32>,
    /// For each value, the first point that has it.
    firsts: Vec<usize>,
}

impl Side {
    fn new(variable: usize, classes: Vec<u32>) -> Self {
        let mut firsts = Vec::new();
        for (point, &class) in classes.iter().enumerate() {
            if class as usize == firsts.len() {
                firsts.push(point);
            }
        }
        Self { variable, classes, firsts }
    }
}

/// Puts the sides that change soonest last, and returns the point of each cell unless it is itself.
fn arrange(sides: &mut [Side], len: usize) -> Option<Vec<usize>> {
    sides.sort_by_key(|side| core::cmp::Reverse(side.firsts.get(1).map_or(len, |&point| point)));

    let mut cells = vec![0; len];
    for side in sides.iter() {
        for (cell, &class) in cells.iter_mut().zip(&side.classes) {
            *cell = *cell * side.firsts.len() + class as usize;
        }
    }
    (!cells.is_sorted()).then(|| inverse_permutation(&cells))
}
