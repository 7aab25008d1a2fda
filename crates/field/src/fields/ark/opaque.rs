//! The kernels of a prime field whose storage is unknown, on copies of its elements in plain limbs.

use alloc::vec;
use alloc::vec::Vec;

use ark_ff::{Field, PrimeField};

use crate::limbs::LimbKernels;
use crate::{Matrix, MatrixMut, MatrixRef};

pub(super) fn add_product<F: Field>(
    kernels: LimbKernels<'_>,
    c: MatrixMut<'_, F>,
    factor: &F,
    [a, b]: [MatrixRef<'_, F>; 2],
) {
    let stride = kernels.modulus.stride;
    let [a, b] = [a, b].map(|m| Matrix::from_rows(stride * m.columns(), m.iter().map(to_limbs)));
    let mut product = Matrix::filled(0, a.rows(), b.columns());
    kernels.add_product(product.view_mut(), a.view(), b.view());

    for (row, limbs) in c.into_rows().zip(product.iter()) {
        for (entry, limbs) in row.iter_mut().zip(limbs.chunks_exact(stride)) {
            *entry += from_limbs::<F>(limbs) * factor;
        }
    }
}

pub(super) fn cyclic_product<F: Field>(
    kernels: LimbKernels<'_>,
    a: &[F],
    b: &[F],
    len: usize,
) -> Option<Vec<F>> {
    (a.len().max(b.len()) <= len && kernels.has_transform(len)).then(|| {
        let mut product = vec![0; len * kernels.modulus.stride];
        kernels.cyclic_product(&mut product, &to_limbs(a), &to_limbs(b));
        product.chunks_exact(kernels.modulus.stride).map(from_limbs).collect()
    })
}

fn to_limbs<F: Field>(elements: &[F]) -> Vec<u64> {
    let mut limbs = Vec::new();
    for element in elements.iter().flat_map(F::to_base_prime_field_elements) {
        limbs.extend_from_slice(element.into_bigint().as_ref());
    }
    limbs
}

fn from_limbs<F: Field>(limbs: &[u64]) -> F {
    let mut integer = <F::BasePrimeField as PrimeField>::BigInt::default();
    integer.as_mut().copy_from_slice(limbs);
    let element = F::BasePrimeField::from_bigint(integer).expect("the kernels reduce");
    F::from_base_prime_field(element)
}
