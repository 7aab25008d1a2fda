//! Linear conditions on polynomials.

use alloc::vec;
use alloc::vec::Vec;

use lexgame_field::{Arithmetic, Scalar};
use lexgame_poly::Term;

/// A linear map from polynomials to scalars, known by its values at terms.
///
/// A closure from `&Term` to a scalar is one.
pub trait Functional<S: Scalar> {
    /// The value at each of the terms.
    fn apply(&self, field: &S::Field, terms: &[&Term]) -> Vec<S>;
}

impl<S: Scalar, F: Fn(&Term) -> S> Functional<S> for F {
    fn apply(&self, _: &S::Field, terms: &[&Term]) -> Vec<S> {
        terms.iter().map(|term| self(term)).collect()
    }
}

/// A Hasse derivative at a point P: the coefficient of a term in `f(x + P)`.
///
/// No factorial is involved, so it is right in every characteristic.
#[derive(Clone, Debug)]
pub struct Derivative<'a, S> {
    point: &'a [S],
    term: Term,
}

impl<'a, S> Derivative<'a, S> {
    /// The coefficient of `term`, so that the term 1 gives the value. Missing coordinates are 0.
    pub fn new(point: &'a [S], term: Term) -> Self {
        Self { point, term }
    }
}

impl<S: Scalar> Functional<S> for Derivative<'_, S> {
    fn apply(&self, field: &S::Field, terms: &[&Term]) -> Vec<S> {
        let zero = field.zero();
        let mut tables = Vec::new();
        for (variable, highest) in highest_exponents(terms).into_iter().enumerate() {
            let a = self.point.get(variable).unwrap_or(&zero);
            tables.push(binomial_column(field, a, self.term.exponent(variable), highest));
        }

        let mut values = Vec::with_capacity(terms.len());
        for term in terms {
            if !self.term.divides(term) {
                values.push(zero.clone());
                continue;
            }
            let mut factors = term.factors().map(|(variable, e)| &tables[variable][e as usize]);
            let mut product = factors.next().map_or(field.one(), S::clone);
            for factor in factors {
                product = field.mul(&product, factor);
            }
            values.push(product);
        }
        values
    }
}

/// The highest exponent of each variable, up to the last that occurs.
fn highest_exponents(terms: &[&Term]) -> Vec<u32> {
    let mut highest = vec![0; terms.iter().map(|term| term.variables()).max().unwrap_or(0)];
    for (variable, exponent) in terms.iter().flat_map(|term| term.factors()) {
        highest[variable] = exponent.max(highest[variable]);
    }
    highest
}

/// The coefficient of xᵏ in `(x + a)ᵉ` for each e up to `highest`, by Pascal's rule.
fn binomial_column<S: Scalar>(field: &S::Field, a: &S, k: u32, highest: u32) -> Vec<S> {
    let mut column = vec![field.zero(); highest as usize + 1];
    for j in 0..=k.min(highest + 1) {
        let mut entry = field.natural((j == 0).into());
        for slot in &mut column {
            let next = field.add(&field.mul(&entry, a), slot);
            *slot = core::mem::replace(&mut entry, next);
        }
    }
    column
}
