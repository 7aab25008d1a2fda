//! The loop that Buchberger–Möller and FGLM share.
//!
//! The terms are taken in increasing order. One whose vector depends on those of the standard terms
//! before it leads an element of the basis, and any other is standard. To fill a block, a term is
//! presumed standard until the block is reduced. A wrong guess only adds rows that are dependent.

use alloc::rc::Rc;
use alloc::vec::Vec;

use hashbrown::HashSet;
use lexgame_field::{Arithmetic, Matrix, Scalar};
use lexgame_inverse::Echelon;
use lexgame_job::{Control, Halt};
use lexgame_poly::{Term, TermOrder};
use lexgame_quotient::terms::{TermQueue, successors, terms_while};
use lexgame_quotient::{Conditions, Outline};

/// The most rows in a block. More would add to the work inside it, which is not threaded as well.
pub(crate) const BLOCK: usize = 256;

/// A linear map from polynomials to vectors, whose kernel is the ideal.
pub(crate) trait Action<S: Scalar> {
    fn variables(&self) -> usize;
    /// The vector of 1.
    fn one(&self) -> Vec<S>;
    /// The vector of `x·f`, from that of `f`.
    fn times(&self, variable: usize, vector: &[S]) -> Vec<S>;
}

impl<S: Scalar> Action<S> for Conditions<S> {
    fn variables(&self) -> usize {
        self.variables()
    }

    fn one(&self) -> Vec<S> {
        self.term_values(&[Term::one()], self.field().one()).into_entries()
    }

    fn times(&self, variable: usize, vector: &[S]) -> Vec<S> {
        self.times(variable, vector)
    }
}

/// The terms that are still to be tried.
struct Walk<'a, S> {
    action: &'a dyn Action<S>,
    is_low: &'a dyn Fn(&Term) -> bool,
    /// Each has the vector of its quotient by its least variable, which lives only as long as it is needed.
    candidates: TermQueue<'a, Option<Rc<Vec<S>>>>,
    /// The terms that are known or presumed to be standard.
    standard: HashSet<Term>,
}

impl<S: Scalar> Walk<'_, S> {
    fn has_standard_quotients(&self, term: &Term) -> bool {
        term.quotients().all(|(_, quotient)| self.standard.contains(&quotient))
    }

    /// Takes the next terms, and appends their vectors. Each is presumed standard if any can be.
    fn take(&mut self, count: usize, may_be_standard: bool, entries: &mut Vec<S>) -> Vec<Term> {
        let mut terms = Vec::new();
        while terms.len() < count {
            let Some((term, below)) = self.candidates.pop() else { break };
            if !self.has_standard_quotients(&term) {
                continue;
            }
            let vector = Rc::new(match term.factors().next().zip(below) {
                Some(((least, _), below)) => self.action.times(least, &below),
                None => self.action.one(),
            });
            entries.extend_from_slice(&vector);

            if may_be_standard {
                for next in successors(&term, self.action.variables()).filter(self.is_low) {
                    self.candidates.push(next, Some(vector.clone()));
                }
                self.standard.insert(term.clone());
            }
            terms.push(term);
        }
        terms
    }
}

/// Returns the outline and the tails of the basis, and leaves the standard terms' vectors in `echelon`.
pub(crate) fn eliminate<S: Scalar>(
    action: &dyn Action<S>,
    echelon: &mut Echelon<S>,
    order: &dyn TermOrder,
    max_degree: Option<u64>,
    control: &Control,
) -> Result<(Outline, Matrix<S>), Halt> {
    let size = echelon.columns();
    let is_low = &|term: &Term| max_degree.is_none_or(|bound| order.degree(term) <= Some(bound));
    let rank = max_degree.map_or(size, |_| terms_while(action.variables(), size, is_low).len());
    let mut candidates = TermQueue::new(order);
    candidates.push(Term::one(), None);
    let mut walk = Walk { action, is_low, candidates, standard: HashSet::new() };

    let (mut outline, mut relations) = (Outline::default(), Matrix::new(Vec::new(), 0, size));
    let (mut capacity, mut entries) = (BLOCK, Vec::new());
    while !walk.candidates.is_empty() {
        control.admit::<S>(2 * (rank + relations.rows()), size)?;
        control.report(outline.escalier.len(), rank)?;

        let missing = size - outline.escalier.len();
        let height = if missing == 0 { BLOCK } else { capacity.min(missing.max(32)) };
        entries.clear();
        let terms = walk.take(height, missing > 0, &mut entries);
        let mut block = Matrix::new(entries, terms.len(), size);
        let pivots = echelon.push(&mut block);

        // A dependent term leads an element, unless one of its divisors was presumed wrongly.
        let known = outline.escalier.len() + outline.leads.len();
        for ((term, pivot), row) in terms.into_iter().zip(pivots).zip(block.iter()) {
            if pivot.is_some() {
                outline.escalier.push(term);
                continue;
            }
            walk.standard.remove(&term);
            if walk.has_standard_quotients(&term) {
                outline.leads.push(term);
                relations.push_row(row);
            }
        }

        // The next block is smaller if much of this one was wasted.
        let useful = outline.escalier.len() + outline.leads.len() - known;
        (capacity, entries) = ((2 * useful).clamp(8, BLOCK), block.into_entries());
    }
    Ok((outline, relations.select_columns(echelon.pivots())))
}
