//! The transpose of evaluation. The power sums `Σ cᵢ·aᵢᵉ` are the series of `Σ cᵢ/(1 − aᵢ·x)`.

use alloc::vec;

use lexgame_field::{Arithmetic, Matrix, MatrixMut, MatrixRef, Scalar, powers};
use lexgame_job::{checkpoint, parallel, times};

use super::Method;
use super::evaluate::multiply_by_powers;
use super::product::{product_range, reversed};
use super::tree::Tree;

/// For each column c of `weights`, adds `Σ cᵢ·aᵢˢʰⁱᶠᵗ⁺ᵉ` to that column of `sums`, in each row e.
pub fn add_power_sums<S: Scalar>(
    field: &S::Field,
    sums: MatrixMut<'_, S>,
    nodes: &[S],
    shift: usize,
    weights: MatrixRef<'_, S>,
) {
    assert_eq!((weights.rows(), weights.columns()), (nodes.len(), sums.columns()));
    let mut first = vec![field.one(); nodes.len()];
    multiply_by_powers(field, &mut first, nodes, shift as u64);

    match Method::choose(field, nodes.len().min(sums.rows()), sums.columns()) {
        Method::Matrix => by_matrix(field, sums, [nodes, &first], weights),
        Method::Tree => by_tree(field, sums, [nodes, &first], weights),
    }
}

fn by_matrix<S: Scalar>(
    field: &S::Field,
    mut sums: MatrixMut<'_, S>,
    [nodes, first]: [&[S]; 2],
    weights: MatrixRef<'_, S>,
) {
    let (m, len) = (nodes.len(), sums.rows());
    checkpoint(parallel::cost::<S>(times([m, len, sums.columns()])));

    // The powers are made along the longer side of the matrix, to fill the vectors.
    let mut vandermonde = Matrix::from_rows(m, [first]);
    if m < len {
        let row = |i: usize| powers(field, first[i].clone(), &nodes[i], len);
        vandermonde = Matrix::from_rows(len, (0..m).map(row)).transpose();
    }
    for e in vandermonde.rows()..len {
        let mut row = vandermonde[e - 1].to_vec();
        field.multiply_entries(&mut row, nodes);
        vandermonde.push_row(&row);
    }
    let (all, vandermonde) = (0..sums.columns(), vandermonde.view().block(0..len, 0..m));
    field.add_product(sums.block_mut(0..len, all), &field.one(), vandermonde, weights);
}

fn by_tree<S: Scalar>(
    field: &S::Field,
    mut sums: MatrixMut<'_, S>,
    [nodes, first]: [&[S]; 2],
    weights: MatrixRef<'_, S>,
) {
    let (tree, len) = (Tree::new(field, nodes), sums.rows());
    let reciprocal = tree.reciprocal(field, len);
    for (j, column) in weights.transpose().view_mut().into_rows().enumerate() {
        field.multiply_entries(column, first);
        let numerator = reversed(&tree.combine(field, nodes, column));
        for (e, summand) in product_range(field, &numerator, &reciprocal, 0..len).iter().enumerate()
        {
            let sum = &mut sums.row_mut(e)[j];
            *sum = field.add(sum, summand);
        }
    }
}
