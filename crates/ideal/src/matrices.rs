//! Two small things that several engines need.

use lexgame_field::{Arithmetic, Matrix, Scalar};

pub(crate) fn identity<S: Scalar>(field: &S::Field, size: usize) -> Matrix<S> {
    let mut identity = Matrix::filled(field.zero(), size, size);
    for i in 0..size {
        identity[i][i] = field.one();
    }
    identity
}

pub(crate) fn product<S: Scalar>(field: &S::Field, a: &Matrix<S>, b: &Matrix<S>) -> Matrix<S> {
    let mut product = Matrix::filled(field.zero(), a.rows(), b.columns());
    field.add_product(product.view_mut(), &field.one(), a.view(), b.view());
    product
}
