//! The polynomial on given terms that takes given values.

use alloc::borrow::Cow;
use alloc::vec::Vec;

use hashbrown::HashSet;
use lexgame_field::{Arithmetic, Scalar, Vectors, pick};
use lexgame_inverse::Echelon;
use lexgame_job::times;
use lexgame_poly::{Expression, Order, Polynomial, Term};
use lexgame_quotient::{Conditions, Error};

use super::Ideal;

impl<S: Scalar> Ideal<S> {
    /// The one polynomial on these terms, and no others, that takes a value for each condition.
    ///
    /// The terms need not be standard. For k of them that takes O(k²N) time at most. If all but d are
    /// standard, in lex or in this order, it takes d + 1 interpolations and O(d²N).
    ///
    /// # Errors
    /// [`Error::NoFit`] if there is no such polynomial, and [`Error::Undetermined`] if there are several.
    /// Also those of [`interpolate`](Self::interpolate), or a term has a further variable, or over Q a
    /// value of more than [`Expression::MAX_BITS`].
    pub fn fit(&self, terms: &[Term], values: &[S]) -> Result<Polynomial<S>, Error> {
        if self.points.is_projective() {
            return Err(Error::NotAffine);
        }
        self.check_variables(&mut terms.iter())?;
        let (terms, listed) = distinct(terms);

        if let Some(ideal) = self.nearest(&listed)? {
            return ideal.fit_on_escalier(&terms, &listed, values);
        }

        let (field, conditions) = (self.field(), self.conditions()?);
        self.check_vector(conditions.len(), values)?;
        let bytes = size_of::<S>() + longest_value(&conditions, &terms)?;
        conditions.control().admit::<u8>(times([3, terms.len() + 1, values.len()]), bytes)?;
        let coefficients = conditions.control().watch(|| {
            let rows = Vectors::new(field.clone(), conditions.term_values(&terms, field.one()));
            combination(rows, values, terms.len())
        })?;
        Ok(Polynomial::over(field.clone(), terms.into_iter().zip(coefficients)))
    }

    /// These points in lex or in this order, if that has at least half of some terms on its escalier.
    fn nearest(&self, terms: &HashSet<&Term>) -> Result<Option<Cow<'_, Self>>, Error> {
        /// So few terms cost less than one interpolation does.
        const FEW: usize = 24;

        // Over Q the normal forms of other terms are long.
        let is_near = |ideal: &Self| -> Result<bool, Error> {
            let standard = ideal.escalier()?.iter().filter(|term| terms.contains(term)).count();
            Ok(standard == terms.len() || !S::Field::IS_RATIONAL && 2 * standard >= terms.len())
        };
        if terms.len() <= FEW && !S::Field::IS_RATIONAL {
            return Ok(None);
        }
        if self.is_lex_game() {
            return Ok(is_near(self)?.then_some(Cow::Borrowed(self)));
        }

        // A plan in another order costs at most about what N/4 terms do.
        if 4 * terms.len() >= self.len() && is_near(self)? {
            return Ok(Some(Cow::Borrowed(self)));
        }
        let lex = Self::from_points(self.points.clone(), Order::Lex)?;
        Ok(is_near(&lex)?.then_some(Cow::Owned(lex)))
    }

    /// On the escalier the listed terms take up anything. So the others' normal forms must match the
    /// interpolant on the rest of it.
    fn fit_on_escalier(
        &self,
        terms: &[Term],
        listed: &HashSet<&Term>,
        values: &[S],
    ) -> Result<Polynomial<S>, Error> {
        let (field, plan) = (self.field(), self.interpolating_plan()?);
        let mut row = plan.interpolate(values)?;
        let standard: HashSet<&Term> = plan.terms().iter().collect();
        let others = Vec::from_iter(terms.iter().filter(|term| !standard.contains(term)).cloned());
        let rest = Vec::from_iter((0..row.len()).filter(|&i| !listed.contains(&plan.terms()[i])));

        let forms = plan.normal_forms(&others)?;
        plan.control().admit::<S>(3 * (others.len() + 1), row.len())?;
        let on_rest = Vectors::new(field.clone(), forms.select_columns(&rest));
        let weights =
            plan.control().watch(|| combination(on_rest, &pick(&row, &rest), terms.len()))?;
        for (weight, form) in weights.iter().zip(forms.iter()) {
            field.add_scaled(&mut row, &field.neg(weight), form);
        }
        Ok(&plan.polynomial(&row)?
            + &Polynomial::over(field.clone(), others.into_iter().zip(weights)))
    }
}

/// Over Q, about the bytes of the longest value of a term. In a finite field it is 0.
fn longest_value<S: Scalar>(conditions: &Conditions<S>, terms: &[Term]) -> Result<usize, Error> {
    if !S::Field::IS_RATIONAL {
        return Ok(0);
    }
    let field = conditions.field();
    let logarithm = |a: &S| field.fraction_bits(a).saturating_sub(1) as u64;
    let largest = |row: &[S]| row.iter().map(logarithm).max().unwrap_or(0);
    let logarithms = Vec::from_iter(conditions.coordinates().iter().map(largest));

    let of_power = |(variable, e): (usize, u32)| logarithms[variable].saturating_mul(e.into());
    let bits = terms.iter().map(|term| term.factors().map(of_power).fold(0, u64::saturating_add));
    match bits.max().unwrap_or(0) {
        bits if bits > Expression::<S>::MAX_BITS => Err(lexgame_poly::Error::TooLarge.into()),
        bits => Ok(bits as usize / 8),
    }
}

/// The coefficients with which some rows sum to a vector. They stand for the last of so many terms, and
/// the other terms are independent.
fn combination<S: Scalar>(
    mut rows: Vectors<S>,
    vector: &[S],
    terms: usize,
) -> Result<Vec<S>, Error> {
    let field = rows.field().clone();
    let mut echelon = Echelon::over(field.clone(), vector.len());
    let pivots = echelon.push(&mut rows);
    let rank = terms - pivots.len() + echelon.pivots().len();

    let mut last =
        Vectors::new(field.clone(), lexgame_field::Matrix::from_rows(vector.len(), [vector]));
    if echelon.push(&mut last) != [None] {
        return Err(Error::NoFit);
    }
    if rank < terms {
        return Err(Error::Undetermined { rank, terms });
    }
    let relation = last.row(0);
    Ok(Vec::from_iter(echelon.pivots().iter().map(|&pivot| field.neg(&relation[pivot]))))
}

/// Each term once, as a list and as a set.
fn distinct(terms: &[Term]) -> (Vec<Term>, HashSet<&Term>) {
    let mut seen = HashSet::new();
    (terms.iter().filter(|&term| seen.insert(term)).cloned().collect(), seen)
}
