//! Points that are a whole grid. A reduced separator is then a product of Lagrange's polynomials,
//! one on each axis, in every term order.
//!
//! The axes fall into two halves, each with a table of about √N such products. So all the
//! separators at a point take N products, and an interpolant's value there N more in dot products.

use alloc::vec;
use alloc::vec::Vec;

use lexgame_field::{Arithmetic, Scalar};
use lexgame_job::{checkpoint, parallel, times};
use lexgame_poly::univariate::{Barycentric, classes};

/// Lagrange's coefficients on a grid. A line is a grid with one axis.
///
/// Like the kernels, the methods panic on a point or a vector of the wrong length.
#[derive(Clone, Debug)]
pub struct Grid<S> {
    /// Each variable that has several values, with those. The first changes fastest from cell to cell.
    axes: Vec<(usize, Barycentric<S>)>,
    /// The point in each cell, or nothing if they came in that order.
    points: Vec<u32>,
}

impl<S: Scalar> Grid<S> {
    /// Finds the grid of so many distinct points, which are given one after another, if they are one.
    ///
    /// That takes O(nN) time, and the weights of the axes.
    pub fn find(field: &S::Field, coordinates: &[S], len: usize) -> Option<Self> {
        let variables = coordinates.len().checked_div(len)?;
        let mut sides = Vec::new();
        let mut cells = 1;
        for variable in 0..variables {
            checkpoint(times([16, len]));
            let column =
                Vec::from_iter(coordinates.iter().skip(variable).step_by(variables).cloned());
            let side = Side::new(variable, classes(&column));
            cells = times([cells, side.firsts.len()]);
            if cells > len {
                return None;
            }
            sides.extend((side.firsts.len() > 1).then_some(side));
        }

        let points = arrange(&mut sides, len);
        let mut axes = Vec::new();
        for Side { variable, firsts, .. } in sides {
            let nodes =
                firsts.iter().map(|&point| coordinates[point * variables + variable].clone());
            axes.push((variable, Barycentric::new(field, Vec::from_iter(nodes))?));
        }
        Some(Self { axes, points })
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
            by_point[point as usize] = value;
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

        let sums = parallel::map(0..high.len(), parallel::cost::<S>(values.len()), |row| {
            let cells = row * low.len()..(row + 1) * low.len();
            if self.points.is_empty() {
                return field.dot(&values[cells], &low);
            }
            let row = self.points[cells].iter().map(|&point| values[point as usize].clone());
            field.dot(&Vec::from_iter(row), &low)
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

/// The values of one variable.
struct Side {
    variable: usize,
    /// For each point, the number of its value.
    classes: Vec<u32>,
    /// For each value, the first point that has it.
    firsts: Vec<usize>,
}

impl Side {
    fn new(variable: usize, classes: Vec<u32>) -> Self {
        let mut firsts = Vec::new();
        for (point, &class) in classes.iter().enumerate() {
            if class as usize == firsts.len() {
                firsts.push(point);
            }
        }
        Self { variable, classes, firsts }
    }
}

/// Puts the sides that change soonest first, and returns the point of each cell unless it is itself.
fn arrange(sides: &mut [Side], len: usize) -> Vec<u32> {
    sides.sort_by_key(|side| side.firsts[1]);

    let mut cells = vec![0; len];
    for side in sides.iter().rev() {
        for (cell, &class) in cells.iter_mut().zip(&side.classes) {
            *cell = *cell * side.firsts.len() + class as usize;
        }
    }
    if cells.is_sorted() {
        return Vec::new();
    }

    let mut points = vec![0; len];
    for (point, cell) in (0..).zip(cells) {
        points[cell] = point;
    }
    points
}
