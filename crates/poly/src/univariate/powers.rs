//! Lists of powers and of products, made by the kernels on slices.

use alloc::vec;
use alloc::vec::Vec;

use lexgame_field::{Arithmetic, Scalar};

/// So many terms of `first, first·ratio, first·ratio², …`, by doubling the list.
pub fn powers<S: Scalar>(field: &S::Field, first: S, ratio: &S, len: usize) -> Vec<S> {
    let mut powers = Vec::with_capacity(len);
    powers.push(first);
    let mut step = ratio.clone();
    while powers.len() < len {
        let known = powers.len();
        powers.extend_from_within(..known.min(len - known));
        field.scale(&mut powers[known..], &step);
        if powers.len() < len {
            step = field.mul(&step, &step);
        }
    }
    powers.truncate(len);
    powers
}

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
    let mut exponents = Vec::with_capacity(f.len());
    let mut exponent = field.zero();
    for _ in 1..f.len() {
        exponent = field.add(&exponent, &field.one());
        exponents.push(exponent.clone());
    }
    field.multiply_entries(&mut exponents, f.get(1..).unwrap_or_default());
    exponents
}
