//! The loop that Buchberger–Möller and FGLM share.
//!
//! The terms are taken in increasing order. One whose vector depends on those of the standard terms
//! before it leads an element of the basis, and any other is standard. To fill a block, a term is
//! presumed standard until the block is reduced. A wrong guess only adds rows that are dependent.

use alloc::collections::BinaryHeap;
use alloc::rc::Rc;
use alloc::vec::Vec;
use core::cmp::Ordering;

use hashbrown::HashMap;
use lexgame_field::{Control, Halt, Matrix, Scalar};
use lexgame_inverse::Echelon;
use lexgame_poly::{Term, TermOrder};

use crate::functional::{successors, terms_while};

/// The most rows in a block. More would add to the work inside it, which is not threaded as well.
pub(crate) const BLOCK: usize = 256;

/// A linear map from polynomials to vectors, whose kernel is the ideal.
pub(crate) trait Action<S: Scalar> {
    fn variables(&self) -> usize;
    /// The vector of 1.
    fn one(&self) -> Vec<S>;
    /// The vector of `x·f`, from that of `f`.
    fn times(&self, variable: usize, vector: &[S]) -> Vec<S>;

    /// The vector of a term, if its quotient by each of its variables is known.
    fn vector(&self, term: &Term, known: &HashMap<Term, Vec<S>>) -> Option<Vec<S>> {
        let Some((variable, quotient)) = term.quotients().next() else { return Some(self.one()) };
        has_quotients(term, known).then(|| self.times(variable, &known[&quotient]))
    }
}

fn has_quotients<T>(term: &Term, known: &HashMap<Term, T>) -> bool {
    term.quotients().all(|(_, quotient)| known.contains_key(&quotient))
}

/// The part of a result that is not made of scalars.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Shape {
    /// Increasing.
    pub(crate) escalier: Vec<Term>,
    /// Increasing.
    pub(crate) leads: Vec<Term>,
    /// If asked for: the index of the condition that each standard term belongs to.
    pub(crate) pivots: Vec<usize>,
    pub(crate) hilbert_function: Option<Vec<usize>>,
}

/// A term in a heap that yields the least first.
struct Candidate<'a, S, O> {
    term: Term,
    /// The vector of its quotient by its least variable, which lives only as long as it is needed.
    below: Option<Rc<Vec<S>>>,
    order: &'a O,
}

impl<S, O: TermOrder> Ord for Candidate<'_, S, O> {
    fn cmp(&self, other: &Self) -> Ordering {
        self.order.compare(&other.term, &self.term)
    }
}

impl<S, O: TermOrder> PartialOrd for Candidate<'_, S, O> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<S, O> PartialEq for Candidate<'_, S, O> {
    fn eq(&self, other: &Self) -> bool {
        self.term == other.term
    }
}

impl<S, O> Eq for Candidate<'_, S, O> {}

/// Returns the shape and the tails of the basis, and leaves the standard terms' vectors in `echelon`.
pub(crate) fn eliminate<S: Scalar>(
    action: &impl Action<S>,
    echelon: &mut Echelon<S>,
    order: &impl TermOrder,
    max_degree: Option<u64>,
    control: &Control,
) -> Result<(Shape, Matrix<S>), Halt> {
    let (variables, size) = (action.variables(), echelon.columns());
    let is_low = |term: &Term| max_degree.is_none_or(|bound| order.degree(term) <= Some(bound));
    let rank = max_degree.map_or(size, |_| terms_while(variables, size, is_low).len());

    let mut candidates = BinaryHeap::from([Candidate { term: Term::one(), below: None, order }]);
    let mut standard: HashMap<Term, ()> = HashMap::new();
    let (mut shape, mut relations) = (Shape::default(), Matrix::new(Vec::new(), 0, size));
    let (mut capacity, mut entries) = (BLOCK, Vec::new());
    while !candidates.is_empty() {
        control.admit::<S>(2 * (rank + relations.rows()), size)?;
        control.report(shape.escalier.len(), rank)?;
        let missing = size - shape.escalier.len();
        let height = if missing == 0 { BLOCK } else { capacity.min(missing.max(32)) };
        let mut terms = Vec::new();
        entries.clear();
        while terms.len() < height {
            let Some(Candidate { term, below, .. }) = candidates.pop() else { break };
            if !has_quotients(&term, &standard) {
                continue;
            }
            let vector = Rc::new(match term.factors().next().zip(below) {
                Some(((least, _), below)) => action.times(least, &below),
                None => action.one(),
            });
            entries.extend_from_slice(&vector);
            if missing > 0 {
                let candidate = |term| Candidate { term, below: Some(vector.clone()), order };
                candidates.extend(successors(&term, variables).filter(is_low).map(candidate));
                standard.insert(term.clone(), ());
            }
            terms.push(term);
        }
        let mut block = Matrix::new(entries, terms.len(), size);
        let useful_before = shape.escalier.len() + shape.leads.len();
        for ((term, pivot), row) in
            terms.into_iter().zip(echelon.push(&mut block)).zip(block.iter())
        {
            if pivot.is_some() {
                shape.escalier.push(term);
                continue;
            }
            standard.remove(&term);
            if has_quotients(&term, &standard) {
                shape.leads.push(term);
                relations.push_row(row);
            }
        }
        entries = block.into_entries();
        capacity = (2 * (shape.escalier.len() + shape.leads.len() - useful_before)).clamp(8, BLOCK);
    }
    Ok((shape, relations.select_columns(echelon.pivots())))
}
