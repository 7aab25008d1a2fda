//! The lex engine for another order, whose escalier has most of its terms in common with that of lex.
//!
//! The d terms that *enter* have lex normal forms. A lex interpolant, less a combination of those, is
//! free of the d terms that *leave*, and the weights of that combination are the coefficients of the
//! entering terms. That is one step of elimination in place, and so is the way back.

use alloc::vec::Vec;

use hashbrown::HashMap;
use lexgame_fibres::{Fibres, Form};
use lexgame_field::{Arithmetic, Matrix, Scalar, Vectors, inverse_permutation, pick};
use lexgame_inverse::Echelon;
use lexgame_poly::{Term, TermOrder, increasing};
use lexgame_popov::Search;
use lexgame_quotient::{Conditions, Error, Outline};

use crate::engine::{Engine, in_form};
use crate::thin::{self, Staircase};
use crate::{choice, lex};

pub(crate) struct NearLex<S: Scalar> {
    fibres: Fibres<S>,
    slots: Slots,
    /// The negated lex normal forms of the entering terms, and the same reduced against each other.
    forms: Vectors<S>,
    reduced: Vectors<S>,
    /// The slot that each entering term takes.
    pivots: Vec<Option<usize>>,
}

/// Where the terms lie during an exchange. Those that leave come first, and those that enter take their slots.
struct Slots {
    staircase: Staircase,
    increasing: Vec<usize>,
    /// For each slot, the condition of its lex term.
    lex_conditions: Vec<usize>,
    entering: Vec<Term>,
    /// For each condition, the slot of its term, unless that enters.
    shared: Vec<Option<usize>>,
}

impl<S: Scalar> NearLex<S> {
    /// The engine, if few terms enter and the basis stays short enough to beat its rival.
    pub(crate) fn find(
        conditions: &Conditions<S>,
        order: &dyn TermOrder,
        rival: Option<&Search<'_, S>>,
    ) -> Result<Option<Self>, Error> {
        let Some(most) = choice::most_corners(conditions, rival) else { return Ok(None) };
        let Some(staircase) = thin::staircase(conditions, order, most)? else { return Ok(None) };
        Self::on(conditions, order, staircase)
    }

    /// The engine for a known escalier, if few of its terms enter.
    pub(crate) fn on(
        conditions: &Conditions<S>,
        order: &dyn TermOrder,
        staircase: Staircase,
    ) -> Result<Option<Self>, Error> {
        let escalier = conditions.lex_escalier();
        let slots = Slots::new(staircase, &Vec::from_iter(escalier.terms()), order);
        if !choice::suits_near_lex(conditions, slots.entering.len()) {
            return Ok(None);
        }

        let (field, fibres) = (conditions.field(), Fibres::new(conditions.clone(), &escalier));
        let entering = slots.entering.len();
        conditions
            .control()
            .admit::<S>(4 * entering + fibres.scratch(entering), conditions.len())?;
        let forms = lex::normal_forms(&fibres, &slots.entering, field.integer(-1), Form::ByPoint)?
            .select_columns(&slots.lex_conditions);

        // Both escaliers are bases, so the first nonzero columns are those of the terms that leave.
        let mut echelon = Echelon::over(field.clone(), conditions.len());
        let pivots = echelon.push(&mut forms.clone());
        Ok(Some(Self { fibres, slots, forms, reduced: echelon.reduced(), pivots }))
    }

    /// The term of each condition.
    pub(crate) fn terms(&self) -> &[Term] {
        &self.slots.staircase.terms
    }

    /// The outline and the tails of the reduced Gröbner basis.
    pub(crate) fn basis(&self) -> Result<(Outline, Vectors<S>), Error> {
        let (conditions, corners) = (self.fibres.conditions(), &self.slots.staircase.corners);
        let field = conditions.field();
        let rows = corners.len() + self.scratch(corners.len());
        conditions.control().admit::<S>(rows, conditions.len())?;

        let values = conditions.term_values(corners, field.integer(-1));
        let tails = self.interpolate(conditions, values, Form::Increasing)?;
        let outline = Outline::new(pick(self.terms(), self.increasing()), corners.clone());
        Ok((outline, Vectors::new(field.clone(), tails)))
    }

    fn in_slots(&self, by_condition: &Matrix<S>) -> Matrix<S> {
        by_condition.select_columns(&inverse_permutation(&self.slots.by_condition(&self.pivots)))
    }

    fn by_lex_condition(&self, in_slots: &Matrix<S>) -> Matrix<S> {
        in_slots.select_columns(&inverse_permutation(&self.slots.lex_conditions))
    }

    /// Some rows in the slots, with their entries at the pivots exchanged for multiples of `sources`.
    fn exchange(&self, mut rows: Matrix<S>, sources: &Vectors<S>) -> Matrix<S> {
        sources.eliminate_from(&mut rows, &self.pivots);
        rows
    }
}

impl<S: Scalar> Engine<S> for NearLex<S> {
    fn increasing(&self) -> &[usize] {
        &self.slots.increasing
    }

    fn corners(&self) -> Option<Vec<Term>> {
        Some(self.slots.staircase.corners.clone())
    }

    fn scratch(&self, vectors: usize) -> usize {
        2 * (vectors + self.forms.rows()) + self.fibres.scratch(vectors)
    }

    fn inverse(&self, _: &Conditions<S>) -> Result<Option<Matrix<S>>, Error> {
        Ok(None)
    }

    fn interpolate(
        &self,
        conditions: &Conditions<S>,
        values: Matrix<S>,
        form: Form,
    ) -> Result<Matrix<S>, Error> {
        in_form(values, form, self.increasing(), &|values| {
            let lex = Engine::interpolate(&self.fibres, conditions, values, Form::ByPoint)?
                .select_columns(&self.slots.lex_conditions);
            Ok(self
                .exchange(lex, &self.reduced)
                .select_columns(&self.slots.by_condition(&self.pivots)))
        })
    }

    fn evaluate(&self, _: &Conditions<S>, _: &[Term], rows: Matrix<S>) -> Result<Matrix<S>, Error> {
        let lex = self.exchange(self.in_slots(&rows), &self.forms);
        Ok(self.fibres.evaluate(self.by_lex_condition(&lex), Form::ByPoint))
    }

    /// A functional is known on a term that leaves through that term's normal form.
    fn weigh(
        &self,
        conditions: &Conditions<S>,
        rows: &dyn Fn() -> Matrix<S>,
    ) -> Option<Result<Matrix<S>, Error>> {
        let field = conditions.field();
        let on_lex_terms = || {
            let mut rows = self.in_slots(&rows());
            let columns = Vectors::new(field.clone(), rows.view().transpose());
            let negated = self.reduced.product(&columns).into_matrix();
            for (&slot, negated) in self.pivots.iter().flatten().zip(negated.iter()) {
                for (i, value) in negated.iter().enumerate() {
                    rows[i][slot] = field.neg(value);
                }
            }
            self.by_lex_condition(&rows)
        };
        Engine::weigh(&self.fibres, conditions, &on_lex_terms)
    }
}

impl Slots {
    fn new(staircase: Staircase, lex_terms: &[Term], order: &dyn TermOrder) -> Self {
        let (staying, mut lex_conditions): (Vec<usize>, Vec<usize>) =
            (0..lex_terms.len()).partition(|&condition| staircase.contains(&lex_terms[condition]));
        lex_conditions.extend(staying);

        let slots: HashMap<&Term, usize> =
            lex_conditions.iter().map(|&condition| &lex_terms[condition]).zip(0..).collect();
        let shared = Vec::from_iter(staircase.terms.iter().map(|term| slots.get(term).copied()));
        let entering = staircase.terms.iter().filter(|term| !slots.contains_key(term));
        Self {
            increasing: increasing(&staircase.terms, order),
            entering: entering.cloned().collect(),
            staircase,
            lex_conditions,
            shared,
        }
    }

    /// For each condition, the slot of its term.
    fn by_condition(&self, pivots: &[Option<usize>]) -> Vec<usize> {
        let mut pivots = pivots.iter().flatten().copied();
        let slots = self.shared.iter().map(|slot| slot.or_else(|| pivots.next()));
        slots.map(|slot| slot.expect("the entering terms are independent")).collect()
    }
}
