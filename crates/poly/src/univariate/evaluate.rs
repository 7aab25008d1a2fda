//! Evaluation of many polynomials at many nodes.

use alloc::vec;
use alloc::vec::Vec;

use lexgame_field::{Arithmetic, Matrix, MatrixMut, MatrixRef, Scalar, Scratch, powers};
use lexgame_job::{parallel, times};

use super::coset::Coset;
use super::tree::{self, Tree};
use super::{FEW, Method};

/// The most nodes in a block, and the most entries in its part of the Vandermonde matrix.
const BLOCK_NODES: usize = 512;
const BLOCK_ENTRIES: usize = 1 << 18;
/// With fewer polynomials than this, making that matrix costs more than using it.
const WIDE: usize = 64;
/// Adding up the pieces of a polynomial costs about as much as this many coefficients of each.
const LEAST_PIECE: usize = 48;

/// For each column f of `coefficients`, adds `aˢʰⁱᶠᵗ·f(a)` to that column of `values`, in the row of each node a.
#[inline]
pub fn add_values<S: Scalar>(
    field: &S::Field,
    values: MatrixMut<'_, S>,
    nodes: &[S],
    shift: usize,
    coefficients: MatrixRef<'_, S>,
) {
    let size = nodes.len().min(coefficients.rows());
    if size < 32 {
        return add_values_by(Method::Matrix, field, values, nodes, shift, coefficients);
    }
    let suits = |coset: &Coset<S>| coset.suits(field, coefficients.rows(), coefficients.columns());
    if let Some(coset) = Coset::find(field, nodes).filter(suits) {
        let shifts = (shift > 0).then(|| {
            let mut shifts = vec![field.one(); nodes.len()];
            multiply_by_powers(field, &mut shifts, nodes, shift as u64);
            shifts
        });
        return coset.add_values(field, values, coefficients, shifts.as_deref());
    }
    let method = Method::choose(field, size, coefficients.columns());
    add_values_by(method, field, values, nodes, shift, coefficients);
}

/// [`add_values`] by a given method.
pub fn add_values_by<S: Scalar>(
    method: Method,
    field: &S::Field,
    values: MatrixMut<'_, S>,
    nodes: &[S],
    shift: usize,
    coefficients: MatrixRef<'_, S>,
) {
    let (m, len, count) = (nodes.len(), coefficients.rows(), coefficients.columns());
    assert_eq!((values.rows(), values.columns()), (m, count));
    if m == 0 || len == 0 {
        return;
    }
    let cost = parallel::cost::<S>(times([m, len, count]));
    let share = m.div_ceil(parallel::threads(cost));
    let job = Job { field, shift: shift as u64, coefficients };
    let (run, block): (Run<'_, S>, usize) = match method {
        Method::Tree => (Job::by_tree, len.next_power_of_two()),
        Method::Matrix if count < FEW && m >= 16 => (Job::by_horner, share.min(BLOCK_NODES)),
        Method::Matrix if len <= 2 || times([m, len]) <= 16 => (Job::by_rows, share),
        Method::Matrix if (1..=WIDE / 2).contains(&count) && len >= 2 * LEAST_PIECE => {
            (Job::by_pieces, BLOCK_NODES)
        }
        Method::Matrix => (Job::by_matrix, (BLOCK_ENTRIES / len).clamp(4, BLOCK_NODES)),
    };
    if m <= block {
        return run(&job, values, nodes);
    }
    let blocks = values.into_chunks(block).zip(nodes.chunks(block));
    parallel::for_each(blocks, cost, |(values, nodes)| run(&job, values, nodes));
}

/// One way to do a block of the nodes.
type Run<'a, S> = fn(&Job<'a, S>, MatrixMut<'_, S>, &[S]);

struct Job<'a, S: Scalar> {
    field: &'a S::Field,
    shift: u64,
    coefficients: MatrixRef<'a, S>,
}

impl<S: Scalar> Job<'_, S> {
    fn by_rows(&self, mut values: MatrixMut<'_, S>, nodes: &[S]) {
        let field = self.field;
        for (i, node) in nodes.iter().enumerate() {
            let mut power = field.pow(node, self.shift);
            for row in self.coefficients.iter() {
                field.add_scaled(values.row_mut(i), &power, row);
                power = field.mul(&power, node);
            }
        }
    }

    fn by_matrix(&self, values: MatrixMut<'_, S>, nodes: &[S]) {
        let (field, len) = (self.field, self.coefficients.rows());
        // The powers are made along the longer side of the matrix, to fill the vectors.
        let powers = if nodes.len() >= len {
            let mut row = vec![field.one(); nodes.len()];
            multiply_by_powers(field, &mut row, nodes, self.shift);
            let mut rows = Matrix::from_rows(nodes.len(), [&row]);
            for _ in 1..len {
                field.multiply_entries(&mut row, nodes);
                rows.push_row(&row);
            }
            rows.view().transpose()
        } else {
            let row = |node: &S| powers(field, field.pow(node, self.shift), node, len);
            Matrix::from_rows(len, nodes.iter().map(row))
        };
        field.add_product(values, &field.one(), powers.view(), self.coefficients);
    }

    /// A few long polynomials, as `f = Σ fⱼ·xʲˢ`: the pieces fⱼ are many and short.
    fn by_pieces(&self, mut values: MatrixMut<'_, S>, nodes: &[S]) {
        let (field, len, count) = (self.field, self.coefficients.rows(), values.columns());
        let pieces = (WIDE / count).min(len / LEAST_PIECE);
        let step = len.div_ceil(pieces);
        let mut folded = Matrix::filled(field.zero(), step, pieces * count);
        for (e, row) in self.coefficients.iter().enumerate() {
            folded[e % step][e / step * count..][..count].clone_from_slice(row);
        }
        let mut of_pieces = Matrix::filled(field.zero(), nodes.len(), pieces * count);
        add_values_by(Method::Matrix, field, of_pieces.view_mut(), nodes, 0, folded.view());

        let (mut scales, mut strides) =
            (vec![field.one(); nodes.len()], vec![field.one(); nodes.len()]);
        multiply_by_powers(field, &mut scales, nodes, self.shift);
        multiply_by_powers(field, &mut strides, nodes, step as u64);
        for j in 0..pieces {
            for (i, scale) in scales.iter().enumerate() {
                field.add_scaled(values.row_mut(i), scale, &of_pieces[i][j * count..][..count]);
            }
            field.multiply_entries(&mut scales, &strides);
        }
    }

    fn by_horner(&self, mut values: MatrixMut<'_, S>, nodes: &[S]) {
        for j in 0..self.coefficients.columns() {
            let mut column = vec![self.field.zero(); nodes.len()];
            self.coefficients
                .iter()
                .rev()
                .skip_while(|row| S::Field::IS_RATIONAL && self.field.is_zero(&row[j]))
                .for_each(|row| self.field.horner_step(&mut column, nodes, &row[j]));
            self.add_column(&mut values, j, nodes, column);
        }
    }

    fn by_tree(&self, mut values: MatrixMut<'_, S>, nodes: &[S]) {
        let (field, tree) = (self.field, Tree::new(self.field, nodes));
        let reciprocal = tree.reciprocal(field, self.coefficients.rows());
        let evaluate = |f: &[S]| tree.evaluate(field, nodes, f, &reciprocal);

        let polynomials = self.coefficients.transpose();
        let cost = tree::cost::<S>(nodes.len() * polynomials.rows());
        for (j, column) in parallel::map(polynomials.iter(), cost, evaluate).into_iter().enumerate()
        {
            self.add_column(&mut values, j, nodes, column);
        }
    }

    fn add_column(&self, values: &mut MatrixMut<'_, S>, j: usize, nodes: &[S], column: Vec<S>) {
        let mut column = Scratch::from(column);
        multiply_by_powers(self.field, &mut column, nodes, self.shift);
        for (i, value) in column.iter().enumerate() {
            let entry = &mut values.row_mut(i)[j];
            *entry = self.field.add(entry, value);
        }
    }
}

/// Multiplies each value by its node to the power `exponent`.
pub fn multiply_by_powers<S: Scalar>(
    field: &S::Field,
    values: &mut [S],
    nodes: &[S],
    exponent: u64,
) {
    if exponent % 2 == 1 {
        field.multiply_entries(values, nodes);
    }
    if exponent < 2 {
        return;
    }
    let (mut power, mut copy) = (Vec::new(), Vec::new());
    for (values, nodes) in values.chunks_mut(BLOCK_NODES).zip(nodes.chunks(BLOCK_NODES)) {
        power.clear();
        power.extend_from_slice(nodes);
        for bit in 1..=exponent.ilog2() {
            copy.clone_from(&power);
            field.multiply_entries(&mut power, &copy);
            if exponent >> bit & 1 == 1 {
                field.multiply_entries(values, &power);
            }
        }
    }
}
