//! Lists of products, made by the kernels on slices.

use alloc::vec;
use alloc::vec::Vec;

use lexgame_field::{Arithmetic, Scalar, naturals};

/// Replaces each entry by the product of all the others, in three products each and no division.
pub(super) fn cofactors<S: Scalar>(field: &S::Field, entries: &mut [S]) {
    if entries.len() <= 2 {
        match entries {
            [only] => *only = field.one(),
            _ => entries.reverse(),
        }
        return;
    }

    // An entry's cofactor is its partner times the cofactor of their product.
    let half = entries.len() / 2;
    let (left, right) = entries.split_at_mut(half);
    let mut pairs = right.to_vec();
    field.multiply_entries(&mut pairs[..half], left);
    cofactors(field, &mut pairs);

    left.swap_with_slice(&mut right[..half]);
    field.multiply_entries(left, &pairs[..half]);
    field.multiply_entries(&mut right[..half], &pairs[..half]);
    right[half..].clone_from_slice(&pairs[half..]);
}

/// Returns `z − a` for each node a.
pub(super) fn differences<S: Scalar>(field: &S::Field, z: &S, nodes: &[S]) -> Vec<S> {
    let mut differences = vec![z.clone(); nodes.len()];
    field.add_scaled(&mut differences, &field.integer(-1), nodes);
    differences
}

/// The derivative of a polynomial.
pub fn derivative<S: Scalar>(field: &S::Field, f: &[S]) -> Vec<S> {
    let mut coefficients = naturals(field, f.len());
    field.multiply_entries(&mut coefficients, f);
    coefficients.drain(..f.len().min(1));
    coefficients
}
