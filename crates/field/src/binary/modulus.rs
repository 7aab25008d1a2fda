//! Kernels modulo a polynomial f over GF(2) of degree k ≤ 128, on the bits of its residues.
//!
//! A sum of products has no carries, so it stays below degree 2k − 1 however long it is, and is
//! reduced once. With f moved up to degree 128, Barrett's quotient is exact:
//!
//! ```text
//! ⌊s/f⌋ = ⌊⌊s/x¹²⁸⌋·⌊x²⁵⁶/f⌋/x¹²⁸⌋
//! ```

use super::butterflies::{OnSubspace, Vectors};
use crate::Backend;
use crate::backend::carryless::{
    Carryless, HIGH_HIGH, HIGH_LOW, LOW_HIGH, LOW_LOW, Multiplier, with_multiplier,
};
use crate::transform::Pass;

/// A modulus that need not be irreducible.
#[derive(Clone, Copy)]
pub(crate) struct BinaryModulus {
    pub(crate) degree: u32,
    /// f without its leading term.
    pub(crate) tail: u128,
    /// ⌊x²⁵⁶/(f·x¹²⁸⁻ᵏ)⌋ without its leading term.
    reciprocal: u128,
    pub(super) multiplier: Multiplier,
}

/// A sum of products: `low + middle·x⁶⁴ + high·x¹²⁸`.
#[derive(Clone, Copy)]
struct LongSum<M: Carryless> {
    low: M::Pair,
    middle: M::Pair,
    high: M::Pair,
}

impl<M: Carryless> LongSum<M> {
    #[inline(always)]
    fn zero(m: M) -> Self {
        Self { low: m.pair(0), middle: m.pair(0), high: m.pair(0) }
    }

    #[inline(always)]
    fn plus(self, m: M, a: M::Pair, b: M::Pair) -> Self {
        let middle = m.sum(m.product::<HIGH_LOW>(a, b), m.product::<LOW_HIGH>(a, b));
        Self {
            low: m.sum(self.low, m.product::<LOW_LOW>(a, b)),
            middle: m.sum(self.middle, middle),
            high: m.sum(self.high, m.product::<HIGH_HIGH>(a, b)),
        }
    }

    /// The high and the low 128 bits.
    #[inline(always)]
    fn halves(self, m: M) -> (M::Pair, M::Pair) {
        (m.sum(self.high, m.lower(self.middle)), m.sum(self.low, m.raise(self.middle)))
    }
}

impl BinaryModulus {
    /// The modulus `xᵏ + tail`.
    pub(crate) fn new(degree: u32, tail: u128) -> Self {
        let raised = tail << (u128::BITS - degree);
        let (mut reciprocal, mut remainder) = (0, raised);
        for _ in 0..u128::BITS {
            let bit = remainder >> 127;
            reciprocal = reciprocal << 1 | bit;
            remainder = (remainder << 1) ^ (bit * raised);
        }
        Self { degree, tail, reciprocal, multiplier: Multiplier::of(Backend::fastest()) }
    }

    /// The monic modulus with these coefficients below its leading term, the constant first.
    pub(crate) fn with_tail(coefficients: &[u32]) -> Self {
        let tail = coefficients.iter().rev().fold(0, |tail, c| tail << 1 | u128::from(c % 2));
        Self::new(coefficients.len() as u32, tail)
    }

    pub(crate) fn on(self, backend: Backend) -> Self {
        Self { multiplier: Multiplier::of(backend), ..self }
    }

    /// The bits above a residue.
    #[inline(always)]
    pub(crate) fn spare_bits(&self) -> u32 {
        u128::BITS - self.degree
    }

    pub(crate) fn mul(&self, a: u128, b: u128) -> u128 {
        with_multiplier!(self.multiplier, |m| self.mul_on(m, a, b))
    }

    /// Returns `a^(2ᵏ − 2)`, which in a field is the inverse of a unit.
    pub(crate) fn power_for_inverse(&self, a: u128) -> u128 {
        let (mut square, mut product) = (a, 1);
        for _ in 1..self.degree {
            square = self.mul(square, square);
            product = self.mul(product, square);
        }
        product
    }

    /// Rabin's test. Where `x^(2ᵏ) = x` the ring is a product of subfields of GF(2ᵏ), and none of
    /// them has a lower degree d just if each `x^(2ᵈ) − x` is a unit.
    pub(crate) fn is_irreducible(&self) -> bool {
        let x = if self.degree == 1 { self.tail } else { 0b10 };
        let frobenius = |d: u32| (0..d).fold(x, |power, _| self.mul(power, power));
        let is_unit = |a: u128| self.mul(a, self.power_for_inverse(a)) == 1;
        let mut divisors = (1..self.degree).filter(|&d| self.degree.is_multiple_of(d));
        frobenius(self.degree) == x && divisors.all(|d| is_unit(frobenius(d) ^ x))
    }

    pub(crate) fn dot(&self, x: &[u128], y: &[u128]) -> u128 {
        assert_eq!(x.len(), y.len());
        with_multiplier!(self.multiplier, |m| {
            let mut sum = LongSum::zero(m);
            if self.degree <= u64::BITS {
                for (&x, &y) in x.iter().zip(y) {
                    sum.low = m.sum(sum.low, m.product::<LOW_LOW>(m.pair(x), m.pair(y)));
                }
            } else {
                for (&x, &y) in x.iter().zip(y) {
                    sum = sum.plus(m, m.pair(x), m.pair(y));
                }
            }
            let (high, low) = sum.halves(m);
            self.reduce(m, m.bits(high), m.bits(low))
        })
    }

    pub(crate) fn add_scaled(&self, y: &mut [u128], a: u128, x: &[u128]) {
        assert_eq!(x.len(), y.len());
        with_multiplier!(self.multiplier, |m| {
            for (y, &x) in y.iter_mut().zip(x) {
                *y ^= if a < 2 { a * x } else { self.mul_on(m, a, x) };
            }
        });
    }

    pub(crate) fn horner_step(&self, y: &mut [u128], x: &[u128], c: u128) {
        assert_eq!(x.len(), y.len());
        with_multiplier!(self.multiplier, |m| {
            for (y, &x) in y.iter_mut().zip(x) {
                *y = self.mul_on(m, *y, x) ^ c;
            }
        });
    }

    pub(crate) fn butterflies(&self, factors: &[u128], pass: Pass<'_, u128>) {
        with_multiplier!(self.multiplier, |m| pass.run(OnSubspace(Residues {
            m,
            modulus: self,
            factors
        })));
    }

    #[inline(always)]
    fn mul_on<M: Carryless>(&self, m: M, a: u128, b: u128) -> u128 {
        let raised = m.pair(a << self.spare_bits());
        let (high, low) = LongSum::zero(m).plus(m, raised, m.pair(b)).halves(m);
        self.reduce_raised(m, high, low)
    }

    /// The residue of `high·x¹²⁸ + low`, of degree below 2k.
    #[inline(always)]
    pub(super) fn reduce<M: Carryless>(&self, m: M, high: u128, low: u128) -> u128 {
        let high = high << self.spare_bits() | low.unbounded_shr(self.degree);
        self.reduce_raised(m, m.pair(high), m.pair(low << self.spare_bits()))
    }

    /// The same from its product with x¹²⁸⁻ᵏ.
    #[inline(always)]
    fn reduce_raised<M: Carryless>(&self, m: M, high: M::Pair, low: M::Pair) -> u128 {
        let (reciprocal, tail) = (m.pair(self.reciprocal), m.pair(self.tail << self.spare_bits()));
        let quotient = m.sum(high, LongSum::zero(m).plus(m, high, reciprocal).halves(m).0);
        let remainder = m.sum(low, LongSum::zero(m).plus(m, quotient, tail).halves(m).1);
        m.bits(remainder) >> self.spare_bits()
    }
}

#[derive(Clone, Copy)]
struct Residues<'a, M> {
    m: M,
    modulus: &'a BinaryModulus,
    factors: &'a [u128],
}

impl<M: Carryless> Vectors for Residues<'_, M> {
    type Word = u128;
    type Vector = u128;
    type Factor = u128;

    #[inline(always)]
    fn words(self) -> usize {
        1
    }

    #[inline(always)]
    fn load(self, words: &[u128]) -> u128 {
        words[0]
    }

    #[inline(always)]
    fn store(self, words: &mut [u128], vector: u128) {
        words[0] = vector;
    }

    #[inline(always)]
    fn factor(self, place: usize) -> u128 {
        self.factors[place]
    }

    #[inline(always)]
    fn sum(self, x: u128, y: u128) -> u128 {
        x ^ y
    }

    #[inline(always)]
    fn product(self, x: u128, w: &u128) -> u128 {
        self.modulus.mul_on(self.m, *w, x)
    }
}
