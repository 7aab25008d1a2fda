//! The roots of a polynomial over GF(q), q = pᵏ, by Berlekamp's traces.
//!
//! `gcd(f, y^q − y)` has each root once. The traces `Tr(βy)` lie in GF(p), and for some β of a basis
//! they differ on two roots. Then so does the quadratic character of `Tr(βy) + c`, for some c.

use alloc::vec;
use alloc::vec::Vec;

use lexgame_field::{Arithmetic, Scalar};

use super::product::product;
use super::remainder::{divide, trimmed};

/// The distinct roots in the field, or `None` if the polynomial is 0.
///
/// Above degree 1 it is also `None` unless the field has a [`prime_basis`](Arithmetic::prime_basis).
/// Takes about log q products modulo the polynomial for each root.
pub fn roots<S: Scalar>(field: &S::Field, f: &[S]) -> Option<Vec<S>> {
    match trimmed(field, f) {
        [] => None,
        [_] => Some(Vec::new()),
        [constant, slope] => Some(vec![field.neg(&field.mul(constant, &field.inverse(slope)?))]),
        modulus => {
            let (p, basis) = field.prime_basis()?;
            let ring = Quotient { field, p: &p, modulus };
            let y = [field.zero(), field.one()];
            let power = basis.iter().fold(y.to_vec(), |power, _| ring.power(&power, 0));
            let linear = ring.gcd(ring.add(&power, -1, &y));
            if linear.len() <= 2 {
                return roots(field, &linear);
            }
            let factor = Quotient { modulus: &linear, ..ring }.split(&basis)?;
            let [other, _] = divide(field, &linear, &factor)?;
            Some([roots(field, &factor)?, roots(field, &other)?].concat())
        }
    }
}

/// The polynomials modulo one that is not 0.
struct Quotient<'a, S: Scalar> {
    field: &'a S::Field,
    p: &'a [u64],
    modulus: &'a [S],
}

impl<S: Scalar> Quotient<'_, S> {
    /// A proper factor of a modulus with distinct roots in the field.
    fn split(&self, basis: &[S]) -> Option<Vec<S>> {
        let field = self.field;
        let trace = |beta: &S| {
            let conjugates = core::iter::successors(Some(vec![field.zero(), beta.clone()]), |f| {
                Some(self.power(f, 0))
            });
            conjugates
                .take(basis.len())
                .fold(Vec::new(), |sum, conjugate| self.add(&sum, 1, &conjugate))
        };
        let trace = basis.iter().map(trace).find(|trace| trace.len() > 1)?;
        if field.is_zero(&field.natural(2)) {
            return Some(self.gcd(trace));
        }
        let factor = |c: i64| {
            let character = self.power(&self.add(&trace, c, &[field.one()]), 1);
            self.gcd(self.add(&character, -1, &[field.one()]))
        };
        (0..).map(factor).find(|factor| (2..self.modulus.len()).contains(&factor.len()))
    }

    /// `f + n·g`.
    fn add(&self, f: &[S], n: i64, g: &[S]) -> Vec<S> {
        let mut sum = f.to_vec();
        sum.resize(f.len().max(g.len()), self.field.zero());
        self.field.add_scaled(&mut sum[..g.len()], &self.field.integer(n), g);
        trimmed(self.field, &sum).to_vec()
    }

    /// f to the power p, without so many of the lowest bits of that.
    fn power(&self, f: &[S], dropped: usize) -> Vec<S> {
        let times = |f: &[S], g: &[S]| {
            let [_, remainder] = divide(self.field, &product(self.field, f, g), self.modulus)
                .expect("the modulus is not 0");
            remainder
        };
        let bits =
            (dropped..64 * self.p.len()).rev().map(|bit| self.p[bit / 64] >> (bit % 64) & 1 == 1);
        bits.skip_while(|&bit| !bit).fold(vec![self.field.one()], |power, bit| {
            let square = times(&power, &power);
            if bit { times(&square, f) } else { square }
        })
    }

    fn gcd(&self, mut f: Vec<S>) -> Vec<S> {
        let mut g = self.modulus.to_vec();
        while let Some([_, remainder]) = divide(self.field, &g, &f) {
            g = core::mem::replace(&mut f, remainder);
        }
        g
    }
}
