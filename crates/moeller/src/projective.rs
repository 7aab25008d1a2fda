//! The homogeneous ideal of projective points, one degree at a time.
//!
//! Once a degree has N standard terms, every later one has. From then on a degree needs linear
//! algebra only if the leads so far leave it more than N terms. None does after two such degrees in
//! a row that lie beyond the leads' least common multiple, or beyond N (Gotzmann's persistence).

use alloc::vec;
use alloc::vec::Vec;

use hashbrown::HashMap;
use lexgame_field::{Arithmetic, Control, Halt, Matrix, Scalar};
use lexgame_inverse::Echelon;
use lexgame_poly::{Term, TermOrder};

use crate::elimination::{Action, BLOCK, Shape};
use crate::functional::successors;

/// Returns the shape and the tails of the basis of `size` distinct points.
pub(crate) fn eliminate_by_degree<S: Scalar>(
    field: &S::Field,
    action: &impl Action<S>,
    size: usize,
    order: &impl TermOrder,
    max_degree: Option<u64>,
    control: &Control,
) -> Result<(Shape, Matrix<S>), Halt> {
    let (mut escalier, mut hilbert_function) = (Vec::new(), Vec::new());
    // Each element's lead, and its tail on the standard terms of its degree from some place on.
    let mut elements: Vec<(Term, usize, Vec<S>)> = Vec::new();
    let (mut below, mut multiple) = (HashMap::new(), vec![0; action.variables()]);
    let mut candidates = vec![Term::one()];
    let mut is_complete = false;
    for degree in 0..=max_degree.unwrap_or(u64::MAX) {
        control.admit::<S>(2 * (below.len() + candidates.len()), size)?;
        control.report(below.len(), size)?;
        candidates.sort_by(|a, b| order.compare(a, b));
        let with_vector = |term: Term| action.vector(&term, &below).map(|vector| (term, vector));
        let mut terms: Vec<(Term, Vec<S>)> =
            candidates.into_iter().filter_map(with_vector).collect();
        let was_full = hilbert_function.last() == Some(&size);
        if was_full && terms.len() == size {
            is_complete =
                degree > multiple.iter().map(|&e| u64::from(e)).sum::<u64>().min(size as u64);
        } else {
            let mut echelon = Echelon::over(field.clone(), size);
            let mut pivots = Vec::new();
            for chunk in terms.chunks(BLOCK) {
                let mut block = Matrix::from_rows(size, chunk.iter().map(|(_, vector)| vector));
                let found = echelon.push(&mut block);
                for (((lead, _), row), _) in
                    chunk.iter().zip(block.iter()).zip(&found).filter(|(_, p)| p.is_none())
                {
                    lead.factors().for_each(|(v, e)| multiple[v] = e.max(multiple[v]));
                    elements.push((
                        lead.clone(),
                        escalier.len(),
                        echelon.pivots().iter().map(|&j| row[j].clone()).collect(),
                    ));
                }
                pivots.extend(found);
            }
            let mut pivots = pivots.iter();
            terms.retain(|_| pivots.next().is_some_and(Option::is_some));
        }
        if is_complete {
            break;
        }
        hilbert_function.extend((!was_full).then_some(terms.len()));
        escalier.extend(terms.iter().map(|(term, _)| term.clone()));
        candidates =
            terms.iter().flat_map(|(term, _)| successors(term, action.variables())).collect();
        below = terms.into_iter().collect();
    }
    if is_complete {
        let highest = elements.last().map_or(0, |(lead, ..)| lead.degree());
        escalier.retain(|term| term.degree() <= highest);
    }

    control.admit::<S>(2 * elements.len(), escalier.len())?;
    elements.sort_by(|a, b| order.compare(&a.0, &b.0));
    let mut tails = Matrix::filled(field.zero(), elements.len(), escalier.len());
    for (i, (_, start, tail)) in elements.iter().enumerate() {
        tails[i][*start..][..tail.len()].clone_from_slice(tail);
    }
    let mut columns: Vec<usize> = (0..escalier.len()).collect();
    columns.sort_by(|&i, &j| order.compare(&escalier[i], &escalier[j]));
    let shape = Shape {
        escalier: columns.iter().map(|&i| escalier[i].clone()).collect(),
        leads: elements.into_iter().map(|(lead, ..)| lead).collect(),
        pivots: Vec::new(),
        hilbert_function: Some(hilbert_function),
    };
    Ok((shape, tails.select_columns(&columns)))
}
