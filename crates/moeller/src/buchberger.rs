//! The Buchberger–Möller algorithm, where the vector of a term is what the conditions give on it.

use alloc::vec::Vec;

use lexgame_field::{Scalar, Vectors};
use lexgame_inverse::Echelon;
use lexgame_job::Halt;
use lexgame_poly::TermOrder;
use lexgame_quotient::{Conditions, Outline};

use crate::walk::{Evaluation, eliminate};

/// What to find. Each goal adds rows to those of the one before.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Goal {
    /// The tails of the basis, maybe only up to a degree of the order.
    Basis(Option<u64>),
    /// Then the separator that belongs to each standard term.
    Separators,
    /// Then the triangular set, which proves that each term belongs to its condition.
    Proof,
}

/// What elimination has found.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Solution<S: Scalar> {
    /// The standard and the leading terms.
    pub outline: Outline,
    /// The condition that each standard term belongs to, unless the goal was just the basis.
    pub pivots: Vec<usize>,
    /// The rows of the goal, on the increasing escalier.
    pub rows: Vectors<S>,
}

/// Eliminates in O(N³) time, or O(r²N) under a bound that leaves r standard terms.
///
/// # Errors
/// The job is halted.
pub fn solve<S: Scalar>(
    conditions: &Conditions<S>,
    order: &dyn TermOrder,
    goal: Goal,
) -> Result<Solution<S>, Halt> {
    let (size, control) = (conditions.len(), conditions.control());
    let (max_degree, squares) = match goal {
        Goal::Basis(Some(degree)) => (Some(degree), 0),
        Goal::Basis(None) => (None, 2),
        Goal::Separators => (None, 5),
        Goal::Proof => (None, 8),
    };
    let start = if goal == Goal::Proof { Echelon::with_triangular } else { Echelon::over };
    let mut echelon = start(conditions.field().clone(), size);
    let rows = size.saturating_mul(squares).saturating_add(conditions.variables());
    let block = echelon.empty_block();
    let scratch = if max_degree.is_some() { 0 } else { block.scratch_bytes() };
    control.beside(scratch).admit::<u8>(rows, block.row_bytes())?;

    let action = Evaluation::new(conditions);
    let (outline, mut rows) = eliminate(&action, &mut echelon, order, max_degree, control)?;
    if matches!(goal, Goal::Basis(_)) {
        return Ok(Solution { outline, pivots: Vec::new(), rows });
    }

    let pivots = echelon.pivots().to_vec();
    let mut append = |more: Vectors<S>| rows.extend(&more.select_columns(&pivots), 0..more.rows());
    append(echelon.reduced());
    if let Some(triangular) = echelon.triangular() {
        append(Vectors::new(conditions.field().clone(), triangular.clone()));
    }
    Ok(Solution { outline, pivots, rows })
}
