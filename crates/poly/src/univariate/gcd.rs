//! Greatest common divisors, by Euclid's steps or by halves (Knuth and Schönhage).
//!
//! The quotients that take a pair of degree n down to n/2 depend only on its top half. So they come
//! from two calls on half the size, as one matrix.

use alloc::vec;
use alloc::vec::Vec;

use lexgame_field::{Arithmetic, Scalar};
use lexgame_job::{checkpoint, parallel};

use super::product::product;
use super::remainder::{divide, trimmed};

/// Two polynomials, with no zeros at their tops.
type Pair<S> = [Vec<S>; 2];
/// The two rows of a matrix that takes a pair to a later one.
type Steps<S> = [Pair<S>; 2];

/// The monic greatest common divisor, which is empty if both are 0.
///
/// It takes softly linear time in a field with transforms.
pub fn gcd<S: Scalar>(field: &S::Field, f: &[S], g: &[S]) -> Vec<S> {
    /// Euclid's steps are vector operations, and win up to so many times the size of a tree's leaf.
    const BY_HALVES_FROM: usize = 24;

    let mut pair = [f, g].map(|f| trimmed(field, f).to_vec());
    while !pair[1].is_empty() {
        step(field, &mut pair);
        if pair[1].len() >= BY_HALVES_FROM * field.cutoffs().tree {
            pair = apply(field, &half(field, pair.clone()), &pair);
        }
    }

    let [mut divisor, _] = pair;
    if let Some(scale) = divisor.last().and_then(|top| field.inverse(top)) {
        field.scale(&mut divisor, &scale);
    }
    divisor
}

/// Turns (a, b) into (b, a mod b), and returns the quotient.
fn step<S: Scalar>(field: &S::Field, pair: &mut Pair<S>) -> Vec<S> {
    /// Most quotients have two coefficients, and need no copy.
    const SHORT: usize = 8;

    let [a, b] = pair;
    checkpoint(parallel::cost::<S>(2 * b.len()));
    let len = (a.len() + 1).saturating_sub(b.len());
    let mut quotient = vec![field.zero(); len];
    if len > SHORT {
        [quotient, *a] = divide(field, a, b).expect("b is not 0");
    } else {
        let scale = b.last().and_then(|top| field.inverse(top)).expect("b is not 0");
        for shift in (0..len).rev() {
            quotient[shift] = field.mul(&a[shift + b.len() - 1], &scale);
            field.add_scaled(&mut a[shift..][..b.len()], &field.neg(&quotient[shift]), b);
        }
        a.truncate(trimmed(field, a).len());
    }
    pair.swap(0, 1);
    quotient
}

/// The steps until the second has less than half the degree that the first has now, which is the higher.
fn half<S: Scalar>(field: &S::Field, mut pair: Pair<S>) -> Steps<S> {
    let middle = pair[0].len() / 2;
    let is_done = |pair: &Pair<S>| pair[1].len() <= middle;
    let top = |pair: &Pair<S>, start: usize| pair.each_ref().map(|f| f[start..].to_vec());

    let mut steps = [[vec![field.one()], Vec::new()], [Vec::new(), vec![field.one()]]];
    if pair[0].len() <= 2 * field.cutoffs().tree || is_done(&pair) {
        while !is_done(&pair) {
            record(field, &mut steps, &step(field, &mut pair));
        }
        return steps;
    }

    steps = half(field, top(&pair, middle));
    pair = apply(field, &steps, &pair);
    if !is_done(&pair) {
        record(field, &mut steps, &step(field, &mut pair));
    }
    if is_done(&pair) {
        return steps;
    }

    let later = half(field, top(&pair, 2 * middle + 1 - pair[0].len()));
    let [[a, b], [c, d]] = steps;
    let ([a, c], [b, d]) = (apply(field, &later, &[a, c]), apply(field, &later, &[b, d]));
    [[a, b], [c, d]]
}

/// Adds the step with this quotient.
fn record<S: Scalar>(field: &S::Field, steps: &mut Steps<S>, quotient: &[S]) {
    let [first, second] = steps;
    for (entry, below) in first.iter_mut().zip(second) {
        entry.resize(entry.len().max(below.len() + quotient.len()), field.zero());
        for (shift, coefficient) in quotient.iter().enumerate() {
            field.add_scaled(&mut entry[shift..][..below.len()], &field.neg(coefficient), below);
        }
        entry.truncate(trimmed(field, entry).len());
    }
    steps.swap(0, 1);
}

fn apply<S: Scalar>(field: &S::Field, steps: &Steps<S>, [f, g]: &Pair<S>) -> Pair<S> {
    steps.each_ref().map(|[a, b]| {
        let (mut sum, other) = (product(field, a, f), product(field, b, g));
        sum.resize(sum.len().max(other.len()), field.zero());
        field.add_scaled(&mut sum[..other.len()], &field.one(), &other);
        sum.truncate(trimmed(field, &sum).len());
        sum
    })
}
