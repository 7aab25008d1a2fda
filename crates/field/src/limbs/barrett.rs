//! Single products of limbs, by Barrett's reduction.
//!
//! With B = 2⁶⁴, a prime of n limbs and `μ = ⌊B²ⁿ/p⌋`, the quotient of a number t < B²ⁿ by p is
//! at most 2 more than `⌊⌊t/Bⁿ⁻¹⌋·μ/Bⁿ⁺¹⌋`. Unlike Montgomery's method it keeps the residues plain,
//! so they can be compared and displayed without their field.

use dashu_int::UBig;
use dashu_int::ops::BitTest;

use super::to_limbs;

/// The most limbs in a prime that is chosen at run time.
pub(crate) const MAX_LIMBS: usize = 16;

/// A sum of up to 2⁶⁴ products.
type Long = [u64; 2 * MAX_LIMBS + 2];

#[derive(Debug)]
pub(crate) struct Barrett {
    /// The n above.
    len: usize,
    p: [u64; MAX_LIMBS + 1],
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

impl Barrett {
    pub(crate) fn new(prime: &UBig) -> Self {
        let len = prime.bit_len().div_ceil(64);
        let (mut p, mut reciprocal) = ([0; MAX_LIMBS + 1], [0; MAX_LIMBS + 1]);
        to_limbs(prime, &mut p);
        to_limbs(&((UBig::ONE << (128 * len)) / prime), &mut reciprocal);
        Self { len, p, reciprocal }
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
        with_len!(self.len, N, |n| self.reduce(&product(&a[..n], &b[..n])[..2 * n]))
    }

    /// Returns `Σ xᵢ·yᵢ mod p`. The sum has a spare limb, which no slice is long enough to fill.
    pub(crate) fn dot<const N: usize>(&self, x: &[[u64; N]], y: &[[u64; N]]) -> [u64; N] {
        with_len!(self.len, N, |n| {
            let mut sum: Long = [0; _];
            for (x, y) in x.iter().zip(y) {
                add_limbs(&mut sum[..=2 * n], &product(&x[..n], &y[..n]));
            }
            if sum[2 * n] != 0 {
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

        // Leaving out the products below place n − 1 lowers the estimate by at most 1 more.
        let mut estimate: Long = [0; _];
        for i in 0..=n {
            let skipped = (n - 1).saturating_sub(i);
            let (row, reciprocal) = (&mut estimate[i + skipped..], &self.reciprocal[skipped..=n]);
            estimate[i + n + 1] = add_row(row, t[n - 1 + i], reciprocal);
        }
        let quotient = &estimate[n + 1..];

        // The remainder is below 4p, so its low n + 1 limbs are all of it.
        let mut multiple = [0; MAX_LIMBS + 1];
        multiple[n] = add_row(&mut multiple, quotient[0], &self.p[..n]);
        for i in 1..=n {
            add_row(&mut multiple[i..], quotient[i], &self.p[..=n - i]);
        }
        let mut remainder = [0; MAX_LIMBS + 1];
        remainder[..=n].copy_from_slice(&t[..=n]);
        sub_limbs(&mut remainder[..=n], &multiple);

        let mut residue = [0; N];
        loop {
            residue[..n].copy_from_slice(&remainder[..n]);
            if sub_limbs(&mut remainder[..=n], &self.p) {
                return residue;
            }
        }
    }
}

#[inline(always)]
fn product(a: &[u64], b: &[u64]) -> Long {
    let mut product: Long = [0; _];
    for (i, &a) in a.iter().enumerate() {
        product[i + b.len()] = add_row(&mut product[i..], a, b);
    }
    product
}

/// Adds `a·b` to the first limbs of a sum, and returns the limb that is carried out.
#[inline(always)]
fn add_row(sum: &mut [u64], a: u64, b: &[u64]) -> u64 {
    let mut carry = 0;
    for (sum, &b) in sum.iter_mut().zip(b) {
        let total = u128::from(a) * u128::from(b) + u128::from(*sum) + u128::from(carry);
        (*sum, carry) = (total as u64, (total >> 64) as u64);
    }
    carry
}

/// Sets `a += b` on the limbs of `a`, and returns the carry.
#[inline(always)]
pub(crate) fn add_limbs(a: &mut [u64], b: &[u64]) -> bool {
    let mut carry = false;
    for (a, &b) in a.iter_mut().zip(b) {
        let (sum, first) = a.overflowing_add(b);
        let (sum, second) = sum.overflowing_add(carry.into());
        (*a, carry) = (sum, first | second);
    }
    carry
}

/// Sets `a −= b` on the limbs of `a`, and returns the borrow.
#[inline(always)]
pub(crate) fn sub_limbs(a: &mut [u64], b: &[u64]) -> bool {
    let mut borrow = false;
    for (a, &b) in a.iter_mut().zip(b) {
        let (difference, first) = a.overflowing_sub(b);
        let (difference, second) = difference.overflowing_sub(borrow.into());
        (*a, borrow) = (difference, first | second);
    }
    borrow
}
