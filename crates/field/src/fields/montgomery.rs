//! The kernels on slices of four limbs, with an entry in each lane.

use bytemuck::{cast_slice, cast_slice_mut};

use super::storage::Storage;
use crate::limbs::montgomery::{Entry, Montgomery, Update};
use crate::{Arithmetic, plain};

pub(super) struct Kernels<'a, K, C> {
    pub(super) field: &'a K,
    pub(super) montgomery: Montgomery<'a>,
    pub(super) storage: C,
}

impl<S: Clone + Eq, K: Arithmetic<Scalar = S>, C: Storage<Scalar = S>> Kernels<'_, K, C> {
    /// Returns `None` where scalar products are faster.
    pub(super) fn dot(self, x: &[S], y: &[S]) -> Option<S> {
        let sum = || self.montgomery.dot(self.view(x), self.view(y));
        self.montgomery.suits_sums(x.len()).then(|| self.storage.scalar(cast_slice(&sum())))
    }

    pub(super) fn add_scaled(self, y: &mut [S], a: &S, x: &[S]) {
        let suits_sums = self.montgomery.suits_sums(y.len());
        if !plain::is_trivial(self.field, a) {
            self.update(y, x, Update::AddScaled(self.entry(a)));
        } else if self.field.is_zero(a) || !suits_sums {
            plain::add_scaled(self.field, y, a, x);
        } else if *a == self.field.one() {
            self.update(y, x, Update::Add);
        } else {
            self.update(y, x, Update::Subtract);
        }
    }

    pub(super) fn scale(self, y: &mut [S], a: &S) {
        let one = self.field.one();
        if *a == one || *a == self.field.neg(&one) {
            plain::scale(self.field, y, a);
        } else {
            self.update(y, &[], Update::Scale(self.entry(a)));
        }
    }

    pub(super) fn horner_step(self, y: &mut [S], x: &[S], c: Option<&S>) {
        self.update(y, x, Update::Horner(c.map(|c| self.entry(c))));
    }

    fn update(&self, y: &mut [S], x: &[S], update: Update<'_>) {
        self.montgomery.update(cast_slice_mut(self.storage.words_mut(y)), self.view(x), update);
    }

    fn view<'s>(&self, scalars: &'s [S]) -> &'s [Entry] {
        cast_slice(self.storage.words(scalars))
    }

    fn entry<'s>(&self, scalar: &'s S) -> &'s Entry {
        &self.view(core::slice::from_ref(scalar))[0]
    }
}
