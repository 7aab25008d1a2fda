//! Taylor series at a point, cut down to some terms. Their coefficients are the Hasse derivatives there.

use alloc::vec;
use alloc::vec::Vec;

use hashbrown::HashMap;
use lexgame_field::{Arithmetic, Scalar};
use lexgame_job::{checkpoint, times};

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
        let places = places(&orders)?;
        Some(Self { field, orders, places })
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
        if S::Field::IS_RATIONAL && size(f) + size(g) > MAX_BITS {
            return Err(Error::TooLarge);
        }
        if is_univariate(&self.orders) {
            let mut series = product(field, f, g);
            series.truncate(len);
            return Ok(series);
        }

        let mut sum = self.constant(field.zero());
        let in_g = self.support(g);
        for i in self.support(f) {
            checkpoint(times([64, in_g.len()]));
            for &j in &in_g {
                if let Some(place) =
                    place_of_product(&self.places, &self.orders[i], &self.orders[j])
                {
                    sum[place] = field.add(&sum[place], &field.mul(&f[i], &g[j]));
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

    /// The places of the coefficients that are not 0.
    fn support(&self, f: &[S]) -> Vec<usize> {
        Vec::from_iter((0..f.len()).filter(|&place| !self.field.is_zero(&f[place])))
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

    #[cfg(feature = "rationals")]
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

/// The place of each term, unless there are none, one is repeated, or one comes before a divisor.
fn places(orders: &[Term]) -> Option<HashMap<Term, usize>> {
    let mut places = HashMap::new();
    for (place, term) in orders.iter().enumerate() {
        let has_divisors = term.quotients().all(|(_, quotient)| places.contains_key(&quotient));
        (has_divisors && places.insert(term.clone(), place).is_none()).then_some(())?;
    }
    (!orders.is_empty()).then_some(places)
}

/// Whether such terms are the first powers of one variable.
fn is_univariate(orders: &[Term]) -> bool {
    let last = &orders[orders.len() - 1];
    last.degree() == orders.len() as u64 - 1 && last.factors().len() <= 1
}

fn place_of_product(places: &HashMap<Term, usize>, s: &Term, t: &Term) -> Option<usize> {
    places.get(&s.checked_mul(t)?).copied()
}
