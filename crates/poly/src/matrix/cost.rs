//! What each way to multiply would cost. The unit is one product of scalars in a large matrix product.

use alloc::vec::Vec;

use lexgame_field::Arithmetic;

/// A coefficient of a product of two polynomials, by transforms.
const COEFFICIENT: f64 = 2500.0;
/// An entry that is copied, added or made by itself.
const ENTRY: f64 = 25.0;

/// A way to multiply matrices of polynomials. All give the same result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// A product of matrices for each pair of coefficients.
    Schoolbook,
    /// Three products of half the length.
    Karatsuba,
    /// A product of matrices at each of enough nodes, and interpolation.
    Evaluation,
    /// A product of polynomials for each pair of entries.
    Entries,
}

/// The sizes of a product.
#[derive(Clone, Copy, Debug)]
pub struct Shape {
    /// The rows of the first factor, its columns, and those of the second.
    pub(super) sizes: [usize; 3],
    pub(super) lengths: [usize; 2],
}

/// The cost of a product of matrices of scalars, with that of packing the factors and reducing the sums.
pub fn scalar_cost(rows: usize, depth: usize, columns: usize) -> f64 {
    let [rows, depth, columns] = [rows, depth, columns].map(|size| size as f64);
    rows * columns * (depth + ENTRY) + (rows + columns) * depth * ENTRY / 2.0 + 200.0 * ENTRY
}

impl Shape {
    /// The number of coefficients of the product.
    pub fn length(self) -> usize {
        if self.lengths.contains(&0) { 0 } else { self.lengths[0] + self.lengths[1] - 1 }
    }

    /// The cheapest method over a field, and its cost.
    pub fn cheapest(self, field: &impl Arithmetic) -> (Method, f64) {
        let most_nodes = nodes(field, self.length()).len();
        self.cheapest_with(most_nodes, field.cutoffs().batch_tree)
    }

    /// Beyond `tree` nodes, an evaluation costs about the same for each.
    fn cheapest_with(self, most_nodes: usize, tree: usize) -> (Method, f64) {
        let ([rows, depth, columns], [first, second], length) =
            (self.sizes, self.lengths, self.length());
        let one = scalar_cost(rows, depth, columns);
        let mut costs = Vec::from([
            (Method::Schoolbook, first as f64 * second as f64 * one),
            (
                Method::Entries,
                rows as f64 * depth as f64 * columns as f64 * length as f64 * COEFFICIENT,
            ),
        ]);

        if length <= most_nodes {
            let passes =
                [(first, rows * depth), (second, depth * columns), (length, rows * columns)];
            let passes = passes
                .map(|(length_in, entries)| scalar_cost(length, length_in.min(tree), entries + 4));
            costs.push((Method::Evaluation, passes.iter().sum::<f64>() + length as f64 * one));
        }
        if first.min(second) > 1 {
            let half = first.max(second).div_ceil(2);
            let halves = Self { lengths: self.lengths.map(|length| length.min(half)), ..self };
            let count = if first.min(second) > half { 3.0 } else { 2.0 };
            let entries = rows * depth + depth * columns + 6 * rows * columns;
            let sums = length as f64 * entries as f64 * ENTRY / 2.0;
            costs
                .push((Method::Karatsuba, count * halves.cheapest_with(most_nodes, tree).1 + sums));
        }
        costs.into_iter().fold((Method::Schoolbook, f64::INFINITY), |best, next| {
            if next.1 < best.1 { next } else { best }
        })
    }
}

/// So many distinct elements, or all that the field has.
pub(super) fn nodes<K: Arithmetic>(field: &K, count: usize) -> Vec<K::Scalar> {
    let Some(finite) = crate::Finite::<K::Scalar>::new(field) else {
        return Vec::from_iter((0..count as u64).map(|i| field.natural(i)));
    };
    let count = finite.size().map_or(count as u64, |size| size.min(count as u64));
    Vec::from_iter((0..count).map(|i| finite.element(i)))
}
