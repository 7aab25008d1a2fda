//! Elimination anew in each degree.
//!
//! Once a degree has N standard terms, a later one needs it only if the leads so far leave more than N.

use alloc::vec;
use alloc::vec::Vec;

use hashbrown::HashMap;
use lexgame_field::{Scalar, Vectors, pick};
use lexgame_inverse::Echelon;
use lexgame_job::Halt;
use lexgame_poly::{Term, TermOrder};
use lexgame_quotient::terms::{sorted, successors};

use super::graded::Graded;
use crate::walk::{Action, Evaluation};

pub(super) fn eliminate<S: Scalar>(mut graded: Graded<'_, S>) -> Result<Graded<'_, S>, Halt> {
    /// The values, and their echelon form.
    const COPIES: usize = 2;

    let (points, size) = (graded.points, graded.points.len());
    let action = Evaluation::new(points);
    let row_bytes = action.one().row_bytes();

    // The terms of a degree that may be standard, and their values.
    let mut terms = vec![Term::one()];
    let mut values = vec![action.one()];
    for degree in 0..=graded.progress.max_degree {
        points.control().report(terms.len().min(size), size)?;
        if !graded.progress.is_full() || terms.len() > size {
            (terms, values) = keep_standard(&mut graded, terms, values);
        } else if graded.progress.ends_by(degree) {
            break;
        }
        graded.progress.push_degree(terms.clone())?;
        if degree == graded.progress.max_degree {
            break;
        }

        let (above, sources) = candidates(&terms, points.variables(), graded.progress.order);
        points.control().admit_copies::<u8>(COPIES, terms.len() + above.len(), row_bytes)?;
        terms = above;
        values = Vec::from_iter(
            sources.iter().map(|&(variable, place)| action.times(variable, &values[place])),
        );
    }
    Ok(graded)
}

/// The increasing terms whose quotients are all among some standard ones, and for each its least
/// variable with the place of the quotient by that.
pub(super) fn candidates(
    standard: &[Term],
    variables: usize,
    order: &dyn TermOrder,
) -> (Vec<Term>, Vec<(usize, usize)>) {
    let places: HashMap<&Term, usize> = standard.iter().zip(0..).collect();
    let multiples = standard.iter().flat_map(|term| successors(term, variables));
    let is_candidate =
        |term: &Term| term.quotients().all(|(_, quotient)| places.contains_key(&quotient));
    let terms = sorted(&Vec::from_iter(multiples.filter(is_candidate)), order);

    let least_quotients = terms.iter().filter_map(|term| term.quotients().next());
    let sources =
        least_quotients.map(|(variable, quotient)| (variable, places[&quotient])).collect();
    (terms, sources)
}

/// Keeps the standard terms of one degree, with their values. Each of the others leads a new element.
fn keep_standard<S: Scalar>(
    graded: &mut Graded<'_, S>,
    terms: Vec<Term>,
    values: Vec<Vectors<S>>,
) -> (Vec<Term>, Vec<Vectors<S>>) {
    let mut echelon = Echelon::over(graded.points.field().clone(), graded.points.len());
    let mut block = echelon.empty_block();
    let mut is_standard = Vec::new();
    for chunk in values.chunks(block.block_height()) {
        block.clear();
        for row in chunk {
            block.extend(row, 0..1);
        }

        for (i, pivot) in echelon.push(&mut block).iter().enumerate() {
            if pivot.is_none() {
                let relation = block.row(i);
                let tail = pick(&relation, echelon.pivots());
                graded.push_element(terms[is_standard.len()].clone(), tail);
            }
            is_standard.push(pivot.is_some());
        }
    }
    (marked(terms, &is_standard), marked(values, &is_standard))
}

fn marked<T>(items: Vec<T>, is_marked: &[bool]) -> Vec<T> {
    let mut kept = Vec::new();
    for (i, item) in items.into_iter().enumerate() {
        if is_marked[i] {
            kept.push(item);
        }
    }
    kept
}
