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
//! Polynomials and slices take about half as many products, as
//! `aᵢ·bⱼ + aⱼ·bᵢ = (aᵢ + aⱼ)(bᵢ + bⱼ) − aᵢ·bᵢ − aⱼ·bⱼ`.

use alloc::vec;
use alloc::vec::Vec;

use ark_ff::Field;
use lexgame_job::{parallel, times};

use crate::{Arithmetic, Matrix, MatrixMut, MatrixRef, Scalar};

/// So many entries of a slice are taken apart at a time, which stay in the cache.
const SHARE: usize = 1024;

type Coordinate<F> = <F as Field>::BasePrimeField;
/// The arithmetic of the prime field.
type Base<F> = <Coordinate<F> as Scalar>::Field;
/// Row i has coordinate i of some elements.
type Coordinates<F> = Matrix<Coordinate<F>>;
/// A commutative, bilinear product of vectors over the prime field, which may refuse them.
type Product<'a, S> = dyn Fn(&[S], &[S]) -> Option<Vec<S>> + Sync + 'a;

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

    /// The same for a dot product.
    pub(super) fn suits_dot(len: usize) -> bool {
        len >= 8 * F::extension_degree() as usize
    }

    /// Whether an update of each entry repays taking them apart. It does only on the lanes of words.
    pub(super) fn suits_update(len: usize) -> bool {
        size_of::<Coordinate<F>>() == size_of::<u64>() && len >= 32 * F::extension_degree() as usize
    }

    pub(super) fn dot(&self, x: &[F], y: &[F]) -> F {
        assert_eq!(x.len(), y.len());
        let of_share = |(x, y): (&[F], &[F])| {
            let (x, y) = (self.coordinates(x), self.coordinates(y));
            self.combine(|i, j| self.base.dot(&x[i], &y[j]))
        };
        x.chunks(SHARE).zip(y.chunks(SHARE)).map(of_share).sum()
    }

    /// Multiplying by `a` is a linear map of the coordinates, whose columns are the `a·eⱼ`.
    pub(super) fn add_scaled(&self, y: &mut [F], a: &F, x: &[F]) {
        assert_eq!(x.len(), y.len());
        let map = self.coordinates(&Vec::from_iter(self.basis.iter().map(|&unit| unit * a)));

        for (y, x) in y.chunks_mut(SHARE).zip(x.chunks(SHARE)) {
            let (mut sums, x) = (self.coordinates(y), self.coordinates(x));
            for (sum, weights) in sums.view_mut().into_rows().zip(map.iter()) {
                weights.iter().zip(x.iter()).for_each(|(a, x)| self.base.add_scaled(sum, a, x));
            }
            write(y, &sums);
        }
    }

    pub(super) fn horner_step(&self, y: &mut [F], x: &[F], c: &F) {
        assert_eq!(x.len(), y.len());
        let by_entries = |y: &[Coordinate<F>], x: &[Coordinate<F>]| {
            let mut products = y.to_vec();
            self.base.multiply_entries(&mut products, x);
            Some(products)
        };

        for (y, x) in y.chunks_mut(SHARE).zip(x.chunks(SHARE)) {
            let mut sums = self.coordinates(&vec![*c; y.len()]);
            self.add_bilinear(&mut sums, [y, x], 0, &by_entries).expect("no length is refused");
            write(y, &sums);
        }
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
            let entries = rows.flat_map(|row| self.coordinates(row).into_entries()).collect();
            let a = Matrix::new(entries, degree * c.rows(), a.columns());
            let products = a.product(&self.base, &b);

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
        let mut sums = Matrix::filled(self.base.zero(), self.basis.len(), len);
        let cost = parallel::cost::<F>(8 * len);
        self.add_bilinear(&mut sums, [a, b], cost, &|a, b| self.base.cyclic_product(a, b, len))?;

        let mut product = vec![F::ZERO; len];
        write(&mut product, &sums);
        Some(product)
    }

    /// Adds the product of two vectors over the extension, from d(d + 1)/2 over the prime field.
    fn add_bilinear(
        &self,
        sums: &mut Coordinates<F>,
        [a, b]: [&[F]; 2],
        cost: usize,
        product: &Product<'_, Coordinate<F>>,
    ) -> Option<()> {
        let (a, b, degree) = (self.coordinates(a), self.coordinates(b), self.basis.len());
        let pairs = Vec::from_iter((0..degree).flat_map(|i| (i..degree).map(move |j| (i, j))));
        let sum = |rows: &Coordinates<F>, i: usize, j: usize| {
            let mut sum = rows[i].to_vec();
            self.base.add_scaled(&mut sum, &self.base.one(), &rows[j]);
            sum
        };
        let products = parallel::map(&pairs, cost, |&(i, j)| {
            if i == j { product(&a[i], &b[i]) } else { product(&sum(&a, i, j), &sum(&b, i, j)) }
        });

        let all_units: F = self.basis.iter().sum();
        for (&(i, j), product) in pairs.iter().zip(products) {
            let (product, unit) = (product?, self.basis[i]);
            let weight = unit * if i == j { unit.double() - all_units } else { self.basis[j] };
            for (k, coordinate) in weight.to_base_prime_field_elements().enumerate() {
                if !self.base.is_zero(&coordinate) {
                    self.base.add_scaled(&mut sums[k], &coordinate, &product);
                }
            }
        }
        Some(())
    }

    fn coordinates(&self, elements: &[F]) -> Coordinates<F> {
        let (degree, len) = (self.basis.len(), elements.len());
        let mut entries = vec![self.base.zero(); degree * len];
        for (e, element) in elements.iter().enumerate() {
            let coordinates = element.to_base_prime_field_elements().enumerate();
            coordinates.for_each(|(i, coordinate)| entries[i * len + e] = coordinate);
        }
        Matrix::new(entries, degree, len)
    }

    /// Returns `Σ product(i, j)·eᵢ·eⱼ`.
    fn combine(&self, product: impl Fn(usize, usize) -> Coordinate<F>) -> F {
        let mut sum = F::ZERO;
        for (i, unit) in self.basis.iter().enumerate() {
            let inner: F = assemble((0..self.basis.len()).map(|j| product(i, j)));
            sum += if *unit == F::ONE { inner } else { inner * unit };
        }
        sum
    }
}

/// The inverse of [`Extension::coordinates`].
fn write<F: Field>(elements: &mut [F], coordinates: &Coordinates<F>) {
    let (rows, degree) = (Vec::from_iter(coordinates.iter()), F::extension_degree() as usize);
    for (e, element) in elements.iter_mut().enumerate() {
        *element = assemble(rows[..degree].iter().map(|row| row[e]));
    }
}

#[inline]
fn assemble<F: Field>(coordinates: impl Iterator<Item = Coordinate<F>>) -> F {
    F::from_base_prime_field_elems(coordinates).expect("there is one for each degree")
}
