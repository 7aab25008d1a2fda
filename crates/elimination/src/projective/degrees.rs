//! Elimination anew in each degree.
//!
//! Once a degree has N standard terms, a later one needs it only if the leads so far leave more than N.

use alloc::vec;
use alloc::vec::Vec;

use hashbrown::HashMap;
use lexgame_field::{Scalar, Vectors};
use lexgame_inverse::Echelon;
use lexgame_job::Halt;
use lexgame_poly::{Term, increasing};
use lexgame_quotient::terms::successors;

use super::graded::Graded;
use crate::walk::{Action, Evaluation};

pub(super) fn eliminate<S: Scalar>(mut graded: Graded<'_, S>) -> Result<Graded<'_, S>, Halt> {
    let (points, size) = (graded.points, graded.points.len());
    let (mut below, mut candidates) = (HashMap::new(), vec![Term::one()]);
    let action = Evaluation::new(points);
    let row_bytes = action.one().row_bytes();
    for degree in 0..=graded.max_degree {
        points.control().admit::<u8>(2 * (below.len() + candidates.len()), row_bytes)?;
        points.control().report(below.len(), size)?;
        let sorted =
            increasing(&candidates, graded.order).into_iter().map(|i| candidates[i].clone());
        let mut terms =
            Vec::from_iter(sorted.filter_map(|term| with_values(&action, term, &below)));

        if !graded.is_full() || terms.len() > size {
            keep_standard(&mut graded, &mut terms);
        } else if graded.end().is_some_and(|end| end <= degree) {
            break;
        }

        graded.push_degree(terms.iter().map(|(term, _)| term.clone()).collect())?;
        candidates =
            terms.iter().flat_map(|(term, _)| successors(term, points.variables())).collect();
        below = terms.into_iter().collect();
    }
    Ok(graded)
}

/// A term with its values, if its quotient by each of its variables is standard.
fn with_values<S: Scalar>(
    action: &Evaluation<'_, S>,
    term: Term,
    below: &HashMap<Term, Vectors<S>>,
) -> Option<(Term, Vectors<S>)> {
    term.quotients().all(|(_, quotient)| below.contains_key(&quotient)).then_some(())?;
    let values = match term.quotients().next() {
        Some((variable, quotient)) => action.times(variable, &below[&quotient]),
        None => action.one(),
    };
    Some((term, values))
}

/// Keeps the standard terms of one degree. Each of the others leads a new element.
fn keep_standard<S: Scalar>(graded: &mut Graded<'_, S>, terms: &mut Vec<(Term, Vectors<S>)>) {
    let mut echelon = Echelon::over(graded.points.field().clone(), graded.points.len());
    let (mut is_standard, mut block) = (Vec::new(), echelon.empty_block());
    for chunk in terms.chunks(block.block_height()) {
        block.clear();
        for (_, values) in chunk {
            block.extend(values, [0]);
        }

        let pivots = echelon.push(&mut block);
        for (i, ((term, _), pivot)) in chunk.iter().zip(pivots).enumerate() {
            is_standard.push(pivot.is_some());
            if pivot.is_none() {
                let relation = block.row(i);
                let tail = echelon.pivots().iter().map(|&j| relation[j].clone());
                graded.push_element(term.clone(), tail.collect());
            }
        }
    }
    let mut is_standard = is_standard.into_iter();
    terms.retain(|_| is_standard.next() == Some(true));
}
