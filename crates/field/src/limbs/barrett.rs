//! Single products of limbs, by Barrett's reduction.
//!
//! With B = 2⁶⁴, a prime of n limbs and `μ = ⌊B²ⁿ/p⌋`, the quotient of a number t < B²ⁿ by p is
//! at most 2 more than `⌊⌊t/Bⁿ⁻¹⌋·μ/Bⁿ⁺¹⌋`. Unlike Montgomery's method it keeps the residues plain,
//! so they can be compared and displayed without their field.

use num_bigint::BigUint;

use super::to_limbs;
use crate::backend::carry::{add_with_carry, mask, sub_with_borrow};

/// The most limbs in a prime that is chosen at run time.
pub(crate) const MAX_LIMBS: usize = 16;

/// A sum of up to 2⁶⁴ products.
type Long = [u64; 2 * MAX_LIMBS + 2];

#[derive(Debug)]
pub(crate) struct Barrett {
    /// The n above.
    len: usize,
    p: [u64; MAX_LIMBS + 1],
    twice: [u64; MAX_LIMBS + 1],
    reciprocal: [u64; MAX_LIMBS + 1],
}

/// Compiles the body for each common length that fits the residues, where its loops unroll.
macro_rules! with_len {
    ($len:expr, $most:expr, |$n:ident| $body:expr) => {
        with_len!($len, $most, $n, $body, 2, 3, 4, 6)
    };
    ($len:expr, $most:expr, $n:ident, $body:expr, $($common:literal),*) => {
        match $len {
            $($common if const { $common <= $most } => {
                let $n = $common;
                $body
            })*
            len => {
                let $n = len.min($most);
                $body
            }
        }
    };
}

/// A loop whose first steps are written out. The compiler will not unroll a triangle by itself.
macro_rules! for_each_place {
    ($places:expr, |$place:ident| $body:block) => {
        for_each_place!($places, $place, $body, 0, 1, 2, 3, 4, 5, 6, 7, 8)
    };
    ($places:expr, $place:ident, $body:block, $($step:literal),*) => {
        let places = $places;
        $(
            let $place = places.start + $step;
            if $place < places.end $body
        )*
        #[allow(clippy::needless_range_loop, reason = "the body is shared with the steps above")]
        for $place in places.start + [$($step),*].len()..places.end $body
    };
}

impl Barrett {
    pub(crate) fn new(prime: &BigUint) -> Self {
        let len = prime.iter_u64_digits().len();
        let [mut p, mut twice, mut reciprocal] = [[0; MAX_LIMBS + 1]; 3];
        to_limbs(&(prime << 1), &mut twice);
        to_limbs(prime, &mut p);
        to_limbs(&((BigUint::from(1u8) << (128 * len)) / prime), &mut reciprocal);
        Self { len, p, twice, reciprocal }
    }

    /// The number of limbs in the prime.
    #[inline(always)]
    pub(crate) fn len(&self) -> usize {
        self.len
    }

    /// The limbs of the prime.
    #[inline(always)]
    pub(crate) fn prime<const N: usize>(&self) -> &[u64; N] {
        self.p.first_chunk().expect("a residue has at most the most limbs")
    }

    /// Returns `a·b mod p`.
    pub(crate) fn mul<const N: usize>(&self, a: &[u64; N], b: &[u64; N]) -> [u64; N] {
        with_len!(self.len, N, |n| self.reduce(&product(&a[..n], &b[..n], &[])[..2 * n]))
    }

    /// Returns `a·b + c mod p`.
    pub(crate) fn mul_add<const N: usize>(&self, [a, b, c]: [&[u64; N]; 3]) -> [u64; N] {
        with_len!(self.len, N, |n| self.reduce(&product(&a[..n], &b[..n], &c[..n])[..2 * n]))
    }

    /// Returns `Σ xᵢ·yᵢ mod p`. The sum has a spare limb, which no slice is long enough to fill.
    pub(crate) fn dot<const N: usize>(&self, x: &[[u64; N]], y: &[[u64; N]]) -> [u64; N] {
        with_len!(self.len, N, |n| {
            let mut sum: Long = [0; _];
            for (x, y) in x.iter().zip(y) {
                let product = product(&x[..n], &y[..n], &sum[..2 * n]);
                sum[..2 * n].copy_from_slice(&product[..2 * n]);
                sum[2 * n] += product[2 * n];
            }
            if 2 * self.p[n - 1].leading_zeros() < x.len().next_power_of_two().ilog2() {
                let upper: [u64; N] = self.reduce(&sum[1..=2 * n]);
                sum[1..=n].copy_from_slice(&upper[..n]);
                sum[n + 1..2 * n].fill(0);
            }
            self.reduce(&sum[..2 * n])
        })
    }

    /// Reduces a number of 2n limbs.
    #[inline(always)]
    fn reduce<const N: usize>(&self, t: &[u64]) -> [u64; N] {
        let n = t.len() / 2;
        let (top, reciprocal) = (&t[n - 1..], &self.reciprocal[..=n]);

        // Leaving out the products below place n − 1 lowers the estimate by at most 1 more.
        let (mut column, mut quotient) = (Column::default(), [0; MAX_LIMBS + 1]);
        for_each_place!(n - 1..2 * n + 2, |place| {
            let limb = column.finish(top, reciprocal, place);
            if place > n {
                quotient[place - n - 1] = limb;
            }
        });

        // The remainder is below 4p, so its low n + 1 limbs are all of it.
        let (mut column, mut multiple) = (Column::default(), [0; MAX_LIMBS + 1]);
        for_each_place!(0..n + 1, |place| {
            multiple[place] = column.finish(&quotient[..=n], &self.p[..n], place);
        });
        let mut remainder = [0; MAX_LIMBS + 1];
        remainder[..=n].copy_from_slice(&t[..=n]);
        sub_limbs(&mut remainder[..=n], &multiple);

        for multiple in [&self.twice, &self.p] {
            let keeps = mask(sub_limbs(&mut remainder[..=n], multiple));
            add_masked(&mut remainder[..=n], multiple, keeps);
        }
        let mut residue = [0; N];
        residue[..n].copy_from_slice(&remainder[..n]);
        residue
    }
}

/// Returns `a·b + c`, where a and b have n limbs and c at most 2n.
#[inline(always)]
fn product(a: &[u64], b: &[u64], c: &[u64]) -> Long {
    let (mut column, mut product): (Column, Long) = (Column::default(), [0; _]);
    for_each_place!(0..2 * a.len() + 1, |place| {
        if let Some(&addend) = c.get(place) {
            add_limbs(&mut column.0, &[addend, 0, 0]);
        }
        product[place] = column.finish(a, b, place);
    });
    product
}

/// The sum at one place of a long multiplication, in three limbs.
#[derive(Default)]
struct Column([u64; 3]);

impl Column {
    /// Adds the products of limbs that belong to a place, returns its limb and carries the rest on.
    #[inline(always)]
    fn finish(&mut self, a: &[u64], b: &[u64], place: usize) -> u64 {
        for i in (place + 1).saturating_sub(b.len())..a.len().min(place + 1) {
            let product = u128::from(a[i]) * u128::from(b[place - i]);
            add_limbs(&mut self.0, &[product as u64, (product >> 64) as u64, 0]);
        }
        let [limb, middle, high] = self.0;
        self.0 = [middle, high, 0];
        limb
    }
}

/// Returns `a + b mod p`, for residues.
#[inline(always)]
pub(crate) fn add_modulo<const N: usize>(a: &[u64; N], b: &[u64; N], p: &[u64; N]) -> [u64; N] {
    let mut sum = *a;
    add_in_place(&mut sum, b, p);
    sum
}

/// Returns `a − b mod p`.
#[inline(always)]
pub(crate) fn sub_modulo<const N: usize>(a: &[u64; N], b: &[u64; N], p: &[u64; N]) -> [u64; N] {
    let mut difference = *a;
    sub_in_place(&mut difference, b, p);
    difference
}

/// Sets `a += b mod p`, where all three have one length.
#[inline(always)]
pub(crate) fn add_in_place(a: &mut [u64], b: &[u64], p: &[u64]) {
    let carry = add_limbs(a, b);
    let was_below = mask(sub_limbs(a, p) & !carry);
    add_masked(a, p, was_below);
}

/// Sets `a −= b mod p`.
#[inline(always)]
pub(crate) fn sub_in_place(a: &mut [u64], b: &[u64], p: &[u64]) {
    let is_negative = mask(sub_limbs(a, b));
    add_masked(a, p, is_negative);
}

/// Whether `a < b`, from all their limbs.
#[inline(always)]
pub(crate) fn is_below<const N: usize>(mut a: [u64; N], b: &[u64; N]) -> bool {
    sub_limbs(&mut a, b)
}

#[inline(always)]
fn add_masked(a: &mut [u64], b: &[u64], mask: u64) {
    let mut carry = false;
    for (a, &b) in a.iter_mut().zip(b) {
        (*a, carry) = add_with_carry(*a, b & mask, carry);
    }
}

/// Sets `a += b` on the limbs of `a`, and returns the carry.
#[inline(always)]
fn add_limbs(a: &mut [u64], b: &[u64]) -> bool {
    let mut carry = false;
    for (a, &b) in a.iter_mut().zip(b) {
        (*a, carry) = add_with_carry(*a, b, carry);
    }
    carry
}

/// Sets `a −= b` on the limbs of `a`, and returns the borrow.
#[inline(always)]
fn sub_limbs(a: &mut [u64], b: &[u64]) -> bool {
    let mut borrow = false;
    for (a, &b) in a.iter_mut().zip(b) {
        (*a, borrow) = sub_with_borrow(*a, b, borrow);
    }
    borrow
}
