//! The grid that an ideal keeps for Lagrange's coefficients, and how a line follows its changes.
//!
//! A change is only noted, so that it costs nothing unless the coefficients are asked for again.

use alloc::boxed::Box;
use alloc::sync::Arc;
use alloc::vec::Vec;

use lexgame_fibres::Grid;
use lexgame_field::Scalar;
use lexgame_poly::univariate::{Barycentric, classes};
use lexgame_quotient::{Error, PointSet};
use once_cell::race::OnceBox;

/// After so many changes, new weights cost less than following them.
pub(crate) const MOST_CHANGES: usize = 32;

#[derive(Clone, Debug)]
pub(crate) struct Lagrange<S> {
    /// `None` if the points are no grid.
    current: OnceBox<Option<Arc<Grid<S>>>>,
    behind: Option<Behind<S>>,
}

/// An earlier line, and the changes since.
type Behind<S> = (Arc<Grid<S>>, Vec<Change<S>>);

/// The x1 of a point.
#[derive(Clone, Debug)]
pub(crate) enum Change<S> {
    Came(S),
    Left(S),
}

impl<S> Default for Lagrange<S> {
    fn default() -> Self {
        Self { current: OnceBox::new(), behind: None }
    }
}

impl<S: Scalar> Lagrange<S> {
    /// The grid, if the points are simple and affine and are one. In lex, so are points with distinct x1.
    #[inline]
    pub(crate) fn grid(
        &self,
        points: &PointSet<S>,
        is_lex: bool,
    ) -> Result<Option<&Grid<S>>, Error> {
        let find = || points.control().watch(|| self.find(points, is_lex)).map(Box::new);
        Ok(self.current.get_or_try_init(find)?.as_deref())
    }

    /// Notes that a point came or left.
    #[inline]
    pub(crate) fn note(&mut self, change: fn(S) -> Change<S>, point: &[S]) {
        if let Some(current) = self.current.get() {
            let line = current.clone().filter(|grid| grid.as_line().is_some());
            *self = Self { current: OnceBox::new(), behind: line.map(|line| (line, Vec::new())) };
        }
        match &mut self.behind {
            Some((_, changes)) if changes.len() < MOST_CHANGES => {
                changes.push(change(point[0].clone()))
            }
            Some(_) => self.behind = None,
            None => {}
        }
    }

    fn find(&self, points: &PointSet<S>, is_lex: bool) -> Result<Option<Arc<Grid<S>>>, Error> {
        /// The scalars that the weights take for each node, on each level of a tree and beside it.
        const SCALARS: usize = 12;

        if !points.is_simple() || points.is_projective() {
            return Ok(None);
        }
        let (field, len) = (points.field(), points.len());
        points
            .control()
            .admit::<S>(SCALARS + len.max(1).ilog2() as usize + points.variables(), len)?;

        let line = || self.caught_up(field).or_else(|| first_coordinates(points));
        let grid = match is_lex.then(line).flatten() {
            Some(nodes) => Some(Grid::line(nodes)),
            None => points.lattice().map(|lattice| Grid::new(field, lattice)),
        };
        Ok(grid.map(Arc::new))
    }

    /// The earlier line after its changes, unless two points have had the same x1.
    fn caught_up(&self, field: &S::Field) -> Option<Barycentric<S>> {
        let (line, changes) = self.behind.as_ref()?;
        let mut nodes = line.as_line()?.clone();
        let follows = |change: &Change<S>| match change {
            Change::Came(node) => nodes.insert(field, node.clone()),
            Change::Left(node) => nodes.remove(field, node),
        };
        changes.iter().all(follows).then_some(nodes)
    }
}

/// The values of x1, if they are distinct.
fn first_coordinates<S: Scalar>(points: &PointSet<S>) -> Option<Barycentric<S>> {
    if points.variables() == 1
        && let Some(lattice) = points.lattice()
    {
        return Some(Barycentric::on(points.field(), &lattice.axes()[0].line));
    }
    let trie = points.trie();
    let nodes = Vec::from_iter(trie.points().filter_map(<[S]>::first).cloned());
    let is_distinct =
        || classes(&nodes).last().is_some_and(|&last| last as usize + 1 == trie.len());
    (trie.variables() == 1 || is_distinct()).then(|| Barycentric::new(points.field(), nodes))?
}
