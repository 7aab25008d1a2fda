//! What Montgomery's product needs to know of a prime.
//!
//! Where the digits hold the numbers below H, Montgomery's product of two is `a·b/H`, and the
//! field's is `a·b/R`. So one factor is first *lifted* by `H/R`: a shift where R = 2²⁵⁶, as in
//! `ark-ff`, and otherwise one more product.

use num_bigint::BigUint;

use super::multiplier::{Entry, LIMBS, MAX_DIGITS, Multiplier};
use crate::limbs::barrett::add_modulo;
use crate::limbs::prime::{StoredPrime, low_limb, to_limbs};
use crate::word::inverse_of_odd;

/// One number, the lowest digit first.
pub(super) type Digits = [u64; MAX_DIGITS];

/// For an odd prime of up to four limbs, and one width of digits.
#[derive(Clone, Debug)]
pub(super) struct Constants {
    limbs: Entry,
    pub(super) p: Digits,
    /// Only its last digit is negative.
    pub(super) minus_p: Digits,
    /// The low digit of −1/p.
    pub(super) minus_inverse: u64,
    /// H²/R, with which Montgomery's product lifts.
    pub(super) lift: Digits,
    pub(super) lifts_by_shift: bool,
}

impl Constants {
    pub(super) fn new<M: Multiplier>(prime: &StoredPrime) -> Self {
        let digits = |number: &BigUint| {
            core::array::from_fn(|i| low_limb(&(number >> (i * M::DIGIT_BITS))) & M::MASK)
        };
        let mut limbs = [0; LIMBS];
        to_limbs(&prime.p, &mut limbs);

        let bound = BigUint::from(1u8) << (M::DIGITS * M::DIGIT_BITS);
        let mut minus_p: Digits = digits(&(bound - &prime.p));
        minus_p[M::DIGITS - 1] |= !M::MASK;

        let unscaled = |bits: usize| (&prime.unscale << bits) % &prime.p;
        Self {
            limbs,
            p: digits(&prime.p),
            minus_p,
            minus_inverse: inverse_of_odd(limbs[0]).wrapping_neg() & M::MASK,
            lift: digits(&unscaled(2 * M::DIGITS * M::DIGIT_BITS)),
            lifts_by_shift: unscaled(64 * LIMBS) == BigUint::from(1u8),
        }
    }

    /// The sum of some residues.
    pub(super) fn sum(&self, entries: &[Entry]) -> Entry {
        entries.iter().fold([0; LIMBS], |sum, entry| add_modulo(&sum, entry, &self.limbs))
    }
}
