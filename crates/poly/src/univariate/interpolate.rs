//! Lagrange's formula `f = Σ vᵢ·wᵢ·M/(x − aᵢ)`, where `M = ∏(x − aᵢ)` and `wᵢ = 1/M′(aᵢ)`.

use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use lexgame_field::{Arithmetic, Matrix, MatrixMut, MatrixRef, Scalar};
use lexgame_job::{parallel, times};

use super::tree::{self, Tree};
use super::{FEW, Method, add_values};

/// So many rows of the inverse Vandermonde matrix are made at a time.
const BLOCK: usize = 256;
/// From this many nodes it pays to look whether each polynomial has just one nonzero value.
const SPARSE_FROM: usize = 128;

/// Interpolation at fixed distinct nodes.
#[derive(Clone, Debug)]
pub struct Interpolator<S> {
    nodes: Vec<S>,
    weights: Vec<S>,
    tree: Tree<S>,
}

impl<S: Scalar> Interpolator<S> {
    /// Prepares for these nodes, or returns `None` if two are equal or the field refuses them.
    pub fn new(field: &S::Field, nodes: Vec<S>) -> Option<Self> {
        field.vet(&nodes).ok()?;
        let (m, tree) = (nodes.len(), Tree::new(field, &nodes));
        let mut derivative = Vec::with_capacity(m);
        for e in 1..=m {
            derivative.push(field.mul(&field.natural(e as u64), &tree.vanishing[e]));
        }

        // On a coset of a subgroup, under addition or multiplication, M′ is a single term.
        let is_term = |c: &S| !field.is_zero(c);
        let lowest = derivative.iter().position(is_term).unwrap_or(m);
        let span =
            &derivative[lowest..derivative.iter().rposition(is_term).map_or(m, |top| top + 1)];
        let mut weights = vec![field.zero(); m];
        match Method::choose(field, span.len(), 1) {
            Method::Tree => {
                weights = tree.evaluate(field, &nodes, &derivative, &tree.reciprocal(field, m))
            }
            Method::Matrix => {
                let (sums, span) =
                    (MatrixMut::new(&mut weights, m, 1), MatrixRef::new(span, span.len(), 1));
                add_values(field, sums, &nodes, lowest, span);
            }
        }
        field.batch_inverse(&mut weights);
        weights.iter().all(|weight| !field.is_zero(weight)).then_some(Self { nodes, weights, tree })
    }

    /// For each node, the inverse of the product of its differences from the others.
    pub fn weights(&self) -> &[S] {
        &self.weights
    }

    /// The monic polynomial M whose roots are the nodes.
    pub fn vanishing(&self) -> &[S] {
        &self.tree.vanishing
    }

    /// Replaces each column of values, one for each node, by the coefficients of its interpolant.
    pub fn interpolate(&self, field: &S::Field, mut values: MatrixMut<'_, S>) {
        let m = self.nodes.len();
        assert_eq!(values.rows(), m);
        if m == 2 {
            return self.line(field, values);
        }
        if m < SPARSE_FROM || !self.try_lagrange(field, &mut values) {
            self.interpolate_by(Method::choose(field, m, values.columns()), field, values);
        }
    }

    /// [`interpolate`](Self::interpolate) by a given method.
    pub fn interpolate_by(&self, method: Method, field: &S::Field, values: MatrixMut<'_, S>) {
        assert_eq!(values.rows(), self.nodes.len());
        match method {
            Method::Matrix => self.by_matrix(field, values),
            Method::Tree => self.by_tree(field, values),
        }
    }

    /// Two nodes, as in every fibre over GF(2), need no matrix and no copy.
    fn line(&self, field: &S::Field, mut values: MatrixMut<'_, S>) {
        let mut first = values.take_rows(1);
        let (constant, slope) = (first.row_mut(0), values.row_mut(0));
        field.add_scaled(slope, &field.integer(-1), constant);
        if self.weights[1] != field.one() {
            field.scale(slope, &self.weights[1]);
        }
        field.add_scaled(constant, &field.neg(&self.nodes[0]), slope);
    }

    fn by_matrix(&self, field: &S::Field, mut values: MatrixMut<'_, S>) {
        let (m, count, zero) = (self.nodes.len(), values.columns(), field.zero());
        let scales = Matrix::from(values.view());
        for e in 0..m {
            values.row_mut(e).fill(zero.clone());
        }
        // Making the matrix is most of the work for a few vectors, so then the threads share the nodes.
        let cost = if count < FEW { parallel::cost::<S>(times([m, m])) } else { 0 };
        let share = m.div_ceil(parallel::threads(cost));
        if share >= m {
            return self.add_quotients(field, values, 0..m, scales);
        }
        let sums = parallel::map((0..m).step_by(share), cost, |first| {
            let nodes = first..m.min(first + share);
            let scales = Matrix::from(scales.view().block(nodes.clone(), 0..count));
            let mut sum = Matrix::filled(zero.clone(), m, count);
            self.add_quotients(field, sum.view_mut(), nodes, scales);
            sum
        });
        for sum in &sums {
            for e in 0..m {
                field.add_scaled(values.row_mut(e), &field.one(), &sum[e]);
            }
        }
    }

    /// Adds `c·w·M/(x − a)` for each of some nodes a, with its weight w and its row c of scales.
    fn add_quotients(
        &self,
        field: &S::Field,
        mut sums: MatrixMut<'_, S>,
        indices: Range<usize>,
        mut scales: Matrix<S>,
    ) {
        // The weights go into the smaller factor of the product.
        let (nodes, weights) = (&self.nodes[indices.clone()], &self.weights[indices]);
        let weighs_scales = scales.columns() <= self.nodes.len();
        if weighs_scales {
            for (i, weight) in weights.iter().enumerate() {
                field.scale(&mut scales[i], weight);
            }
        }

        // Horner's rule for M at a node passes through the coefficients of the quotient.
        let (m, mut quotients) = (self.nodes.len(), vec![field.zero(); nodes.len()]);
        let mut block = Matrix::filled(field.zero(), BLOCK.min(m), nodes.len());
        for start in (0..m).step_by(BLOCK).rev() {
            let rows = start..m.min(start + BLOCK);
            for e in rows.clone().rev() {
                field.horner_step(&mut quotients, nodes, &self.tree.vanishing[e + 1]);
                block[e - start].clone_from_slice(&quotients);
                if !weighs_scales {
                    field.horner_step(&mut block[e - start], weights, &field.zero());
                }
            }
            let block = block.view().block(0..rows.len(), 0..nodes.len());
            field.add_product(
                sums.block_mut(rows, 0..scales.columns()),
                &field.one(),
                block,
                scales.view(),
            );
        }
    }

    fn by_tree(&self, field: &S::Field, mut values: MatrixMut<'_, S>) {
        let mut columns = values.view().transpose();
        let cost = tree::cost::<S>(columns.rows() * columns.columns());
        columns.view_mut().for_each_row(cost, |_, column| {
            field.horner_step(column, &self.weights, &field.zero());
            column.swap_with_slice(&mut self.tree.combine(field, &self.nodes, column));
        });
        for (e, row) in columns.view().transpose().iter().enumerate() {
            values.row_mut(e).clone_from_slice(row);
        }
    }

    /// If no column has two nonzero values, each is a multiple of one `M/(x − a)`: O(m) apiece.
    fn try_lagrange(&self, field: &S::Field, values: &mut MatrixMut<'_, S>) -> bool {
        let zeros = vec![field.zero(); values.columns()];
        let (mut nodes, mut scales) = (zeros.clone(), zeros.clone());
        for i in 0..values.rows() {
            let row = values.view().row(i);
            if *row == *zeros {
                continue;
            }
            for (j, value) in row.iter().enumerate() {
                if field.is_zero(value) {
                    continue;
                }
                if !field.is_zero(&scales[j]) {
                    return false;
                }
                (nodes[j], scales[j]) = (self.nodes[i].clone(), field.mul(value, &self.weights[i]));
            }
        }
        let mut quotients = zeros;
        for e in (0..self.nodes.len()).rev() {
            field.horner_step(&mut quotients, &nodes, &self.tree.vanishing[e + 1]);
            values.row_mut(e).clone_from_slice(&quotients);
            field.horner_step(values.row_mut(e), &scales, &field.zero());
        }
        true
    }
}
