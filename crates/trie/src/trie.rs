//! Storage, insertion, removal and look-up.
//!
//! A node is named by its level and its earliest point, so the path from a node to that point's
//! leaf needs no storage. Every point but the first adds one edge off such a path: its fork.

use alloc::vec::Vec;
use core::hash::Hash;

use hashbrown::HashMap;

use crate::edges::Edges;
use crate::lazy::Lazy;
use crate::ledger::Changing;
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
    /// Once a point has left, all the points are here, and the other fields are empty.
    changing: Option<Changing<C, Self>>,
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

/// Why a point was not removed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum RemoveError {
    /// It is not one of the points.
    #[error("the point is not there")]
    Absent,
    /// The point does not have one coordinate for each variable.
    #[error("the point has {found} coordinates, not {expected}")]
    WrongLength {
        /// The number of variables.
        expected: usize,
        /// The number of coordinates.
        found: usize,
    },
}

impl<C> Trie<C> {
    /// An empty trie for points with so many coordinates.
    pub fn new(variables: usize) -> Self {
        let paths = Paths { variables, coordinates: Vec::new(), forks: Vec::new() };
        Self {
            paths,
            edges: Lazy::default(),
            latest: Lazy::default(),
            leaves: None,
            changing: None,
        }
    }

    /// The number of coordinates of a point.
    pub fn variables(&self) -> usize {
        self.paths.variables
    }

    /// The number of points.
    pub fn len(&self) -> usize {
        self.changing.as_ref().map_or(self.paths.forks.len(), |points| points.get().len())
    }

    /// Whether there are no points.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The coordinates of a point, or `None` if there is no such point.
    pub fn point(&self, point: PointId) -> Option<&[C]> {
        (point.index() < self.len()).then(|| self.numbered().paths.row(point))
    }

    /// The points, in the order of insertion.
    pub fn points(&self) -> impl ExactSizeIterator<Item = &[C]> + Clone {
        let paths = &self.numbered().paths;
        (0..self.len()).map(|i| paths.row(PointId::new(i)))
    }

    /// The same, as one list.
    pub fn coordinates(&self) -> &[C] {
        &self.numbered().paths.coordinates[..self.len() * self.variables()]
    }

    /// Where a point forked, or `None` for the first point and for one that is not there.
    #[inline]
    pub fn fork(&self, point: PointId) -> Option<Fork> {
        self.numbered().paths.forks.get(point.index()).copied().filter(|fork| fork.rank > 0)
    }

    /// The last point to fork at a node, and the number that have.
    pub(crate) fn latest(&self, node: NodeId) -> Option<(PointId, u32)> {
        let Self { latest, paths, .. } = self.numbered();
        latest.get(|| paths.latest()).get(&node).copied()
    }

    /// The trie whose own fields have the points. After a removal, making it takes O(nN) time.
    #[inline]
    pub(crate) fn numbered(&self) -> &Self {
        self.changing.as_ref().map_or(self, |points| points.get().numbered())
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
        let id = PointId::new(self.len());
        if let Some(points) = self.changing.as_mut().map(Changing::get_mut) {
            if points.insert(point) {
                return Ok(id);
            }
            let earlier = points.find(point).expect("only a repeat is refused");
            return Err(InsertError::Duplicate { earlier });
        }

        let paths = &mut self.paths;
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
        if self.changing.is_some() {
            let mut copies = Vec::new();
            for point in points {
                copies.push(point.as_ref().to_vec());
            }
            return self.insert_in_turn(&copies);
        }
        self.paths.drop_spare_rows();
        _ = self.paths.coordinates.try_reserve(points.size_hint().0.saturating_mul(variables));
        for point in points {
            self.check(point.as_ref(), count)?;
            self.paths.coordinates.extend_from_slice(point.as_ref());
            count += 1;
        }
        self.index_spare_rows(count)
    }

    /// Makes points of the spare rows, up to so many. It is the same for every kind of iterator.
    #[inline(never)]
    fn index_spare_rows(&mut self, count: usize) -> Result<(), InsertError>
    where
        C: Clone,
    {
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

    /// Takes a point out, in O(n) expected time. The trie is then that of the others in their order.
    ///
    /// So the later points get new names. Those are worked out, in O(nN) time, when a point or a node
    /// is next named. The first removal takes that long too.
    ///
    /// # Errors
    /// The point is not there, or has the wrong length. The trie is then unchanged.
    pub fn remove(&mut self, point: &[C]) -> Result<(), RemoveError>
    where
        C: Clone + Send + Sync + 'static,
    {
        let (expected, found) = (self.variables(), point.len());
        if found != expected {
            return Err(RemoveError::WrongLength { expected, found });
        }
        if self.changing.is_none() {
            self.paths.drop_spare_rows();
            let Paths { coordinates, forks, .. } =
                core::mem::replace(self, Self::new(expected)).paths;
            self.changing =
                Some(Changing::new(expected, forks.len(), coordinates, Self::of_distinct));
        }
        let is_removed =
            self.changing.as_mut().is_some_and(|points| points.get_mut().remove(point));
        is_removed.then_some(()).ok_or(RemoveError::Absent)
    }

    /// Whether this is one of the points. Takes O(n) expected time.
    pub fn contains(&self, point: &[C]) -> bool {
        match &self.changing {
            Some(points) => points.get().contains(point),
            None => self.find(point).is_some(),
        }
    }

    /// The point with these coordinates, if there is one. Takes O(n) expected time, and after a
    /// removal O(N) more to count the points before it.
    pub fn find(&self, point: &[C]) -> Option<PointId> {
        if let Some(points) = &self.changing {
            return points.get().find(point);
        }
        if self.is_empty() || point.len() != self.variables() {
            return None;
        }
        self.edges.get(|| Edges::new(&self.paths)).descend(&self.paths, point).ok()
    }

    fn of_distinct(variables: usize, points: &mut dyn Iterator<Item = &[C]>) -> Self
    where
        C: Clone,
    {
        let mut trie = Self::new(variables);
        trie.insert_all(points).expect("the points come from a trie");
        trie
    }

    /// Inserts the spare rows in turn, up to so many points.
    fn append(&mut self, count: usize) -> Result<(), InsertError>
    where
        C: Clone,
    {
        let rows = (self.len()..count).map(|row| self.paths.row(PointId::new(row)).to_vec());
        self.insert_in_turn(&Vec::from_iter(rows))
    }

    /// Inserts points one by one, once it is known that none is refused.
    fn insert_in_turn(&mut self, points: &[Vec<C>]) -> Result<(), InsertError>
    where
        C: Clone,
    {
        let mut seen = HashMap::new();
        for (count, point) in (self.len()..).zip(points) {
            self.check(point, count)?;
            let later = PointId::new(count);
            if let Some(earlier) = self.find(point).or_else(|| seen.insert(point, later)) {
                return Err(InsertError::Repeated { earlier, later });
            }
        }
        points.iter().try_for_each(|point| self.insert(point).map(drop))
    }
}
