//! Products of unpacked matrices over GF(2), by way of packed ones.

use lexgame_job::{parallel, times};

use super::BitMatrix;
use crate::{Arithmetic, Backend, MatrixMut, MatrixRef, Scratch};

/// Whether a product over GF(2) is large enough to repay packing its factors.
pub(crate) fn repays_packing<S>(a: MatrixRef<'_, S>, b: MatrixRef<'_, S>) -> bool {
    a.rows().min(b.rows()).min(b.columns()) >= 64
}

/// Sets `c += a·b` for scalars of GF(2).
pub(crate) fn add_product<K: Arithmetic>(
    (field, backend): (&K, Backend),
    c: MatrixMut<'_, K::Scalar>,
    a: MatrixRef<'_, K::Scalar>,
    b: MatrixRef<'_, K::Scalar>,
) {
    assert_eq!((c.rows(), c.columns()), (a.rows(), b.columns()));
    let zero = field.zero();
    let product = BitMatrix::pack(a, &zero).product(backend, &BitMatrix::pack(b, &zero));
    let cost = parallel::cost::<K::Scalar>(times([4, c.rows(), c.columns()]));
    c.for_each_row(cost, |i, row| {
        field.add_scaled(
            row,
            &field.one(),
            &Scratch::from(product.unpack(i, 0..row.len(), |bit| field.natural(bit))),
        );
    });
}
