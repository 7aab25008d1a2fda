//! The subproduct tree: `M = ∏(x − a)` for the nodes, their halves, their quarters and so on.
//!
//! Evaluation carries the fractional part of `f/M` down, as a series in 1/x (Bernstein's scaled
//! remainders), so each step is one product. Interpolation carries `Σ cᵢ·M/(x − aᵢ)` up.

use alloc::boxed::Box;
use alloc::vec;
use alloc::vec::Vec;

use lexgame_field::{Arithmetic, Scalar, Scratch};
use lexgame_job::{parallel, times};

use super::product::{product_range, reciprocal, reversed};

#[derive(Clone, Debug)]
pub(super) struct Tree<S> {
    /// M, with its leading 1.
    pub(super) vanishing: Vec<S>,
    /// The first has a power of two of the nodes, so that it wastes no part of a transform.
    halves: Option<Box<[Tree<S>; 2]>>,
}

/// A rough cost of any walk through a tree with so many nodes.
pub(super) fn cost<S>(nodes: usize) -> usize {
    parallel::cost::<S>(times([256, nodes]))
}

/// The monic polynomial with these roots, each as often as it is listed.
pub fn vanishing<S: Scalar>(field: &S::Field, roots: &[S]) -> Vec<S> {
    #[cfg(feature = "rationals")]
    if S::Field::IS_RATIONAL {
        let roots = Vec::from_iter(roots.iter().filter_map(|root| field.as_rational(root)));
        let coefficients = lexgame_field::Rational::with_roots(&roots).into_iter();
        return coefficients.map(|c| field.element(&c).expect("the field is Q")).collect();
    }
    Tree::build(field, roots, false).vanishing
}

impl<S: Scalar> Tree<S> {
    pub(super) fn new(field: &S::Field, nodes: &[S]) -> Self {
        Self::build(field, nodes, true)
    }

    /// A tree that does not keep its halves has just its product, in a small part of the memory.
    fn build(field: &S::Field, nodes: &[S], keeps_halves: bool) -> Self {
        let m = nodes.len();
        if m <= field.cutoffs().product {
            let mut vanishing = vec![field.zero(); m + 1];
            vanishing[m] = field.one();
            let mut before = Vec::with_capacity(m);
            for (start, node) in (0..m).rev().zip(nodes) {
                before.clear();
                before.extend_from_slice(&vanishing[start + 1..]);
                field.add_scaled(&mut vanishing[start..m], &field.neg(node), &before);
            }
            return Self { vanishing, halves: None };
        }
        let (left, right) = nodes.split_at(m.next_power_of_two() / 2);
        let half = |nodes: &[S]| Self::build(field, nodes, keeps_halves);
        let (left, right) = parallel::join(cost::<S>(m), || half(left), || half(right));
        let (a, b) = (&left.vanishing, &right.vanishing);
        let mut vanishing = Vec::with_capacity(m + 1);
        vanishing.push(field.mul(&a[0], &b[0]));
        vanishing.extend(product_range(field, a, b, 1..m));
        vanishing.push(field.one());
        Self { vanishing, halves: keeps_halves.then(|| Box::new([left, right])) }
    }

    fn len(&self) -> usize {
        self.vanishing.len() - 1
    }

    /// What [`evaluate`](Self::evaluate) needs for polynomials with `len` coefficients.
    pub(super) fn reciprocal(&self, field: &S::Field, len: usize) -> Vec<S> {
        reciprocal(field, &reversed(&self.vanishing), len)
    }

    pub(super) fn evaluate(
        &self,
        field: &S::Field,
        nodes: &[S],
        f: &[S],
        reciprocal: &[S],
    ) -> Vec<S> {
        let (m, len) = (self.len(), f.len());
        let (mut series, top) = (Scratch::from(vec![field.zero(); m]), Scratch::from(reversed(f)));
        let known =
            Scratch::from(product_range(field, &top, reciprocal, len.saturating_sub(m)..len));
        series[m - known.len()..].clone_from_slice(&known);
        let mut values = vec![field.zero(); m];
        self.descend(field, nodes, &series, &mut values);
        values
    }

    /// `series` has the coefficients of 1/x, 1/x², … in `f/M`.
    fn descend(&self, field: &S::Field, nodes: &[S], series: &[S], values: &mut [S]) {
        let m = self.len();
        let Some([left, right]) = self.halves.as_deref() else {
            for i in (0..m).rev() {
                field.horner_step(
                    values,
                    nodes,
                    &field.dot(&series[..m - i], &self.vanishing[i + 1..]),
                );
            }
            return;
        };
        let visit = |half: &Self, other: &Self, nodes: &[S], values: &mut [S]| {
            let series = product_range(field, series, &reversed(&other.vanishing), other.len()..m);
            half.descend(field, nodes, &Scratch::from(series), values);
        };
        let (nodes, values) = (nodes.split_at(left.len()), values.split_at_mut(left.len()));
        parallel::join(
            cost::<S>(m),
            || visit(left, right, nodes.0, values.0),
            || visit(right, left, nodes.1, values.1),
        );
    }

    /// Returns `Σ cᵢ·M/(x − aᵢ)`.
    pub(super) fn combine(&self, field: &S::Field, nodes: &[S], c: &[S]) -> Vec<S> {
        let m = self.len();
        let Some([left, right]) = self.halves.as_deref() else {
            let mut quotients = vec![field.zero(); m];
            let mut sum = quotients.clone();
            for e in (0..m).rev() {
                field.horner_step(&mut quotients, nodes, &self.vanishing[e + 1]);
                sum[e] = field.dot(&quotients, c);
            }
            return sum;
        };
        let visit = |half: &Self, other: &Self, nodes: &[S], c: &[S]| {
            product_range(
                field,
                &Scratch::from(half.combine(field, nodes, c)),
                &other.vanishing,
                0..m,
            )
        };
        let (nodes, c) = (nodes.split_at(left.len()), c.split_at(left.len()));
        let (mut sum, other) = parallel::join(
            cost::<S>(m),
            || visit(left, right, nodes.0, c.0),
            || visit(right, left, nodes.1, c.1),
        );
        field.add_scaled(&mut sum, &field.one(), &Scratch::from(other));
        sum
    }
}
