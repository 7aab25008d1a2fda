//! Storage, insertion and look-up.
//!
//! A node is named by its level and its earliest point, so the path from a node to that point's
//! leaf needs no storage. Every point but the first adds one edge off such a path: its fork.

use alloc::vec::Vec;
use core::hash::Hash;

use hashbrown::HashMap;

use crate::edges::Edges;
use crate::lazy::Lazy;
use crate::partition::{Partition, partition};
use crate::paths::{Fork, Latest, Paths};
use crate::{NodeId, PointId, binary};

/// The trie of a sequence of distinct points with coordinates of type `C`.
#[derive(Clone, Debug)]
pub struct Trie<C> {
    pub(crate) paths: Paths<C>,
    edges: Lazy<Edges>,
    latest: Lazy<Latest>,
    /// The order of the leaves, if the last points came all at once.
    pub(crate) leaves: Option<Vec<PointId>>,
}

/// Why a point was not inserted.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum InsertError {
    /// The point is there already.
    #[error("the point repeats {earlier}")]
    Duplicate {
        /// The equal point.
        earlier: PointId,
    },
    /// The point does not have one coordinate for each variable.
    #[error("the point has {found} coordinates, not {expected}")]
    WrongLength {
        /// The number of variables.
        expected: usize,
        /// The number of coordinates.
        found: usize,
    },
    /// A coordinate is outside the field. A bare trie has no field, and never says so.
    #[error("a coordinate belongs to another field")]
    ForeignCoordinate,
    /// The coordinates' type multiplies wrongly. A bare trie never says so either.
    #[error("`SmallFp` of ark-ff multiplies wrongly modulo this prime: use `Fp64` or `Prime32`")]
    FaultyField,
    /// Points and variables are counted in 32 bits, and one of the counts is used up.
    #[error("there is no room for another point")]
    Full,
    /// One of many points is there already, or comes twice. They are named as if inserted in turn.
    #[error("{later} repeats {earlier}")]
    Repeated {
        /// The point that it equals.
        earlier: PointId,
        /// The first point that is a repeat.
        later: PointId,
    },
}

impl<C> Trie<C> {
    /// An empty trie for points with so many coordinates.
    pub fn new(variables: usize) -> Self {
        let paths = Paths { variables, coordinates: Vec::new(), forks: Vec::new() };
        Self { paths, edges: Lazy::default(), latest: Lazy::default(), leaves: None }
    }

    /// The number of coordinates of a point.
    pub fn variables(&self) -> usize {
        self.paths.variables
    }

    /// The number of points.
    pub fn len(&self) -> usize {
        self.paths.forks.len()
    }

    /// Whether there are no points.
    pub fn is_empty(&self) -> bool {
        self.paths.forks.is_empty()
    }

    /// The coordinates of a point, or `None` if there is no such point.
    pub fn point(&self, point: PointId) -> Option<&[C]> {
        (point.index() < self.len()).then(|| self.paths.row(point))
    }

    /// The points, in the order of insertion.
    pub fn points(&self) -> impl ExactSizeIterator<Item = &[C]> + Clone {
        (0..self.len()).map(|i| self.paths.row(PointId::new(i)))
    }

    /// The same, as one list.
    pub fn coordinates(&self) -> &[C] {
        &self.paths.coordinates[..self.len() * self.variables()]
    }

    /// Where a point forked, or `None` for the first point and for one that is not there.
    #[inline]
    pub fn fork(&self, point: PointId) -> Option<Fork> {
        self.paths.forks.get(point.index()).copied().filter(|fork| fork.rank > 0)
    }

    /// The last point to fork at a node.
    pub(crate) fn latest(&self, node: NodeId) -> Option<PointId> {
        self.latest.get(|| self.paths.latest()).get(&node).map(|&(point, _)| point)
    }

    /// Checks a point that would come after so many.
    #[inline]
    fn check(&self, point: &[C], count: usize) -> Result<(), InsertError> {
        let (expected, found) = (self.variables(), point.len());
        if found != expected {
            return Err(InsertError::WrongLength { expected, found });
        }
        if count.max(expected) >= u32::MAX as usize { Err(InsertError::Full) } else { Ok(()) }
    }
}

impl<C: Hash + Eq> Trie<C> {
    /// Adds a point in O(n) expected time, and returns its name. See also [`fork`](Self::fork).
    ///
    /// # Errors
    /// The point is there already, or has the wrong length. The trie is then unchanged.
    pub fn insert(&mut self, point: &[C]) -> Result<PointId, InsertError>
    where
        C: Clone,
    {
        self.check(point, self.len())?;
        let (id, paths) = (PointId::new(self.len()), &mut self.paths);
        let edges = self.edges.get_mut(|| Edges::new(paths));
        let latest = self.latest.get_mut(|| paths.latest());

        let mut fork = Fork::FIRST;
        if !paths.forks.is_empty() {
            let (node, hash) = match edges.descend(paths, point) {
                Ok(earlier) => return Err(InsertError::Duplicate { earlier }),
                Err(exit) => exit,
            };
            edges.insert(node.level(), hash, id);
            let (last, rank) = latest.entry(node).or_insert((node.first_point(), 0));
            *rank += 1;
            fork = Fork { node, antecedent: core::mem::replace(last, id), rank: *rank };
        }
        paths.drop_spare_rows();
        paths.forks.push(fork);
        paths.coordinates.extend_from_slice(point);
        self.leaves = None;
        Ok(id)
    }

    /// Adds many points, with the result of inserting them in turn, but with far fewer cache misses.
    ///
    /// The next look-up or single insertion may take O(nN) time, to index them.
    ///
    /// # Errors
    /// A point has the wrong length, or is [repeated](InsertError::Repeated). The trie is then unchanged.
    pub fn insert_all(
        &mut self,
        points: impl IntoIterator<Item: AsRef<[C]>>,
    ) -> Result<(), InsertError>
    where
        C: Clone,
    {
        let (points, variables, mut count) = (points.into_iter(), self.variables(), self.len());
        self.paths.drop_spare_rows();
        _ = self.paths.coordinates.try_reserve(points.size_hint().0.saturating_mul(variables));
        for point in points {
            self.check(point.as_ref(), count)?;
            self.paths.coordinates.extend_from_slice(point.as_ref());
            count += 1;
        }

        if 4 * (count - self.len()) < self.len() {
            return self.append(count);
        }
        let Partition { forks, leaves, repeats } =
            binary::partition(&self.paths, count).unwrap_or_else(|| partition(&self.paths, count));
        if let Some((later, earlier)) = repeats.into_iter().min() {
            return Err(InsertError::Repeated { earlier, later });
        }
        (self.paths.forks, self.leaves) = (forks, Some(leaves));
        (self.edges, self.latest) = Default::default();
        Ok(())
    }

    /// The point with these coordinates, if there is one. Takes O(n) expected time.
    pub fn find(&self, point: &[C]) -> Option<PointId> {
        if self.is_empty() || point.len() != self.variables() {
            return None;
        }
        self.edges.get(|| Edges::new(&self.paths)).descend(&self.paths, point).ok()
    }

    /// Inserts the spare rows in turn, up to so many points, once it is known that none repeats.
    fn append(&mut self, count: usize) -> Result<(), InsertError>
    where
        C: Clone,
    {
        let (mut seen, mut points) = (HashMap::new(), Vec::new());
        for later in (self.len()..count).map(PointId::new) {
            let point = self.paths.row(later);
            if let Some(earlier) = self.find(point).or_else(|| seen.insert(point, later)) {
                return Err(InsertError::Repeated { earlier, later });
            }
            points.push(point.to_vec());
        }
        drop(seen);
        points.iter().try_for_each(|point| self.insert(point).map(drop))
    }
}
