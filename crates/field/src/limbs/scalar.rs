//! Montgomery's arithmetic on one residue at a time, for a prime of any length and any CPU.
//!
//! No branch and no address depends on a residue. One is held in the fewest of a few lengths of limbs,
//! for which the loops are written out.

use num_bigint::BigUint;

use super::barrett::{MAX_LIMBS, add_modulo, sub_modulo};
use super::prime::{StoredPrime, low_limb, to_limbs};
use crate::backend::carry::{add_with_carry, mask, sub_with_borrow};
use crate::transform::{Butterfly, Pass};

/// The constants of an odd prime, where H is 2 to the bits of its length.
#[derive(Debug)]
pub(crate) struct ScalarRing {
    len: usize,
    stride: usize,
    p: [u64; MAX_LIMBS],
    /// The low limb of −1/p.
    minus_inverse: u64,
    /// H²/R, with which Montgomery's product turns `x·R` into `x·H`, unless R is H.
    lift: Option<[u64; MAX_LIMBS]>,
    /// H/R, H²/R and H³/R, with which it reduces the three parts of a long sum.
    weights: [[u64; MAX_LIMBS]; 3],
}

/// A sum of up to 2⁶⁴ products, the lowest limb first.
pub(super) type LongSum = [u64; 2 * MAX_LIMBS + 3];

/// Runs the body on the ring with the right length.
macro_rules! with_length {
    ($constants:expr, |$ring:ident| $body:expr) => {
        with_length!($constants, $ring, $body, 2, 4, 6, 9, 12, 16)
    };
    ($constants:expr, $ring:ident, $body:expr, $($len:literal),*) => {
        match $constants.len {
            $($len => {
                let $ring = Ring::<$len>($constants);
                $body
            })*
            _ => unreachable!("the constants have one of these lengths"),
        }
    };
}

impl ScalarRing {
    /// Returns `None` if the prime is 2, or too long.
    pub(super) fn new(prime: &StoredPrime) -> Option<Self> {
        let len = [2, 4, 6, 9, 12, 16].into_iter().find(|&len| len >= prime.len())?;
        let limbs = |number: &BigUint| {
            let mut limbs = [0; MAX_LIMBS];
            to_limbs(number, &mut limbs);
            limbs
        };
        let unscaled = |bits: usize| (&prime.unscale << bits) % &prime.p;
        prime.p.bit(0).then(|| Self {
            len,
            stride: prime.stride,
            p: limbs(&prime.p),
            minus_inverse: crate::word::inverse_of_odd(low_limb(&prime.p)).wrapping_neg(),
            lift: (unscaled(64 * len) != 1u8.into()).then(|| limbs(&unscaled(128 * len))),
            weights: [1, 2, 3].map(|power| limbs(&unscaled(64 * len * power))),
        })
    }

    /// Sets `y *= x`.
    #[inline]
    pub(crate) fn multiply(&self, y: &mut [u64], x: &[u64]) {
        with_length!(self, |ring| ring
            .write(y, ring.product(&ring.read(y), &ring.lifted(ring.read(x)))));
    }

    /// Adds `Σ xᵢ·yᵢ` to one entry.
    pub(crate) fn add_dot(&self, entry: &mut [u64], x: &[u64], y: &[u64]) {
        with_length!(self, |ring| ring.add_sum(entry, &ring.long_dot(x, y)));
    }

    /// Adds a sum of products, which is not reduced, to one entry.
    pub(super) fn add_sum(&self, entry: &mut [u64], sum: &LongSum) {
        with_length!(self, |ring| ring.add_sum(entry, sum));
    }

    /// Takes passes of one layer.
    pub(crate) fn butterflies(&self, factors: &[u64], pass: Pass<'_, u64>) {
        with_length!(self, |ring| pass.run(OnRoots { ring, factors }));
    }
}

#[derive(Clone, Copy)]
struct Ring<'a, const N: usize>(&'a ScalarRing);

impl<'a, const N: usize> Ring<'a, N> {
    #[inline(always)]
    fn p(self) -> &'a [u64; N] {
        self.0.p.first_chunk().expect("no length is above the most limbs")
    }

    /// The entry at the start of some limbs.
    #[inline(always)]
    fn read(self, limbs: &[u64]) -> [u64; N] {
        if self.0.stride >= N {
            return *limbs.first_chunk().expect("there is an entry");
        }
        let mut padded = [0; N];
        padded[..self.0.stride].copy_from_slice(&limbs[..self.0.stride]);
        padded
    }

    #[inline(always)]
    fn write(self, limbs: &mut [u64], a: [u64; N]) {
        match self.0.stride {
            short if short < N => limbs[..short].copy_from_slice(&a[..short]),
            _ => limbs[..N].copy_from_slice(&a),
        }
    }

    /// The factor with which Montgomery's product is the field's product with a.
    #[inline(always)]
    fn lifted(self, a: [u64; N]) -> [u64; N] {
        match &self.0.lift {
            Some(lift) => self.product(&a, lift.first_chunk().expect("it has the most limbs")),
            None => a,
        }
    }

    /// The dot product over the integers. Each place has a sum of its own, so no carry goes far.
    fn long_dot(self, x: &[u64], y: &[u64]) -> LongSum {
        let mut places = [[(0u128, 0u64); N]; 2];
        let places = places.as_flattened_mut();
        for (x, y) in x.chunks_exact(self.0.stride).zip(y.chunks_exact(self.0.stride)) {
            let (x, y) = (self.read(x), self.read(y));
            for (i, &x) in x.iter().enumerate() {
                for ((sum, carries), &y) in places[i..].iter_mut().zip(&y) {
                    let (total, carry) = sum.overflowing_add(u128::from(x) * u128::from(y));
                    (*sum, *carries) = (total, carries.wrapping_add(carry.into()));
                }
            }
        }

        let (mut limbs, mut rest): (LongSum, u128) = ([0; _], 0);
        for (limb, &(sum, carries)) in limbs.iter_mut().zip(&*places) {
            let (total, carry) = sum.overflowing_add(rest);
            (*limb, rest) =
                (total as u64, total >> 64 | u128::from(carries.wrapping_add(carry.into())) << 64);
        }
        limbs[2 * N] = rest as u64;
        limbs
    }

    #[inline(never)]
    fn add_sum(self, entry: &mut [u64], sum: &LongSum) {
        let mut parts = [[0; N]; 3];
        parts.as_flattened_mut()[..=2 * N].copy_from_slice(&sum[..=2 * N]);
        let mut total = self.read(entry);
        for (part, weight) in parts.iter().zip(&self.0.weights) {
            let summand = self.product(weight.first_chunk().expect("it has the most limbs"), part);
            total = add_modulo(&total, &summand, self.p());
        }
        self.write(entry, total);
    }

    /// Returns `a·b/H`, where only a need be reduced. Each limb of b adds its multiple of a, and the one of p that clears a limb.
    #[inline(never)]
    fn product(self, a: &[u64; N], b: &[u64; N]) -> [u64; N] {
        let step = |sum: u64, x: u64, y: u64, carry: u64| {
            let wide = u128::from(x) * u128::from(y) + u128::from(sum) + u128::from(carry);
            (wide as u64, (wide >> 64) as u64)
        };
        let (p, mut sum, mut top) = (self.p(), [0; N], false);
        for &limb in b {
            let (lowest, mut carry) = step(sum[0], a[0], limb, 0);
            let multiple = lowest.wrapping_mul(self.0.minus_inverse);
            let (_, mut carry_of_p) = step(lowest, p[0], multiple, 0);
            for j in 1..N {
                let low;
                (low, carry) = step(sum[j], a[j], limb, carry);
                (sum[j - 1], carry_of_p) = step(low, p[j], multiple, carry_of_p);
            }
            (sum[N - 1], top) = add_with_carry(carry, carry_of_p, top);
        }

        // The sum is below 2p.
        let (mut less, mut borrow) = (sum, false);
        for j in 0..N {
            (less[j], borrow) = sub_with_borrow(sum[j], p[j], borrow);
        }
        let keeps = mask(borrow & !top);
        core::array::from_fn(|j| less[j] ^ (keeps & (less[j] ^ sum[j])))
    }
}

#[derive(Clone, Copy)]
struct OnRoots<'a, const N: usize> {
    ring: Ring<'a, N>,
    factors: &'a [u64],
}

impl<const N: usize> Butterfly for OnRoots<'_, N> {
    type Word = u64;
    type Vector = [u64; N];
    type Factor = [u64; N];

    const FUSES: bool = false;

    #[inline(always)]
    fn words(self) -> usize {
        self.ring.0.stride
    }

    #[inline(always)]
    fn load(self, limbs: &[u64]) -> [u64; N] {
        self.ring.read(limbs)
    }

    #[inline(always)]
    fn store(self, limbs: &mut [u64], a: [u64; N]) {
        self.ring.write(limbs, a);
    }

    #[inline(always)]
    fn factor(self, place: usize) -> [u64; N] {
        self.ring.lifted(self.load(&self.factors[place * self.words()..]))
    }

    #[inline(always)]
    fn split(self, [x, y]: [[u64; N]; 2], w: &[u64; N]) -> [[u64; N]; 2] {
        let (product, p) = (self.ring.product(&y, w), self.ring.p());
        [add_modulo(&x, &product, p), sub_modulo(&x, &product, p)]
    }

    #[inline(always)]
    fn join(self, [x, y]: [[u64; N]; 2], w: &[u64; N]) -> [[u64; N]; 2] {
        let p = self.ring.p();
        [add_modulo(&x, &y, p), self.ring.product(&sub_modulo(&x, &y, p), w)]
    }
}
