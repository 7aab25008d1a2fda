//! Taylor's shift `f(x + a)`, whose coefficients are the Hasse derivatives of f at a.

use alloc::vec;
use alloc::vec::Vec;

use lexgame_field::{Arithmetic, Scalar, Scratch};

use super::product::product;
use super::vanishing;

/// Shifts some polynomials that lie side by side, with so many coefficients for each exponent.
///
/// This is Horner's rule in x + a. It is quadratic, but each step is one operation on a slice.
pub(super) fn shift_side_by_side<S: Scalar>(field: &S::Field, rows: &mut [S], width: usize, a: &S) {
    let mut room = Scratch::of(rows);
    for start in (width..rows.len()).step_by(width.max(1)).rev() {
        let higher = &mut room[start..];
        higher.clone_from_slice(&rows[start..]);
        field.add_scaled(&mut rows[start - width..][..higher.len()], a, higher);
    }
}

/// Shifts one polynomial, in softly linear time. Blocks are shifted alone, and then joined in pairs
/// as `low + (x + a)ʷ·high`.
pub(super) fn shifted<S: Scalar>(field: &S::Field, mut f: Vec<S>, a: &S) -> Vec<S> {
    const BLOCK: usize = 16;

    for block in f.chunks_mut(BLOCK) {
        shift_side_by_side(field, block, 1, a);
    }

    let (mut width, mut power) = (BLOCK, Vec::new());
    while width < f.len() {
        power = match width {
            BLOCK => vanishing(field, &vec![field.neg(a); BLOCK]),
            _ => product(field, &power, &power),
        };
        for pair in f.chunks_mut(2 * width).filter(|pair| pair.len() > width) {
            let high = Scratch::from(product(field, &pair[width..], &power));
            pair[width..].fill(field.zero());
            field.add_scaled(pair, &field.one(), &high);
        }
        width *= 2;
    }
    f
}
