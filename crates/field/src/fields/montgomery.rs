//! The kernels on slices of four limbs, where the CPU has 52-bit multipliers.

use bytemuck::{cast_slice, cast_slice_mut};
use lexgame_job::parallel;

use super::storage::Storage;
use crate::Arithmetic;
use crate::limbs::montgomery::{Entry, Montgomery, Update};

pub(super) struct Kernels<'a, K, C> {
    pub(super) field: &'a K,
    pub(super) montgomery: Montgomery<'a>,
    pub(super) storage: C,
}

impl<S: Clone + Eq, K: Arithmetic<Scalar = S>, C: Storage<Scalar = S>> Kernels<'_, K, C> {
    pub(super) fn dot(self, x: &[S], y: &[S]) -> S {
        let mut sum = self.field.zero();
        for part in self.montgomery.dot(self.view(x), self.view(y)) {
            sum = self.field.add(&sum, &self.storage.scalar(cast_slice(&part)));
        }
        sum
    }

    pub(super) fn add_scaled(self, y: &mut [S], a: &S, x: &[S]) {
        let one = self.field.one();
        if *a == one {
            self.update(y, x, Update::Add);
        } else if *a == self.field.neg(&one) {
            self.update(y, x, Update::Subtract);
        } else if !self.field.is_zero(a) {
            self.update(y, x, Update::AddScaled(self.entry(a)));
        }
    }

    pub(super) fn scale(self, y: &mut [S], a: &S) {
        if *a != self.field.one() {
            self.update(y, &[], Update::Scale(self.entry(a)));
        }
    }

    pub(super) fn horner_step(self, y: &mut [S], x: &[S], c: &S) {
        self.update(y, x, Update::Horner(self.entry(c)));
    }

    fn update(&self, y: &mut [S], x: &[S], update: Update<'_>) {
        in_shares(self.montgomery, cast_slice_mut(self.storage.words_mut(y)), self.view(x), update);
    }

    fn view<'s>(&self, scalars: &'s [S]) -> &'s [Entry] {
        cast_slice(self.storage.words(scalars))
    }

    fn entry<'s>(&self, scalar: &'s S) -> &'s Entry {
        &self.view(core::slice::from_ref(scalar))[0]
    }
}

fn in_shares(montgomery: Montgomery<'_>, y: &mut [Entry], x: &[Entry], update: Update<'_>) {
    /// The entries that one job takes, and the cost of each in products of words.
    const SHARE: usize = 1 << 12;
    const COST: usize = 8;

    if y.len() <= SHARE {
        return montgomery.update(y, x, update);
    }
    let cost = COST * y.len();
    parallel::for_each(y.chunks_mut(SHARE).enumerate(), cost, |(i, y)| {
        montgomery.update(y, x.chunks(SHARE).nth(i).unwrap_or_default(), update);
    });
}
