//! The loop that Buchberger–Möller and FGLM share.
//!
//! The terms are taken in increasing order. One whose vector depends on those of the standard terms
//! before it leads an element of the basis, and any other is standard. To fill a block, a term is
//! presumed standard until the block is reduced. A wrong guess only adds rows that are dependent.

use alloc::rc::Rc;
use alloc::vec::Vec;

use hashbrown::HashSet;
use lexgame_field::{Arithmetic, Scalar, Vectors};
use lexgame_inverse::Echelon;
use lexgame_job::{Control, Halt};
use lexgame_poly::{Term, TermOrder};
use lexgame_quotient::terms::{TermQueue, successors, terms_while};
use lexgame_quotient::{Conditions, Outline};

/// A linear map from polynomials to vectors, whose kernel is the ideal. A vector is a single row.
pub(crate) trait Action<S: Scalar> {
    fn variables(&self) -> usize;
    /// The vector of 1.
    fn one(&self) -> Vectors<S>;
    /// The vector of `x·f`, from that of `f`.
    fn times(&self, variable: usize, vector: &Vectors<S>) -> Vectors<S>;
}

/// The action of the variables on what some conditions give.
pub(crate) struct Evaluation<'a, S: Scalar> {
    conditions: &'a Conditions<S>,
    coordinates: Vectors<S>,
}

impl<'a, S: Scalar> Evaluation<'a, S> {
    pub(crate) fn new(conditions: &'a Conditions<S>) -> Self {
        let coordinates = conditions.coordinates().clone();
        Self { conditions, coordinates: Vectors::new(conditions.field().clone(), coordinates) }
    }
}

impl<S: Scalar> Action<S> for Evaluation<'_, S> {
    fn variables(&self) -> usize {
        self.conditions.variables()
    }

    fn one(&self) -> Vectors<S> {
        let field = self.conditions.field();
        Vectors::new(field.clone(), self.conditions.term_values(&[Term::one()], field.one()))
    }

    /// By Leibniz's rule, `(P, τ)(x·f) = a·(P, τ)(f) + (P, τ/x)(f)` where x is a at P.
    fn times(&self, variable: usize, vector: &Vectors<S>) -> Vectors<S> {
        let mut product = vector.clone();
        product.multiply_entries(&self.coordinates, variable);
        product.add_columns(vector, self.conditions.lowered(variable));
        product
    }
}

/// The terms that are still to be tried.
struct Walk<'a, S: Scalar> {
    action: &'a dyn Action<S>,
    is_low: &'a dyn Fn(&Term) -> bool,
    /// Each has the vector of its quotient by its least variable, which lives only as long as it is needed.
    candidates: TermQueue<'a, Option<Rc<Vectors<S>>>>,
    /// The terms that are known or presumed to be standard.
    standard: HashSet<Term>,
}

impl<S: Scalar> Walk<'_, S> {
    fn has_standard_quotients(&self, term: &Term) -> bool {
        term.quotients().all(|(_, quotient)| self.standard.contains(&quotient))
    }

    /// Takes the next terms, and appends their vectors. Each is presumed standard if any can be.
    fn take(&mut self, count: usize, may_be_standard: bool, block: &mut Vectors<S>) -> Vec<Term> {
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
            block.extend(&vector, [0]);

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
) -> Result<(Outline, Vectors<S>), Halt> {
    let size = echelon.columns();
    let is_low = &|term: &Term| max_degree.is_none_or(|bound| order.degree(term) <= Some(bound));
    let rank = max_degree.map_or(size, |_| terms_while(action.variables(), size, is_low).len());
    let mut candidates = TermQueue::new(order);
    candidates.push(Term::one(), None);
    let mut walk = Walk { action, is_low, candidates, standard: HashSet::new() };

    let (mut outline, mut relations) = (Outline::default(), echelon.empty_block());
    let (mut block, full) = (echelon.empty_block(), relations.block_height());
    let mut capacity = full;
    while !walk.candidates.is_empty() {
        control.admit::<u8>(2 * (rank + relations.rows()), relations.row_bytes())?;
        control.report(outline.escalier.len(), rank)?;

        let missing = size - outline.escalier.len();
        let height = if missing == 0 { full } else { capacity.min(missing.max(32)) };
        block.clear();
        let terms = walk.take(height, missing > 0, &mut block);
        let pivots = echelon.push(&mut block);

        // A dependent term leads an element, unless one of its divisors was presumed wrongly.
        let known = outline.escalier.len() + outline.leads.len();
        for (row, (term, pivot)) in terms.into_iter().zip(pivots).enumerate() {
            if pivot.is_some() {
                outline.escalier.push(term);
                continue;
            }
            walk.standard.remove(&term);
            if walk.has_standard_quotients(&term) {
                outline.leads.push(term);
                relations.extend(&block, [row]);
            }
        }

        // The next block is smaller if much of this one was wasted.
        let useful = outline.escalier.len() + outline.leads.len() - known;
        capacity = (2 * useful).clamp(8, full);
    }
    Ok((outline, relations.select_columns(echelon.pivots())))
}
