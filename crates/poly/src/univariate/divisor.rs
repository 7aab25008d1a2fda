//! Division by one monic polynomial M of degree m, up to m coefficients of the quotient at a time.
//!
//! Reversed, those are the top of f over M, as power series. What is then left of f has degree below
//! m, so it is enough to know it modulo `xᴸ − 1` for some L ≥ m.

use alloc::vec;
use alloc::vec::Vec;

use lexgame_field::{Arithmetic, Scalar, Scratch};
use lexgame_job::{checkpoint, parallel};

use super::product::{product_range, reciprocal, reversed};

#[derive(Clone, Debug)]
pub(super) struct Divisor<S> {
    monic: Vec<S>,
    /// The series of the reversed M's inverse, or nothing where long division is faster.
    series: Vec<S>,
    /// The exponents of M's lower terms if they are few and low, as for a coset of roots of unity.
    sparse: Option<Vec<usize>>,
}

impl<S: Scalar> Divisor<S> {
    /// Prepares for quotients of up to about so many coefficients.
    pub(super) fn new(field: &S::Field, monic: Vec<S>, quotient_len: usize) -> Self {
        /// Two products of polynomials take the place of one step of the schoolbook's.
        const PRODUCTS: usize = 4;
        /// So many terms cost less than any product.
        const FEW: usize = 4;

        let degree = monic.len() - 1;
        let lower =
            Vec::from_iter((0..degree).filter(|&e| !field.is_zero(&monic[e])).take(FEW + 1));
        let is_sparse = degree > FEW && lower.len() <= FEW && lower.iter().all(|e| 2 * e < degree);

        let len = quotient_len.min(degree);
        let series = match is_sparse || len < PRODUCTS * field.cutoffs().product {
            true => Vec::new(),
            false => reciprocal(field, &reversed(&monic), len),
        };
        Self { monic, series, sparse: is_sparse.then_some(lower) }
    }

    /// The m coefficients of the remainder of values. Long division would look at them, so this takes the series.
    pub(super) fn remainder_of_values(field: &S::Field, f: &[S], monic: &[S]) -> Vec<S> {
        let degree = monic.len() - 1;
        let series =
            reciprocal(field, &reversed(monic), f.len().saturating_sub(degree).min(degree));
        let mut remainder = vec![field.zero(); f.len().max(degree)];
        remainder[..f.len()].clone_from_slice(f);
        let divisor = Self { monic: monic.to_vec(), series, sparse: None };
        drop(Scratch::from(divisor.divide(field, &mut remainder)));
        remainder
    }

    pub(super) fn degree(&self) -> usize {
        self.monic.len() - 1
    }

    /// Leaves the remainder in `f`, maybe with zeros at its top, and returns the quotient.
    pub(super) fn divide(&self, field: &S::Field, f: &mut Vec<S>) -> Vec<S> {
        let degree = self.degree();
        let mut len = f.len().saturating_sub(degree);

        // Each part of the quotient takes the place of the coefficients that it clears.
        while len > 0 {
            let part = if self.sparse.is_some() { degree / 2 } else { self.series.len().max(1) };
            let start = len.saturating_sub(part);
            let (low, top) = f[start..len + degree].split_at_mut(degree);
            if let Some(exponents) = &self.sparse {
                checkpoint(parallel::cost::<S>(degree));
                for &e in exponents {
                    field.add_scaled(&mut low[e..][..top.len()], &field.neg(&self.monic[e]), top);
                }
            } else if self.series.is_empty() {
                checkpoint(parallel::cost::<S>(degree));
                field.add_scaled(low, &field.neg(&top[0]), &self.monic[..degree]);
            } else {
                self.divide_block(field, low, top);
            }
            len = start;
        }
        f.split_off(degree.min(f.len()))
    }

    /// Turns the m low coefficients of f into its remainder, and the others into its quotient.
    fn divide_block(&self, field: &S::Field, low: &mut [S], top: &mut [S]) {
        let (degree, minus_one) = (self.degree(), field.integer(-1));
        top.reverse();
        let mut quotient = Scratch::from(product_range(field, top, &self.series, 0..top.len()));
        top.reverse();
        quotient.reverse();

        let len = degree.next_power_of_two();
        match field
            .cyclic_product(&quotient, &folded(field, &[&self.monic], len), len)
            .map(Scratch::from)
        {
            Some(multiple) => {
                low.clone_from_slice(&folded(field, &[low, top], len)[..degree]);
                field.add_scaled(low, &minus_one, &multiple[..degree]);
            }
            None => {
                let multiple =
                    Scratch::from(product_range(field, &quotient, &self.monic, 0..degree));
                field.add_scaled(low, &minus_one, &multiple);
            }
        }
        top.clone_from_slice(&quotient);
    }
}

/// A polynomial, which is given in consecutive parts, modulo `xˡᵉⁿ − 1`.
fn folded<S: Scalar>(field: &S::Field, parts: &[&[S]], len: usize) -> Scratch<S> {
    let mut sum = Scratch::from(vec![field.zero(); len]);
    for piece in Scratch::from(parts.concat()).chunks(len) {
        field.add_scaled(&mut sum[..piece.len()], &field.one(), piece);
    }
    sum
}
