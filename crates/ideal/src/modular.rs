//! The module engine, for a plan that may be asked many times.
//!
//! Each call is a sweep, which costs as much for one vector as for m. A product with the matrix C is
//! far cheaper, so once the calls have cost what C would, it is made.

use alloc::boxed::Box;
use alloc::vec;
use alloc::vec::Vec;
use core::sync::atomic::{AtomicUsize, Ordering};

use lexgame_field::{Matrix, Scalar};
use lexgame_job::Halt;
use lexgame_popov::Module;
use lexgame_quotient::Conditions;
use once_cell::race::OnceBox;

use crate::matrices::{identity, product};

/// A larger C is never made unasked.
const MOST_TERMS: usize = 4096;

#[derive(Debug)]
pub(crate) struct Modular<S: Scalar> {
    pub(crate) module: Module<S>,
    /// For each condition, the place of its term among the increasing ones.
    pub(crate) ranks: Vec<usize>,
    /// The rows of all the sweeps so far.
    spent: AtomicUsize,
    inverse: OnceBox<Matrix<S>>,
}

impl<S: Scalar> Modular<S> {
    pub(crate) fn new(module: Module<S>) -> Self {
        let mut ranks = vec![0; module.increasing().len()];
        for (rank, &condition) in module.increasing().iter().enumerate() {
            ranks[condition] = rank;
        }
        Self { module, ranks, spent: AtomicUsize::new(0), inverse: OnceBox::new() }
    }

    /// The coefficients of the interpolants, by increasing term.
    pub(crate) fn interpolate(
        &self,
        conditions: &Conditions<S>,
        values: &Matrix<S>,
    ) -> Result<Matrix<S>, Halt> {
        let (field, size) = (conditions.field(), conditions.len());
        let spent = self.spent.fetch_add(self.module.rank() + values.rows(), Ordering::Relaxed);
        let fits =
            || conditions.control().admit::<S>(size + self.module.scratch(size), size).is_ok();
        if self.inverse.get().is_none() && (spent <= size || size > MOST_TERMS || !fits()) {
            return self.module.interpolate(values);
        }
        let inverse = self.inverse.get_or_try_init(|| {
            self.module.interpolate(&identity::<S>(field, size)).map(Box::new)
        })?;
        Ok(product(field, values, inverse))
    }
}
