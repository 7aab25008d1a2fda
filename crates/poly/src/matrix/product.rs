//! The ways to multiply. A factor or a result has a row for each exponent, with that coefficient in it.

use alloc::vec;

use lexgame_field::{Arithmetic, Matrix, MatrixMut, MatrixRef, Scalar};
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
        let (field, half) = (self.field, self.a.rows().max(self.b.rows()).div_ceil(2));
        let [[a0, a1], [b0, b1]] = [self.a, self.b].map(|f| {
            let middle = half.min(f.rows());
            [0..middle, middle..f.rows()].map(|exponents| f.block(exponents, 0..f.columns()))
        });
        let multiply = |a: MatrixRef<'_, S>, b: MatrixRef<'_, S>| {
            let factors = Factors { field, sizes: self.sizes, a, b };
            factors.product_by(factors.shape().cheapest(field).0)
        };
        let add = |sum: &mut Matrix<S>, shift: usize, sign: i64, f: MatrixRef<'_, S>| {
            for (e, coefficient) in f.iter().enumerate() {
                field.add_scaled(&mut sum[shift + e], &field.integer(sign), coefficient);
            }
        };

        let cost = self.parallel_cost(times([half, half]));
        if a1.rows() == 0 || b1.rows() == 0 {
            let (a, b) = if a1.rows() == 0 { (a0, b1) } else { (a1, b0) };
            let (low, high) = parallel::join(cost, || multiply(a0, b0), || multiply(a, b));
            add(result, 0, 1, low.view());
            return add(result, half, 1, high.view());
        }
        let [a, b] = [[a0, a1], [b0, b1]].map(|[low, high]| {
            let mut sum = Matrix::from_rows(low.columns(), low.iter());
            add(&mut sum, 0, 1, high);
            sum
        });
        let outer = || parallel::join(cost, || multiply(a0, b0), || multiply(a1, b1));
        let ((low, high), middle) = parallel::join(cost, outer, || multiply(a.view(), b.view()));
        for (shift, sign, part) in [
            (0, 1, &low),
            (half, -1, &low),
            (half, 1, &middle),
            (half, -1, &high),
            (2 * half, 1, &high),
        ] {
            add(result, shift, sign, part.view());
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
            let values = |f: MatrixRef<'_, S>| {
                let mut values = Matrix::filled(self.field.zero(), nodes.len(), f.columns());
                add_values(self.field, values.view_mut(), nodes, 0, f);
                values
            };
            let cost = self.parallel_cost(nodes.len());
            let (a, b) = parallel::join(cost, || values(self.a), || values(self.b));
            sums.for_each_row(cost, |i, sum| self.add_product(sum, &a[i], &b[i]));
        }
    }

    fn by_entries(&self, result: &mut Matrix<S>) {
        let (field, [_, depth, columns], length) = (self.field, self.sizes, result.rows());
        let (a, b) = (self.a.transpose(), self.b.transpose());
        let entries =
            parallel::map(0..result.columns(), self.parallel_cost(times([256, length])), |entry| {
                let (i, j, mut sum) =
                    (entry / columns, entry % columns, vec![field.zero(); length]);
                for k in 0..depth {
                    field.add_scaled(
                        &mut sum,
                        &field.one(),
                        &product(field, &a[i * depth + k], &b[k * columns + j]),
                    );
                }
                sum
            });
        *result = Matrix::from_rows(length, entries).transpose();
    }
}
