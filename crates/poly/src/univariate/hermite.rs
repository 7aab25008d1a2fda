//! Hasse derivatives at nodes, and the polynomial that has given ones.
//!
//! The derivative of order k of xᵉ is `C(e, k)·xᵉ⁻ᵏ`. Let Mₖ vanish at the nodes that have an order k,
//! and Wₖ = M₀⋯Mₖ₋₁. The interpolant is `Σ Wₖ·gₖ`, *layer* by layer: at a root a of Mₖ, the summand k
//! changes no lower derivative, and adds `gₖ(a)·M₀′(a)⋯Mₖ₋₁′(a)` to that of order k.

use alloc::sync::Arc;
use alloc::vec;
use alloc::vec::Vec;

use hashbrown::HashMap;
use lexgame_field::{Arithmetic, Matrix, MatrixMut, MatrixRef, Scalar};

use super::product::{product, product_range};
use super::{Interpolator, add_values};

/// Up to this length, a factor multiplies a batch of polynomials as a Toeplitz matrix.
const SHORT: usize = 64;
/// Beside the work on so many polynomials, the powers of the nodes cost nothing.
const SIDE_BY_SIDE: usize = 4096;

/// Like [`add_values`], but row i gets the Hasse derivative of order `orders[i]` at `nodes[i]`.
pub fn add_derivatives<S: Scalar>(
    field: &S::Field,
    mut values: MatrixMut<'_, S>,
    (nodes, orders): (&[S], &[u32]),
    shift: usize,
    coefficients: MatrixRef<'_, S>,
) {
    assert_eq!(nodes.len(), orders.len());
    if orders.iter().all(|&order| order == 0) {
        return add_values(field, values, nodes, shift, coefficients);
    }

    let (end, width) = (shift + coefficients.rows(), coefficients.columns());
    let mut by_order = Vec::from_iter((0..nodes.len()).filter(|&i| (orders[i] as usize) < end));
    by_order.sort_by_key(|&i| orders[i]);
    let layers = Vec::from_iter(by_order.chunk_by(|&i, &j| orders[i] == orders[j]));

    // Orders with the same nodes are evaluated side by side, so that they share the powers of those.
    let have_same_nodes =
        |a: &&[usize], b: &&[usize]| a.iter().map(|&i| &nodes[i]).eq(b.iter().map(|&i| &nodes[i]));
    let alike = layers.chunk_by(have_same_nodes);
    for layers in alike.flat_map(|layers| layers.chunks(SIDE_BY_SIDE.div_ceil(width.max(1)))) {
        let orders = Vec::from_iter(layers.iter().map(|rows| orders[rows[0]] as usize));
        let (lowest, derivatives) = differentiate(field, coefficients, shift, &orders);
        let nodes = Vec::from_iter(layers[0].iter().map(|&i| nodes[i].clone()));
        let mut sums = Matrix::filled(field.zero(), nodes.len(), derivatives.columns());
        add_values(field, sums.view_mut(), &nodes, lowest, derivatives.view());

        for (k, rows) in layers.iter().enumerate() {
            for (&i, sum) in rows.iter().zip(sums.iter()) {
                field.add_scaled(values.row_mut(i), &field.one(), &sum[k * width..][..width]);
            }
        }
    }
}

/// The derivatives of increasing orders of `xˢʰⁱᶠᵗ` times each column, side by side, after their own shift.
fn differentiate<S: Scalar>(
    field: &S::Field,
    coefficients: MatrixRef<'_, S>,
    shift: usize,
    orders: &[usize],
) -> (usize, Matrix<S>) {
    let (end, width) = (shift + coefficients.rows(), coefficients.columns());
    let lowest = shift.saturating_sub(orders[orders.len() - 1]);
    let mut derivatives =
        Matrix::filled(field.zero(), end - orders[0] - lowest, orders.len() * width);
    for (k, &order) in orders.iter().enumerate() {
        let binomials = binomials::<S>(field, order, end - order);
        for e in shift.max(order)..end {
            let target = &mut derivatives[e - order - lowest][k * width..][..width];
            field.add_scaled(target, &binomials[e - order], coefficients.row(e - shift));
        }
    }
    (lowest, derivatives)
}

/// C(k, k), C(k + 1, k), …: the series `1/(1 − x)ᵏ⁺¹`. It needs no division, so it suits any characteristic.
fn binomials<S: Scalar>(field: &S::Field, k: usize, count: usize) -> Vec<S> {
    let (mut series, sums) = if k < SHORT {
        (vec![field.one(); count], k)
    } else {
        let root = binomials::<S>(field, (k - 1) / 2, count);
        (product_range(field, &root, &root, 0..count), (k - 1) % 2)
    };
    for _ in 0..sums {
        for e in 1..count {
            series[e] = field.add(&series[e], &series[e - 1]);
        }
    }
    series
}

/// Interpolation of Hasse derivatives at fixed nodes.
#[derive(Clone, Debug)]
pub struct Hermite<S> {
    values: Arc<Interpolator<S>>,
    /// One for each order, or none if there are only values.
    layers: Vec<Layer<S>>,
}

#[derive(Clone, Debug)]
struct Layer<S> {
    /// The rows that have this order, their nodes, and `1/(M₀′⋯Mₖ₋₁′)` there.
    rows: Vec<usize>,
    nodes: Vec<S>,
    scales: Vec<S>,
    interpolator: Arc<Interpolator<S>>,
}

impl<S: Scalar> Hermite<S> {
    /// Prepares for a derivative at each node, or for values alone if there are no orders.
    ///
    /// Returns `None` unless the orders at each node are 0, 1, 2, …, once each, in any sequence.
    pub fn new(field: &S::Field, nodes: Vec<S>, orders: &[u32]) -> Option<Self> {
        let Some(&highest @ 1..) = orders.iter().max() else {
            return Some(Self {
                values: Arc::new(Interpolator::new(field, nodes)?),
                layers: Vec::new(),
            });
        };
        assert_eq!(nodes.len(), orders.len());
        let mut rows_of =
            vec![Vec::new(); Some(highest as usize).filter(|&k| k < nodes.len())? + 1];
        let mut numbers = HashMap::new();
        for (row, (node, &order)) in nodes.iter().zip(orders).enumerate() {
            let next = numbers.len();
            rows_of[order as usize].push((*numbers.entry(node).or_insert(next), row));
        }

        let (mut layers, mut scales) =
            (Vec::<Layer<S>>::new(), vec![(0, field.one()); numbers.len()]);
        for (order, mut rows) in rows_of.into_iter().enumerate() {
            rows.sort_unstable();
            let nodes = Vec::from_iter(rows.iter().map(|&(_, row)| nodes[row].clone()));
            let interpolator = match layers.last() {
                Some(last) if last.nodes == nodes => last.interpolator.clone(),
                _ => Arc::new(Interpolator::new(field, nodes.clone())?),
            };

            let mut layer = Layer { rows: Vec::new(), nodes, scales: Vec::new(), interpolator };
            for ((number, row), weight) in rows.into_iter().zip(layer.interpolator.weights()) {
                let (below, scale) =
                    Some(&scales[number]).filter(|(below, _)| *below == order)?.clone();
                scales[number] = (below + 1, field.mul(&scale, weight));
                layer.rows.push(row);
                layer.scales.push(scale);
            }
            layers.push(layer);
        }
        Some(Self { values: layers[0].interpolator.clone(), layers })
    }

    /// Replaces each column of derivatives, one for each node, by the coefficients of its interpolant.
    #[inline]
    pub fn interpolate(&self, field: &S::Field, values: MatrixMut<'_, S>) {
        if self.layers.is_empty() {
            self.values.interpolate(field, values)
        } else {
            self.by_layers(field, values)
        }
    }

    fn by_layers(&self, field: &S::Field, mut sum: MatrixMut<'_, S>) {
        let width = sum.columns();
        let given = Matrix::from_rows(width, sum.view().iter());
        for e in 0..given.rows() {
            sum.row_mut(e).fill(field.zero());
        }

        let (mut modulus, minus_one) = (vec![field.one()], field.integer(-1));
        for (order, Layer { rows, nodes, scales, interpolator }) in (0..).zip(&self.layers) {
            // What the lower layers leave to be done at each node.
            let (degree, orders) = (modulus.len() - 1, vec![order; rows.len()]);
            let mut lack = Matrix::filled(field.zero(), rows.len(), width);
            add_derivatives(
                field,
                lack.view_mut(),
                (nodes, &orders),
                0,
                sum.view().block(0..degree, 0..width),
            );
            for (i, (&row, scale)) in rows.iter().zip(scales).enumerate() {
                field.add_scaled(&mut lack[i], &minus_one, &given[row]);
                field.scale(&mut lack[i], &field.neg(scale));
            }

            interpolator.interpolate(field, lack.view_mut());
            add_multiples(field, sum.block_mut(0..degree + rows.len(), 0..width), &modulus, &lack);
            modulus = product(field, &modulus, interpolator.vanishing());
        }
    }
}

/// Adds the product of one polynomial with each column of a batch.
fn add_multiples<S: Scalar>(
    field: &S::Field,
    mut sums: MatrixMut<'_, S>,
    factor: &[S],
    batch: &Matrix<S>,
) {
    if batch.rows() <= SHORT {
        let mut toeplitz = Matrix::filled(field.zero(), batch.rows(), sums.rows());
        for e in 0..batch.rows() {
            toeplitz[e][e..e + factor.len()].clone_from_slice(factor);
        }
        return field.add_product(sums, &field.one(), toeplitz.transpose().view(), batch.view());
    }
    let products = Matrix::from_rows(
        sums.rows(),
        batch.view().transpose().iter().map(|g| product(field, factor, g)),
    );
    for (e, row) in products.transpose().iter().enumerate() {
        field.add_scaled(sums.row_mut(e), &field.one(), row);
    }
}
