//! The ways to name a code.

use alloc::sync::Arc;
use alloc::vec::Vec;

use hashbrown::HashSet;
use lexgame_field::{Arithmetic, Matrix, Scalar, pick};
use lexgame_ideal::Ideal;
use lexgame_poly::{AsEvaluate, Polynomial, Term};

use super::code::{Basis, EvaluationCode, Given, Kept};
use super::forms::{Forms, Reduction};
use super::support::Support;
use crate::Error;
use crate::words::{increasing_places, survivors};

impl<S: Scalar> EvaluationCode<S> {
    /// The code of the standard terms up to a degree of the ideal's order, in increasing order. That
    /// is the code of all polynomials up to that degree. On a whole grid it costs just its generator.
    ///
    /// # Errors
    /// The order is lex in several variables, the points are not simple and affine, or the job is halted.
    pub fn of_degree(ideal: &Ideal<S>, degree: u64) -> Result<Self, Error> {
        let support = Support::of_ideal(ideal)?;
        let terms = support.low_terms(degree)?;
        Self::on_terms(support, terms)
    }

    /// The code of these terms, which must be standard.
    ///
    /// # Errors
    /// A term is repeated or not standard, the points are not simple and affine, or the job is halted.
    pub fn of_terms(ideal: &Ideal<S>, terms: &[Term]) -> Result<Self, Error> {
        let support = Support::of_ideal(ideal)?;
        let repeat = first_repeat(terms);
        if let Some(term) = support.find_nonstandard(&terms[..repeat.unwrap_or(terms.len())])? {
            return Err(Error::NotStandard(term.clone()));
        }
        match repeat {
            Some(place) => Err(Error::RepeatedTerm(terms[place].clone())),
            None => Self::on_terms(support, terms.to_vec()),
        }
    }

    /// The code whose messages are the coefficients of these polynomials, in their order.
    ///
    /// One that depends on those before it is [`left_out`](Self::left_out), and the
    /// [`basis`](Self::basis) is the normal forms of the others.
    ///
    /// # Errors
    /// A polynomial cannot be evaluated at the points, those are not simple and affine, or the job is halted.
    pub fn of_polynomials<K>(
        ideal: &Ideal<S>,
        polynomials: &[impl AsEvaluate<S, K>],
    ) -> Result<Self, Error> {
        let support = Support::of_ideal(ideal)?;
        Self::on_span(&values(&support, polynomials)?, support)
    }

    /// The same, but the [`basis`](Self::basis) is just these polynomials, and none is left out.
    ///
    /// # Errors
    /// Those of [`of_polynomials`](Self::of_polynomials), or on the points one depends on the others.
    pub fn as_given(ideal: &Ideal<S>, polynomials: &[Polynomial<S>]) -> Result<Self, Error> {
        let support = Support::of_ideal(ideal)?;
        Self::on_own_basis(values(&support, polynomials)?, support, polynomials.into())
    }

    /// The same code on the reduced echelon form of its normal forms, whose leads are its terms.
    ///
    /// # Errors
    /// The job is halted.
    pub fn reduced(&self) -> Result<Self, Error> {
        let rows = self.forms()?.rows(self.field()).into();
        let generator = self.support.fastest_plan()?.evaluate_many(&rows)?.into();
        let (support, terms) = (self.support.clone(), self.terms.clone());
        let kept = Kept::new(Some(self.forms()?.clone()));
        Ok(Self { support, terms, generator, given: None, kept })
    }

    /// The code with the same messages on all but some places.
    ///
    /// # Errors
    /// A place is beyond the length, the others do not determine a message, or the job is halted.
    pub fn punctured(&self, places: &[usize]) -> Result<Self, Error> {
        /// The generator, its normal forms, and what their elimination keeps.
        const COPIES: usize = 6;

        let others = survivors(self.length(), &increasing_places(places, self.length())?);
        let support = self.support.select(&others)?;
        self.control().admit_copies::<S>(COPIES, self.dimension(), others.len())?;
        let generator = self.generator.select_columns(&others);

        // The terms of a code mostly stay standard.
        let is_of_terms = self.given.is_none() && self.is_of_terms();
        if is_of_terms && support.find_nonstandard(&self.terms)?.is_none() {
            let (terms, kept) = (self.terms.clone(), Kept::new(None));
            return Ok(Self { support, terms, generator, given: None, kept });
        }

        match Self::on_own_basis(generator, support, self.basis().into()) {
            Err(Error::Dependent { .. }) => Err(Error::Undetermined),
            outcome => outcome,
        }
    }

    fn on_terms(support: Support<S>, terms: Vec<Term>) -> Result<Self, Error> {
        /// The generator, and the table that it is made from.
        const COPIES: usize = 2;

        let conditions = support.points().conditions()?;
        conditions.control().admit_copies::<S>(COPIES, terms.len(), support.len())?;
        let values = || Ok::<_, Error>(conditions.term_values(&terms, support.field().one()));
        let generator = conditions.control().watch(values)?;
        Ok(Self { support, terms, generator, given: None, kept: Kept::new(None) })
    }

    fn on_span(values: &Matrix<S>, support: Support<S>) -> Result<Self, Error> {
        let (Reduction { forms, normal_forms, dependent, change }, terms) =
            reduce(&support, values)?;
        let others = survivors(values.rows(), &dependent);
        let rows = normal_forms.select_rows(&others);

        // Standard terms are their own forms, and such a code has shorter ways.
        let is_reduced = dependent.is_empty() && rows == forms.rows(support.field());
        let given = Given { basis: Basis::NormalForms(rows), left_out: dependent, change };
        let (generator, kept) = (values.select_rows(&others), Kept::new(Some(forms)));
        Ok(Self { support, terms, generator, given: (!is_reduced).then_some(given), kept })
    }

    fn on_own_basis(
        generator: Matrix<S>,
        support: Support<S>,
        polynomials: Arc<[Polynomial<S>]>,
    ) -> Result<Self, Error> {
        let (Reduction { forms, dependent, change, .. }, terms) = reduce(&support, &generator)?;
        if let Some(&index) = dependent.first() {
            return Err(Error::Dependent { index });
        }
        let given =
            Some(Given { basis: Basis::Polynomials(polynomials), left_out: Vec::new(), change });
        Ok(Self { support, terms, generator, given, kept: Kept::new(Some(forms)) })
    }
}

/// A row for each polynomial.
fn values<S: Scalar, K>(
    support: &Support<S>,
    polynomials: &[impl AsEvaluate<S, K>],
) -> Result<Matrix<S>, Error> {
    /// The values, their normal forms, and what their elimination keeps.
    const COPIES: usize = 6;

    let conditions = support.points().conditions()?;
    conditions.control().admit_copies::<S>(COPIES, polynomials.len(), support.len())?;
    let mut values = Matrix::new(Vec::new(), 0, support.len());
    for f in polynomials {
        values.push_row(&conditions.apply(f)?);
    }
    Ok(values)
}

/// The forms of some rows of values, and their leads.
fn reduce<S: Scalar>(
    support: &Support<S>,
    values: &Matrix<S>,
) -> Result<(Reduction<S>, Vec<Term>), Error> {
    let reduction = support.control().watch(|| Forms::of_values(support, values))?;
    let escalier = support.fastest_plan()?.terms();
    let terms = pick(escalier, &reduction.forms.leads);
    Ok((reduction, terms))
}

fn first_repeat(terms: &[Term]) -> Option<usize> {
    let mut seen = HashSet::new();
    terms.iter().position(|term| !seen.insert(term))
}
