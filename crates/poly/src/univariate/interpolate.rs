//! Lagrange's formula `f = Σ vᵢ·wᵢ·M/(x − aᵢ)`, where `M = ∏(x − aᵢ)` and `wᵢ = 1/M′(aᵢ)`.

use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use lexgame_field::{Arithmetic, Matrix, MatrixMut, MatrixRef, Scalar};
use lexgame_job::{parallel, times};

use super::coset::Coset;
use super::powers::derivative;
use super::product::{for_each_column, product_range, reversed};
use super::tree::Tree;
use super::{FEW, Method, add_values, progression};

/// So many rows of the inverse Vandermonde matrix are made at a time.
const BLOCK: usize = 256;
/// From this many nodes it pays to look whether each polynomial has just one nonzero value.
const SPARSE_FROM: usize = 128;

/// Interpolation at fixed distinct nodes. Cosets and small integers take less time.
#[derive(Clone, Debug)]
pub struct Interpolator<S> {
    nodes: Vec<S>,
    weights: Vec<S>,
    combiner: Combiner<S>,
}

/// What interpolates in softly linear time.
#[derive(Clone, Debug)]
enum Combiner<S> {
    Tree(Tree<S>),
    Coset { coset: Coset<S>, vanishing: Vec<S> },
}

impl<S: Scalar> Interpolator<S> {
    /// Prepares for these nodes, or returns `None` if two are equal or the field refuses them.
    pub fn new(field: &S::Field, nodes: Vec<S>) -> Option<Self> {
        field.vet(&nodes).ok()?;
        if let Some(coset) =
            Coset::find(field, &nodes).filter(|coset| coset.suits(field, nodes.len(), 1))
        {
            return Some(Self::on_coset(field, nodes, coset));
        }
        let tree = Tree::new(field, &nodes);
        let weights = match progression::weights(field, &nodes) {
            Some(weights) => weights,
            None => any_weights(field, &nodes, &tree)?,
        };
        Some(Self { nodes, weights, combiner: Combiner::Tree(tree) })
    }

    /// Prepares for nodes that are known to be on a coset.
    pub(super) fn on_coset(field: &S::Field, nodes: Vec<S>, coset: Coset<S>) -> Self {
        let [vanishing, weights] = coset.vanishing_and_weights(field, &nodes);
        Self { nodes, weights, combiner: Combiner::Coset { coset, vanishing } }
    }

    /// For each node, the inverse of the product of its differences from the others.
    pub fn weights(&self) -> &[S] {
        &self.weights
    }

    /// The monic polynomial M whose roots are the nodes.
    pub fn vanishing(&self) -> &[S] {
        match &self.combiner {
            Combiner::Tree(tree) => &tree.vanishing,
            Combiner::Coset { vanishing, .. } => vanishing,
        }
    }

    /// Replaces each column of values, one for each node, by the coefficients of its interpolant.
    pub fn interpolate(&self, field: &S::Field, values: MatrixMut<'_, S>) {
        let m = self.nodes.len();
        assert_eq!(values.rows(), m);
        if m == 2 {
            return self.line(field, values);
        }
        let method = match &self.combiner {
            Combiner::Coset { coset, .. } if coset.suits(field, m, values.columns()) => {
                Method::Tree
            }
            _ => Method::choose(field, m, values.columns()),
        };
        self.interpolate_by(method, field, values);
    }

    /// The same for public values, such as unit vectors. It looks at them, and is faster if each column has just one.
    pub fn interpolate_sparse(&self, field: &S::Field, mut values: MatrixMut<'_, S>) {
        if self.nodes.len() < SPARSE_FROM || !self.try_lagrange(field, &mut values) {
            self.interpolate(field, values);
        }
    }

    /// The transpose of [`interpolate`](Self::interpolate). It replaces each column of the first m
    /// power sums `Σ cᵢ·aᵢᵉ` by the cᵢ.
    pub fn weigh(&self, field: &S::Field, mut sums: MatrixMut<'_, S>) {
        let (m, count) = (self.nodes.len(), sums.columns());
        assert_eq!(sums.rows(), m);

        // The numerator of `Σ cᵢ/(x − aᵢ)` is the polynomial part of M times its series.
        let mut numerators = Matrix::filled(field.zero(), m, count);
        if m <= BLOCK {
            let mut hankel = Matrix::filled(field.zero(), m, m);
            for e in 0..m {
                hankel[e][..m - e].clone_from_slice(&self.vanishing()[e + 1..]);
            }
            field.add_product(numerators.view_mut(), &field.one(), hankel.view(), sums.view());
        } else {
            let top = reversed(self.vanishing());
            let numerator = |series: &[S]| reversed(&product_range(field, &top, series, 0..m));
            numerators =
                Matrix::from_rows(m, sums.view().transpose().iter().map(numerator)).transpose();
        }

        for i in 0..m {
            sums.row_mut(i).fill(field.zero());
        }
        add_values(field, sums.block_mut(0..m, 0..count), &self.nodes, 0, numerators.view());
        for (i, weight) in self.weights.iter().enumerate() {
            field.scale(sums.row_mut(i), weight);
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
                field.horner_step(&mut quotients, nodes, &self.vanishing()[e + 1]);
                block[e - start].clone_from_slice(&quotients);
                if !weighs_scales {
                    field.multiply_entries(&mut block[e - start], weights);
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

    fn by_tree(&self, field: &S::Field, values: MatrixMut<'_, S>) {
        match &self.combiner {
            Combiner::Coset { coset, .. } => coset.interpolate(field, values),
            Combiner::Tree(tree) => for_each_column(values, self.nodes.len(), &|column| {
                field.multiply_entries(column, &self.weights);
                tree.combine(field, &self.nodes, column)
            }),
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
            field.horner_step(&mut quotients, &nodes, &self.vanishing()[e + 1]);
            values.row_mut(e).clone_from_slice(&quotients);
            field.multiply_entries(values.row_mut(e), &scales);
        }
        true
    }
}

/// Each `1/M′(aᵢ)`, unless two nodes are equal.
fn any_weights<S: Scalar>(field: &S::Field, nodes: &[S], tree: &Tree<S>) -> Option<Vec<S>> {
    let (m, derivative) = (nodes.len(), derivative(field, &tree.vanishing));

    // On a coset of a subgroup under addition, M′ is a single term.
    let is_term = |c: &S| !field.is_zero(c);
    let lowest = derivative.iter().position(is_term).unwrap_or(m);
    let span = &derivative[lowest..derivative.iter().rposition(is_term).map_or(m, |top| top + 1)];
    let mut weights = vec![field.zero(); m];
    match Method::choose(field, span.len(), 1) {
        Method::Tree => {
            weights = tree.evaluate(field, nodes, &derivative, &tree.reciprocal(field, m))
        }
        Method::Matrix => {
            let sums = MatrixMut::new(&mut weights, m, 1);
            add_values(field, sums, nodes, lowest, MatrixRef::new(span, span.len(), 1));
        }
    }
    field.batch_inverse(&mut weights);
    weights.iter().all(is_term).then_some(weights)
}
