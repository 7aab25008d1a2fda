//! Arithmetic on single residues, with no division after the set-up.

use num_modular::ModularUnaryOps;

use crate::backend::carry::mask;
use crate::{Backend, Cutoffs};

/// A modulus from 2 to 2⁶⁴ − 1, with the constants of its kernels.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Modulus {
    pub(crate) p: u64,
    pub(crate) backend: Backend,
    /// 1/R, where a word holds `x·R`.
    pub(crate) unscale: u64,
    /// 2³² mod p.
    pub(super) radix: u64,
    /// 1/p mod 2⁶⁴, for an odd p.
    pub(super) montgomery: u64,
    /// ⌊(2⁶⁴ − 1)/p⌋.
    pub(super) barrett: u64,
    /// ⌊(2¹²⁸ − 1)/d⌋ − 2⁶⁴, where d is p moved up to the top bit.
    pub(super) reciprocal: u64,
}

impl Modulus {
    pub(crate) fn new(p: u64) -> Self {
        Self {
            p,
            backend: Backend::fastest(),
            unscale: 1,
            radix: (1 << 32) % p,
            montgomery: inverse_of_odd(p),
            barrett: u64::MAX / p,
            reciprocal: (u128::MAX / u128::from(p << p.leading_zeros())) as u64,
        }
    }

    /// The same modulus for words that hold `x·R`, given 1/R.
    pub(crate) fn with_unscale(self, unscale: u64) -> Self {
        Self { unscale, ..self }
    }

    /// Whether a residue fits a lane.
    #[inline(always)]
    pub(crate) fn is_narrow(&self) -> bool {
        self.p >> 32 == 0
    }

    pub(crate) fn cutoffs(&self) -> Cutoffs {
        if self.is_narrow() { Cutoffs::VECTOR } else { Cutoffs::SCALAR }
    }

    #[inline(always)]
    pub(crate) fn add(&self, a: u64, b: u64) -> u64 {
        self.sub(a, self.p - b)
    }

    #[inline(always)]
    pub(crate) fn sub(&self, a: u64, b: u64) -> u64 {
        let (difference, borrow) = a.overflowing_sub(b);
        difference.wrapping_add(self.p & mask(borrow))
    }

    /// The plain product, not divided by R.
    #[inline(always)]
    pub(crate) fn mul(&self, a: u64, b: u64) -> u64 {
        if self.is_narrow() { self.div_rem(a * b).1 } else { self.mul_wide(a, b) }
    }

    /// The product for any p, where `a < p`.
    #[inline(always)]
    pub(super) fn mul_wide(&self, a: u64, b: u64) -> u64 {
        self.div_rem_raised(u128::from(a << self.p.leading_zeros()) * u128::from(b)).1
    }

    /// Barrett's division by p.
    #[inline(always)]
    pub(crate) fn div_rem(&self, a: u64) -> (u64, u64) {
        let quotient = ((u128::from(a) * u128::from(self.barrett)) >> 64) as u64;
        let remainder = a - quotient * self.p;
        let short = mask(remainder >= self.p);
        (quotient.wrapping_sub(short), remainder - (self.p & short))
    }

    /// The quotient and remainder of `high·2⁶⁴ + low` by p, where `high < p`.
    #[inline(always)]
    pub(super) fn div_rem_wide(&self, high: u64, low: u64) -> (u64, u64) {
        self.div_rem_raised((u128::from(high) << 64 | u128::from(low)) << self.p.leading_zeros())
    }

    /// The same for a number that is moved up as d is, by Möller and Granlund's method. Their estimate
    /// of the quotient is off by at most 1, and masks correct it, where a library would branch.
    #[inline(always)]
    fn div_rem_raised(&self, n: u128) -> (u64, u64) {
        let shift = self.p.leading_zeros();
        let (d, estimate) =
            (self.p << shift, (u128::from(self.reciprocal) * (n >> 64)).wrapping_add(n));
        let quotient = ((estimate >> 64) as u64).wrapping_add(1);
        let remainder = (n as u64).wrapping_sub(quotient.wrapping_mul(d));

        let long = mask(remainder > estimate as u64);
        let (quotient, remainder) = (quotient.wrapping_add(long), remainder.wrapping_add(d & long));
        let short = mask(remainder >= d);
        (quotient.wrapping_sub(short), (remainder - (d & short)) >> shift)
    }

    /// Reduces `carries·2¹²⁸ + sum`.
    #[inline(always)]
    pub(super) fn reduce_sum(&self, carries: u64, sum: u128) -> u64 {
        let high = self.div_rem_wide(self.div_rem(carries).1, (sum >> 64) as u64).1;
        self.div_rem_wide(high, sum as u64).1
    }

    /// Returns `a/R`.
    #[inline(always)]
    pub(crate) fn unscaled(&self, a: u64) -> u64 {
        if self.unscale == 1 { a } else { self.mul(a, self.unscale) }
    }

    pub(crate) fn inverse(&self, a: u64) -> Option<u64> {
        a.invm(&self.p)
    }

    pub(crate) fn pow(&self, a: u64, exponent: u64) -> u64 {
        (0..u64::BITS - exponent.leading_zeros()).rev().fold(1, |power, bit| {
            let square = self.mul(power, power);
            if exponent >> bit & 1 == 1 { self.mul(square, a) } else { square }
        })
    }
}

/// The inverse modulo 2⁶⁴. Each of Newton's steps doubles the 3 correct bits of the start.
pub(crate) fn inverse_of_odd(n: u64) -> u64 {
    (0..5).fold(n, |x, _| x.wrapping_mul(2u64.wrapping_sub(x.wrapping_mul(n))))
}

/// The Miller–Rabin test on the first twelve primes, which no composite below 2⁶⁴ passes.
///
/// The kernels of `ark-ff` types need it, and they must build without `crypto-primes`.
pub(crate) fn is_prime(n: u64) -> bool {
    const BASES: [u64; 12] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];

    if n < 2 || BASES.iter().any(|&base| n.is_multiple_of(base)) {
        return BASES.contains(&n);
    }
    let (modulus, twos) = (Modulus::new(n), (n - 1).trailing_zeros());
    BASES.iter().all(|&base| {
        let start = modulus.pow(base, (n - 1) >> twos);
        let squares = core::iter::successors(Some(start), |&x| Some(modulus.mul(x, x)));
        start == 1 || squares.take(twos as usize).any(|x| x == n - 1)
    })
}
