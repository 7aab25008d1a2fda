//! The kernels against big integers, on each multiplier that the CPU has and on the digits of IFMA.

use alloc::vec;
use alloc::vec::Vec;
use core::array::from_fn;

use bytemuck::cast;
use num_bigint::BigUint;
use proptest::prelude::*;

use super::multiplier::{Multiplier, Vector};
use super::slices::UNREDUCED;
use super::*;
use crate::backend::Portable;
use crate::limbs::{from_limbs, to_limbs};

/// The products of IFMA by their definition, in two lanes.
#[derive(Clone, Copy)]
struct Emulated;

fn wide(vector: Vector<Emulated>) -> [u64; 2] {
    cast(vector)
}

impl Multiplier for Emulated {
    type Lanes = Portable;
    type Block = [Entry; 2];

    const DIGIT_BITS: usize = Ifma::DIGIT_BITS;
    const UNCARRIED: usize = Ifma::UNCARRIED;

    fn lanes(self) -> Portable {
        Portable
    }

    fn add_product(self, places: [[u32; 4]; 2], a: [u32; 4], b: [u32; 4]) -> [[u32; 4]; 2] {
        let digit = |vector, lane: usize| u128::from(wide(vector)[lane] & Self::MASK);
        let part = |lane, half| (digit(a, lane) * digit(b, lane)) >> (Self::DIGIT_BITS * half);
        let sum =
            |lane, half: usize| wide(places[half])[lane] + (part(lane, half) as u64 & Self::MASK);
        from_fn(|half| cast([sum(0, half), sum(1, half)]))
    }

    fn low_product(self, a: [u32; 4], b: [u32; 4]) -> [u32; 4] {
        self.add_product([[0; 4]; 2], a, b)[0]
    }

    fn unless_negative(self, sign: [u32; 4], choices: [[u32; 4]; 2]) -> [u32; 4] {
        cast([0, 1].map(|lane| wide(choices[(wide(sign)[lane] >> 63) as usize])[lane]))
    }

    fn limbs(self, [first, second]: &[Entry; 2]) -> [[u32; 4]; LIMBS] {
        from_fn(|i| cast([first[i], second[i]]))
    }

    fn entries(self, limbs: [[u32; 4]; LIMBS]) -> [Entry; 2] {
        from_fn(|lane| limbs.map(|limb| wide(limb)[lane]))
    }
}

/// Primes with no spare bit, with one, and with many, each as `ark-ff` and as a run-time field store it.
fn primes() -> impl Iterator<Item = StoredPrime> {
    let power = |bits: usize| BigUint::from(1u8) << bits;
    let primes =
        [power(256) - 189u8, power(255) - 19u8, power(192) + 133u8, power(127) - 1u8, 3u8.into()];
    primes.into_iter().flat_map(move |p| {
        let inverse_of_limbs = ((&p + 1u8) / 2u8).pow(256) % &p;
        [inverse_of_limbs, BigUint::from(1u8)].map(|unscale| StoredPrime {
            p: p.clone(),
            unscale,
            stride: LIMBS,
        })
    })
}

fn entries(numbers: impl IntoIterator<Item = BigUint>) -> Vec<Entry> {
    let entry = |number| {
        let mut limbs = [0; LIMBS];
        to_limbs(&number, &mut limbs);
        limbs
    };
    numbers.into_iter().map(entry).collect()
}

fn check(prime: &StoredPrime, [x, y]: [&[BigUint]; 2], a: &BigUint) {
    let StoredPrime { p, unscale, .. } = prime;
    let (prepared, constants) = (Prepared::new(prime).unwrap(), Constants::new::<Emulated>(prime));
    let kernels = Vec::from_iter(Backend::available().into_iter().filter_map(|b| prepared.on(b)));
    let [x_entries, y_entries] = [x, y].map(|numbers| entries(numbers.to_vec()));
    let factor = &entries([a.clone()])[0];

    let sum: BigUint = x.iter().zip(y).map(|(x, y)| x * y).sum();
    let expected = entries([sum * unscale % p])[0];
    assert_eq!(slices::dot(Emulated, &constants, &x_entries, &y_entries), expected, "{p}");
    for kernel in &kernels {
        assert_eq!(kernel.dot(&x_entries, &y_entries), expected, "{p}");
    }

    let check_update = |update: Update<'_>, entry: &dyn Fn(&BigUint, &BigUint) -> BigUint| {
        let expected = entries(x.iter().zip(y).map(|(x, y)| entry(x, y) % p));
        let x = if matches!(update, Update::Scale(_)) { &[] } else { &x_entries[..] };
        let mut result = y_entries.clone();
        slices::update(Emulated, &constants, (&mut result, x), update);
        assert!(result == expected, "{p}");
        for kernel in &kernels {
            result.clone_from(&y_entries);
            kernel.update(&mut result, x, update);
            assert!(result == expected, "{p}");
        }
    };
    check_update(Update::Add, &|x, y| y + x);
    check_update(Update::Subtract, &|x, y| y + p - x);
    check_update(Update::Scale(factor), &|_, y| a * y * unscale);
    check_update(Update::AddScaled(factor), &|x, y| y + a * x * unscale);
    check_update(Update::Horner(Some(factor)), &|x, y| y * x * unscale + a);
}

proptest! {
    #![proptest_config(lexgame_testing::config(24))]

    /// Half of the numbers are within 2 of 0 or p.
    #[test]
    fn kernels_agree_with_big_integers(draws in prop::collection::vec((0..10u8, any::<Entry>()), 1..70)) {
        for prime in primes() {
            let p = &prime.p;
            let numbers = Vec::from_iter(draws.iter().map(|(kind, limbs)| match kind {
                0..5 => (p + kind - 2u8) % p,
                _ => from_limbs(limbs) % p,
            }));
            let (a, rest) = numbers.split_first().unwrap();
            let half = rest.len() / 2;
            check(&prime, [&rest[..half], &rest[half..][..half]], a);
        }
    }
}

#[test]
fn the_largest_sums_hold_across_carries_reductions_and_shares() {
    for (i, prime) in primes().enumerate() {
        let largest = &prime.p - 1u8;
        let long = if i == 0 { 2 * SHARE + 1 } else { 8 * UNREDUCED + 1 };
        for len in [24, 25, 28, 29, 4 * UNREDUCED, long] {
            let all = vec![largest.clone(); len];
            check(&prime, [&all, &all], &largest);
        }
    }
}

#[test]
fn blocks_of_zeros_are_passed_over() {
    for prime in primes() {
        let mut x = vec![BigUint::ZERO; 43];
        x[23] = (BigUint::from(1u8) << 192) % &prime.p;
        check(&prime, [&x, &vec![BigUint::from(1u8); 43]], &(&prime.p - 1u8));
    }
}
