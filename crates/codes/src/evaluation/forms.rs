//! The polynomials of a code as reduced normal forms `fᵢ = tᵢ + Σ aᵢⱼ·tⱼ`, where j runs through the
//! standard terms that lead none of them.
//!
//! A row of coefficients is in their span exactly if its *residue*, `cⱼ − Σ cᵢ·aᵢⱼ` for each j, is 0.
//! The cᵢ are then its message.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;

use lexgame_field::{Arithmetic, Matrix, Scalar, Vectors};
use lexgame_ideal::{Error, Plan};
use lexgame_inverse::Echelon;
use lexgame_poly::Term;

use super::support::Support;
use crate::words::are_zero;

/// Places are those of the terms of the support's fastest plan.
#[derive(Clone, Debug)]
pub(super) struct Forms<S> {
    /// The place of each tᵢ.
    pub(super) leads: Vec<usize>,
    /// Those of the tⱼ, in lex.
    others: Vec<usize>,
    /// The aᵢⱼ, unless they are all 0.
    tails: Option<Matrix<S>>,
}

/// The forms of some polynomials, and how they come from those.
pub(super) struct Reduction<S> {
    pub(super) forms: Forms<S>,
    /// Their leads.
    pub(super) terms: Vec<Term>,
    /// The coefficients of the normal form of each polynomial, on all the places.
    pub(super) normal_forms: Matrix<S>,
    /// The polynomials that depend on those before them.
    pub(super) dependent: Vec<usize>,
    /// Row i has the coefficients of fᵢ on the other polynomials.
    pub(super) change: Matrix<S>,
}

impl<S: Scalar> Forms<S> {
    /// Those of distinct standard terms.
    pub(super) fn of_terms(plan: &Plan<S>, terms: &[Term]) -> Self {
        let (leads, others) = split(plan.terms(), terms);
        Self { leads, others, tails: None }
    }

    /// Those of the polynomials that have these rows of coefficients.
    pub(super) fn of_normal_forms(
        support: &Support<S>,
        rows: Matrix<S>,
    ) -> Result<Reduction<S>, Error> {
        let (field, plan) = (support.field(), support.fastest_plan()?);

        // With the greatest term first, the pivots are the leads. A term that no row has takes no work.
        let mut decreasing = support.increasing()?;
        decreasing.reverse();
        decreasing.retain(|&place| rows.iter().any(|row| !field.is_zero(&row[place])));
        let mut echelon = Echelon::over(field.clone(), decreasing.len());
        let pivots =
            echelon.push(&mut Vectors::new(field.clone(), rows.select_columns(&decreasing)));
        let reduced = echelon.reduced().into_matrix();

        let lead = |&pivot: &usize| plan.terms()[decreasing[pivot]].clone();
        let terms = Vec::from_iter(echelon.pivots().iter().map(lead));
        let mut forms = Self::of_terms(plan, &terms);
        let mut on_all_places = Matrix::filled(field.zero(), rows.columns(), reduced.rows());
        on_all_places
            .view_mut()
            .copy_rows(reduced.view().transpose().view(), decreasing.iter().copied().zip(0..));
        let tails = on_all_places.select_rows(&forms.others).transpose();
        forms.tails = Some(tails).filter(|tails| !tails.iter().all(|tail| are_zero(field, tail)));

        let dependent = Vec::from_iter((0..pivots.len()).filter(|&i| pivots[i].is_none()));
        let change = reduced.select_columns(echelon.pivots());
        Ok(Reduction { forms, terms, normal_forms: rows, dependent, change })
    }

    pub(super) fn are_terms(&self) -> bool {
        self.tails.is_none()
    }

    /// The coefficients of each form, on all the places.
    pub(super) fn rows(&self, field: &S::Field) -> Matrix<S> {
        let mut rows =
            Matrix::filled(field.zero(), self.leads.len(), self.leads.len() + self.others.len());
        for (i, &lead) in self.leads.iter().enumerate() {
            rows[i][lead] = field.one();
            for (&place, a) in self.others.iter().zip(self.tails.iter().flat_map(|tails| &tails[i]))
            {
                rows[i][place].clone_from(a);
            }
        }
        rows
    }

    /// The residue of each row of coefficients.
    pub(super) fn residues(&self, field: &S::Field, rows: &Matrix<S>) -> Matrix<S> {
        let mut residues = rows.select_columns(&self.others);
        if let Some(tails) = &self.tails {
            let messages = rows.select_columns(&self.leads);
            field.add_images(
                residues.view_mut(),
                &field.integer(-1),
                messages.view(),
                tails.view(),
            );
        }
        residues
    }
}

/// The places of some terms of an escalier, and those of the others in lex.
fn split(escalier: &[Term], terms: &[Term]) -> (Vec<usize>, Vec<usize>) {
    let mut others = BTreeMap::from_iter(escalier.iter().zip(0..));
    let places =
        terms.iter().map(|term| others.remove(term).expect("they are distinct and standard"));
    (places.collect(), others.into_values().collect())
}
