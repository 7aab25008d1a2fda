//! Hasse derivatives at nodes, and the polynomial that has given ones.
//!
//! The derivative of order k of xᵉ is `C(e, k)·xᵉ⁻ᵏ`. Let Mₖ vanish at the nodes that have an order k,
//! and Wₖ = M₀⋯Mₖ₋₁. The interpolant is `Σ Wₖ·gₖ`, *layer* by layer: at a root a of Mₖ, the summand k
//! changes no lower derivative, and adds `gₖ(a)·M₀′(a)⋯Mₖ₋₁′(a)` to that of order k.
//!
//! That is quadratic in the highest order, so many layers give way to whole [`Series`]. At a single node,
//! as in most fibres of a multiple point, a few orders are just a shift of the variable.

use alloc::sync::Arc;
use alloc::vec;
use alloc::vec::Vec;

use lexgame_field::{Arithmetic, Matrix, MatrixMut, MatrixRef, Scalar, Scratch, pick};
use lexgame_job::times;

use super::confluent::Series;
use super::product::{product, product_range};
use super::shift::shift_side_by_side;
use super::{Interpolator, add_values, classes};

/// Up to this length, a factor multiplies a batch of polynomials as a Toeplitz matrix.
const SHORT: usize = 64;
/// Up to this length, all the derivatives at one node cost no more than some of them.
const TINY: usize = 16;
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
    if end <= TINY && nodes.iter().all(|node| *node == nodes[0]) {
        return add_at_one_node(field, values, (&nodes[0], orders), shift, coefficients);
    }
    if are_deep(orders.iter().max().map_or(0, |&top| top as usize), width)
        && let Some(series) = Series::new(field, nodes, orders)
    {
        return series.add_derivatives(field, values, shift, coefficients);
    }

    let are_equal = |i: usize, j: usize| nodes[i] == nodes[j];
    for group in Group::all(orders, end, SIDE_BY_SIDE.div_ceil(width.max(1)), &are_equal) {
        let (lowest, derivatives) = differentiate(field, coefficients, shift, &group.orders);
        let nodes = pick(nodes, &group.rows[0]);
        let mut sums = Matrix::filled(field.zero(), nodes.len(), derivatives.columns());
        add_values(field, sums.view_mut(), &nodes, lowest, derivatives.view());

        for (k, rows) in group.rows.iter().enumerate() {
            for (node, &row) in rows.iter().enumerate() {
                field.add_scaled(
                    values.row_mut(row),
                    &field.one(),
                    &sums[node][k * width..][..width],
                );
            }
        }
    }
}

fn add_at_one_node<S: Scalar>(
    field: &S::Field,
    mut values: MatrixMut<'_, S>,
    (node, orders): (&S, &[u32]),
    shift: usize,
    coefficients: MatrixRef<'_, S>,
) {
    let (end, width) = (shift + coefficients.rows(), coefficients.columns());
    let mut series = Scratch::from(vec![field.zero(); end * width]);
    MatrixMut::new(&mut series[shift * width..], end - shift, width).copy_from(coefficients);
    shift_side_by_side(field, &mut series, width, node);

    let series = MatrixRef::new(&series, end, width);
    for (row, &order) in orders.iter().enumerate().filter(|(_, order)| (**order as usize) < end) {
        field.add_scaled(values.row_mut(row), &field.one(), series.row(order as usize));
    }
}

/// Whether series beat so many layers, much of whose work many polynomials share.
fn are_deep(layers: usize, polynomials: usize) -> bool {
    /// For each coefficient, what a layer pays in any case, and what a series pays.
    const LAYER: usize = 64;
    const SERIES: usize = 1024;

    layers >= SHORT && times([layers, LAYER + polynomials]) >= times([SERIES, polynomials])
}

/// Increasing orders with the same nodes. They are evaluated side by side, and share the powers of those.
struct Group {
    orders: Vec<usize>,
    /// For each order, the row of each node.
    rows: Vec<Vec<usize>>,
}

impl Group {
    /// The orders below `end`, with at most so many in a group.
    fn all(
        orders: &[u32],
        end: usize,
        most: usize,
        have_one_node: &dyn Fn(usize, usize) -> bool,
    ) -> Vec<Self> {
        let mut by_order =
            Vec::from_iter((0..orders.len()).filter(|&i| (orders[i] as usize) < end));
        by_order.sort_by_key(|&i| orders[i] as usize);
        let layers = Vec::from_iter(by_order.chunk_by(|&i, &j| orders[i] == orders[j]));

        let have_same_nodes = |a: &&[usize], b: &&[usize]| {
            a.len() == b.len() && a.iter().zip(*b).all(|(&i, &j)| have_one_node(i, j))
        };
        let group = |layers: &[&[usize]]| Self {
            orders: layers.iter().map(|rows| orders[rows[0]] as usize).collect(),
            rows: layers.iter().map(|rows| rows.to_vec()).collect(),
        };
        layers.chunk_by(have_same_nodes).flat_map(|alike| alike.chunks(most)).map(group).collect()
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
    way: Way<S>,
}

#[derive(Clone, Debug)]
enum Way<S> {
    Values,
    /// The node, and the row of each order.
    OneNode(S, Vec<usize>),
    /// A layer for each order. Where they are many, there are also the series with their weights.
    Layers(Vec<Layer<S>>, Option<(Series<S>, Vec<S>)>),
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
        if orders.iter().all(|&order| order == 0) {
            let values = Arc::new(Interpolator::new(field, nodes)?);
            return Some(Self { values, way: Way::Values });
        }
        assert_eq!(nodes.len(), orders.len());
        let classes = classes(&nodes);
        let rows = rows_by_order(&classes, orders)?;
        if rows[0].len() == 1 && rows.len() < SHORT {
            let values = Arc::new(Interpolator::new(field, nodes[..1].to_vec())?);
            return Some(Self { values, way: Way::OneNode(nodes[0].clone(), rows.concat()) });
        }

        let layers = Layer::all(field, (&nodes, &classes), rows)?;
        let series =
            are_deep(layers.len(), 1).then(|| Series::new(field, &nodes, orders)).flatten();
        let series = series.map(|series| {
            let weights = series.weights(field);
            (series, weights)
        });
        Some(Self { values: layers[0].interpolator.clone(), way: Way::Layers(layers, series) })
    }

    /// Replaces each column of derivatives, one for each node, by the coefficients of its interpolant.
    #[inline]
    pub fn interpolate(&self, field: &S::Field, values: MatrixMut<'_, S>) {
        match &self.way {
            Way::Values => self.values.interpolate(field, values),
            Way::OneNode(node, rows) => at_one_node(field, (node, rows), values),
            Way::Layers(layers, Some((series, weights)))
                if are_deep(layers.len(), values.columns()) =>
            {
                series.interpolate(field, weights, values);
            }
            Way::Layers(layers, _) => by_layers(field, layers, values),
        }
    }

    /// The same for public values, as in [`Interpolator::interpolate_sparse`].
    pub fn interpolate_sparse(&self, field: &S::Field, values: MatrixMut<'_, S>) {
        match &self.way {
            Way::Values => self.values.interpolate_sparse(field, values),
            _ => self.interpolate(field, values),
        }
    }

    /// The interpolator of the values alone.
    pub fn of_values(&self) -> &Interpolator<S> {
        &self.values
    }
}

impl<S: Scalar> Layer<S> {
    /// A layer for the rows of each order, given the nodes with their classes.
    fn all(
        field: &S::Field,
        (nodes, classes): (&[S], &[u32]),
        rows_by_order: Vec<Vec<usize>>,
    ) -> Option<Vec<Self>> {
        // For each class of nodes, the product of its weights in the layers so far.
        let mut products = vec![field.one(); nodes.len()];
        let mut layers = Vec::<Self>::new();
        for rows in rows_by_order {
            let nodes = pick(nodes, &rows);
            let interpolator = match layers.last() {
                Some(last) if last.nodes == nodes => last.interpolator.clone(),
                _ => Arc::new(Interpolator::new(field, nodes.clone())?),
            };

            let mut scales = Vec::with_capacity(rows.len());
            for (&row, weight) in rows.iter().zip(interpolator.weights()) {
                let product = &mut products[classes[row] as usize];
                scales.push(product.clone());
                *product = field.mul(product, weight);
            }
            layers.push(Self { rows, nodes, scales, interpolator });
        }
        Some(layers)
    }
}

/// The derivatives at a are the coefficients in x − a.
fn at_one_node<S: Scalar>(
    field: &S::Field,
    (node, rows): (&S, &[usize]),
    mut values: MatrixMut<'_, S>,
) {
    let width = values.columns();
    let mut series = Vec::with_capacity(rows.len() * width);
    rows.iter().for_each(|&row| series.extend_from_slice(values.row_mut(row)));
    let mut series = Scratch::from(series);
    shift_side_by_side(field, &mut series, width, &field.neg(node));
    for e in 0..values.rows() {
        values.row_mut(e).clone_from_slice(&series[e * width..][..width]);
    }
}

fn by_layers<S: Scalar>(field: &S::Field, layers: &[Layer<S>], mut sum: MatrixMut<'_, S>) {
    let width = sum.columns();
    let given = Matrix::from(sum.view());
    for e in 0..given.rows() {
        sum.row_mut(e).fill(field.zero());
    }

    let (mut modulus, minus_one) = (vec![field.one()], field.integer(-1));
    for (order, Layer { rows, nodes, scales, interpolator }) in (0..).zip(layers) {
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
        for i in 0..rows.len() {
            field.add_scaled(&mut lack[i], &minus_one, &given[rows[i]]);
            field.scale(&mut lack[i], &field.neg(&scales[i]));
        }

        interpolator.interpolate(field, lack.view_mut());
        add_multiples(field, sum.block_mut(0..degree + rows.len(), 0..width), &modulus, &lack);
        modulus = product(field, &modulus, interpolator.vanishing());
    }
}

/// The rows of each order, by the class of their nodes, if the orders at each node are 0, 1, 2, …
fn rows_by_order(classes: &[u32], orders: &[u32]) -> Option<Vec<Vec<usize>>> {
    let mut rows = Vec::from_iter(0..orders.len());
    rows.sort_unstable_by_key(|&row| (orders[row], classes[row]));

    let mut next_orders = vec![0; orders.len()];
    for &row in &rows {
        let next = &mut next_orders[classes[row] as usize];
        if orders[row] != *next {
            return None;
        }
        *next += 1;
    }
    Some(rows.chunk_by(|&a, &b| orders[a] == orders[b]).map(<[usize]>::to_vec).collect())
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
    for (j, g) in batch.view().transpose().iter().enumerate() {
        for (e, summand) in Scratch::from(product(field, factor, g)).iter().enumerate() {
            sums.row_mut(e)[j] = field.add(&sums.row_mut(e)[j], summand);
        }
    }
}
