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
        let mut highest = vec![0; terms.iter().map(|term| term.variables()).max().unwrap_or(0)];
        terms
            .iter()
            .flat_map(|term| term.factors())
            .for_each(|(v, e)| highest[v] = e.max(highest[v]));
        let table = |(variable, &highest)| {
            let a = self.point.get(variable).cloned().unwrap_or(field.zero());
            binomial_column(field, &a, self.term.exponent(variable), highest)
        };
        let tables: Vec<Vec<S>> = highest.iter().enumerate().map(table).collect();
        let value = |term: &&Term| {
            let factors = term.factors().map(|(variable, e)| tables[variable][e as usize].clone());
            let product = || factors.reduce(|a, b| field.mul(&a, &b)).unwrap_or(field.one());
            self.term.divides(term).then(product).unwrap_or(field.zero())
        };
        terms.iter().map(value).collect()
    }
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
