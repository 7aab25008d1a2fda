//! Lagrange's coefficients `Lⱼ(z) = wⱼ·∏ᵢ≠ⱼ (z − aᵢ)`, for nodes that come and go.
//!
//! A node b that comes divides each weight wⱼ by `aⱼ − b`, and one that goes multiplies it. The
//! weights of two nodes or more have the sum 0, which gives that of b.

use alloc::vec::Vec;

use lexgame_field::{Arithmetic, Scalar, Scratch};

use super::interpolate::Interpolator;
use super::line::Line;
use super::powers::{cofactors, differences};
use super::progression;

/// Distinct nodes with their weights, from which an interpolant's value anywhere takes O(m) time.
#[derive(Clone, Debug)]
pub struct Barycentric<S> {
    nodes: Vec<S>,
    weights: Vec<S>,
}

impl<S: Scalar> Barycentric<S> {
    /// Returns `None` if two nodes are equal or the field refuses them.
    pub fn new(field: &S::Field, nodes: Vec<S>) -> Option<Self> {
        field.vet(&nodes).ok()?;
        let weights = match progression::weights(field, &nodes) {
            Some(weights) => weights,
            None => Interpolator::new(field, nodes.clone())?.weights().to_vec(),
        };
        Some(Self { nodes, weights })
    }

    /// The same for the nodes of a line, which may have its weights already.
    pub fn on(field: &S::Field, line: &Line<S>) -> Self {
        let weights = progression::weights(field, line.nodes());
        let weights = weights.unwrap_or_else(|| line.interpolator(field).weights().to_vec());
        Self { nodes: line.nodes().to_vec(), weights }
    }

    /// The nodes, in the order in which they came.
    pub fn nodes(&self) -> &[S] {
        &self.nodes
    }

    /// For each node, the inverse of the product of its differences from the others.
    pub fn weights(&self) -> &[S] {
        &self.weights
    }

    /// Adds a node in O(m) time. Returns `false`, and changes nothing, if it is there.
    pub fn insert(&mut self, field: &S::Field, node: S) -> bool {
        if self.nodes.contains(&node) {
            return false;
        }
        let mut factors = differences(field, &node, &self.nodes);
        field.batch_inverse(&mut factors);
        let own =
            if self.nodes.is_empty() { field.one() } else { field.dot(&self.weights, &factors) };

        field.scale(&mut factors, &field.integer(-1));
        field.multiply_entries(&mut self.weights, &factors);
        self.nodes.push(node);
        self.weights.push(own);
        true
    }

    /// Takes a node out in O(m) time. Returns `false` if it is not there.
    pub fn remove(&mut self, field: &S::Field, node: &S) -> bool {
        let Some(place) = self.nodes.iter().position(|other| other == node) else { return false };
        self.nodes.remove(place);
        self.weights.remove(place);

        let mut factors = differences(field, node, &self.nodes);
        field.scale(&mut factors, &field.integer(-1));
        field.multiply_entries(&mut self.weights, &factors);
        true
    }

    /// Each `Lⱼ(z)`, in four products a node. z may be a node.
    pub fn coefficients_at(&self, field: &S::Field, z: &S) -> Vec<S> {
        let mut coefficients = differences(field, z, &self.nodes);
        cofactors(field, &mut coefficients);
        field.multiply_entries(&mut coefficients, &self.weights);
        coefficients
    }

    /// The value at z of the polynomial of least degree that takes a value at each node.
    pub fn value_at(&self, field: &S::Field, values: &[S], z: &S) -> S {
        /// So many nodes fill the vectors of the kernels.
        const MANY: usize = 12;

        assert_eq!(values.len(), self.nodes.len());
        if values.len() >= MANY {
            return self.value_by_halves(field, values, z);
        }
        let Some(first) = values.first() else { return field.zero() };

        // Horner's rule: the sum so far lacks the factors of the later nodes.
        let mut sum = field.blind_mul(first, &self.weights[0]);
        let mut factor = field.sub(z, &self.nodes[0]);
        let mut earlier_factors = None;
        for (j, value) in values.iter().enumerate().skip(1) {
            let earlier = earlier_factors.map_or(factor.clone(), |all| field.mul(&all, &factor));
            factor = field.sub(z, &self.nodes[j]);
            let summand = field.blind_mul(value, &field.mul(&self.weights[j], &earlier));
            sum = field.add(&field.blind_mul(&sum, &factor), &summand);
            earlier_factors = Some(earlier);
        }
        sum
    }

    /// The value is the numerator of `Σ vⱼ·wⱼ/(z − aⱼ)`. Each round adds those fractions in pairs.
    fn value_by_halves(&self, field: &S::Field, values: &[S], z: &S) -> S {
        let mut denominators = differences(field, z, &self.nodes);
        let mut numerators = Scratch::of(values);
        field.multiply_entries(&mut numerators, &self.weights);

        let mut len = values.len();
        while len > 1 {
            let (half, paired) = (len / 2, len % 2..len);
            let (upper, lower) = (&mut numerators[paired.clone()], &mut denominators[paired]);
            let (left, right) = lower.split_at_mut(half);
            left.swap_with_slice(right);
            field.multiply_entries(upper, lower);

            let (sums, addends) = upper.split_at_mut(half);
            field.add_scaled(sums, &field.one(), addends);
            let (products, factors) = lower.split_at_mut(half);
            field.multiply_entries(products, factors);
            len -= half;
        }
        numerators[0].clone()
    }
}
