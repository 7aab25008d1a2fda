//! The values of a polynomial at the powers of a root of unity ω, whose order n is no power of two.
//!
//! They are one product of polynomials (Bluestein), as
//!
//! ```text
//! i·j = C(i + j, 2) − C(i, 2) − C(j, 2)
//! ```

use alloc::vec::Vec;

use lexgame_field::{Arithmetic, MatrixMut, Scalar, pick, powers, scale_rows};

use crate::univariate::product::{for_each_column, product_range};

#[derive(Clone, Debug)]
pub(super) struct Chirp<S> {
    /// The powers of ω with the exponents C(i, 2), and the inverses of the first n.
    powers: Vec<S>,
    inverses: Vec<S>,
}

impl<S: Scalar> Chirp<S> {
    pub(super) fn new(field: &S::Field, root: &S, order: usize) -> Self {
        let all = powers(field, field.one(), root, order);
        let exponents = triangular_numbers(2 * order - 1, order);
        let inverses = exponents[..order].iter().map(|e| all[(order - e) % order].clone());
        Self { inverses: Vec::from_iter(inverses), powers: pick(&all, &exponents) }
    }

    /// Turns the coefficients in the first so many rows, at least one, into the values at 1, ω, ω², …
    pub(super) fn evaluate(&self, field: &S::Field, mut table: MatrixMut<'_, S>, terms: usize) {
        let (order, width) = (table.rows(), table.columns());
        scale_rows(field, table.block_mut(0..terms, 0..width), &self.inverses[..terms]);
        for_each_column(table.reborrow(), terms, &|f| {
            f.reverse();
            product_range(field, f, &self.powers, terms - 1..terms - 1 + order)
        });
        scale_rows(field, table, &self.inverses);
    }

    /// The reverse is the same map, read backwards and divided by n.
    pub(super) fn interpolate(&self, field: &S::Field, mut table: MatrixMut<'_, S>) {
        let order = table.rows();
        self.evaluate(field, table.reborrow(), order);
        table.gather_rows(&Vec::from_iter((0..order).map(|i| (order - i) % order)));
        let scale = field.inverse(&field.natural(order as u64)).expect("an order is a unit");
        table.with_entries(|entries| field.scale(entries, &scale));
    }
}

/// C(0, 2), C(1, 2), … modulo n.
fn triangular_numbers(len: usize, n: usize) -> Vec<usize> {
    let mut numbers = Vec::with_capacity(len);
    let mut sum = 0;
    for i in 0..len {
        numbers.push(sum);
        sum = (sum + i) % n;
    }
    numbers
}
