//! The module engine, for a plan that may be asked many times.
//!
//! Each call is a sweep, which costs as much for one vector as for m. A product with the matrix C is
//! far cheaper, so once the calls have cost what C would, it is made.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::sync::atomic::{AtomicUsize, Ordering};

use lexgame_fibres::Form;
use lexgame_field::{Matrix, Scalar, inverse_permutation, pick};
use lexgame_job::Halt;
use lexgame_poly::Term;
use lexgame_popov::Module;
use lexgame_quotient::{Conditions, Error};
use once_cell::race::OnceBox;

use crate::dense;
use crate::engine::Engine;

/// Up to this size elimination makes C sooner than a sweep does. A larger C is never made unasked.
const MOST_TERMS: usize = 4096;

pub(crate) struct Modular<S: Scalar> {
    module: Module<S>,
    /// For each condition, the place of its term among the increasing ones.
    ranks: Vec<usize>,
    /// The rows of all the sweeps so far.
    spent: AtomicUsize,
    /// With the coefficients by condition.
    inverse: OnceBox<Matrix<S>>,
}

impl<S: Scalar> Modular<S> {
    pub(crate) fn new(module: Module<S>) -> Self {
        let ranks = inverse_permutation(module.increasing());
        Self { module, ranks, spent: AtomicUsize::new(0), inverse: OnceBox::new() }
    }

    /// The term of each condition.
    pub(crate) fn terms(&self) -> Vec<Term> {
        pick(&self.module.escalier(), &self.ranks)
    }

    /// The coefficients of the interpolants, by increasing term.
    fn interpolants(
        &self,
        conditions: &Conditions<S>,
        values: &Matrix<S>,
    ) -> Result<Matrix<S>, Halt> {
        let rows = self.module.rank() + values.rows();
        if self.spent.fetch_add(rows, Ordering::Relaxed) + rows > conditions.len()
            && let Some(inverse) = self.kept_inverse(conditions)?
        {
            return Ok(values
                .images(conditions.field(), inverse)
                .select_columns(self.module.increasing()));
        }
        self.module.interpolate(values)
    }

    /// The matrix C, if it is small and fits in memory.
    fn kept_inverse(&self, conditions: &Conditions<S>) -> Result<Option<&Matrix<S>>, Halt> {
        let (size, control) = (conditions.len(), conditions.control());
        if size > MOST_TERMS
            || self.inverse.get().is_none() && control.admit::<S>(3 * size, size).is_err()
        {
            return Ok(None);
        }
        let eliminate = || {
            let inverse = dense::invert(conditions, &self.terms())?;
            Ok(Box::new(inverse.expect("standard terms are independent")))
        };
        self.inverse.get_or_try_init(eliminate).map(Some)
    }
}

impl<S: Scalar> Engine<S> for Modular<S> {
    fn increasing(&self) -> &[usize] {
        self.module.increasing()
    }

    fn corners(&self) -> Option<Vec<Term>> {
        Some(self.module.corners())
    }

    fn scratch(&self, vectors: usize) -> usize {
        self.module.scratch(vectors)
    }

    fn inverse(&self, conditions: &Conditions<S>) -> Result<Option<Matrix<S>>, Error> {
        let Some(inverse) = self.kept_inverse(conditions)? else { return Ok(None) };
        conditions.control().admit::<S>(inverse.rows(), inverse.columns())?;
        Ok(Some(inverse.clone()))
    }

    fn interpolate(
        &self,
        conditions: &Conditions<S>,
        values: Matrix<S>,
        form: Form,
    ) -> Result<Matrix<S>, Error> {
        if form.is_by_columns() {
            return Ok(self
                .interpolate(conditions, values.transpose(), Form::ByPoint)?
                .transpose());
        }
        let rows = self.interpolants(conditions, &values)?;
        Ok(if form == Form::Increasing { rows } else { rows.select_columns(&self.ranks) })
    }

    fn weigh(
        &self,
        conditions: &Conditions<S>,
        rows: &dyn Fn() -> Matrix<S>,
    ) -> Option<Result<Matrix<S>, Error>> {
        let inverse = self.kept_inverse(conditions).transpose()?.map_err(Error::from);
        Some(inverse.map(|c| c.product(conditions.field(), &rows().transpose()).transpose()))
    }

    fn evaluate(&self, _: &Conditions<S>, _: &[Term], rows: Matrix<S>) -> Result<Matrix<S>, Error> {
        Ok(self.module.evaluate(&rows.select_columns(self.module.increasing()))?)
    }
}
