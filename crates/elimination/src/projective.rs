//! The homogeneous ideal of projective points, one degree at a time.
//!
//! Once a degree has N standard terms, every later one has. From then on a degree needs linear
//! algebra only if the leads so far leave it more than N terms. None does after two such degrees in
//! a row that lie beyond the leads' least common multiple, or beyond N (Gotzmann's persistence).

use alloc::vec;
use alloc::vec::Vec;

use hashbrown::HashMap;
use lexgame_field::{Arithmetic, Matrix, Scalar};
use lexgame_inverse::Echelon;
use lexgame_job::Halt;
use lexgame_poly::{Term, TermOrder, increasing};
use lexgame_quotient::terms::successors;
use lexgame_quotient::{Conditions, Outline};

use crate::walk::{Action, BLOCK};

/// An element of the basis. Its tail is on the standard terms from place `start` on.
struct Element<S> {
    lead: Term,
    start: usize,
    tail: Vec<S>,
}

/// The basis so far, with its standard terms degree by degree.
struct Found<'a, S: Scalar> {
    points: &'a Conditions<S>,
    escalier: Vec<Term>,
    elements: Vec<Element<S>>,
    /// The exponents of the leads' least common multiple.
    multiple: Vec<u32>,
}

/// The outline and the tails of the homogeneous basis, up to a degree or whole.
///
/// The conditions are the values at distinct projective points. A degree takes O(N³) time.
///
/// # Errors
/// The job is halted.
pub fn projective_basis<S: Scalar>(
    points: &Conditions<S>,
    order: &dyn TermOrder,
    max_degree: Option<u64>,
) -> Result<(Outline, Matrix<S>), Halt> {
    let (size, control, multiple) = (points.len(), points.control(), vec![0; points.variables()]);
    let mut found = Found { points, escalier: Vec::new(), elements: Vec::new(), multiple };
    let (mut below, mut hilbert_function) = (HashMap::new(), Vec::new());
    let mut candidates = vec![Term::one()];
    for degree in 0..=max_degree.unwrap_or(u64::MAX) {
        control.admit::<S>(2 * (below.len() + candidates.len()), size)?;
        control.report(below.len(), size)?;
        let sorted = increasing(&candidates, order).into_iter().map(|i| candidates[i].clone());
        let mut terms: Vec<(Term, Vec<S>)> =
            sorted.filter_map(|term| with_values(points, term, &below)).collect();

        let was_full = hilbert_function.last() == Some(&size);
        if !was_full || terms.len() > size {
            found.eliminate(&mut terms);
        } else if degree > Term::new(&found.multiple).degree().min(size as u64) {
            let highest = found.elements.last().map_or(0, |element| element.lead.degree());
            found.escalier.retain(|term| term.degree() <= highest);
            break;
        }

        hilbert_function.extend((!was_full).then_some(terms.len()));
        found.escalier.extend(terms.iter().map(|(term, _)| term.clone()));
        candidates =
            terms.iter().flat_map(|(term, _)| successors(term, points.variables())).collect();
        below = terms.into_iter().collect();
    }

    let (mut outline, tails) = found.sorted(order)?;
    outline.hilbert_function = Some(hilbert_function);
    Ok((outline, tails))
}

/// A term with its values, if its quotient by each of its variables is standard.
fn with_values<S: Scalar>(
    points: &Conditions<S>,
    term: Term,
    below: &HashMap<Term, Vec<S>>,
) -> Option<(Term, Vec<S>)> {
    term.quotients().all(|(_, quotient)| below.contains_key(&quotient)).then_some(())?;
    let values = match term.quotients().next() {
        Some((variable, quotient)) => points.times(variable, &below[&quotient]),
        None => points.one(),
    };
    Some((term, values))
}

impl<S: Scalar> Found<'_, S> {
    /// Keeps the standard terms of one degree. Each of the others leads a new element.
    fn eliminate(&mut self, terms: &mut Vec<(Term, Vec<S>)>) {
        let mut echelon = Echelon::over(self.points.field().clone(), self.points.len());
        let mut pivots = Vec::new();
        for chunk in terms.chunks(BLOCK) {
            let mut block =
                Matrix::from_rows(echelon.columns(), chunk.iter().map(|(_, values)| values));
            let first = pivots.len();
            pivots.extend(echelon.push(&mut block));
            for (i, (lead, _)) in
                chunk.iter().enumerate().filter(|(i, _)| pivots[first + i].is_none())
            {
                for (variable, exponent) in lead.factors() {
                    self.multiple[variable] = exponent.max(self.multiple[variable]);
                }
                let tail = echelon.pivots().iter().map(|&j| block[i][j].clone()).collect();
                self.elements.push(Element {
                    lead: lead.clone(),
                    start: self.escalier.len(),
                    tail,
                });
            }
        }
        let mut pivots = pivots.iter();
        terms.retain(|_| pivots.next().is_some_and(Option::is_some));
    }

    /// Lays the tails out on the whole escalier, with both it and the leads increasing.
    fn sorted(self, order: &dyn TermOrder) -> Result<(Outline, Matrix<S>), Halt> {
        let Self { points, escalier, elements, .. } = self;
        points.control().admit::<S>(2 * elements.len(), escalier.len())?;
        let rows = increasing(elements.iter().map(|element| &element.lead), order);
        let mut tails = Matrix::filled(points.field().zero(), elements.len(), escalier.len());
        for (i, &row) in rows.iter().enumerate() {
            let Element { start, tail, .. } = &elements[row];
            tails[i][*start..][..tail.len()].clone_from_slice(tail);
        }

        let columns = increasing(&escalier, order);
        let outline = Outline::new(
            columns.iter().map(|&i| escalier[i].clone()).collect(),
            rows.iter().map(|&row| elements[row].lead.clone()).collect(),
        );
        Ok((outline, tails.select_columns(&columns)))
    }
}
