//! The points of a trie once some have left.
//!
//! A removal changes the names of all later points, and of their nodes. So from then on the points
//! are only listed and hashed, and get their names again when somebody asks for one.

use alloc::boxed::Box;
use alloc::vec;
use alloc::vec::Vec;
use core::fmt;
use core::hash::{BuildHasher, Hash};
use core::panic::AssertUnwindSafe;

use hashbrown::{DefaultHashBuilder, HashTable};
use once_cell::race::OnceBox;

use crate::PointId;
use crate::edges::{narrow, stored_hash, widen};

/// So many empty slots are never worth closing up.
const FEW: usize = 16;

/// A [`Ledger`] behind a pointer, so that a trie which loses no point needs none of its bounds or code.
pub(crate) struct Changing<C, T>(AssertUnwindSafe<Box<dyn Points<C, T> + Send + Sync>>);

/// Distinct points in a sequence, from which a `T` is made on demand.
pub(crate) trait Points<C, T> {
    fn len(&self) -> usize;
    fn contains(&self, point: &[C]) -> bool;
    /// Takes O(N) time if the point is there.
    fn find(&self, point: &[C]) -> Option<PointId>;
    /// Returns `false` if the point is there already.
    fn insert(&mut self, point: &[C]) -> bool;
    /// Returns `false` if the point is not there.
    fn remove(&mut self, point: &[C]) -> bool;
    fn numbered(&self) -> &T;
    fn copy(&self) -> Changing<C, T>;
}

/// Makes a `T` of so many variables and some points.
pub(crate) type Number<C, T> = fn(usize, &mut dyn Iterator<Item = &[C]>) -> T;

#[derive(Clone)]
struct Ledger<C, T> {
    variables: usize,
    /// A row for each slot, in the order of insertion.
    coordinates: Vec<C>,
    is_taken: Vec<bool>,
    /// The hash and the slot of each point.
    slots: HashTable<(u32, u32)>,
    hasher: DefaultHashBuilder,
    number: Number<C, T>,
    numbered: OnceBox<T>,
}

impl<C, T> Changing<C, T> {
    /// Takes the coordinates of so many distinct points.
    pub(crate) fn new(
        variables: usize,
        len: usize,
        coordinates: Vec<C>,
        number: Number<C, T>,
    ) -> Self
    where
        C: Clone + Hash + Eq + Send + Sync + 'static,
        T: Clone + Send + Sync + 'static,
    {
        let mut ledger = Ledger {
            variables,
            coordinates,
            is_taken: vec![true; len],
            slots: HashTable::new(),
            hasher: DefaultHashBuilder::default(),
            number,
            numbered: OnceBox::new(),
        };
        ledger.index();
        Self(AssertUnwindSafe(Box::new(ledger)))
    }

    pub(crate) fn get(&self) -> &dyn Points<C, T> {
        &*self.0.0
    }

    pub(crate) fn get_mut(&mut self) -> &mut dyn Points<C, T> {
        &mut *self.0.0
    }
}

impl<C, T> Clone for Changing<C, T> {
    fn clone(&self) -> Self {
        self.get().copy()
    }
}

impl<C, T> fmt::Debug for Changing<C, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Changing").field("len", &self.get().len()).finish_non_exhaustive()
    }
}

impl<C: Clone + Hash + Eq, T> Ledger<C, T> {
    fn row(&self, slot: u32) -> &[C] {
        &self.coordinates[slot as usize * self.variables..][..self.variables]
    }

    fn rows(&self) -> impl Iterator<Item = &[C]> {
        let slots = (0..).zip(&self.is_taken).filter(|(_, is_taken)| **is_taken);
        slots.map(|(slot, _)| self.row(slot))
    }

    fn hash(&self, point: &[C]) -> u32 {
        narrow(self.hasher.hash_one(point))
    }

    fn slot(&self, point: &[C], hash: u32) -> Option<u32> {
        let is_point = |&(other, slot): &(u32, u32)| other == hash && self.row(slot) == point;
        self.slots.find(widen(hash), is_point).map(|&(_, slot)| slot)
    }

    fn enter(&mut self, hash: u32, slot: u32) {
        self.slots.insert_unique(widen(hash), (hash, slot), stored_hash);
    }

    /// Makes the table anew, for slots that are all taken.
    fn index(&mut self) {
        self.slots = HashTable::with_capacity(self.is_taken.len());
        for slot in 0..self.is_taken.len() as u32 {
            self.enter(self.hash(self.row(slot)), slot);
        }
    }

    /// Once most slots are empty, so that the memory follows the points that are held.
    fn close_up(&mut self) {
        let len = self.slots.len();
        if self.is_taken.len() > 2 * len + FEW || self.is_taken.len() == u32::MAX as usize {
            self.coordinates = self.rows().flatten().cloned().collect();
            self.is_taken = vec![true; len];
            self.index();
        }
    }

    fn forget_numbers(&mut self) {
        if self.numbered.get().is_some() {
            self.numbered = OnceBox::new();
        }
    }
}

impl<C, T> Points<C, T> for Ledger<C, T>
where
    C: Clone + Hash + Eq + Send + Sync + 'static,
    T: Clone + Send + Sync + 'static,
{
    fn len(&self) -> usize {
        self.slots.len()
    }

    fn contains(&self, point: &[C]) -> bool {
        self.slot(point, self.hash(point)).is_some()
    }

    fn find(&self, point: &[C]) -> Option<PointId> {
        let before = &self.is_taken[..self.slot(point, self.hash(point))? as usize];
        Some(PointId::new(before.iter().filter(|&&is_taken| is_taken).count()))
    }

    fn insert(&mut self, point: &[C]) -> bool {
        let hash = self.hash(point);
        if self.slot(point, hash).is_some() {
            return false;
        }
        self.close_up();
        self.enter(hash, self.is_taken.len() as u32);
        self.is_taken.push(true);
        self.coordinates.extend_from_slice(point);
        self.forget_numbers();
        true
    }

    fn remove(&mut self, point: &[C]) -> bool {
        let hash = self.hash(point);
        let Some(slot) = self.slot(point, hash) else { return false };
        if let Ok(entry) = self.slots.find_entry(widen(hash), |&(_, other)| other == slot) {
            entry.remove();
        }
        self.is_taken[slot as usize] = false;
        self.close_up();
        self.forget_numbers();
        true
    }

    fn numbered(&self) -> &T {
        self.numbered.get_or_init(|| Box::new((self.number)(self.variables, &mut self.rows())))
    }

    fn copy(&self) -> Changing<C, T> {
        Changing(AssertUnwindSafe(Box::new(self.clone())))
    }
}
