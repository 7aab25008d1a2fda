//! Sums, products and powers of polynomials, within the memory limit.

use std::sync::Arc;

use lexgame::prelude::Term;
use lexgame_formats::{Error, Result};
use lexgame_job::times;

use super::polynomial::known;
use super::{Polynomial, Space};
use crate::erased::AnyPolynomial;

/// The operands must have this space's field and variables.
impl Space {
    /// Returns `f + g`.
    pub fn sum(&self, f: &Polynomial, g: &Polynomial) -> Result<Arc<Polynomial>> {
        Ok(known(&self.0, self.operand(f)?.plus(1, self.operand(g)?)))
    }

    /// Returns `f − g`.
    pub fn difference(&self, f: &Polynomial, g: &Polynomial) -> Result<Arc<Polynomial>> {
        Ok(known(&self.0, self.operand(f)?.plus(-1, self.operand(g)?)))
    }

    /// Returns `f·g`.
    pub fn product(&self, f: &Polynomial, g: &Polynomial) -> Result<Arc<Polynomial>> {
        Ok(known(&self.0, self.multiply(self.operand(f)?, self.operand(g)?)?))
    }

    /// Returns f to a power, with 0⁰ = 1.
    pub fn power(&self, f: &Polynomial, exponent: u64) -> Result<Arc<Polynomial>> {
        let (f, field) = (self.operand(f)?, self.0.erased());
        let mut power = field.sum(&[Term::one()], &field.naturals(&[1]), 0);
        for bit in (0..u64::BITS - exponent.leading_zeros()).rev() {
            power = self.multiply(&*power, &*power)?;
            if exponent >> bit & 1 == 1 {
                power = self.multiply(&*power, f)?;
            }
        }
        Ok(known(&self.0, power))
    }

    fn operand<'a>(&self, f: &'a Polynomial) -> Result<&'a dyn AnyPolynomial> {
        let (ours, theirs) = (self.ring(), &f.setting.ring);
        let is_same_field = ours.field.prime() == theirs.field.prime()
            && ours.field.coefficients() == theirs.field.coefficients();
        if !is_same_field || ours.variables != theirs.variables {
            return Err(Error::data("the polynomial has another field, or other variables"));
        }
        f.sparse()
    }

    fn multiply(
        &self,
        f: &dyn AnyPolynomial,
        g: &dyn AnyPolynomial,
    ) -> Result<Box<dyn AnyPolynomial>> {
        /// The transforms, the summands and their sorted copy.
        const COPIES: usize = 4;
        /// No longer rational is multiplied, as one such product cannot be cancelled.
        const MAX_HEIGHT: usize = 1 << 22;

        let height = f.height() + g.height();
        if height > MAX_HEIGHT {
            return Err(Error::data(lexgame::poly::Error::TooLarge));
        }
        let terms = f.most_terms_of_product(g);
        self.0.admit(times([COPIES, terms]), size_of::<Term>() + height)?;
        f.times(g).map_err(Error::data)
    }
}
