//! Between the powers of x and the basis of Lin, Chung and Han, with sums alone.
//!
//! Element j of that basis is the product of the sᵢ for the bits of j, where sᵢ is x² + x composed
//! with itself i times. For a power of two t, `y = sₜ = x^(2ᵗ) + x`, and `sₜ₊ᵢ = sᵢ(y)`. So a
//! polynomial is written in powers of y, and then converted in y and in x apart.

use alloc::vec::Vec;

/// Divides each block of `2·half` words by `x^half + x^shift`, leaving the quotient in its high half.
#[derive(Clone, Copy)]
struct Division {
    half: usize,
    shift: usize,
}

/// Converts a number of coefficients that is a power of two.
pub(super) fn from_powers(words: &mut [u64]) {
    for Division { half, shift } in divisions(words.len()) {
        for block in words.chunks_exact_mut(2 * half) {
            let (low, high) = block.split_at_mut(half);
            let (rest, top) = high.split_at_mut(half - shift);
            add(rest, top);
            add(&mut low[shift..], rest);
        }
    }
}

/// Converts them back.
pub(super) fn to_powers(words: &mut [u64]) {
    for Division { half, shift } in divisions(words.len()).into_iter().rev() {
        for block in words.chunks_exact_mut(2 * half) {
            let (low, high) = block.split_at_mut(half);
            let (rest, top) = high.split_at_mut(half - shift);
            add(&mut low[shift..], rest);
            add(rest, top);
        }
    }
}

/// Adds `factor·sᵢ` to 2ⁱ + 1 coefficients. It has the term `x^(2ʲ)` where i choose j is odd.
pub(super) fn add_vanishing(coefficients: &mut [u64], factor: u64) {
    let i = (coefficients.len() - 1).ilog2();
    for j in (0..=i).filter(|j| j & i == *j) {
        coefficients[1 << j] ^= factor;
    }
}

fn divisions(len: usize) -> Vec<Division> {
    let mut divisions = Vec::new();
    plan(len.ilog2(), 1, &mut divisions);
    divisions
}

/// Lists the steps for polynomials of 2^`bits` coefficients, each of `width` words.
fn plan(bits: u32, width: usize, divisions: &mut Vec<Division>) {
    if bits < 2 {
        return;
    }
    let t = 1 << (bits - 1).ilog2();
    for power in (0..bits - t).rev() {
        divisions.push(Division { half: width << (t + power), shift: width << power });
    }
    plan(bits - t, width << t, divisions);
    plan(t, width, divisions);
}

/// Adds some words to the first of others.
#[inline(always)]
pub(super) fn add(sums: &mut [u64], addends: &[u64]) {
    for (sum, addend) in sums.iter_mut().zip(addends) {
        *sum ^= addend;
    }
}
