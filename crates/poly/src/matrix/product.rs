//! The ways to multiply. A factor or a result has a row for each exponent, with that coefficient in it.

use alloc::vec::Vec;

use lexgame_field::{Arithmetic, Matrix, MatrixMut, MatrixRef, Scalar, Scratch};
use lexgame_job::{parallel, times};

use super::cost::{Method, Shape, nodes, scalar_cost};
use crate::univariate::{Interpolator, add_values, product};

/// The most values of the factors that are held at once.
const HELD_VALUES: usize = 1 << 24;

pub(super) struct Factors<'a, S: Scalar> {
    pub(super) field: &'a S::Field,
    pub(super) sizes: [usize; 3],
    pub(super) a: MatrixRef<'a, S>,
    pub(super) b: MatrixRef<'a, S>,
}

impl<S: Scalar> Factors<'_, S> {
    pub(super) fn product_by(&self, method: Method) -> Matrix<S> {
        let (length, entries) = (self.shape().length(), times([self.sizes[0], self.sizes[2]]));
        let mut result = Matrix::filled(self.field.zero(), length, entries);
        if length == 0 || self.sizes.contains(&0) {
            return result;
        }
        match method {
            _ if length == 1 => self.schoolbook(&mut result),
            Method::Schoolbook => self.schoolbook(&mut result),
            Method::Karatsuba => self.karatsuba(&mut result),
            Method::Evaluation => self.by_evaluation(&mut result),
            Method::Entries => self.by_entries(&mut result),
        }
        result
    }

    fn shape(&self) -> Shape {
        Shape { sizes: self.sizes, lengths: [self.a.rows(), self.b.rows()] }
    }

    fn parallel_cost(&self, products: usize) -> usize {
        let [rows, depth, columns] = self.sizes;
        parallel::cost::<S>(times([products, scalar_cost(rows, depth, columns) as usize]) / 2)
    }

    /// Adds the product of two coefficients.
    fn add_product(&self, sum: &mut [S], a: &[S], b: &[S]) {
        let [rows, depth, columns] = self.sizes;
        let (a, b) = (MatrixRef::new(a, rows, depth), MatrixRef::new(b, depth, columns));
        self.field.add_product(MatrixMut::new(sum, rows, columns), &self.field.one(), a, b);
    }

    fn schoolbook(&self, result: &mut Matrix<S>) {
        let Self { a, b, .. } = *self;
        result.view_mut().for_each_row(
            self.parallel_cost(times([a.rows(), b.rows()])),
            |e, sum| {
                for i in (e + 1).saturating_sub(b.rows())..a.rows().min(e + 1) {
                    self.add_product(sum, a.row(i), b.row(e - i));
                }
            },
        );
    }

    /// `(a₀ + a₁y)(b₀ + b₁y) = a₀b₀·(1 − y) + (a₀ + a₁)(b₀ + b₁)·y + a₁b₁·(y² − y)`.
    fn karatsuba(&self, result: &mut Matrix<S>) {
        let half = self.a.rows().max(self.b.rows()).div_ceil(2);
        let [a0, a1] = split(self.a, half);
        let [b0, b1] = split(self.b, half);
        let cost = self.parallel_cost(times([half, half]));

        if a1.rows() == 0 || b1.rows() == 0 {
            let upper = if a1.rows() == 0 { [a0, b1] } else { [a1, b0] };
            let parts = self.products(&[[a0, b0], upper], cost);
            self.add_shifted(result, 0, 1, parts[0].view());
            return self.add_shifted(result, half, 1, parts[1].view());
        }

        let mut a = Matrix::from(a0);
        let mut b = Matrix::from(b0);
        self.add_shifted(&mut a, 0, 1, a1);
        self.add_shifted(&mut b, 0, 1, b1);
        let parts = self.products(&[[a0, b0], [a.view(), b.view()], [a1, b1]], cost);

        let (low, middle, high) = (parts[0].view(), parts[1].view(), parts[2].view());
        self.add_shifted(result, 0, 1, low);
        self.add_shifted(result, half, -1, low);
        self.add_shifted(result, half, 1, middle);
        self.add_shifted(result, half, -1, high);
        self.add_shifted(result, 2 * half, 1, high);
    }

    /// The product of each pair of factors of these sizes.
    fn products(&self, pairs: &[[MatrixRef<'_, S>; 2]], cost: usize) -> Vec<Matrix<S>> {
        parallel::map(0..pairs.len(), cost, |i| {
            let [a, b] = pairs[i];
            let factors = Factors { field: self.field, sizes: self.sizes, a, b };
            factors.product_by(factors.shape().cheapest(self.field).0)
        })
    }

    /// Adds `sign·xˢʰⁱᶠᵗ·f`.
    #[inline(never)]
    fn add_shifted(&self, sum: &mut Matrix<S>, shift: usize, sign: i64, f: MatrixRef<'_, S>) {
        for e in 0..f.rows() {
            self.field.add_scaled(&mut sum[shift + e], &self.field.integer(sign), f.row(e));
        }
    }

    fn by_evaluation(&self, result: &mut Matrix<S>) {
        let (field, nodes) = (self.field, nodes(self.field, result.rows()));
        if nodes.len() < result.rows() {
            return self.karatsuba(result);
        }

        let (cost, interpolator) =
            (self.parallel_cost(nodes.len()), || Interpolator::new(field, nodes.clone()));
        let (interpolator, ()) =
            parallel::join(cost, interpolator, || self.add_values(&nodes, result));
        interpolator.expect("the nodes are distinct").interpolate(field, result.view_mut());
    }

    /// Adds the value of the product at each node to a row.
    fn add_values(&self, nodes: &[S], sums: &mut Matrix<S>) {
        let share = (HELD_VALUES / (self.a.columns() + self.b.columns())).max(64);
        for (nodes, sums) in nodes.chunks(share).zip(sums.view_mut().into_chunks(share)) {
            let values = |factor: usize| {
                let f = [self.a, self.b][factor];
                let mut values = Matrix::filled(self.field.zero(), nodes.len(), f.columns());
                add_values(self.field, values.view_mut(), nodes, 0, f);
                values
            };
            let cost = self.parallel_cost(nodes.len());
            let values = parallel::map(0..2, cost, values);
            sums.for_each_row(cost, |i, sum| self.add_product(sum, &values[0][i], &values[1][i]));
        }
    }

    fn by_entries(&self, result: &mut Matrix<S>) {
        let (field, [_, depth, columns], length) = (self.field, self.sizes, result.rows());
        let (a, b) = (self.a.transpose(), self.b.transpose());
        let mut entries = Matrix::filled(field.zero(), result.columns(), length);
        entries.view_mut().for_each_row(self.parallel_cost(times([256, length])), |entry, sum| {
            let (i, j) = (entry / columns, entry % columns);
            for k in 0..depth {
                let summand = Scratch::from(product(field, &a[i * depth + k], &b[k * columns + j]));
                field.add_scaled(sum, &field.one(), &summand);
            }
        });
        *result = entries.transpose();
    }
}

/// The coefficients below an exponent, and the others.
fn split<S>(f: MatrixRef<'_, S>, exponent: usize) -> [MatrixRef<'_, S>; 2] {
    let middle = exponent.min(f.rows());
    [f.block(0..middle, 0..f.columns()), f.block(middle..f.rows(), 0..f.columns())]
}
