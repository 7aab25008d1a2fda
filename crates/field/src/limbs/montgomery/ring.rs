//! The integers modulo p, with a residue in each lane and a vector for each of its digits.

use super::constants::{Constants, Digits};
use super::multiplier::{Entry, LIMBS, MAX_DIGITS, Multiplier, Numbers, Vector};
use crate::backend::Lanes;

/// The sums at each place of a long multiplication.
pub(super) type Places<M> = [Vector<M>; 2 * MAX_DIGITS];
/// The places that one digit of a factor reaches.
type Window<M> = [Vector<M>; MAX_DIGITS + 1];

/// Writes out the steps of a loop over the digits. The compiler would leave the long ones rolled.
macro_rules! for_each_digit {
    (|$i:ident| $body:block) => {
        for_each_digit!($i, $body, 0, 1, 2, 3, 4, 5, 6, 7, 8)
    };
    ($i:ident, $body:block, $($step:literal),*) => {$(
        if const { $step < M::DIGITS } {
            let $i = $step;
            $body
        }
    )*};
}

/// The constants, in every lane.
pub(super) struct Ring<M: Multiplier> {
    multiplier: M,
    p: Numbers<M>,
    minus_p: Numbers<M>,
    minus_inverse: Vector<M>,
    lift: Numbers<M>,
}

impl<M: Multiplier> Ring<M> {
    const TOP: usize = M::DIGITS - 1;
    /// The bits that the digits have beyond the limbs.
    const SPARE_BITS: usize = M::DIGITS * M::DIGIT_BITS - 64 * LIMBS;

    #[inline(always)]
    pub(super) fn new(multiplier: M, constants: &Constants) -> Self {
        let l = multiplier.lanes();
        let mut p = splat_digits::<M>(l, &constants.p);
        multiplier.prepare_factor(&mut p);
        Self {
            multiplier,
            p,
            minus_p: splat_digits::<M>(l, &constants.minus_p),
            minus_inverse: l.splat_wide(constants.minus_inverse),
            lift: splat_digits::<M>(l, &constants.lift),
        }
    }

    #[inline(always)]
    pub(super) fn zeros<const N: usize>(&self) -> [Vector<M>; N] {
        [self.multiplier.lanes().splat(0); N]
    }

    #[inline(always)]
    pub(super) fn splat(&self, entry: &Entry) -> Numbers<M> {
        self.split(self.splat_limbs(entry), 0)
    }

    #[inline(always)]
    pub(super) fn read(&self, entries: &M::Block) -> Numbers<M> {
        self.split(self.multiplier.limbs(entries), 0)
    }

    /// Reads and lifts, where a shift does that.
    #[inline(always)]
    pub(super) fn read_shifted(&self, entries: &M::Block) -> Numbers<M> {
        self.split(self.multiplier.limbs(entries), Self::SPARE_BITS)
    }

    /// An entry in every lane, lifted.
    #[inline(always)]
    pub(super) fn factor(&self, constants: &Constants, entry: &Entry) -> Numbers<M> {
        match constants.lifts_by_shift {
            true => self.split(self.splat_limbs(entry), Self::SPARE_BITS),
            false => self.lifted(self.splat(entry)),
        }
    }

    #[inline(always)]
    pub(super) fn write(&self, digits: Numbers<M>) -> M::Block {
        let (l, mut limbs) = (self.multiplier.lanes(), self.zeros::<{ LIMBS + 1 }>());
        for_each_digit!(|i| {
            let (limb, bit) = (i * M::DIGIT_BITS / 64, (i * M::DIGIT_BITS % 64) as u32);
            limbs[limb] = l.xor(limbs[limb], l.shift_up_wide(digits[i], bit));
            if bit as usize + M::DIGIT_BITS > 64 {
                limbs[limb + 1] = l.shift_down_wide(digits[i], 64 - bit);
            }
        });
        self.multiplier.entries([limbs[0], limbs[1], limbs[2], limbs[3]])
    }

    #[inline(always)]
    pub(super) fn add(&self, a: Numbers<M>, b: Numbers<M>) -> Numbers<M> {
        self.below_p(self.carried(self.sum(a, b)))
    }

    #[inline(always)]
    pub(super) fn sub(&self, a: Numbers<M>, b: Numbers<M>) -> Numbers<M> {
        let difference = self.sum(a, self.negated(b));
        self.unless_negative(self.carried(difference), self.carried(self.sum(difference, self.p)))
    }

    /// Returns `a·b/H mod p`, where either is below p. Each digit of a comes in as one place goes out.
    #[inline(always)]
    pub(super) fn product(&self, a: Numbers<M>, mut b: Numbers<M>) -> Numbers<M> {
        self.multiplier.prepare_factor(&mut b);
        let mut window: Window<M> = self.zeros();
        for &digit in &a[..M::DIGITS] {
            self.add_multiple(&mut window, digit, b);
            self.divide_by_base(&mut window);
        }
        self.below_p(self.digits_of(window))
    }

    /// Returns `a·H/R mod p`.
    #[inline(always)]
    pub(super) fn lifted(&self, a: Numbers<M>) -> Numbers<M> {
        self.product(self.lift, a)
    }

    /// A long multiplication, with no carries.
    #[inline(always)]
    pub(super) fn add_products(&self, places: &mut Places<M>, a: Numbers<M>, b: Numbers<M>) {
        for_each_digit!(|i| { self.add_multiple(&mut places[i..], a[i], b) });
    }

    /// Returns a number that is `places/H` modulo p, and at most p more than that fraction.
    #[inline(always)]
    pub(super) fn reduce(&self, places: Places<M>) -> Numbers<M> {
        let mut window: Window<M> = self.zeros();
        window[..M::DIGITS].copy_from_slice(&places[..M::DIGITS]);
        for &place in &places[M::DIGITS..2 * M::DIGITS] {
            window[M::DIGITS] = place;
            self.divide_by_base(&mut window);
        }
        self.digits_of(window)
    }

    /// Adds the multiple of p that clears the lowest digit, and drops that.
    #[inline(always)]
    fn divide_by_base(&self, window: &mut Window<M>) {
        let factor = self.multiplier.low_product(window[0], self.minus_inverse);
        self.add_multiple(window, factor, self.p);

        self.carry_once(window, 0);
        for_each_digit!(|i| { window[i] = window[i + 1] });
        window[M::DIGITS] = self.multiplier.lanes().splat(0);
    }

    #[inline(always)]
    fn digits_of(&self, [sums @ .., _]: Window<M>) -> Numbers<M> {
        self.carried(sums)
    }

    /// Leaves a digit at each place but the last.
    #[inline(always)]
    pub(super) fn carry(&self, places: &mut [Vector<M>]) {
        for i in 0..places.len() - 1 {
            self.carry_once(places, i);
        }
    }

    #[inline(always)]
    fn carry_once(&self, places: &mut [Vector<M>], i: usize) {
        let l = self.multiplier.lanes();
        let excess = l.shift_down_wide(places[i], M::DIGIT_BITS as u32);
        places[i] = l.and(places[i], l.splat_wide(M::MASK));
        places[i + 1] = l.add_wide(places[i + 1], excess);
    }

    /// Makes digits of sums, of which only the last may be negative. It keeps the sign of the number.
    #[inline(always)]
    fn carried(&self, mut sums: Numbers<M>) -> Numbers<M> {
        self.carry(&mut sums[..M::DIGITS]);
        sums
    }

    /// Adds `digit·b` from the first place on.
    #[inline(always)]
    fn add_multiple(&self, places: &mut [Vector<M>], digit: Vector<M>, b: Numbers<M>) {
        for (j, &b) in b[..M::DIGITS].iter().enumerate() {
            [places[j], places[j + 1]] =
                self.multiplier.add_product([places[j], places[j + 1]], digit, b);
        }
    }

    /// For numbers below 2p.
    #[inline(always)]
    fn below_p(&self, a: Numbers<M>) -> Numbers<M> {
        self.unless_negative(self.carried(self.sum(a, self.minus_p)), a)
    }

    /// In each lane, the first number unless that is negative.
    #[inline(always)]
    fn unless_negative(&self, mut first: Numbers<M>, second: Numbers<M>) -> Numbers<M> {
        let sign = first[Self::TOP];
        for i in 0..M::DIGITS {
            first[i] = self.multiplier.unless_negative(sign, [first[i], second[i]]);
        }
        first
    }

    #[inline(always)]
    fn sum(&self, mut a: Numbers<M>, b: Numbers<M>) -> Numbers<M> {
        for i in 0..M::DIGITS {
            a[i] = self.multiplier.lanes().add_wide(a[i], b[i]);
        }
        a
    }

    /// Subtracts from a 0 in which each digit has borrowed from the next, so only the last is negative.
    #[inline(always)]
    fn negated(&self, mut a: Numbers<M>) -> Numbers<M> {
        let l = self.multiplier.lanes();
        for_each_digit!(|i| {
            let borrowed = u64::from(i < Self::TOP) << M::DIGIT_BITS;
            a[i] = l.sub_wide(l.splat_wide(borrowed.wrapping_sub(u64::from(i > 0))), a[i]);
        });
        a
    }

    #[inline(always)]
    fn splat_limbs(&self, &[a, b, c, d]: &Entry) -> [Vector<M>; LIMBS] {
        let l = self.multiplier.lanes();
        [l.splat_wide(a), l.splat_wide(b), l.splat_wide(c), l.splat_wide(d)]
    }

    /// The digits of the numbers times 2^`shift`.
    #[inline(always)]
    fn split(&self, limbs: [Vector<M>; LIMBS], shift: usize) -> Numbers<M> {
        let (l, mut digits) = (self.multiplier.lanes(), self.zeros());
        for_each_digit!(|i| {
            let start = (i * M::DIGIT_BITS).saturating_sub(shift);
            let (limb, bit) = (start / 64, (start % 64) as u32);
            let mut bits = l.shift_down_wide(limbs[limb], bit);
            if i == 0 {
                bits = l.shift_up_wide(bits, shift as u32);
            } else if bit as usize + M::DIGIT_BITS > 64 && limb + 1 < LIMBS {
                bits = l.xor(bits, l.shift_up_wide(limbs[limb + 1], 64 - bit));
            }
            digits[i] = l.and(bits, l.splat_wide(M::MASK));
        });
        digits
    }
}

#[inline(always)]
fn splat_digits<M: Multiplier>(l: M::Lanes, digits: &Digits) -> Numbers<M> {
    let mut numbers = [l.splat(0); MAX_DIGITS];
    for_each_digit!(|i| { numbers[i] = l.splat_wide(digits[i]) });
    numbers
}
