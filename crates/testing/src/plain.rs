//! Linear algebra by the definitions, on scalar operations alone.

use lexgame_field::{Arithmetic, Matrix};

/// The dot product.
pub fn dot<K: Arithmetic>(field: &K, x: &[K::Scalar], y: &[K::Scalar]) -> K::Scalar {
    assert_eq!(x.len(), y.len());
    (0..x.len()).fold(field.zero(), |sum, i| field.add(&sum, &field.mul(&x[i], &y[i])))
}

/// The matrix product.
pub fn product<K: Arithmetic>(
    field: &K,
    a: &Matrix<K::Scalar>,
    b: &Matrix<K::Scalar>,
) -> Matrix<K::Scalar> {
    let columns: Vec<Vec<_>> =
        (0..b.columns()).map(|j| b.iter().map(|row| row[j].clone()).collect()).collect();
    let entries = a.iter().flat_map(|row| columns.iter().map(|column| dot(field, row, column)));
    Matrix::new(entries.collect(), a.rows(), b.columns())
}

/// The identity matrix.
pub fn identity<K: Arithmetic>(field: &K, size: usize) -> Matrix<K::Scalar> {
    let entries = (0..size * size).map(|i| field.natural((i / size == i % size).into()));
    Matrix::new(entries.collect(), size, size)
}

/// The indices of the rows that do not depend on the rows before them.
pub fn independent_rows<K: Arithmetic>(
    field: &K,
    rows: impl IntoIterator<Item = Vec<K::Scalar>>,
) -> Vec<usize> {
    let mut kept: Vec<(usize, usize, Vec<K::Scalar>)> = Vec::new();
    for (index, mut row) in rows.into_iter().enumerate() {
        for (_, pivot, earlier) in &kept {
            let ratio = field.mul(&row[*pivot], &field.inverse(&earlier[*pivot]).expect("a pivot"));
            row.iter_mut().zip(earlier).for_each(|(x, y)| *x = field.sub(x, &field.mul(&ratio, y)));
        }
        if let Some(pivot) = row.iter().position(|x| !field.is_zero(x)) {
            kept.push((index, pivot, row));
        }
    }
    kept.into_iter().map(|(index, ..)| index).collect()
}

/// The values at the points of the term with these exponents.
pub fn term_values<K: Arithmetic>(
    field: &K,
    exponents: &[u32],
    points: &[Vec<K::Scalar>],
) -> Vec<K::Scalar> {
    let value = |point: &Vec<K::Scalar>| {
        let powers = point.iter().zip(exponents).map(|(x, &e)| field.pow(x, e.into()));
        powers.fold(field.one(), |product, power| field.mul(&product, &power))
    };
    points.iter().map(value).collect()
}
