//! The kernels of a word-sized prime field whose storage is unknown, on copies in a run-time field.

use alloc::vec::Vec;

use ark_ff::{Field, PrimeField};

use crate::{Arithmetic, Matrix, MatrixMut, MatrixRef, Prime64, Residue64};

/// Whether a product of this shape repays the copies, which cost a few products an entry.
pub(super) fn suits_product(shape: [usize; 3]) -> bool {
    shape.iter().all(|&side| side >= 8)
}

pub(super) fn add_product<F: Field>(
    twin: &Prime64,
    c: MatrixMut<'_, F>,
    factor: &F,
    factors: [MatrixRef<'_, F>; 2],
) {
    let [a, b] = factors.map(|matrix| {
        Matrix::from_rows(matrix.columns(), matrix.iter().map(|row| residues(twin, row)))
    });
    let mut product = Matrix::filled(twin.zero(), a.rows(), b.columns());
    twin.add_product(product.view_mut(), &residue(twin, factor), a.view(), b.view());

    for (row, addends) in c.into_rows().zip(product.iter()) {
        for (entry, &addend) in row.iter_mut().zip(addends) {
            *entry += element::<F>(addend);
        }
    }
}

pub(super) fn cyclic_product<F: Field>(
    twin: &Prime64,
    a: &[F],
    b: &[F],
    len: usize,
) -> Option<Vec<F>> {
    let product = twin.cyclic_product(&residues(twin, a), &residues(twin, b), len)?;
    Some(product.into_iter().map(element).collect())
}

fn residues<F: Field>(twin: &Prime64, elements: &[F]) -> Vec<Residue64> {
    elements.iter().map(|element| residue(twin, element)).collect()
}

#[inline]
fn residue<F: Field>(twin: &Prime64, element: &F) -> Residue64 {
    let own = element.to_base_prime_field_elements().next().expect("a prime field has degree 1");
    twin.natural(own.into_bigint().as_ref()[0])
}

#[inline]
fn element<F: Field>(residue: Residue64) -> F {
    let own = F::BasePrimeField::from_bigint(residue.value().into());
    F::from_base_prime_field(own.expect("a residue is reduced"))
}
