//! The polynomial on given terms that takes given values.

use alloc::vec::Vec;

use hashbrown::HashSet;
use lexgame_field::{Arithmetic, Scalar, Vectors};
use lexgame_inverse::Echelon;
use lexgame_job::times;
use lexgame_poly::{Expression, Polynomial, Term};
use lexgame_quotient::{Conditions, Error};

use super::Ideal;

impl<S: Scalar> Ideal<S> {
    /// The one polynomial on these terms, and no others, that takes a value for each condition.
    ///
    /// The terms need not be standard. For k of them that takes O(k²N) time, and in lex one
    /// interpolation if they are.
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

        if self.is_lex_game() && are_among(&listed, &self.escalier()?) {
            let f = self.interpolate(values)?;
            let fits = f.terms().iter().all(|(term, _)| listed.contains(term));
            return fits.then_some(f).ok_or(Error::NoFit);
        }

        let (field, conditions) = (self.field(), self.conditions()?);
        self.check_vector(conditions.len(), values)?;
        let bytes = size_of::<S>() + longest_value(&conditions, &terms)?;
        conditions.control().admit::<u8>(times([3, terms.len() + 1, values.len()]), bytes)?;
        let coefficients = conditions.control().watch(|| {
            let rows = Vectors::new(field.clone(), conditions.term_values(&terms, field.one()));
            combination(rows, values)
        })?;
        Ok(Polynomial::over(field.clone(), terms.into_iter().zip(coefficients)))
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

/// The coefficients with which some rows sum to a vector.
fn combination<S: Scalar>(mut rows: Vectors<S>, vector: &[S]) -> Result<Vec<S>, Error> {
    let field = rows.field().clone();
    let mut echelon = Echelon::over(field.clone(), vector.len());
    let pivots = echelon.push(&mut rows);
    let rank = echelon.pivots().len();

    let mut last =
        Vectors::new(field.clone(), lexgame_field::Matrix::from_rows(vector.len(), [vector]));
    if echelon.push(&mut last) != [None] {
        return Err(Error::NoFit);
    }
    if rank < pivots.len() {
        return Err(Error::Undetermined { rank, terms: pivots.len() });
    }
    let relation = last.row(0);
    Ok(Vec::from_iter(echelon.pivots().iter().map(|&pivot| field.neg(&relation[pivot]))))
}

/// Each term once, as a list and as a set.
fn distinct(terms: &[Term]) -> (Vec<Term>, HashSet<&Term>) {
    let mut seen = HashSet::new();
    (terms.iter().filter(|&term| seen.insert(term)).cloned().collect(), seen)
}

fn are_among(terms: &HashSet<&Term>, escalier: &[Term]) -> bool {
    escalier.iter().filter(|term| terms.contains(term)).count() == terms.len()
}
