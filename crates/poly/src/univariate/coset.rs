//! Nodes `g·ωᵏ`, where ω is a root of unity of order n: a coset of its group, or part of one.
//!
//! The values of f there are one transform of `f(g·x)`. So are the power sums `sₑ = Σ cᵢ·aᵢᵉ`, and
//! those give Lagrange's sum `Σ cᵢ·M/(x − aᵢ)` as the polynomial part of `M·Σ sₑ/xᵉ⁺¹`.

use alloc::sync::Arc;
use alloc::vec;
use alloc::vec::Vec;

use hashbrown::HashMap;
use lexgame_field::{Arithmetic, Scalar, pick};

use super::powers::powers;
use super::product::{product_range, reversed};
use super::remainder::divide;
use super::transform::Transform;
use super::tree::vanishing;

/// A transform repays a coset that is so many times as large as the nodes: if its order is a power
/// of two, and if not.
const SPARSEST: usize = 8;
const SPARSEST_CHIRP: usize = 2;

/// Distinct nodes that fill much of a coset of roots of unity. Evaluation there is one transform.
#[derive(Clone, Debug)]
pub struct Coset<S> {
    whole: Arc<Whole<S>>,
    /// The k of each node.
    exponents: Vec<usize>,
}

#[derive(Debug)]
struct Whole<S> {
    offset: S,
    /// All of the coset, by exponent.
    elements: Vec<S>,
    transform: Transform<S>,
}

impl<S: Scalar> Coset<S> {
    /// Looks for such a coset, whatever the order of the nodes. Returns `None` too if they are few.
    ///
    /// It takes O(m) time for m nodes, and O(√m) if two of them show that there is none.
    pub fn find(field: &S::Field, nodes: &[S]) -> Option<Self> {
        if S::Field::IS_RATIONAL || nodes.len() < field.cutoffs().tree / 4 {
            return None;
        }
        let offset = nodes[0].clone();
        let inverse = field.inverse(&offset)?;

        // Each node that is not in the coset so far at least doubles its order.
        let mut root = Root { value: field.one(), order: 1 };
        let mut outside = &nodes[1];
        loop {
            root = root.joined(field, Root::of(field, field.mul(outside, &inverse), nodes.len())?);
            if !is_dense(field, nodes.len(), root.order) {
                return None;
            }
            let elements = powers(field, offset.clone(), &root.value, root.order);
            match exponents(nodes, &elements) {
                Err(node) => outside = node,
                Ok(exponents) => {
                    are_distinct(&exponents, root.order).then_some(())?;
                    let transform = Transform::new(field, &root.value, root.order);
                    let whole = Arc::new(Whole { offset, elements, transform });
                    return Some(Self { whole, exponents });
                }
            }
        }
    }

    /// The nodes at some distinct places, unless they are too few for the transform to pay.
    pub fn select(&self, field: &S::Field, places: &[usize]) -> Option<Self> {
        let exponents = || pick(&self.exponents, places);
        is_dense(field, places.len(), self.order())
            .then(|| Self { whole: self.whole.clone(), exponents: exponents() })
    }

    /// The values of a polynomial of any degree at the nodes.
    pub fn evaluate(&self, field: &S::Field, f: &[S]) -> Vec<S> {
        let mut scaled = f.to_vec();
        self.multiply_by_powers_of_offset(field, &mut scaled);

        let n = self.order();
        let (low, high) = scaled.split_at_mut(n.min(f.len()));
        for piece in high.chunks(n) {
            field.add_scaled(&mut low[..piece.len()], &field.one(), piece);
        }
        scaled.resize(f.len().clamp(1, n), field.zero());

        let values = self.whole.transform.apply(field, scaled);
        if self.is_in_order() {
            return values;
        }
        pick(&values, &self.exponents)
    }

    pub(super) fn nodes(&self) -> Vec<S> {
        pick(&self.whole.elements, &self.exponents)
    }

    pub(super) fn is_whole(&self) -> bool {
        self.exponents.len() == self.order()
    }

    /// The monic polynomial M whose roots are the nodes.
    pub(super) fn vanishing(&self, field: &S::Field) -> Vec<S> {
        /// With a smaller share of the nodes, their own product costs less than the division.
        const MOST: (usize, usize) = (2, 3);

        let n = self.order();
        if self.exponents.len() * MOST.1 < n * MOST.0 {
            return vanishing(field, &self.nodes());
        }
        let mut all = vec![field.zero(); n + 1];
        all[0] = field.neg(&field.pow(&self.whole.offset, n as u64));
        all[n] = field.one();
        if self.is_whole() {
            return all;
        }

        let missing = pick(&self.whole.elements, &complement(&self.exponents, n));
        let [quotient, _] = divide(field, &all, &vanishing(field, &missing)).expect("it is monic");
        quotient
    }

    /// On a whole coset `M′(a) = n·gⁿ/a`. Returns `1/(n·gⁿ)`.
    pub(super) fn weight_over_node(&self, field: &S::Field) -> S {
        let n = self.order() as u64;
        let product = field.mul(&field.natural(n), &field.pow(&self.whole.offset, n));
        field.inverse(&product).expect("the order of a root of unity is a unit")
    }

    /// The interpolant on a whole coset: the transform again, read backwards.
    pub(super) fn interpolate(&self, field: &S::Field, values: Vec<S>) -> Vec<S> {
        let mut f = self.whole.transform.apply(field, self.spread(field, values));
        f[1..].reverse();

        let inverse = |a: &S| field.inverse(a).expect("the order and the offset are units");
        let scale = inverse(&field.natural(f.len() as u64));
        if self.whole.offset == field.one() {
            field.scale(&mut f, &scale);
        } else {
            let scales = powers(field, scale, &inverse(&self.whole.offset), f.len());
            field.multiply_entries(&mut f, &scales);
        }
        f
    }

    /// Returns `Σ cᵢ·M/(x − aᵢ)`.
    pub(super) fn combine(&self, field: &S::Field, vanishing: &[S], c: Vec<S>) -> Vec<S> {
        let m = c.len();
        let mut sums = self.whole.transform.apply(field, self.spread(field, c));
        sums.truncate(m);
        self.multiply_by_powers_of_offset(field, &mut sums);
        reversed(&product_range(field, &reversed(vanishing), &sums, 0..m))
    }

    fn order(&self) -> usize {
        self.whole.transform.order()
    }

    fn is_in_order(&self) -> bool {
        self.is_whole() && self.exponents.is_sorted()
    }

    /// An entry for each element of the coset, from one for each node.
    fn spread(&self, field: &S::Field, entries: Vec<S>) -> Vec<S> {
        if self.is_in_order() {
            return entries;
        }
        let mut all = vec![field.zero(); self.order()];
        for (entry, &k) in entries.into_iter().zip(&self.exponents) {
            all[k] = entry;
        }
        all
    }

    fn multiply_by_powers_of_offset(&self, field: &S::Field, f: &mut [S]) {
        if self.whole.offset != field.one() {
            let scales = powers(field, field.one(), &self.whole.offset, f.len());
            field.multiply_entries(f, &scales);
        }
    }
}

/// A root of unity.
struct Root<S> {
    value: S,
    order: usize,
}

impl<S: Scalar> Root<S> {
    /// Finds the order of a scalar, if that may suit so many nodes.
    fn of(field: &S::Field, value: S, nodes: usize) -> Option<Self> {
        let mut square = value.clone();
        for doublings in 0..=(SPARSEST * nodes).ilog2() {
            if square == field.one() {
                return Some(Self { value, order: 1 << doublings });
            }
            square = field.mul(&square, &square);
        }
        if nodes < field.cutoffs().tree || field.is_zero(&value) {
            return None;
        }

        // Shanks's steps: the order is the least `giant·steps − baby` that is positive.
        let steps = (SPARSEST_CHIRP * nodes).isqrt() + 1;
        let babies = powers(field, field.one(), &value, steps);
        if let Some(order) = (1..steps).find(|&e| babies[e] == field.one()) {
            return Some(Self { value, order });
        }
        let stride = field.mul(&babies[steps - 1], &value);
        let places = places(&babies);
        let giants = powers(field, stride.clone(), &stride, steps);
        let order =
            (1..).zip(&giants).find_map(|(i, giant)| Some(i * steps - places.get(giant)?))?;
        Some(Self { value, order })
    }

    /// A generator of the group that both generate.
    fn joined(self, field: &S::Field, other: Self) -> Self {
        let [own, theirs] = coprime_parts(self.order, other.order);
        let part = |root: &Self, order: usize| field.pow(&root.value, (root.order / order) as u64);
        let value = field.mul(&part(&self, own), &part(&other, theirs));
        Self { value, order: own.saturating_mul(theirs) }
    }
}

fn is_dense(field: &impl Arithmetic, nodes: usize, order: usize) -> bool {
    match order.is_power_of_two() {
        true => nodes >= field.cutoffs().tree / 4 && order <= SPARSEST * nodes,
        false => nodes >= field.cutoffs().tree && order <= SPARSEST_CHIRP * nodes,
    }
}

/// The place of each node among the elements, or a node that is not there.
fn exponents<'a, S: Scalar>(nodes: &'a [S], elements: &[S]) -> Result<Vec<usize>, &'a S> {
    if elements.starts_with(nodes) {
        return Ok((0..nodes.len()).collect());
    }
    let places = places(elements);
    nodes.iter().map(|node| places.get(node).copied().ok_or(node)).collect()
}

fn places<S: Scalar>(elements: &[S]) -> HashMap<&S, usize> {
    elements.iter().zip(0..).collect()
}

fn are_distinct(exponents: &[usize], order: usize) -> bool {
    exponents.len() + complement(exponents, order).len() == order
}

/// The numbers below a bound that are not listed, increasing.
pub(super) fn complement(numbers: &[usize], bound: usize) -> Vec<usize> {
    let mut is_listed = vec![false; bound];
    for &number in numbers {
        is_listed[number] = true;
    }
    (0..bound).filter(|&number| !is_listed[number]).collect()
}

/// A divisor of each number. They are coprime, and their product is the least common multiple.
fn coprime_parts(a: usize, b: usize) -> [usize; 2] {
    let gcd = |mut a: usize, mut b: usize| {
        while b > 0 {
            (a, b) = (b, a % b);
        }
        a
    };

    // A prime that is left in both belongs whole to the second.
    let mut parts = [a, b / gcd(a, b)];
    loop {
        match gcd(parts[0], parts[1]) {
            1 => return parts,
            shared => parts = [parts[0] / shared, parts[1] * shared],
        }
    }
}
