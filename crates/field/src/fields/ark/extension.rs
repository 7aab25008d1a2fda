//! The kernels of an extension field, through those of its prime field.
//!
//! With `a = Σ aᵢ·eᵢ` on the basis e₀ = 1, e₁, …, any bilinear product is
//!
//! ```text
//! a·b = Σᵢ eᵢ·(Σⱼ (aᵢ·bⱼ)·eⱼ)
//! ```
//!
//! The d² products `aᵢ·bⱼ` are over the prime field, and each inner sum is only a list of
//! coordinates. So an entry of the result takes d − 1 products in the extension, however long its sum.
//!
//! Polynomials take about half as many products, as `aᵢ·bⱼ + aⱼ·bᵢ = (aᵢ + aⱼ)(bᵢ + bⱼ) − aᵢ·bᵢ − aⱼ·bⱼ`.

use alloc::vec::Vec;

use ark_ff::Field;
use lexgame_job::{parallel, times};

use crate::{Arithmetic, Matrix, MatrixMut, MatrixRef, Scalar};

/// The arithmetic of the prime field.
type Base<F> = <<F as Field>::BasePrimeField as Scalar>::Field;

pub(super) struct Extension<F: Field> {
    base: Base<F>,
    basis: Vec<F>,
}

impl<F: Field> Extension<F> {
    pub(super) fn new(base: Base<F>) -> Self {
        let degree = F::extension_degree() as usize;
        let unit = |i| assemble((0..degree).map(|j| base.natural((i == j).into())));
        Self { basis: (0..degree).map(unit).collect(), base }
    }

    /// Whether a product of this shape repays the products in the extension that it still takes.
    pub(super) fn suits([rows, depth, columns]: [usize; 3]) -> bool {
        depth >= 4 * F::extension_degree() as usize && rows.min(columns) >= 4
    }

    pub(super) fn add_product(
        &self,
        c: MatrixMut<'_, F>,
        factor: &F,
        [a, b]: [MatrixRef<'_, F>; 2],
    ) {
        /// The products of coordinates are made for about this many rows of them at a time.
        const BLOCK: usize = 256;

        let degree = self.basis.len();
        let flat = |row: &[F]| Vec::from_iter(row.iter().flat_map(F::to_base_prime_field_elements));
        let b = Matrix::from_rows(degree * b.columns(), b.iter().map(flat));

        let height = BLOCK.div_ceil(degree);
        for (block, c) in c.into_chunks(height).enumerate() {
            let rows = a.iter().skip(block * height).take(height);
            let a = Matrix::from_rows(a.columns(), rows.flat_map(|row| self.coordinates(row)));
            let mut products = Matrix::filled(self.base.zero(), a.rows(), b.columns());
            self.base.add_product(products.view_mut(), &self.base.one(), a.view(), b.view());

            let cost = parallel::cost::<F>(times([a.rows(), c.columns()]));
            c.for_each_row(cost, |row, entries| {
                for (k, entry) in entries.iter_mut().enumerate() {
                    let sum = self.combine(|i, j| products[row * degree + i][k * degree + j]);
                    *entry += if *factor == F::ONE { sum } else { sum * factor };
                }
            });
        }
    }

    pub(super) fn cyclic_product(&self, a: &[F], b: &[F], len: usize) -> Option<Vec<F>> {
        let (a, b, degree) = (self.coordinates(a), self.coordinates(b), self.basis.len());
        let pairs = Vec::from_iter((0..degree).flat_map(|i| (i..degree).map(move |j| (i, j))));
        let factor = |rows: &[Vec<F::BasePrimeField>], (i, j): (usize, usize)| {
            let mut sum = rows[i].clone();
            if i != j {
                self.base.add_scaled(&mut sum, &self.base.one(), &rows[j]);
            }
            sum
        };
        let products = parallel::map(&pairs, parallel::cost::<F>(8 * len), |&pair| {
            self.base.cyclic_product(&factor(&a, pair), &factor(&b, pair), len)
        });

        let all_units: F = self.basis.iter().sum();
        let mut sums = Matrix::filled(self.base.zero(), degree, len);
        for (&(i, j), product) in pairs.iter().zip(products) {
            let (product, unit) = (product?, self.basis[i]);
            let weight = unit * if i == j { unit.double() - all_units } else { self.basis[j] };
            for (k, coordinate) in weight.to_base_prime_field_elements().enumerate() {
                if !self.base.is_zero(&coordinate) {
                    self.base.add_scaled(&mut sums[k], &coordinate, &product);
                }
            }
        }
        Some((0..len).map(|e| assemble(sums.iter().map(|row| row[e]))).collect())
    }

    /// For each i, coordinate i of all the elements.
    fn coordinates(&self, elements: &[F]) -> Vec<Vec<F::BasePrimeField>> {
        let row = |i: usize| {
            let coordinate = |element: &F| element.to_base_prime_field_elements().nth(i);
            elements.iter().map(|element| coordinate(element).unwrap_or_default()).collect()
        };
        (0..self.basis.len()).map(row).collect()
    }

    /// Returns `Σ product(i, j)·eᵢ·eⱼ`.
    fn combine(&self, product: impl Fn(usize, usize) -> F::BasePrimeField) -> F {
        let mut sum = F::ZERO;
        for (i, unit) in self.basis.iter().enumerate() {
            let inner: F = assemble((0..self.basis.len()).map(|j| product(i, j)));
            sum += if *unit == F::ONE { inner } else { inner * unit };
        }
        sum
    }
}

fn assemble<F: Field>(coordinates: impl Iterator<Item = F::BasePrimeField>) -> F {
    F::from_base_prime_field_elems(coordinates).expect("there is one for each degree")
}
