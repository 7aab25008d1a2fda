//! Cyclic products modulo any word-sized prime.
//!
//! The product over the integers is found modulo enough transform primes q₀, q₁, … and written
//! by Garner's method as `d₀ + d₁·q₀ + d₂·q₀·q₁ + …`, which is easy to reduce modulo p.

use alloc::vec;
use alloc::vec::Vec;

use lexgame_job::parallel;

use super::ntt::{self, PRIME_BITS, PRIMES, Transform};
use super::wide::GOLDILOCKS_PRIME;
use super::{Modulus, Word};
use crate::Scratch;

impl Modulus {
    pub(crate) fn cyclic_product<W: Word>(&self, a: &[W], b: &[W], len: usize) -> Option<Vec<W>> {
        if !ntt::is_supported(len) || a.len().max(b.len()) > len {
            return None;
        }
        if size_of::<W>() == 8 && self.p == GOLDILOCKS_PRIME {
            return Some(self.goldilocks_product(a, b, len));
        }
        let bits = |n: u64| u64::BITS - n.leading_zeros();
        let needed = 2 * bits(self.p - 1) + bits(a.len().min(b.len()) as u64);
        let transform = |i: usize| Transform::get(i, len, self.backend);
        let modulus = |i: usize| Modulus { backend: self.backend, ..transform(i).modulus };

        let primes = needed.div_ceil(PRIME_BITS) as usize;
        let mut digits: Vec<Scratch<u32>> = parallel::map(0..primes, 32 * len, |i| {
            let (transform, q) = (transform(i), modulus(i));
            let mut product = self.reduce_to(&q, a, len, q.mul(transform.loss, transform.garner));
            transform.multiply(self.backend, &mut product, &mut self.reduce_to(&q, b, len, 1));
            product
        });
        for i in 1..primes {
            let (earlier, rest) = digits.split_at_mut(i);
            let q = modulus(i);
            let mut weight = q.p - transform(i).garner;
            for (digit, prime) in earlier.iter().zip(PRIMES) {
                q.add_scaled(&mut rest[0], weight as u32, digit);
                weight = q.mul(weight, prime);
            }
        }
        Some(self.join(digits))
    }

    /// The words times `factor` modulo `q`, padded with zeros.
    fn reduce_to<W: Word>(&self, q: &Self, words: &[W], len: usize, factor: u64) -> Scratch<u32> {
        let halves = |shift: u32| words.iter().map(move |&word| (word.into() >> shift) as u32);
        let mut residues = Vec::with_capacity(len);
        residues.extend(halves(0));
        q.scale(&mut residues, factor as u32);
        if !self.is_narrow() {
            let mut high = Scratch::from_iter(halves(32));
            q.scale(&mut high, q.mul(factor, q.radix) as u32);
            q.add_scaled(&mut residues, 1, &high);
        }
        residues.resize(len, 0);
        residues.into()
    }

    fn join<W: Word>(&self, mut digits: Vec<Scratch<u32>>) -> Vec<W> {
        let weights = PRIMES
            .iter()
            .scan(1, |weight, &q| Some(core::mem::replace(weight, self.mul_wide(*weight, q))));
        if self.is_narrow() {
            digits
                .iter_mut()
                .zip(weights)
                .for_each(|(digit, weight)| self.scale(digit, weight as u32));
            let (plain, mut sum) = (Self { unscale: 1, ..*self }, digits.swap_remove(0));
            digits.iter().for_each(|term| plain.add_scaled(&mut sum, 1, term));
            return sum.iter().map(|&x| W::truncate(x.into())).collect();
        }
        let mut sums = Scratch::from(vec![0u128; digits[0].len()]);
        for (digit, weight) in digits.iter().zip(weights) {
            let weight = u128::from(self.unscaled(weight));
            sums.iter_mut().zip(&**digit).for_each(|(sum, &d)| *sum += weight * u128::from(d));
        }
        sums.iter().map(|&sum| W::truncate(self.reduce_sum(0, sum))).collect()
    }
}
