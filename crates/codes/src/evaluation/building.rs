//! The ways to name a code.

use alloc::sync::Arc;
use alloc::vec::Vec;

use hashbrown::{HashMap, HashSet};
use lexgame_field::{Arithmetic, Matrix, Scalar};
use lexgame_ideal::Ideal;
use lexgame_poly::{AsEvaluate, Polynomial, Term};

use super::code::{Basis, EvaluationCode, Given, Kept};
use super::encoder::Encoder;
use super::forms::{Forms, Reduction};
use super::support::Support;
use crate::Error;
use crate::words::{increasing_places, survivors};

impl<S: Scalar> EvaluationCode<S> {
    /// The code of the standard terms up to a degree of the ideal's order, in increasing order. That
    /// is the code of all polynomials up to that degree. On a whole grid, lex counts as deglex here.
    ///
    /// # Errors
    /// The order is lex and the points no line or grid, they are not simple and affine, or the job is halted.
    pub fn of_degree(ideal: &Ideal<S>, degree: u64) -> Result<Self, Error> {
        let support = Support::of_ideal(ideal, true)?;
        let terms = support.low_terms(degree)?;
        Ok(Self::on_terms(support, terms))
    }

    /// The code of these terms, which must be standard.
    ///
    /// # Errors
    /// A term is repeated or not standard, the points are not simple and affine, or the job is halted.
    pub fn of_terms(ideal: &Ideal<S>, terms: &[Term]) -> Result<Self, Error> {
        let support = Support::of_ideal(ideal, false)?;
        let repeat = first_repeat(terms);
        if let Some(term) = support.find_nonstandard(&terms[..repeat.unwrap_or(terms.len())])? {
            return Err(Error::NotStandard(term.clone()));
        }
        match repeat {
            Some(place) => Err(Error::RepeatedTerm(terms[place].clone())),
            None => Ok(Self::on_terms(support, terms.to_vec())),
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
        let support = Support::of_ideal(ideal, false)?;
        Self::on_span(&values(&support, polynomials)?, support)
    }

    /// The same, but the [`basis`](Self::basis) is just these polynomials, and none is left out.
    ///
    /// # Errors
    /// Those of [`of_polynomials`](Self::of_polynomials), or on the points one depends on the others.
    pub fn as_given(ideal: &Ideal<S>, polynomials: &[Polynomial<S>]) -> Result<Self, Error> {
        let support = Support::of_ideal(ideal, false)?;
        let Some((terms, rows)) = on_standard_terms(&support, polynomials)? else {
            return Self::on_own_basis(values(&support, polynomials)?, support, polynomials.into());
        };

        // Such polynomials are their own normal forms, so none is evaluated.
        let plan = support.fastest_plan()?.clone();
        let places: HashMap<&Term, usize> = plan.terms().iter().zip(0..).collect();
        let mut forms = Matrix::filled(support.field().zero(), support.len(), rows.rows());
        forms.view_mut().copy_rows(
            rows.view().transpose().view(),
            terms.iter().map(|term| places[term]).zip(0..),
        );
        let reduction =
            support.control().watch(|| Forms::of_normal_forms(&support, forms.transpose()))?;
        Self::independent(
            reduction,
            Encoder::on_terms(terms, Some(rows)),
            support,
            polynomials.into(),
        )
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
        Ok(Self { support, terms, encoder: Encoder::of_values(generator), given: None, kept })
    }

    /// The code of the words that are orthogonal to these. Its generator is the
    /// [`parity_check`](Self::parity_check), and it takes as much memory.
    ///
    /// # Errors
    /// The job is halted.
    pub fn dual(&self) -> Result<Self, Error> {
        let checks = self.parity_check()?.into();
        self.support.admit_squares(6)?;
        Self::on_span(&checks, self.support.clone())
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

        // The terms of a code mostly stay standard.
        let is_of_terms = self.given.is_none() && self.is_of_terms();
        if is_of_terms && support.find_nonstandard(&self.terms)?.is_none() {
            return Ok(Self::on_terms(support, self.terms.clone()));
        }

        self.control().admit_copies::<S>(COPIES, self.dimension(), others.len())?;
        let generator = self.generator_rows()?.select_columns(&others);
        match Self::on_own_basis(generator, support, self.basis().into()) {
            Err(Error::Dependent { .. }) => Err(Error::Undetermined),
            outcome => outcome,
        }
    }

    fn on_terms(support: Support<S>, terms: Vec<Term>) -> Self {
        let encoder = Encoder::on_terms(terms.clone(), None);
        Self { support, terms, encoder, given: None, kept: Kept::new(None) }
    }

    fn on_span(values: &Matrix<S>, support: Support<S>) -> Result<Self, Error> {
        let Reduction { forms, terms, normal_forms, dependent, change } = reduce(&support, values)?;
        let others = survivors(values.rows(), &dependent);
        let rows = normal_forms.select_rows(&others);

        // Standard terms are their own forms, and such a code has shorter ways.
        let is_reduced = dependent.is_empty() && rows == forms.rows(support.field());
        let given = Given { basis: Basis::NormalForms(rows), left_out: dependent, change };
        let (encoder, kept) =
            (Encoder::of_values(values.select_rows(&others)), Kept::new(Some(forms)));
        Ok(Self { support, terms, encoder, given: (!is_reduced).then_some(given), kept })
    }

    fn on_own_basis(
        generator: Matrix<S>,
        support: Support<S>,
        polynomials: Arc<[Polynomial<S>]>,
    ) -> Result<Self, Error> {
        Self::independent(
            reduce(&support, &generator)?,
            Encoder::of_values(generator),
            support,
            polynomials,
        )
    }

    fn independent(
        Reduction { forms, terms, dependent, change, .. }: Reduction<S>,
        encoder: Encoder<S>,
        support: Support<S>,
        polynomials: Arc<[Polynomial<S>]>,
    ) -> Result<Self, Error> {
        if let Some(&index) = dependent.first() {
            return Err(Error::Dependent { index });
        }
        let given =
            Some(Given { basis: Basis::Polynomials(polynomials), left_out: Vec::new(), change });
        Ok(Self { support, terms, encoder, given, kept: Kept::new(Some(forms)) })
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

/// Some terms, and a row of coefficients on those for each polynomial.
type Combinations<S> = (Vec<Term>, Matrix<S>);

/// The polynomials on the terms that they have, if those are standard and they are over the field.
fn on_standard_terms<S: Scalar>(
    support: &Support<S>,
    polynomials: &[Polynomial<S>],
) -> Result<Option<Combinations<S>>, Error> {
    /// The normal forms, and what their elimination keeps.
    const COPIES: usize = 5;

    let (mut columns, mut terms) = (HashMap::new(), Vec::new());
    for (term, _) in polynomials.iter().flat_map(Polynomial::terms) {
        columns.entry(term).or_insert_with(|| {
            terms.push(term.clone());
            terms.len() - 1
        });
    }
    let field = support.field();
    let is_fit =
        |f: &Polynomial<S>| f.field() == field && f.terms().iter().all(|(_, c)| field.contains(c));
    if terms.is_empty()
        || !polynomials.iter().all(is_fit)
        || support.find_nonstandard(&terms)?.is_some()
    {
        return Ok(None);
    }

    support.control().admit_copies::<S>(COPIES, polynomials.len(), support.len())?;
    let mut rows = Matrix::filled(field.zero(), polynomials.len(), terms.len());
    for (row, f) in rows.view_mut().into_rows().zip(polynomials) {
        f.terms().iter().for_each(|(term, c)| row[columns[term]].clone_from(c));
    }
    Ok(Some((terms, rows)))
}

/// The forms of some rows of values.
fn reduce<S: Scalar>(support: &Support<S>, values: &Matrix<S>) -> Result<Reduction<S>, Error> {
    let rows = support.fastest_plan()?.interpolate_many(&values.into())?.into();
    Ok(support.control().watch(|| Forms::of_normal_forms(support, rows))?)
}

fn first_repeat(terms: &[Term]) -> Option<usize> {
    let mut seen = HashSet::new();
    terms.iter().position(|term| !seen.insert(term))
}
