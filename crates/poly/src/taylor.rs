//! Taylor series at a point, cut down to some terms. Their coefficients are the Hasse derivatives there.

use alloc::vec;
use alloc::vec::Vec;

use hashbrown::HashMap;
use lexgame_field::{Arithmetic, Scalar};

use crate::bounded::{MAX_BITS, bits, coordinate};
use crate::univariate::product;
use crate::{Error, Term};

/// The arithmetic of series that have a coefficient for each of some terms.
///
/// Like the kernels, the methods panic if a series has another length.
#[derive(Clone, Debug)]
pub struct Taylor<S: Scalar> {
    field: S::Field,
    orders: Vec<Term>,
    places: HashMap<Term, usize>,
}

impl<S: Scalar> Taylor<S> {
    /// Returns `None` unless the terms are distinct, at least one, and each after all its divisors.
    pub fn new(field: S::Field, orders: Vec<Term>) -> Option<Self> {
        let mut places = HashMap::new();
        for (place, term) in orders.iter().enumerate() {
            let has_divisors = term.quotients().all(|(_, quotient)| places.contains_key(&quotient));
            (has_divisors && places.insert(term.clone(), place).is_none()).then_some(())?;
        }
        (!orders.is_empty()).then_some(Self { field, orders, places })
    }

    /// The terms. The first is 1.
    pub fn orders(&self) -> &[Term] {
        &self.orders
    }

    /// The product, by Leibniz's rule.
    ///
    /// # Errors
    /// A rational coefficient would be too large.
    pub fn product(&self, f: &[S], g: &[S]) -> Result<Vec<S>, Error> {
        let (field, len) = (&self.field, self.orders.len());
        assert!(f.len() == len && g.len() == len);
        let size = |f: &[S]| f.iter().map(|a| bits(field, a)).fold(0, u64::max);
        if size(f) + size(g) > MAX_BITS {
            return Err(Error::TooLarge);
        }
        if self.orders[len - 1].degree() == len as u64 - 1
            && self.orders[len - 1].factors().len() <= 1
        {
            return Ok(product(field, f, g).into_iter().take(len).collect());
        }

        let mut sum = self.constant(field.zero());
        let [f, g] = [f, g]
            .map(|f| Vec::from_iter(self.orders.iter().zip(f).filter(|(_, a)| !field.is_zero(a))));
        for (s, a) in f {
            for (t, b) in &g {
                if let Some(&place) = s.checked_mul(t).and_then(|term| self.places.get(&term)) {
                    sum[place] = field.add(&sum[place], &field.mul(a, b));
                }
            }
        }
        Ok(sum)
    }

    /// The inverse by Newton's step `g ← g·(2 − f·g)`, or `None` if the constant is 0.
    ///
    /// # Errors
    /// A rational coefficient would be too large.
    pub fn inverse(&self, f: &[S]) -> Result<Option<Vec<S>>, Error> {
        let field = &self.field;
        let Some(mut g) = field.inverse(&f[0]).map(|constant| self.constant(constant)) else {
            return Ok(None);
        };
        let degree = self.orders.iter().map(Term::degree).fold(0, u64::max);
        for _ in 0..u64::BITS - degree.leading_zeros() {
            let mut factor = self.constant(field.natural(2));
            field.add_scaled(&mut factor, &field.integer(-1), &self.product(f, &g)?);
            g = self.product(&g, &factor)?;
        }
        Ok(Some(g))
    }

    pub(crate) fn constant(&self, value: S) -> Vec<S> {
        let mut series = vec![self.field.zero(); self.orders.len()];
        series[0] = value;
        series
    }

    pub(crate) fn variable(&self, point: &[S], variable: usize) -> Result<Vec<S>, Error> {
        let mut series = self.constant(coordinate(&self.field, point, variable)?.clone());
        if let Some(&place) = self.places.get(&Term::one().times(variable)) {
            series[place] = self.field.one();
        }
        Ok(series)
    }

    pub(crate) fn sum(&self, summands: &[Vec<S>]) -> Vec<S> {
        let mut sum = self.constant(self.field.zero());
        for summand in summands {
            self.field.add_scaled(&mut sum, &self.field.one(), summand);
        }
        sum
    }

    pub(crate) fn power(&self, f: &[S], exponent: u64) -> Result<Vec<S>, Error> {
        let mut power = self.constant(self.field.one());
        for bit in (0..u64::BITS - exponent.leading_zeros()).rev() {
            power = self.product(&power, &power)?;
            if exponent >> bit & 1 == 1 {
                power = self.product(&power, f)?;
            }
        }
        Ok(power)
    }

    /// Checks that a polynomial is over this field.
    pub(crate) fn check(&self, field: &S::Field) -> Result<(), Error> {
        (*field == self.field).then_some(()).ok_or(Error::ForeignScalar)
    }
}
