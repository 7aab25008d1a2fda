//! The one reduction: `Σ yᵢ·cᵢ mod p`, for small integers yᵢ and constant residues cᵢ.
//!
//! The quotient is `Q = ⌊Σ yᵢ·(cᵢ/p)⌋`, a sum of floats. Then each digit of `Σ yᵢ·cᵢ − Q·p` is
//! a sum of small products, so all of them are one product with a table, and a pass of carries.

use alloc::vec;
use alloc::vec::Vec;

use super::digits::{Integers, Radix, Stage};
use super::prime::{StoredPrime, to_limbs};
use super::strip::{self, ROUNDER, STRIP_VECTORS, Strip, TILE_ROWS, Table, each};
use crate::Scratch;
use crate::backend::Lanes;

#[derive(Debug)]
pub(super) struct Combination {
    radix: Radix,
    /// A row for each digit, with that digit of each constant and lastly of −p.
    table: Table,
    /// Each constant over p.
    fractions: Vec<f64>,
    /// The value of each digit's place, over p.
    places: Vec<f64>,
    p_digits: Vec<u64>,
    /// More than the error in the estimate of the quotient.
    margin: f64,
}

/// The memory that a combination works in.
pub(super) struct Workspace<L: Lanes> {
    /// The yᵢ, for the caller to write, and then the quotient.
    pub(super) inputs: Scratch<Strip<L>>,
    /// The results, and before that the entries that they are added to.
    pub(super) stage: Stage,
    addend: Scratch<Strip<L>>,
    digits: Scratch<Integers<L>>,
}

impl Combination {
    /// For constants that are stored like entries, and for inputs with `Σ |yᵢ| ≤ weight`.
    pub(super) fn new(modulus: &StoredPrime, constants: &[u64], weight: f64) -> Self {
        let constants: Vec<&[u64]> = constants.chunks_exact(modulus.stride).collect();
        let mut p = vec![0; modulus.len()];
        to_limbs(&modulus.p, &mut p);

        // |Q| ≤ weight + 2, so a digit's sum has the total weight 2·weight + 3 with the addend.
        // It must stay below 2⁵¹ in size, to be read through the rounder.
        let fits = |radix: Radix| (2.0 * weight + 3.0) * radix.base() < (1u64 << 51) as f64;
        let radix = Radix::widest(modulus.bits(), fits);
        let p_digits: Vec<u64> = (0..radix.digits).map(|j| radix.digit(&p, j)).collect();
        let table = Table::new(radix.digits, constants.len() + 1, |j, i| match constants.get(i) {
            Some(constant) => radix.digit(constant, j) as f64,
            None => -(p_digits[j] as f64),
        });

        let places = place_values(radix, &p_digits);
        let fraction = |constant: &&[u64]| {
            (0..radix.digits).map(|j| radix.digit(constant, j) as f64 * places[j]).sum()
        };
        let fractions: Vec<f64> = constants.iter().map(fraction).collect();

        // Each rounding errs by at most 2⁻⁵³·(weight + 2). A place has two for each digit, a
        // fraction two more, and the quotient two for each digit and input. That is under this.
        let roundings = 8 * (radix.digits + constants.len());
        let margin = roundings as f64 * (weight + 2.0) * (f64::EPSILON / 2.0);
        assert!(margin < 0.25, "the quotient must be off by at most 1");
        Self { radix, table, fractions, places, p_digits, margin }
    }

    #[inline(always)]
    pub(super) fn workspace<L: Lanes>(&self, l: L, modulus: &StoredPrime) -> Workspace<L> {
        let digits = self.radix.digits.next_multiple_of(TILE_ROWS);
        Workspace {
            inputs: strip::zeros(l, self.fractions.len() + 1),
            stage: Stage::new(modulus.len()),
            addend: strip::zeros(l, digits),
            digits: vec![[l.splat(0); STRIP_VECTORS]; digits].into(),
        }
    }

    /// Puts the combination of the inputs on the stage, or if `adds`, adds it to what is there.
    #[inline(always)]
    pub(super) fn apply<L: Lanes>(&self, l: L, space: &mut Workspace<L>, adds: bool) {
        // The estimate is raised by the margin, so it is the true quotient or one more.
        let mut quotient = strip::splat(l, self.margin - 0.5);
        for (&fraction, &input) in self.fractions.iter().zip(&*space.inputs) {
            quotient = strip::add_scaled(l, quotient, fraction, input);
        }
        if adds {
            space.stage.split(l, self.radix, &mut space.addend);
            let mut share = strip::splat(l, 0.0);
            for (&place, &digit) in self.places.iter().zip(&*space.addend) {
                share = strip::add_scaled(l, share, place, digit);
            }
            quotient = each!(|quotient, share| l.add_floats(quotient, share));
        }
        space.inputs[self.fractions.len()] = strip::round(l, quotient);

        let rounder = l.splat_float(ROUNDER);
        for first in (0..self.radix.digits).step_by(TILE_ROWS) {
            for (j, mut sum) in (first..).zip(self.table.tile(l, first, &space.inputs)) {
                if adds {
                    let addend = space.addend[j];
                    sum = each!(|sum, addend| l.add_floats(sum, addend));
                }
                space.digits[j] = each!(|sum| l.as_bits(l.add_floats(sum, rounder)));
            }
        }

        let digits = &mut space.digits[..self.radix.digits];
        let negative = self.carry(l, digits);
        self.add_modulus(l, digits, negative);
        space.stage.join(l, self.radix, digits);
    }

    /// Turns signed sums, each as the bits of itself plus the rounder, into digits.
    ///
    /// Returns the last carry, which is −1 where the number is negative and 0 elsewhere.
    #[inline(always)]
    fn carry<L: Lanes>(&self, l: L, digits: &mut [Integers<L>]) -> Integers<L> {
        // The rounder's bits are a multiple of 2⁵¹. They keep a sum positive, and leave its digit be.
        let (mask, bits) = (l.splat_wide(self.radix.mask()), self.radix.bits as u32);
        let bias = l.splat_wide(ROUNDER.to_bits() >> bits);
        let mut carry = [l.splat(0); STRIP_VECTORS];
        for digit in digits {
            let sum = each!(|digit, carry| l.add_wide(digit, carry));
            *digit = each!(|sum| l.and(sum, mask));
            carry = each!(|sum| l.sub_wide(l.shift_down_wide(sum, bits), bias));
        }
        carry
    }

    /// Adds p in the marked lanes, and drops the carry that cancels their sign.
    #[inline(always)]
    fn add_modulus<L: Lanes>(&self, l: L, digits: &mut [Integers<L>], marked: Integers<L>) {
        let (mask, bits) = (l.splat_wide(self.radix.mask()), self.radix.bits as u32);
        let mut carry = [l.splat(0); STRIP_VECTORS];
        for (digit, &p) in digits.iter_mut().zip(&self.p_digits) {
            let sum = each!(|digit, carry, marked| {
                l.add_wide(l.add_wide(digit, carry), l.and(l.splat_wide(p), marked))
            });
            *digit = each!(|sum| l.and(sum, mask));
            carry = each!(|sum| l.shift_down_wide(sum, bits));
        }
    }
}

/// The value of each digit's place over p. One too small to matter is 0, and never subnormal.
fn place_values(radix: Radix, p_digits: &[u64]) -> Vec<f64> {
    const NEGLIGIBLE: f64 = 1e-40;

    let p_in_top_places =
        p_digits.iter().fold(0.0, |low, &digit| low / radix.base() + digit as f64);
    let mut places = vec![0.0; radix.digits];
    let mut value = 1.0 / p_in_top_places;
    for place in places.iter_mut().rev() {
        *place = value;
        value = if value > NEGLIGIBLE { value / radix.base() } else { 0.0 };
    }
    places
}
