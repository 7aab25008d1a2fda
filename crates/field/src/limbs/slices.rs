//! The kernels on slices, straight from the digits: a residue system would not repay its conversions.
//!
//! With `x = Σ xⱼ·Bʲ`, the product `a·x = Σ xⱼ·(a·Bʲ mod p)` is a combination of constants. A dot
//! product sums `xᵢ·yⱼ` by its place i + j, and reduces once at the end.

use alloc::vec;

use lexgame_job::parallel;

use super::combination::Combination;
use super::digits::{Radix, Stage};
use super::scalar::LongSum;
use super::strip::{self, MAX_WIDTH, STRIP_VECTORS, Strip};
use super::{LimbKernels, from_limbs, to_limbs};
use crate::Scratch;
use crate::backend::{Lanes, with_lanes};

/// The entries that one job takes.
pub(super) const SHARE: usize = 256 * MAX_WIDTH;
/// A dot product empties its lanes after so many strips.
pub(super) const UNREDUCED: usize = 32;
/// So many digits of x stay in registers while those of y pass by.
const WINDOW: usize = 4;

impl LimbKernels<'_> {
    /// Sets `y += a·x`, or with no `x`, sets `y = a·y`.
    pub(crate) fn add_scaled(self, y: &mut [u64], a: &[u64], x: Option<&[u64]>) {
        let (modulus, share) = (self.modulus, SHARE * self.modulus.stride);

        // A combination has about 50 bits for the digits of x and its own. This takes half.
        let weight = |radix: Radix| radix.digits as f64 * radix.base();
        let fits = |radix: Radix| weight(radix) * radix.base() < (1u64 << 49) as f64;
        let radix = Radix::widest(modulus.bits(), fits);
        let mut constants = vec![0; radix.digits * modulus.stride];
        let mut constant = from_limbs(a) * &modulus.unscale;
        for limbs in constants.chunks_exact_mut(modulus.stride) {
            constant %= &modulus.p;
            to_limbs(&constant, limbs);
            constant <<= radix.bits;
        }
        let combination = Combination::new(modulus, &constants, weight(radix));

        let cost = self.cost(y);
        parallel::for_each(y.chunks_mut(share).enumerate(), cost, |(i, y)| {
            let x = x.map(|x| &x[i * share..][..y.len()]);
            with_lanes!(self.backend, |lanes| self.combine(lanes, &combination, radix, y, x));
        });
    }

    /// Writes `Σ xᵢ·yᵢ`, modulo a prime that has a scalar ring.
    pub(crate) fn dot(self, sum: &mut [u64], x: &[u64], y: &[u64]) {
        let share = SHARE * self.modulus.stride;
        let sums =
            Scratch::map([0; _], x.chunks(share).zip(y.chunks(share)), self.cost(x), |(x, y)| {
                with_lanes!(self.backend, |lanes| self.integer_dot(lanes, x, y))
            });
        let ring = self.modulus.scalar.as_ref().expect("the caller has asked");
        sum.fill(0);
        sums.iter().for_each(|share| ring.add_sum(sum, share));
    }

    fn cost(self, entries: &[u64]) -> usize {
        entries.len() / self.modulus.stride * self.modulus.len().pow(2)
    }

    #[inline(always)]
    fn combine<L: Lanes>(
        self,
        l: L,
        combination: &Combination,
        radix: Radix,
        y: &mut [u64],
        x: Option<&[u64]>,
    ) {
        let (stride, step) = (self.modulus.stride, strip::width::<L>() * self.modulus.stride);
        let mut space = combination.workspace(l, self.modulus);
        let mut factors = Stage::new(self.modulus.len());
        for (i, y) in y.chunks_mut(step).enumerate() {
            if let Some(x) = x {
                factors.read(x[i * step..][..y.len()].chunks_exact(stride));
                space.stage.read(y.chunks_exact(stride));
            } else {
                factors.read(y.chunks_exact(stride));
            }
            factors.split(l, radix, &mut space.inputs);
            combination.apply(l, &mut space, x.is_some());
            space.stage.write(y.chunks_exact_mut(stride));
        }
    }

    /// The dot product over the integers.
    #[inline(always)]
    fn integer_dot<L: Lanes>(self, l: L, x: &[u64], y: &[u64]) -> LongSum {
        // A strip adds at most `digits` products to a place, so no sum passes 2⁵³.
        let largest =
            |radix: Radix| (UNREDUCED * radix.digits) as f64 * radix.base() * radix.base();
        let radix =
            Radix::widest(self.modulus.bits(), |radix| largest(radix) <= (1u64 << 53) as f64);
        let (stride, step) = (self.modulus.stride, strip::width::<L>() * self.modulus.stride);
        let padded = radix.digits.next_multiple_of(WINDOW);

        let mut stages = [Stage::new(self.modulus.len()), Stage::new(self.modulus.len())];
        let (mut x_digits, mut y_digits) = (strip::zeros(l, padded), strip::zeros(l, radix.digits));
        let mut sums = strip::zeros(l, padded + radix.digits - 1);
        let mut totals = Scratch::from(vec![0u128; sums.len()]);
        for (x, y) in x.chunks(UNREDUCED * step).zip(y.chunks(UNREDUCED * step)) {
            for (x, y) in x.chunks(step).zip(y.chunks(step)) {
                if x.len() < step {
                    stages[0].clear();
                }
                stages[0].read(x.chunks_exact(stride));
                stages[1].read(y.chunks_exact(stride));
                stages[0].split(l, radix, &mut x_digits);
                stages[1].split(l, radix, &mut y_digits);
                add_products(l, &mut sums, &x_digits, &y_digits);
            }
            for (total, sum) in totals.iter_mut().zip(sums.iter_mut()) {
                let lanes: &[f64] = bytemuck::cast_slice(sum);
                *total += lanes.iter().map(|&lane| lane as i64).sum::<i64>() as u128;
                *sum = strip::splat(l, 0.0);
            }
        }
        join(&totals, radix.bits)
    }
}

/// The number that has these totals at its places, which are so many bits apart. Those beyond its length are 0.
fn join(totals: &[u128], bits: usize) -> LongSum {
    let (mut limbs, mut carry): (LongSum, u128) = ([0; _], 0);
    for place in 0..64 * (limbs.len() - 1) / bits {
        carry = carry.wrapping_add(totals.get(place).copied().unwrap_or(0));
        let (limb, digit) = (place * bits / 64, (carry & ((1 << bits) - 1)) << (place * bits % 64));
        limbs[limb] |= digit as u64;
        limbs[limb + 1] |= (digit >> 64) as u64;
        carry >>= bits;
    }
    limbs
}

/// Adds `xᵢ·yⱼ` to `sums[i + j]`. The sums slide through a window of registers.
#[inline(always)]
fn add_products<L: Lanes>(l: L, sums: &mut [Strip<L>], x: &[Strip<L>], y: &[Strip<L>]) {
    for (block, x) in x.as_chunks::<WINDOW>().0.iter().enumerate() {
        let sums = &mut sums[block * WINDOW..][..y.len() + WINDOW - 1];
        for v in 0..STRIP_VECTORS {
            let x = [x[0][v], x[1][v], x[2][v], x[3][v]];
            let mut window = [sums[0][v], sums[1][v], sums[2][v]];
            for (j, y) in y.iter().enumerate() {
                sums[j][v] = l.mul_add_floats(x[0], y[v], window[0]);
                window = [
                    l.mul_add_floats(x[1], y[v], window[1]),
                    l.mul_add_floats(x[2], y[v], window[2]),
                    l.mul_add_floats(x[3], y[v], sums[j + 3][v]),
                ];
            }
            for (sum, rest) in sums[y.len()..].iter_mut().zip(window) {
                sum[v] = rest;
            }
        }
    }
}
