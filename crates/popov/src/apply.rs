//! The residuals of `matrix·f`, for a matrix of polynomials in x1, from those of the rows f.

use alloc::vec;
use alloc::vec::Vec;

use lexgame_field::{Arithmetic, Matrix, MatrixMut, MatrixRef, Scalar};
use lexgame_job::{parallel, times};
use lexgame_poly::matrix::{PolynomialMatrix, scalar_cost};
use lexgame_poly::univariate::add_derivatives;

use crate::groups::Groups;
use crate::meter::{Meter, Stop};
use crate::window::Window;

/// The cost of a scalar that is moved or multiplied by itself.
const ALONE: f64 = 40.0;
/// The most values of a matrix that are held at once.
const HELD_VALUES: usize = 1 << 22;

/// Adds those residuals on a window to `sums`, in the cheaper of two ways.
pub(crate) fn apply<S: Scalar>(
    window: &Window<'_, S>,
    matrix: &PolynomialMatrix<S>,
    sources: Matrix<S>,
    sums: MatrixMut<'_, S>,
    meter: &Meter<'_>,
) -> Result<(), Stop> {
    let (by_powers, by_values) =
        (ByPowers::new(window, matrix, meter.is_blind), ByValues::new(window, matrix));
    let costs = (by_powers.cost(), by_values.cost());
    meter.charge(costs.0.min(costs.1))?;
    if costs.0 <= costs.1 {
        by_powers.add(sources, sums, meter);
    } else {
        by_values.add(&sources, sums, meter.is_blind);
    }
    Ok(())
}

/// As `Σ matrixₑ·(x1ᵉ·f)`, which suits many values of x1.
struct ByPowers<'a, S: Scalar> {
    window: &'a Window<'a, S>,
    matrix: &'a PolynomialMatrix<S>,
    /// For each exponent, the number of columns after which all have a lower degree.
    widths: Vec<usize>,
}

impl<'a, S: Scalar> ByPowers<'a, S> {
    fn new(window: &'a Window<'a, S>, matrix: &'a PolynomialMatrix<S>, is_blind: bool) -> Self {
        let (mut widths, mut width) =
            (vec![0; matrix.length()], if is_blind { matrix.columns() } else { 0 });
        for e in (0..matrix.length()).rev() {
            for row in matrix.coefficient(e).iter() {
                let last = row[width..].iter().rposition(|a| !window.field.is_zero(a));
                width += last.map_or(0, |last| last + 1);
            }
            widths[e] = width;
        }
        Self { window, matrix, widths }
    }

    fn cost(&self) -> f64 {
        let len = self.window.nodes.len();
        let of_power = |&width: &usize| {
            let multiplied = times([width, len / 4 + self.window.lowered.len()]);
            scalar_cost(self.matrix.rows(), width, len) + multiplied as f64 * ALONE
        };
        self.widths.iter().map(of_power).sum()
    }

    fn add(&self, mut sources: Matrix<S>, mut sums: MatrixMut<'_, S>, meter: &Meter<'_>) {
        let Window { field, context, .. } = *self.window;
        let (rows, len) = (self.matrix.rows(), self.window.nodes.len());
        for (e, &width) in self.widths.iter().enumerate() {
            if e > 0 {
                let (powers, cost) = (sources.view_mut().take_rows(width), times([2, width, len]));
                powers
                    .for_each_row(parallel::cost::<S>(cost), |_, row| self.window.multiply(0, row));
            }
            let factors = [
                self.matrix.coefficient(e).block(0..rows, 0..width),
                sources.view().block(0..width, context..len),
            ];
            meter.add_product(field, sums.block_mut(0..rows, 0..len - context), 1, factors);
        }
    }
}

/// With the matrix's derivatives at each value of x1, which suits few values or few columns.
struct ByValues<'a, S: Scalar> {
    window: &'a Window<'a, S>,
    matrix: &'a PolynomialMatrix<S>,
    groups: Groups,
}

impl<'a, S: Scalar> ByValues<'a, S> {
    fn new(window: &'a Window<'a, S>, matrix: &'a PolynomialMatrix<S>) -> Self {
        let groups = Groups::new(&window.classes, &window.lowered, window.context, matrix.length());
        Self { window, matrix, groups }
    }

    fn cost(&self) -> f64 {
        let (rows, columns) = (self.matrix.rows(), self.matrix.columns());
        let values = self.groups.derivatives();
        let gathered = self.groups.gathered();
        let length = self.matrix.length().min(self.window.field.cutoffs().batch_tree);

        let products = values as f64 * scalar_cost(rows, columns, gathered / values.max(1));
        let moves =
            columns as f64 * gathered as f64 + rows as f64 * self.groups.conditions() as f64;
        scalar_cost(values, length, rows * columns + 4) + products + moves * ALONE
    }

    fn add(&self, sources: &Matrix<S>, mut sums: MatrixMut<'_, S>, is_blind: bool) {
        let (field, rows, len) = (self.window.field, self.matrix.rows(), sums.columns());
        let (entries, deepest) = (rows * self.matrix.columns(), self.groups.deepest());
        let groups = self.groups.list();
        for groups in groups.chunks((HELD_VALUES / entries).max(32).div_ceil(deepest)) {
            // Each group has a row of values for each of its derivatives.
            let (mut nodes, mut orders, mut starts) = (Vec::new(), Vec::new(), Vec::new());
            for group in groups {
                starts.push(nodes.len());
                orders.extend(0..self.groups.depths[group[0]] as u32);
                nodes.resize(orders.len(), self.window.nodes[group[0]].clone());
            }
            let mut values = Matrix::filled(field.zero(), nodes.len(), entries);
            add_derivatives(field, values.view_mut(), (&nodes, &orders), 0, self.matrix.entries());

            let cost = parallel::cost::<S>(times([entries, nodes.len(), groups[0].len() + 32]) / 4);
            let products = parallel::map(0..groups.len(), cost, |i| {
                let (group, start) = (groups[i], starts[i]);
                let derivatives = start..start + self.groups.depths[group[0]];
                self.on_group(
                    group,
                    values.view().block(derivatives, 0..entries),
                    sources,
                    is_blind,
                )
            });

            let cost = parallel::cost::<S>(times([8, rows, groups.len(), groups[0].len()]));
            sums.block_mut(0..rows, 0..len).for_each_row(cost, |i, sum| {
                for (group, product) in groups.iter().zip(&products) {
                    for (&place, summand) in group.iter().zip(&product[i]) {
                        let entry = &mut sum[place - self.window.context];
                        *entry = field.add(entry, summand);
                    }
                }
            });
        }
    }

    /// `Σₖ matrix⁽ᵏ⁾(P₁)·(P, τ/x1ᵏ)(f)`, with a column for each (P, τ) of a group.
    fn on_group(
        &self,
        group: &[usize],
        derivatives: MatrixRef<'_, S>,
        sources: &Matrix<S>,
        is_blind: bool,
    ) -> Matrix<S> {
        let add = if is_blind { S::Field::add_images } else { S::Field::add_product };
        let (field, rows) = (self.window.field, self.matrix.rows());
        let (mut sum, mut lowered) =
            (Matrix::filled(field.zero(), rows, group.len()), group.to_vec());
        for (order, derivative) in derivatives.iter().enumerate() {
            lowered.truncate(group.partition_point(|&place| self.groups.depths[place] > order));
            add(
                field,
                sum.view_mut().block_mut(0..rows, 0..lowered.len()),
                &field.one(),
                MatrixRef::new(derivative, rows, self.matrix.columns()),
                sources.select_columns(&lowered).view(),
            );
            for place in &mut lowered {
                *place = self.groups.lower[*place];
            }
        }
        sum
    }
}
