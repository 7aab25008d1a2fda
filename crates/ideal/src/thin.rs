//! Sets with a short lex basis that is their basis in another order too, such as lines that cross.
//!
//! The module needs a column for each point of such a line, whichever variable it takes. But a basis
//! holds in every order that keeps its leads, and in lex a few elements cost little.

use alloc::vec::Vec;

use lexgame_escalier::OrderIdeal;
use lexgame_fibres::{Fibres, Form};
use lexgame_field::{Arithmetic, Matrix, Scalar, Vectors};
use lexgame_poly::{Term, TermOrder, increasing};
use lexgame_quotient::terms::sorted;
use lexgame_quotient::{Conditions, Error, Outline};

use crate::engine::pick;

/// Fewer conditions are eliminated as fast.
const LEAST_SIZE: usize = 256;
/// So many elements for each variable cost little beside elimination.
const ELEMENTS: usize = 4;

pub(crate) fn lex_basis<S: Scalar>(
    conditions: &Conditions<S>,
    order: &dyn TermOrder,
) -> Result<Option<(Outline, Vectors<S>)>, Error> {
    let (field, variables) = (conditions.field(), conditions.variables());
    if conditions.len() < LEAST_SIZE {
        return Ok(None);
    }
    let escalier = conditions.lex_escalier();
    let terms = Vec::from_iter(escalier.terms());
    let leads = sorted(&OrderIdeal::new(variables, terms.iter().cloned())?.corners(), order);
    if leads.len() > ELEMENTS * variables {
        return Ok(None);
    }

    let fibres = Fibres::new(conditions.clone(), &escalier);
    conditions.control().admit::<S>(2 * leads.len() + fibres.scratch(1), terms.len())?;
    let places = increasing(&terms, order);
    let standard = pick(&terms, &places);

    // The least lead is the likeliest to lose its place.
    let mut tails = Matrix::new(Vec::new(), 0, terms.len());
    for lead in leads.chunks(1) {
        let tail =
            fibres.normal_forms(lead, field.integer(-1), Form::ByPoint)?.select_columns(&places);
        let lower = standard.partition_point(|term: &Term| order.compare(term, &lead[0]).is_lt());
        if !tail[0][lower..].iter().all(|a| field.is_zero(a)) {
            return Ok(None);
        }
        tails.push_row(&tail[0]);
    }
    Ok(Some((Outline::new(standard, leads), Vectors::new(field.clone(), tails))))
}
