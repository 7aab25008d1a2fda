//! A sum of products, found over the integers from its residues modulo small primes qᵢ.
//!
//! With `M = ∏ qᵢ` and `yᵢ ≡ X·(M/qᵢ)⁻¹ mod qᵢ`, the Chinese remainder theorem gives
//!
//! ```text
//! X = Σ yᵢ·(M/qᵢ) − k·M,   where k is the integer nearest to Σ yᵢ/qᵢ, if 0 ≤ X < M/4.
//! ```
//!
//! Modulo p that is a combination of constants. The way to the residues is a product with a table
//! too, after Doliskani, Giorgi, Lebreton and Schost. One factor's table includes `(M/qᵢ)⁻¹`.

use alloc::vec;
use alloc::vec::Vec;

use num_bigint::BigUint;

use super::combination::{Combination, Workspace};
use super::digits::{Radix, Stage};
use super::prime::low_limb;
use super::prime::{StoredPrime, to_limbs};
use super::strip::{self, ROUNDER, Strip, TILE_ROWS, Table, each};
use crate::Scratch;
use crate::backend::Lanes;
use crate::word::Modulus;

#[derive(Debug)]
pub(super) struct ResidueSystem {
    pub(super) primes: Vec<SmallPrime>,
    radix: Radix,
    /// For each side of a product: a row for each prime, with the residue of each digit's place.
    tables: [Table; 2],
    /// Of `M/qᵢ` and then `−M`, all divided by R.
    combination: Combination,
}

/// Each product must have one factor from each side.
#[derive(Clone, Copy)]
pub(super) enum Side {
    Plain,
    Weighted,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct SmallPrime {
    pub(super) q: u32,
    negated: f64,
    reciprocal: f64,
}

impl SmallPrime {
    fn new(q: u64) -> Self {
        Self { q: q as u32, negated: -(q as f64), reciprocal: 1.0 / q as f64 }
    }

    /// Residues of at most q/2 + 2 in size, of integers of at most 2⁵³ − q in size.
    ///
    /// The quotient has two roundings before the last, so it is within 1/2 + 2/q of `x/q`.
    #[inline(always)]
    pub(super) fn reduce<L: Lanes>(self, l: L, x: Strip<L>) -> Strip<L> {
        let raised = strip::add_scaled(l, strip::splat(l, ROUNDER), self.reciprocal, x);
        let quotient = each!(|raised| l.add_floats(raised, l.splat_float(-ROUNDER)));
        strip::add_scaled(l, x, self.negated, quotient)
    }
}

/// The first of some primes whose product is over four times any sum of so many products.
pub(super) fn enough_primes(
    modulus: &StoredPrime,
    products: usize,
    candidates: impl Iterator<Item = u64>,
) -> Option<Vec<u64>> {
    let bound = modulus.p.pow(2) * products * 4u8;
    let (mut primes, mut product) = (Vec::new(), BigUint::from(1u8));
    for q in candidates {
        primes.push(q);
        product *= q;
        if product > bound {
            return Some(primes);
        }
    }
    None
}

impl ResidueSystem {
    /// The weighted side is also multiplied by `scale(i)` modulo prime i.
    pub(super) fn new(modulus: &StoredPrime, primes: &[u64], scale: impl Fn(usize) -> u64) -> Self {
        let product: BigUint = primes.iter().map(|&q| BigUint::from(q)).product();
        let cofactors: Vec<BigUint> = primes.iter().map(|&q| &product / q).collect();
        let moduli: Vec<Modulus> = primes.iter().map(|&q| Modulus::new(q)).collect();

        // A residue is a sum over the digits, with weights of at most q/2. It stays below 2⁵².
        let largest = primes.iter().fold(0, |largest, &q| q.max(largest)) as f64;
        let fits =
            |radix: Radix| radix.digits as f64 * radix.base() * largest < (1u64 << 53) as f64;
        let radix = Radix::widest(modulus.bits(), fits);
        let table = |factors: &[u64]| {
            Table::new(primes.len(), radix.digits, |i, j| {
                let q = &moduli[i];
                let place = q.mul(factors[i], q.pow(2, (j * radix.bits) as u64));
                place as f64 - if place > q.p / 2 { q.p as f64 } else { 0.0 }
            })
        };
        let weight = |(i, q): (usize, &Modulus)| {
            q.mul(scale(i), q.inverse(low_limb(&(&cofactors[i] % q.p))).expect("the primes differ"))
        };
        let weights: Vec<u64> = moduli.iter().enumerate().map(weight).collect();
        let tables = [table(&vec![1; primes.len()]), table(&weights)];

        let negated_product = product * (&modulus.p - 1u8);
        let mut constants = vec![0; (primes.len() + 1) * modulus.stride];
        let numbers = cofactors.iter().chain([&negated_product]);
        for (limbs, number) in constants.chunks_exact_mut(modulus.stride).zip(numbers) {
            to_limbs(&(number * &modulus.unscale % &modulus.p), limbs);
        }
        // Each |yᵢ| is below qᵢ, and so |k| is at most the number of primes.
        let weight = primes.iter().map(|&q| (q + 1) as f64).sum();
        let combination = Combination::new(modulus, &constants, weight);

        let primes = primes.iter().map(|&q| SmallPrime::new(q)).collect();
        Self { primes, radix, tables, combination }
    }

    #[inline(always)]
    pub(super) fn reducer<L: Lanes>(&self, l: L, modulus: &StoredPrime) -> Reducer<'_, L> {
        let (stage, digits) = (Stage::new(modulus.len()), strip::zeros(l, self.radix.digits));
        Reducer { system: self, lanes: l, stage, digits }
    }

    #[inline(always)]
    pub(super) fn workspace<L: Lanes>(&self, l: L, modulus: &StoredPrime) -> Workspace<L> {
        self.combination.workspace(l, modulus)
    }

    /// Takes the yᵢ from the first inputs. Puts X/R mod p on the stage, or adds it there.
    #[inline(always)]
    pub(super) fn recover<L: Lanes>(&self, l: L, space: &mut Workspace<L>, adds: bool) {
        let mut wraps = strip::splat(l, 0.0);
        for (prime, &residue) in self.primes.iter().zip(&*space.inputs) {
            wraps = strip::add_scaled(l, wraps, prime.reciprocal, residue);
        }
        space.inputs[self.primes.len()] = strip::round(l, wraps);
        self.combination.apply(l, space, adds);
    }
}

/// Takes entries to their residues, a strip at a time.
pub(super) struct Reducer<'a, L: Lanes> {
    system: &'a ResidueSystem,
    lanes: L,
    /// The entries, for the caller to write.
    pub(super) stage: Stage,
    digits: Scratch<Strip<L>>,
}

impl<L: Lanes> Reducer<'_, L> {
    /// Writes the residues modulo prime i to `residues[i·step]`.
    #[inline(always)]
    pub(super) fn reduce(&mut self, side: Side, residues: &mut [Strip<L>], step: usize) {
        let (l, system) = (self.lanes, self.system);
        self.stage.split(l, system.radix, &mut self.digits);
        for first in (0..system.primes.len()).step_by(TILE_ROWS) {
            let sums = system.tables[side as usize].tile(l, first, &self.digits);
            for (i, sum) in (first..).zip(sums) {
                if let Some(prime) = system.primes.get(i) {
                    residues[i * step] = prime.reduce(l, sum);
                }
            }
        }
    }
}
