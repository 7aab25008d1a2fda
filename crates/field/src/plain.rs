//! Kernels for any field, written on its scalar operations or on its simpler kernels.

use alloc::vec::Vec;

use lexgame_job::parallel;

use crate::{Arithmetic, Matrix, MatrixMut, MatrixRef};

pub(crate) fn dot<K: Arithmetic>(field: &K, x: &[K::Scalar], y: &[K::Scalar]) -> K::Scalar {
    assert_eq!(x.len(), y.len());
    x.iter().zip(y).fold(field.zero(), |sum, (x, y)| field.add(&sum, &field.mul(x, y)))
}

pub(crate) fn add_scaled<K: Arithmetic>(
    field: &K,
    y: &mut [K::Scalar],
    a: &K::Scalar,
    x: &[K::Scalar],
) {
    assert_eq!(x.len(), y.len());
    if *a == field.one() {
        y.iter_mut().zip(x).for_each(|(y, x)| *y = field.add(y, x));
    } else if *a == field.neg(&field.one()) {
        y.iter_mut().zip(x).for_each(|(y, x)| *y = field.sub(y, x));
    } else if !field.is_zero(a) {
        for (y, x) in y.iter_mut().zip(x).filter(|(_, x)| !field.is_zero(x)) {
            *y = field.add(y, &field.mul(a, x));
        }
    }
}

pub(crate) fn scale<K: Arithmetic>(field: &K, y: &mut [K::Scalar], a: &K::Scalar) {
    if *a == field.neg(&field.one()) {
        y.iter_mut().for_each(|y| *y = field.neg(y));
    } else if *a != field.one() {
        y.iter_mut().for_each(|y| *y = field.mul(y, a));
    }
}

/// Whether a factor is 0, 1 or −1.
pub(crate) fn is_trivial<K: Arithmetic>(field: &K, a: &K::Scalar) -> bool {
    field.is_zero(a) || *a == field.one() || *a == field.neg(&field.one())
}

pub(crate) fn horner_step<K: Arithmetic>(
    field: &K,
    y: &mut [K::Scalar],
    x: &[K::Scalar],
    c: &K::Scalar,
) {
    assert_eq!(x.len(), y.len());
    y.iter_mut().zip(x).for_each(|(y, x)| *y = field.add(&field.mul(y, x), c));
}

/// Checks that `c` has the shape of `a·b`, and counts the products in it.
pub(crate) fn product_work<S>(
    c: &MatrixMut<'_, S>,
    a: MatrixRef<'_, S>,
    b: MatrixRef<'_, S>,
) -> usize {
    assert_eq!((c.rows(), a.columns(), c.columns()), (a.rows(), b.rows(), b.columns()));
    (a.rows() * a.columns()).saturating_mul(b.columns())
}

/// The work on the rows of a block of C, with the rows of A and the columns of B that make it.
pub(crate) type Share<'a, S> =
    dyn Fn(&mut [&mut [S]], MatrixRef<'_, S>, MatrixRef<'_, S>) + Sync + 'a;

/// Cuts a product into blocks of `width` columns, and also by rows if those are too few for the threads.
pub(crate) fn for_each_share<'a, S: Send + Sync>(
    (c, a, b): (MatrixMut<'a, S>, MatrixRef<'a, S>, MatrixRef<'a, S>),
    width: usize,
    cost: usize,
    job: &Share<'_, S>,
) {
    /// No kernel's tile has more rows.
    const TILE_ROWS: usize = 4;

    let (blocks, threads) = (b.columns().div_ceil(width), parallel::threads(cost));
    if (blocks, threads) == (1, 1) {
        return job(&mut Vec::from_iter(c.into_rows()), a, b);
    }
    let cuts = if threads == 1 || blocks >= 4 * threads { 1 } else { threads };
    let height = a.rows().div_ceil(cuts).max(1).next_multiple_of(TILE_ROWS);

    let mut shares = Vec::new();
    for (i, rows) in c.into_chunks(height).enumerate() {
        let a = a.block(i * height..i * height + rows.rows(), 0..a.columns());
        for (j, c) in rows.into_column_chunks(width).into_iter().enumerate() {
            shares.push((c, a, b.block(0..b.rows(), j * width..b.columns().min((j + 1) * width))));
        }
    }
    parallel::for_each(shares, cost, |(mut c, a, b)| job(&mut c, a, b));
}

/// Each entry is one dot product, so it is reduced once.
pub(crate) fn add_product_by_dots<K: Arithmetic>(
    field: &K,
    c: MatrixMut<'_, K::Scalar>,
    factor: &K::Scalar,
    a: MatrixRef<'_, K::Scalar>,
    b: MatrixRef<'_, K::Scalar>,
) {
    /// A short row of long scalars has no vector kernel, so there one reduction repays the transposition.
    const SHORT: usize = 256;

    let is_slow = !K::IS_RATIONAL && size_of::<K::Scalar>() > 8 && b.columns() < SHORT;
    if a.rows() == 1 && !is_slow || a.columns() <= 2 {
        return add_product_by_rows(field, c, factor, a, b);
    }
    let work = product_work(&c, a, b);
    let columns: Matrix<K::Scalar> = b.transpose();
    // A column's trailing zeros cost nothing: tails and triangular matrices have many.
    let columns: Vec<&[K::Scalar]> = (columns.iter())
        .map(|column| {
            &column[..column.iter().rposition(|x| !field.is_zero(x)).map_or(0, |i| i + 1)]
        })
        .collect();
    let is_scaled = *factor != field.one();
    c.for_each_row(parallel::cost::<K::Scalar>(work), |i, row| {
        for (entry, column) in row.iter_mut().zip(&columns).filter(|(_, c)| !c.is_empty()) {
            let sum = field.dot(&a.row(i)[..column.len()], column);
            *entry = field.add(entry, &if is_scaled { field.mul(factor, &sum) } else { sum });
        }
    });
}

/// Each row is a combination of the rows of `b`, so nothing is copied.
pub(crate) fn add_product_by_rows<K: Arithmetic>(
    field: &K,
    c: MatrixMut<'_, K::Scalar>,
    factor: &K::Scalar,
    a: MatrixRef<'_, K::Scalar>,
    b: MatrixRef<'_, K::Scalar>,
) {
    let work = product_work(&c, a, b);
    c.for_each_row(parallel::cost::<K::Scalar>(work), |i, row| {
        for (k, weight) in a.row(i).iter().enumerate() {
            field.add_scaled(row, &field.mul(factor, weight), b.row(k));
        }
    });
}

pub(crate) fn add_outer_product<K: Arithmetic>(
    field: &K,
    c: MatrixMut<'_, K::Scalar>,
    column: &[K::Scalar],
    row: &[K::Scalar],
) {
    let column = MatrixRef::new(column, column.len(), 1);
    add_product_by_rows(field, c, &field.one(), column, MatrixRef::new(row, 1, row.len()));
}

/// Montgomery's trick as a tree, `1/x = y·1/(x·y)`, so that each round is a slice kernel.
pub(crate) fn batch_inverse<K: Arithmetic>(field: &K, values: &mut [K::Scalar]) {
    /// One inversion is shared by this many entries, which stay in the cache and on one thread.
    const BLOCK: usize = 4096;

    let cost = parallel::cost::<K::Scalar>(3 * values.len());
    parallel::for_each(values.chunks_mut(BLOCK), cost, |block| {
        let zeros: Vec<usize> = (0..block.len()).filter(|&i| field.is_zero(&block[i])).collect();
        zeros.iter().for_each(|&i| block[i] = field.one());
        invert_units(field, block);
        zeros.iter().for_each(|&i| block[i] = field.zero());
    });
}

fn invert_units<K: Arithmetic>(field: &K, values: &mut [K::Scalar]) {
    if let [value] = values {
        *value = field.inverse(value).expect("a product of units is a unit");
        return;
    }
    let (half, zero) = (values.len() / 2, field.zero());
    let (left, right) = values.split_at_mut(half);
    let mut products = right.to_vec();
    field.horner_step(&mut products[..half], left, &zero);
    invert_units(field, &mut products);
    left.swap_with_slice(&mut right[..half]);
    field.horner_step(left, &products[..half], &zero);
    field.horner_step(&mut right[..half], &products[..half], &zero);
    right[half..].clone_from_slice(&products[half..]);
}
