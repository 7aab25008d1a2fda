//! Taylor series of high order at a few nodes, in softly linear time.
//!
//! With `Mᵢ = (x − aᵢ)^mᵢ` and M their product, the series of f at aᵢ is that of `f mod Mᵢ`. The way back
//! is `f = Σ uᵢ·M/Mᵢ`, where uᵢ has the series of `f/(M/Mᵢ)`. Nothing divides by an integer, so it suits
//! any characteristic.

use alloc::boxed::Box;
use alloc::vec;
use alloc::vec::Vec;

use lexgame_field::{Arithmetic, MatrixMut, MatrixRef, Scalar, Scratch};

use super::divisor::Divisor;
use super::product::{product, product_range, reciprocal};
use super::shift::shifted;
use super::{classes, vanishing};

/// Derivatives at nodes, as coefficients of the series there.
#[derive(Clone, Debug)]
pub(super) struct Series<S> {
    tree: Confluent<S>,
    /// The place of each derivative among those coefficients.
    places: Vec<usize>,
}

impl<S: Scalar> Series<S> {
    /// Returns `None` if most of the coefficients are not asked for.
    pub(super) fn new(field: &S::Field, nodes: &[S], orders: &[u32]) -> Option<Self> {
        let classes = classes(nodes);
        let (lengths, places) = layout(&classes, orders)?;

        let mut distinct = Vec::new();
        for (node, &class) in nodes.iter().zip(&classes) {
            if class as usize == distinct.len() {
                distinct.push((node.clone(), lengths[class as usize]));
            }
        }
        Some(Self { tree: Confluent::new(field, &distinct), places })
    }

    pub(super) fn add_derivatives(
        &self,
        field: &S::Field,
        mut values: MatrixMut<'_, S>,
        shift: usize,
        coefficients: MatrixRef<'_, S>,
    ) {
        for j in 0..values.columns() {
            let mut f = Scratch::from(vec![field.zero(); shift + coefficients.rows()]);
            f[shift..]
                .iter_mut()
                .zip(coefficients.iter())
                .for_each(|(c, row)| c.clone_from(&row[j]));
            let series = self.tree.expand(field, &f);
            for (row, &place) in self.places.iter().enumerate() {
                let value = &mut values.row_mut(row)[j];
                *value = field.add(value, &series[place]);
            }
        }
    }

    /// The series of each `Mᵢ/M`.
    pub(super) fn weights(&self, field: &S::Field) -> Vec<S> {
        self.tree.weights(field, &[field.one()])
    }

    /// Each coefficient must be one of the derivatives.
    pub(super) fn interpolate(
        &self,
        field: &S::Field,
        weights: &[S],
        mut values: MatrixMut<'_, S>,
    ) {
        let mut series = Scratch::from(vec![field.zero(); values.rows()]);
        for j in 0..values.columns() {
            for (row, &place) in self.places.iter().enumerate() {
                series[place].clone_from(&values.row_mut(row)[j]);
            }
            for (e, c) in self.tree.interpolate(field, &series, weights).iter().enumerate() {
                values.row_mut(e)[j].clone_from(c);
            }
        }
    }
}

/// The length of the series at each class of nodes, and the place of each derivative in all of them.
fn layout(classes: &[u32], orders: &[u32]) -> Option<(Vec<usize>, Vec<usize>)> {
    const MOST_WASTE: usize = 4;

    let mut lengths = vec![0; classes.len()];
    for (&class, &order) in classes.iter().zip(orders) {
        lengths[class as usize] = lengths[class as usize].max((order as usize).saturating_add(1));
    }
    let mut starts = vec![0usize];
    for (class, length) in lengths.iter().enumerate() {
        starts.push(starts[class].saturating_add(*length));
    }
    (starts[lengths.len()] <= MOST_WASTE * orders.len()).then_some(())?;

    let place = |(&class, &order): (&u32, &u32)| starts[class as usize] + order as usize;
    Some((lengths, classes.iter().zip(orders).map(place).collect()))
}

/// A tree of the Mᵢ. The series at all its nodes lie end to end in one list.
#[derive(Clone, Debug)]
struct Confluent<S> {
    modulus: Vec<S>,
    branch: Branch<S>,
}

#[derive(Clone, Debug)]
enum Branch<S> {
    Node(S),
    Halves(Box<[Confluent<S>; 2]>),
}

impl<S: Scalar> Confluent<S> {
    /// Takes at least one node, and for each the length of its series.
    fn new(field: &S::Field, nodes: &[(S, usize)]) -> Self {
        if let [(node, len)] = nodes {
            let modulus = vanishing(field, &vec![node.clone(); *len]);
            return Self { modulus, branch: Branch::Node(node.clone()) };
        }
        let (left, right) = nodes.split_at(nodes.len() / 2);
        let halves = [Self::new(field, left), Self::new(field, right)];
        let modulus = product(field, &halves[0].modulus, &halves[1].modulus);
        Self { modulus, branch: Branch::Halves(halves.into()) }
    }

    /// The series of a polynomial.
    fn expand(&self, field: &S::Field, f: &[S]) -> Scratch<S> {
        let remainder = self.remainder(field, f);
        match &self.branch {
            Branch::Node(node) => shifted(field, remainder, node).into(),
            Branch::Halves(halves) => {
                let remainder = Scratch::from(remainder);
                [&*halves[0].expand(field, &remainder), &halves[1].expand(field, &remainder)]
                    .concat()
                    .into()
            }
        }
    }

    /// The cofactor is the product of the moduli outside this tree.
    fn weights(&self, field: &S::Field, cofactor: &[S]) -> Vec<S> {
        let cofactor = self.remainder(field, cofactor);
        match &self.branch {
            Branch::Node(node) => {
                let mut series = shifted(field, cofactor, node);
                let scale = field.inverse(&series[0]).expect("the nodes are distinct");
                field.scale(&mut series, &scale);
                let mut weights = reciprocal(field, &series, self.len());
                field.scale(&mut weights, &scale);
                weights
            }
            Branch::Halves(halves) => {
                let of_half = |half: &Self, other: &Self| {
                    half.weights(field, &product(field, &cofactor, &other.modulus))
                };
                [of_half(&halves[0], &halves[1]), of_half(&halves[1], &halves[0])].concat()
            }
        }
    }

    /// The polynomial with these series.
    fn interpolate(&self, field: &S::Field, series: &[S], weights: &[S]) -> Scratch<S> {
        match &self.branch {
            Branch::Node(node) => shifted(
                field,
                product_range(field, series, weights, 0..self.len()),
                &field.neg(node),
            )
            .into(),
            Branch::Halves(halves) => {
                let [left, right] = &**halves;
                let (series, weights) = (series.split_at(left.len()), weights.split_at(left.len()));
                let on_left = left.interpolate(field, series.0, weights.0);
                let on_right = right.interpolate(field, series.1, weights.1);

                let [mut sum, other] = [(on_left, right), (on_right, left)]
                    .map(|(f, half)| Scratch::from(product(field, &f, &half.modulus)));
                field.add_scaled(&mut sum, &field.one(), &other);
                sum
            }
        }
    }

    fn len(&self) -> usize {
        self.modulus.len() - 1
    }

    fn remainder(&self, field: &S::Field, f: &[S]) -> Vec<S> {
        Divisor::remainder_of_values(field, f, &self.modulus)
    }
}
