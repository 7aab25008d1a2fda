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
            let mut power = y.to_vec();
            for _ in 0..basis.len() {
                power = ring.frobenius(&power);
            }
            let linear = ring.gcd(ring.add(&power, -1, &y));
            if linear.len() <= 2 {
                return roots(field, &linear);
            }
            let factor = Quotient { modulus: &linear, ..ring }.split(&basis)?;
            let [other, _] = divide(field, &linear, &factor)?;
            let mut found = roots(field, &factor)?;
            found.append(&mut roots(field, &other)?);
            Some(found)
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
        let traces = basis.iter().map(|beta| self.trace(beta, basis.len()));
        let trace = { traces }.find(|trace| trace.len() > 1)?;
        if field.is_zero(&field.natural(2)) {
            return Some(self.gcd(trace));
        }

        let one = [field.one()];
        for c in 0.. {
            let character = self.power(&self.add(&trace, c, &one), 1);
            let factor = self.gcd(self.add(&character, -1, &one));
            if (2..self.modulus.len()).contains(&factor.len()) {
                return Some(factor);
            }
        }
        None
    }

    /// `Tr(βy)`, in a field of this degree.
    fn trace(&self, beta: &S, degree: usize) -> Vec<S> {
        let mut conjugate = vec![self.field.zero(), beta.clone()];
        let mut sum = conjugate.clone();
        for _ in 1..degree {
            conjugate = self.frobenius(&conjugate);
            sum = self.add(&sum, 1, &conjugate);
        }
        sum
    }

    fn frobenius(&self, f: &[S]) -> Vec<S> {
        self.power(f, 0)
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
        let mut power = vec![self.field.one()];
        for is_set in bits_from_the_top(self.p, dropped) {
            power = self.mul(&power, &power);
            if is_set {
                power = self.mul(&power, f);
            }
        }
        power
    }

    fn mul(&self, f: &[S], g: &[S]) -> Vec<S> {
        let division = divide(self.field, &product(self.field, f, g), self.modulus);
        let [_, remainder] = division.expect("the modulus is not 0");
        remainder
    }

    fn gcd(&self, mut f: Vec<S>) -> Vec<S> {
        let mut g = self.modulus.to_vec();
        while let Some([_, remainder]) = divide(self.field, &g, &f) {
            g = core::mem::replace(&mut f, remainder);
        }
        g
    }
}

/// The bits of a number from its highest 1, without so many of the lowest.
fn bits_from_the_top(limbs: &[u64], dropped: usize) -> Vec<bool> {
    let bits = (dropped..64 * limbs.len()).rev().map(|bit| limbs[bit / 64] >> (bit % 64) & 1 == 1);
    bits.skip_while(|&is_set| !is_set).collect()
}
