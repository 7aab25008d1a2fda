//! Products by the schoolbook method, transforms or Karatsuba's method.

use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use lexgame_field::{Arithmetic, MatrixMut, Scalar, Scratch};
use lexgame_job::{checkpoint, parallel, times};

/// The product of two polynomials. It is empty if either is.
pub fn product<S: Scalar>(field: &S::Field, a: &[S], b: &[S]) -> Vec<S> {
    if a.is_empty() || b.is_empty() {
        return Vec::new();
    }
    product_range(field, a, b, 0..a.len() + b.len() - 1)
}

/// Some coefficients of the product. Those outside the range may wrap round a shorter transform.
pub(super) fn product_range<S: Scalar>(
    field: &S::Field,
    a: &[S],
    b: &[S],
    range: Range<usize>,
) -> Vec<S> {
    let a = &a[..a.len().min(range.end)];
    let b = &b[..b.len().min(range.end)];
    let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
    checkpoint(parallel::cost::<S>(times([64, long.len()])));
    if short.len().min(range.len()) < field.cutoffs().product {
        return schoolbook(field, short, long, range);
    }
    let len =
        range.end.max((a.len() + b.len() - 1).saturating_sub(range.start)).next_power_of_two();
    let mut all = field.cyclic_product(a, b, len).unwrap_or_else(|| karatsuba(field, short, long));
    all.resize(range.end, field.zero());
    all.drain(..range.start);
    all
}

/// Gives a job a copy of the first so many entries of each column, and writes its result there from the top.
pub(super) fn for_each_column<S: Scalar>(
    mut table: MatrixMut<'_, S>,
    rows: usize,
    job: &(dyn Fn(&mut [S]) -> Vec<S> + Sync),
) {
    /// A job costs about so many products for each row.
    const PRODUCTS: usize = 64;

    let (top, width) = (table.view().block(0..rows, 0..table.columns()), table.columns());
    let cost = parallel::cost::<S>(times([PRODUCTS, table.rows(), width]));
    let columns =
        parallel::map(0..width, cost, |j| Scratch::from(job(&mut Scratch::from(top.column(j)))));
    for i in 0..columns.first().map_or(0, |column| column.len()) {
        for (entry, column) in table.row_mut(i).iter_mut().zip(&columns) {
            entry.clone_from(&column[i]);
        }
    }
}

fn schoolbook<S: Scalar>(field: &S::Field, short: &[S], long: &[S], range: Range<usize>) -> Vec<S> {
    let reversed = Scratch::from(reversed(short));
    let coefficient = |k: usize| {
        let (start, end) = ((k + 1).saturating_sub(short.len()), long.len().min(k + 1));
        if start >= end {
            return field.zero();
        }
        field.dot(&long[start..end], &reversed[short.len() + start - 1 - k..][..end - start])
    };
    Vec::from_iter(range.map(coefficient))
}

/// `(a₀ + a₁y)(b₀ + b₁y) = a₀b₀ + ((a₀ + a₁)(b₀ + b₁) − a₀b₀ − a₁b₁)·y + a₁b₁·y²`.
fn karatsuba<S: Scalar>(field: &S::Field, short: &[S], long: &[S]) -> Vec<S> {
    let (half, one) = (long.len().div_ceil(2), field.one());
    let ((a0, a1), (b0, b1)) = (short.split_at(half.min(short.len())), long.split_at(half));
    let mut result = vec![field.zero(); short.len() + long.len() - 1];
    let mut add = |shift: usize, sign: &S, f: &[S]| {
        field.add_scaled(&mut result[shift..][..f.len()], sign, f)
    };
    let low = product(field, a0, b0);
    add(0, &one, &low);
    if a1.is_empty() {
        add(half, &one, &product(field, a0, b1));
        return result;
    }
    let sum = |low: &[S], high: &[S]| {
        let mut sum = low.to_vec();
        field.add_scaled(&mut sum[..high.len()], &one, high);
        sum
    };
    let high = product(field, a1, b1);
    add(half, &one, &product(field, &sum(a0, a1), &sum(b0, b1)));
    add(half, &field.neg(&one), &low);
    add(half, &field.neg(&one), &high);
    add(2 * half, &one, &high);
    result
}

/// The first `len` coefficients of `1/f`, where `f(0) = 1`, by Newton's step `g ← g − g·(f·g − 1)`.
pub(super) fn reciprocal<S: Scalar>(field: &S::Field, f: &[S], len: usize) -> Vec<S> {
    let mut g = vec![field.one()];
    while g.len() < len {
        let next = len.min(2 * g.len());
        let excess = product_range(field, f, &g, g.len()..next);
        let mut correction = product_range(field, &g, &excess, 0..excess.len());
        field.scale(&mut correction, &field.integer(-1));
        g.append(&mut correction);
    }
    g
}

#[inline(never)]
pub(super) fn reversed<S: Clone>(f: &[S]) -> Vec<S> {
    f.iter().rev().cloned().collect()
}
