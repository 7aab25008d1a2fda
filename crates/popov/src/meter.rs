//! The hold on a sweep: its budget, its memory and its progress.

use core::cell::Cell;

use lexgame_field::{Arithmetic, MatrixMut, MatrixRef, Scalar};
use lexgame_job::{Control, Halt};

/// The share of the budget that may be spent before any condition is met.
const HEAD_START: f64 = 0.0625;

/// Why a sweep ends early.
pub(crate) enum Stop {
    Halt(Halt),
    /// Another engine would have been cheaper.
    OverBudget,
}

impl From<Halt> for Stop {
    fn from(halt: Halt) -> Self {
        Self::Halt(halt)
    }
}

/// `None` for work that was over its budget.
pub(crate) fn settle<T>(outcome: Result<T, Stop>) -> Result<Option<T>, Halt> {
    match outcome {
        Ok(result) => Ok(Some(result)),
        Err(Stop::OverBudget) => Ok(None),
        Err(Stop::Halt(halt)) => Err(halt),
    }
}

#[derive(Debug)]
pub(crate) struct Meter<'a> {
    pub(crate) control: &'a Control,
    /// Whether some rows have a caller's values. Those are never looked at, not even to drop zeros.
    pub(crate) is_blind: bool,
    budget: f64,
    spent: Cell<f64>,
    done: Cell<usize>,
    total: usize,
}

impl<'a> Meter<'a> {
    pub(crate) fn new(control: &'a Control, conditions: usize, budget: f64) -> Self {
        Self {
            control,
            is_blind: false,
            budget,
            spent: Cell::new(0.0),
            done: Cell::new(0),
            total: conditions,
        }
    }

    /// For work on values, which has no budget.
    pub(crate) fn blind(control: &'a Control, conditions: usize) -> Self {
        Self { is_blind: true, ..Self::new(control, conditions, f64::INFINITY) }
    }

    /// Adds a multiple of the product of some rows with a public matrix.
    pub(crate) fn add_product<S: Scalar>(
        &self,
        field: &S::Field,
        sums: MatrixMut<'_, S>,
        sign: i64,
        [rows, map]: [MatrixRef<'_, S>; 2],
    ) {
        let add = if self.is_blind { S::Field::add_images } else { S::Field::add_product };
        add(field, sums, &field.integer(sign), rows, map);
    }

    /// Pays for a step before it is taken, which is also a chance to cancel.
    ///
    /// Later conditions cost more than earlier ones, so work that is ahead of its share will not keep to the budget.
    pub(crate) fn charge(&self, cost: f64) -> Result<(), Stop> {
        let share = (self.done.get() as f64 / self.total.max(1) as f64 + HEAD_START).min(1.0);
        self.spent.set(self.spent.get() + cost);
        if self.spent.get() > share * self.budget {
            return Err(Stop::OverBudget);
        }
        Ok(self.control.report(self.done.get(), self.total)?)
    }

    /// Says that so many more conditions are met. A second sweep does not turn the count back.
    pub(crate) fn advance(&self, conditions: usize) {
        self.done.set(self.total.min(self.done.get() + conditions));
    }
}
