//! How polynomials in x1 act on *residuals*, which are what some conditions give on a row.
//!
//! ```text
//! (P, τ)(g(x1)·f) = Σₖ g⁽ᵏ⁾(P₁)·(P, τ/x1ᵏ)(f)
//! ```

use alloc::vec;
use alloc::vec::Vec;

use lexgame_field::{Arithmetic, Matrix, MatrixMut, MatrixRef, Scalar};
use lexgame_job::parallel;
use lexgame_poly::matrix::{PolynomialMatrix, scalar_cost};
use lexgame_poly::univariate::add_derivatives;

use crate::meter::{Meter, Stop};

/// The cost of a scalar that is moved or multiplied by itself.
const ALONE: f64 = 60.0;
/// The most values of a matrix that are held at once.
const HELD_VALUES: usize = 1 << 22;

/// Some conditions. The first few are only *context*: residuals there are read, but not made.
pub(crate) struct Window<'a, S: Scalar> {
    pub(crate) field: &'a S::Field,
    pub(crate) context: usize,
    /// The value of x1 at each, and a number for that value.
    pub(crate) nodes: Vec<S>,
    pub(crate) classes: Vec<u32>,
    /// The places of (P, τ) and (P, τ/x1), increasing.
    pub(crate) lowered: Vec<Pair>,
}

type Pair = (usize, usize);

impl<S: Scalar> Window<'_, S> {
    /// Turns the residuals of f into those of x1·f, on a stretch from a place on. Before it they must be 0.
    pub(crate) fn multiply(&self, start: usize, residuals: &mut [S]) {
        let (field, end) = (self.field, start + residuals.len());
        let [first, last] = [start, end].map(|at| self.lowered.partition_point(|pair| pair.0 < at));
        let old = if first < last { residuals.to_vec() } else { Vec::new() };

        field.horner_step(residuals, &self.nodes[start..end], &field.zero());
        for &(place, lower) in self.lowered[first..last].iter().filter(|pair| pair.1 >= start) {
            residuals[place - start] = field.add(&residuals[place - start], &old[lower - start]);
        }
    }

    /// Adds to `sums` the residuals of `matrix·f`, from those of the rows f, in the cheaper of two ways.
    pub(crate) fn apply(
        &self,
        matrix: &PolynomialMatrix<S>,
        sources: Matrix<S>,
        sums: MatrixMut<'_, S>,
        meter: &Meter<'_>,
    ) -> Result<(), Stop> {
        let (rows, columns, len) = (matrix.rows(), matrix.columns(), self.nodes.len());
        let widths = widths(self.field, matrix);
        let of_power = |&width: &usize| {
            scalar_cost(rows, width, len) + (width * (len / 4 + self.lowered.len())) as f64 * ALONE
        };
        let by_powers: f64 = widths.iter().map(of_power).sum();

        let layers = self.layers(matrix.length());
        let depth = matrix.length().min(self.field.cutoffs().batch_tree);
        let of_layer = |pairs: &Vec<Pair>| {
            let groups = self.groups(pairs).count();
            let products = groups as f64 * scalar_cost(rows, columns, pairs.len() / groups);
            scalar_cost(groups, depth, rows * columns + 4)
                + products
                + ((rows + columns) * pairs.len()) as f64 * ALONE
        };
        let by_values: f64 = layers.iter().map(of_layer).sum();

        meter.charge(by_powers.min(by_values))?;
        if by_powers <= by_values {
            self.by_powers(matrix, &widths, sources, sums)
        } else {
            self.by_values(matrix, &layers, sources, sums)
        }
        Ok(())
    }

    /// As `Σ matrixₑ·(x1ᵉ·f)`, which suits many values of x1.
    fn by_powers(
        &self,
        matrix: &PolynomialMatrix<S>,
        widths: &[usize],
        mut sources: Matrix<S>,
        mut sums: MatrixMut<'_, S>,
    ) {
        let (field, rows, len) = (self.field, matrix.rows(), self.nodes.len());
        for (e, &width) in widths.iter().enumerate() {
            if e > 0 {
                let powers = sources.view_mut().take_rows(width);
                powers.for_each_row(parallel::cost::<S>(2 * width * len), |_, row| {
                    self.multiply(0, row)
                });
            }
            let (coefficient, powers) = (
                matrix.coefficient(e).block(0..rows, 0..width),
                sources.view().block(0..width, self.context..len),
            );
            field.add_product(
                sums.block_mut(0..rows, 0..len - self.context),
                &field.one(),
                coefficient,
                powers,
            );
        }
    }

    /// With the matrix's derivatives at each value of x1, which suits few values or few columns.
    fn by_values(
        &self,
        matrix: &PolynomialMatrix<S>,
        layers: &[Vec<Pair>],
        sources: Matrix<S>,
        mut sums: MatrixMut<'_, S>,
    ) {
        let (field, rows, columns, len) =
            (self.field, matrix.rows(), matrix.columns(), sums.columns());
        for (order, pairs) in (0..).zip(layers) {
            let groups = Vec::from_iter(self.groups(pairs));
            for groups in groups.chunks((HELD_VALUES / (rows * columns)).max(32)) {
                let nodes =
                    Vec::from_iter(groups.iter().map(|group| self.nodes[group[0].0].clone()));
                let mut values = Matrix::filled(field.zero(), nodes.len(), rows * columns);
                add_derivatives(
                    field,
                    values.view_mut(),
                    (&nodes, &vec![order; nodes.len()]),
                    0,
                    matrix.entries(),
                );

                let cost =
                    parallel::cost::<S>(rows * columns * groups.len() * (groups[0].len() + 8) / 4);
                let products =
                    parallel::map(groups.iter().zip(values.iter()), cost, |(group, value)| {
                        let gathered = sources
                            .select_columns(&Vec::from_iter(group.iter().map(|pair| pair.1)));
                        let mut product = Matrix::filled(field.zero(), rows, group.len());
                        field.add_product(
                            product.view_mut(),
                            &field.one(),
                            MatrixRef::new(value, rows, columns),
                            gathered.view(),
                        );
                        product
                    });

                let cost = parallel::cost::<S>(8 * rows * groups.len() * groups[0].len());
                sums.block_mut(0..rows, 0..len).for_each_row(cost, |i, sum| {
                    for (group, product) in groups.iter().zip(&products) {
                        for (&(place, _), summand) in group.iter().zip(&product[i]) {
                            let entry = &mut sum[place - self.context];
                            *entry = field.add(entry, summand);
                        }
                    }
                });
            }
        }
    }

    /// The places of (P, τ) and (P, τ/x1ᵏ) for each k below a length, with those at one value of x1 together.
    fn layers(&self, length: usize) -> Vec<Vec<Pair>> {
        let mut pairs =
            Vec::from_iter((self.context..self.nodes.len()).map(|place| (place, place)));
        pairs.sort_by_key(|&(place, _)| self.classes[place]);
        let lowered = |&(place, source): &Pair| {
            Some((
                place,
                self.lowered[self.lowered.binary_search_by_key(&source, |pair| pair.0).ok()?].1,
            ))
        };
        let layers = core::iter::successors(Some(pairs), |pairs| {
            Some(pairs.iter().filter_map(lowered).collect())
        });
        layers.take(length).take_while(|pairs| !pairs.is_empty()).collect()
    }

    fn groups<'a>(&'a self, pairs: &'a [Pair]) -> impl Iterator<Item = &'a [Pair]> {
        pairs.chunk_by(|a, b| self.classes[a.0] == self.classes[b.0])
    }
}

/// For each exponent, the number of columns after which all have a lower degree.
fn widths<S: Scalar>(field: &S::Field, matrix: &PolynomialMatrix<S>) -> Vec<usize> {
    let (mut widths, mut width) = (vec![0; matrix.length()], 0);
    for e in (0..matrix.length()).rev() {
        for row in matrix.coefficient(e).iter() {
            width +=
                row[width..].iter().rposition(|a| !field.is_zero(a)).map_or(0, |last| last + 1);
        }
        widths[e] = width;
    }
    widths
}
