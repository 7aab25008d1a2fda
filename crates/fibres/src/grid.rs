//! Points that are a whole grid. A reduced separator is then a product of Lagrange's polynomials,
//! one on each axis, in every term order.
//!
//! The axes fall into two halves, each with a table of about √N such products. So all the
//! separators at a point take N products, and an interpolant's value there N more in dot products.

use alloc::vec;
use alloc::vec::Vec;

use lexgame_field::{Arithmetic, Scalar, Scratch};
use lexgame_job::{parallel, times};
use lexgame_poly::univariate::Barycentric;
use lexgame_quotient::Lattice;

/// Lagrange's coefficients on a grid. A line is a grid with one axis.
///
/// Like the kernels, the methods panic on a point or a vector of the wrong length.
#[derive(Clone, Debug)]
pub struct Grid<S> {
    /// Each variable that has several values, with those. The first changes fastest from cell to cell.
    axes: Vec<(usize, Barycentric<S>)>,
    /// The point in each cell, or nothing if they came in that order.
    points: Vec<usize>,
}

impl<S: Scalar> Grid<S> {
    /// Works out the weights of each axis.
    pub fn new(field: &S::Field, lattice: &Lattice<S>) -> Self {
        let long = lattice.axes().iter().rev().filter(|axis| axis.line.nodes().len() > 1);
        let axes = long.map(|axis| (axis.variable, Barycentric::on(field, &axis.line))).collect();
        Self { axes, points: lattice.points().unwrap_or_default().to_vec() }
    }

    /// The grid of points that these distinct values of x1 tell apart, as lex does.
    pub fn line(nodes: Barycentric<S>) -> Self {
        Self { axes: vec![(0, nodes)], points: Vec::new() }
    }

    /// The nodes, if x1 is the only axis.
    pub fn as_line(&self) -> Option<&Barycentric<S>> {
        match &self.axes[..] {
            [(0, nodes)] => Some(nodes),
            _ => None,
        }
    }

    /// The value of each point's reduced separator.
    pub fn separators_at(&self, field: &S::Field, at: &[S]) -> Vec<S> {
        if let [(variable, axis)] = &self.axes[..] {
            return axis.coefficients_at(field, &at[*variable]);
        }
        let [low, high] = self.tables(field, at);
        let by_cell = outer_product(field, &low, &high);
        if self.points.is_empty() {
            return by_cell;
        }

        let mut by_point = parallel::repeat(field.zero(), by_cell.len());
        for (value, &point) in by_cell.into_iter().zip(&self.points) {
            by_point[point] = value;
        }
        by_point
    }

    /// The value of the polynomial on the escalier that takes a value at each point.
    #[inline]
    pub fn value_at(&self, field: &S::Field, values: &[S], at: &[S]) -> S {
        if let [(variable, axis)] = &self.axes[..] {
            return axis.value_at(field, values, &at[*variable]);
        }
        let [low, high] = self.tables(field, at);
        assert_eq!(values.len(), low.len() * high.len());

        let sums =
            Scratch::map(field.zero(), 0..high.len(), parallel::cost::<S>(values.len()), |row| {
                let cells = row * low.len()..(row + 1) * low.len();
                if self.points.is_empty() {
                    return field.dot(&values[cells], &low);
                }
                let row = self.points[cells].iter().map(|&point| values[point].clone());
                field.dot(&Scratch::from_iter(row), &low)
            });
        field.dot(&sums, &high)
    }

    /// The products of the coefficients on the first axes, and on the others.
    fn tables(&self, field: &S::Field, at: &[S]) -> [Vec<S>; 2] {
        let len: usize = self.axes.iter().map(|(_, axis)| axis.nodes().len()).product();
        let mut tables = [vec![field.one()], vec![field.one()]];
        for (variable, axis) in &self.axes {
            let is_first_full = times([tables[0].len(); 2]) >= len;
            let table = &mut tables[usize::from(is_first_full)];
            *table = outer_product(field, table, &axis.coefficients_at(field, &at[*variable]));
        }
        tables
    }
}

/// For each entry of the second list, its products with all of the first.
fn outer_product<S: Scalar>(field: &S::Field, first: &[S], second: &[S]) -> Vec<S> {
    let len = first.len() * second.len();
    let mut products = Vec::with_capacity(len);
    for _ in second {
        products.extend_from_slice(first);
    }
    let rows = products.chunks_mut(first.len()).zip(second);
    parallel::for_each(rows, parallel::cost::<S>(len), |(row, factor)| field.scale(row, factor));
    products
}
