//! The loop that Buchberger–Möller and FGLM share.
//!
//! The terms are taken in increasing order. One whose vector depends on those of the standard terms
//! before it leads an element of the basis, and any other is standard. To fill a block, a term is
//! presumed standard until the block is reduced. A wrong guess only adds rows that are dependent.

use alloc::rc::Rc;
use alloc::vec::Vec;
use core::any::Any;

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

/// A vector of any field. It lives only as long as a candidate needs it.
type Shared = Rc<dyn Any>;

/// The terms that are still to be tried.
struct Walk<'a> {
    variables: usize,
    order: &'a dyn TermOrder,
    max_degree: Option<u64>,
    /// Each has the vector of its quotient by its least variable.
    candidates: TermQueue<'a, Option<Shared>>,
    /// The terms that are known or presumed to be standard.
    standard: HashSet<Term>,
    outline: Outline,
}

/// Makes the vector of 1, or that of a variable times a term.
type MakeVector<'a> = dyn FnMut(Option<(usize, Shared)>) -> Shared + 'a;

impl<'a> Walk<'a> {
    fn new(variables: usize, order: &'a dyn TermOrder, max_degree: Option<u64>) -> Self {
        let mut candidates = TermQueue::new(order);
        candidates.push(Term::one(), None);
        Self {
            variables,
            order,
            max_degree,
            candidates,
            standard: HashSet::new(),
            outline: Outline::default(),
        }
    }

    fn is_low(&self, term: &Term) -> bool {
        self.max_degree.is_none_or(|bound| self.order.degree(term) <= Some(bound))
    }

    /// The most standard terms that vectors of this size can have.
    fn highest_rank(&self, size: usize) -> usize {
        self.max_degree
            .map_or(size, |_| terms_while(self.variables, size, |term| self.is_low(term)).len())
    }

    fn has_standard_quotients(&self, term: &Term) -> bool {
        term.quotients().all(|(_, quotient)| self.standard.contains(&quotient))
    }

    /// Takes the next terms, and has their vectors made. Each is presumed standard if any can be.
    fn take(
        &mut self,
        count: usize,
        may_be_standard: bool,
        make_vector: &mut MakeVector<'_>,
    ) -> Vec<Term> {
        let mut terms = Vec::new();
        while terms.len() < count {
            let Some((term, below)) = self.candidates.pop() else { break };
            if !self.has_standard_quotients(&term) {
                continue;
            }
            let least = term.factors().next().map(|(variable, _)| variable);
            let vector = make_vector(least.zip(below));

            if may_be_standard {
                for next in successors(&term, self.variables) {
                    if self.is_low(&next) {
                        self.candidates.push(next, Some(vector.clone()));
                    }
                }
                self.standard.insert(term.clone());
            }
            terms.push(term);
        }
        terms
    }

    /// Learns which of some terms are independent. Returns the places of those that lead an element.
    ///
    /// A dependent term does so, unless one of its divisors was presumed wrongly.
    fn settle(&mut self, terms: Vec<Term>, pivots: &[Option<usize>]) -> Vec<usize> {
        let mut leading = Vec::new();
        for (place, (term, pivot)) in terms.into_iter().zip(pivots).enumerate() {
            if pivot.is_some() {
                self.outline.escalier.push(term);
                continue;
            }
            self.standard.remove(&term);
            if self.has_standard_quotients(&term) {
                self.outline.leads.push(term);
                leading.push(place);
            }
        }
        leading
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
    /// A matrix that grows is there twice for a moment.
    const COPIES: usize = 2;

    let size = echelon.columns();
    let mut walk = Walk::new(action.variables(), order, max_degree);
    let rank = walk.highest_rank(size);

    let mut relations = echelon.empty_block();
    let mut block = echelon.empty_block();
    let full = block.block_height();
    let mut capacity = full;
    while !walk.candidates.is_empty() {
        let found = walk.outline.escalier.len();
        control.admit_copies::<u8>(COPIES, rank + relations.rows(), relations.row_bytes())?;
        control.report(found, rank)?;

        let missing = size - found;
        let height = if missing == 0 { full } else { capacity.min(missing.max(32)) };
        block.clear();
        let terms = walk.take(height, missing > 0, &mut |source| {
            let vector = match source {
                Some((variable, below)) => {
                    action.times(variable, below.downcast_ref().expect("it was made here"))
                }
                None => action.one(),
            };
            block.extend(&vector, 0..1);
            Rc::new(vector)
        });

        let leading = walk.settle(terms, &echelon.push(&mut block));
        relations.extend(&block, leading.iter().copied());

        // The next block is smaller if much of this one was wasted.
        let useful = walk.outline.escalier.len() - found + leading.len();
        capacity = (2 * useful).clamp(8, full);
    }
    Ok((walk.outline, relations.select_columns(echelon.pivots())))
}
