//! The engine for Q outside lex, which lifts only what it is asked for.
//!
//! Terms that are independent modulo a prime are independent. So a prime proves its escalier, and the
//! condition of each term, except where it *passes over* a term or a condition as dependent. Each of
//! those needs a witness: a polynomial that is lifted and checked. Points in general position need none.

use alloc::boxed::Box;
use alloc::vec;
use alloc::vec::Vec;
use core::sync::atomic::{AtomicUsize, Ordering};

use lexgame_fibres::Form;
use lexgame_field::{Arithmetic, Matrix, Residue32, Scalar, Vectors, inverse_permutation, pick};
use lexgame_moeller::{Goal, Solution, solve};
use lexgame_poly::{Term, TermOrder};
use lexgame_quotient::{Conditions, Error, Outline};
use once_cell::race::OnceBox;

use crate::dense;
use crate::engine::{Engine, in_form};
use crate::lifting::{Outcome, are_short, lift, reduce_matrix};
use crate::residuals::residuals;

/// So many calls of their own cost about what C does, after which a call is one product.
const SINGLE_CALLS: usize = 8;

pub(crate) struct Lifted<S: Scalar> {
    /// The term of each condition.
    pub(crate) terms: Vec<Term>,
    increasing: Vec<usize>,
    pub(crate) corners: Vec<Term>,
    calls: AtomicUsize,
    inverse: OnceBox<Matrix<S>>,
}

/// What a prime says.
#[derive(PartialEq)]
struct Claim {
    outline: Outline,
    /// The condition of each standard term.
    pivots: Vec<usize>,
    /// So many corners are below a standard term. Their witnesses are their elements of the basis.
    low_corners: usize,
    /// The standard terms that pass over a free condition. The witness of one leads with it, and meets
    /// all the conditions before its own.
    late: Vec<usize>,
}

impl<S: Scalar> Lifted<S> {
    pub(crate) fn new(conditions: &Conditions<S>, order: &dyn TermOrder) -> Result<Self, Error> {
        let verify = |claim: &Claim, witnesses: &Matrix<S>| claim.holds(conditions, witnesses);
        let (Claim { outline, pivots, .. }, _) =
            lift(conditions, |image| Claim::find(&image, order), verify)?;
        Ok(Self {
            terms: pick(&outline.escalier, &inverse_permutation(&pivots)),
            increasing: pivots,
            corners: outline.leads,
            calls: AtomicUsize::new(0),
            inverse: OnceBox::new(),
        })
    }

    fn interpolants(
        &self,
        conditions: &Conditions<S>,
        values: &Matrix<S>,
    ) -> Result<Matrix<S>, Error> {
        /// The values of the terms, their residues and the inverse of those.
        const COPIES: usize = 3;

        let field = conditions.field();
        conditions.control().admit_copies::<S>(COPIES, conditions.len(), conditions.len())?;
        let engine = |image: Conditions<Residue32>| {
            let residues = reduce_matrix(field, image.field(), values)?;
            let inverse = dense::invert(&image, &self.terms)?.ok_or(Error::Dependent)?;
            Ok(((), Vectors::new(*image.field(), residues.product(image.field(), &inverse))))
        };

        let standard = conditions.term_values(&self.terms, field.one());
        let verify = |(): &(), rows: &Matrix<S>| rows.product(field, &standard) == *values;
        lift(conditions, engine, verify).map(|((), rows)| rows.into_matrix())
    }

    fn kept_inverse(&self, conditions: &Conditions<S>) -> Result<&Matrix<S>, Error> {
        /// Those of the interpolants, and the identity.
        const COPIES: usize = 4;

        self.inverse.get_or_try_init(|| {
            conditions.control().admit_copies::<S>(COPIES, conditions.len(), conditions.len())?;
            let units = Matrix::identity(conditions.field(), conditions.len());
            self.interpolants(conditions, &units).map(Box::new)
        })
    }
}

impl<S: Scalar> Engine<S> for Lifted<S> {
    fn increasing(&self) -> &[usize] {
        &self.increasing
    }

    fn corners(&self) -> Option<Vec<Term>> {
        Some(self.corners.clone())
    }

    fn scratch(&self, vectors: usize) -> usize {
        vectors
    }

    fn inverse(&self, conditions: &Conditions<S>) -> Result<Option<Matrix<S>>, Error> {
        Ok(Some(self.kept_inverse(conditions)?.clone()))
    }

    fn interpolate(
        &self,
        conditions: &Conditions<S>,
        values: Matrix<S>,
        form: Form,
    ) -> Result<Matrix<S>, Error> {
        let field = conditions.field();
        in_form(values, form, &self.increasing, &|values| {
            let is_early = self.calls.fetch_add(1, Ordering::Relaxed) < SINGLE_CALLS;
            if is_early && self.inverse.get().is_none() && are_short(field, &values) {
                return self.interpolants(conditions, &values);
            }
            Ok(values.product(field, self.kept_inverse(conditions)?))
        })
    }

    fn weigh(
        &self,
        conditions: &Conditions<S>,
        rows: &dyn Fn() -> Matrix<S>,
    ) -> Option<Result<Matrix<S>, Error>> {
        let inverse = self.kept_inverse(conditions);
        Some(inverse.map(|c| c.product(conditions.field(), &rows().transpose()).transpose()))
    }

    fn evaluate(
        &self,
        conditions: &Conditions<S>,
        terms: &[Term],
        rows: Matrix<S>,
    ) -> Result<Matrix<S>, Error> {
        dense::evaluate(conditions, terms, &rows)
    }
}

impl Claim {
    /// The claim of one prime, with its witnesses on the increasing escalier.
    ///
    /// It is inline so that only a program that uses Q compiles elimination for this.
    #[inline]
    fn find(image: &Conditions<Residue32>, order: &dyn TermOrder) -> Outcome<Self, Residue32> {
        let Solution { outline, pivots, rows, .. } = solve(image, order, Goal::Proof)?;
        let is_low = |lead: &Term| {
            outline.escalier.last().is_some_and(|top| order.compare(lead, top).is_lt())
        };
        let low_corners = outline.leads.partition_point(is_low);

        let mut late = Vec::new();
        let (mut is_taken, mut first_free) = (vec![false; pivots.len() + 1], 0);
        for (term, &pivot) in pivots.iter().enumerate() {
            if pivot > first_free {
                late.push(term);
            }
            is_taken[pivot] = true;
            while is_taken[first_free] {
                first_free += 1;
            }
        }

        // The basis comes first, then the separators, and then the triangular set.
        let triangular = outline.leads.len() + pivots.len();
        let witnesses = (0..low_corners).chain(late.iter().map(|term| triangular + term));
        let witnesses = rows.select_rows(Vec::from_iter(witnesses));
        Ok((Self { outline, pivots, low_corners, late }, witnesses))
    }

    fn holds<S: Scalar>(&self, conditions: &Conditions<S>, witnesses: &Matrix<S>) -> bool {
        let field = conditions.field();
        if witnesses.rows() == 0 {
            return true;
        }

        let leads = &self.outline.leads[..self.low_corners];
        let values = residuals(conditions, leads, (witnesses, &self.outline.escalier));
        let of_corners = core::iter::repeat_n(conditions.len(), self.low_corners);
        let zeros = of_corners.chain(self.late.iter().map(|&term| self.pivots[term]));
        values.iter().zip(zeros).all(|(row, zeros)| row[..zeros].iter().all(|a| field.is_zero(a)))
    }
}
