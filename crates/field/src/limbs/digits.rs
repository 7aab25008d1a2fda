//! From entries to strips of digits, and back.

use alloc::vec;

use super::strip::{MAX_WIDTH, STRIP_VECTORS, Strip, each};
use crate::Scratch;
use crate::backend::Lanes;

/// One integer for each entry of a strip, in wide lanes.
pub(super) type Integers<L> = [<L as Lanes>::Vector; STRIP_VECTORS];

/// The base 2^`bits`, and the number of digits that a residue has in it.
#[derive(Clone, Copy, Debug)]
pub(super) struct Radix {
    pub(super) bits: usize,
    pub(super) digits: usize,
}

impl Radix {
    /// The radix with the fewest digits among those that are allowed, for numbers of this size.
    pub(super) fn widest(number_bits: usize, is_allowed: impl Fn(Self) -> bool) -> Self {
        let with_digits = |digits| Self { bits: number_bits.div_ceil(digits), digits };
        let candidates = (number_bits.div_ceil(32)..=number_bits).map(with_digits);
        let mut tight = candidates.filter(|radix| (radix.digits - 1) * radix.bits < number_bits);
        tight.find(|&radix| is_allowed(radix)).expect("single bits are short enough")
    }

    /// The base, which every digit is below.
    pub(super) fn base(self) -> f64 {
        (1u64 << self.bits) as f64
    }

    #[inline(always)]
    pub(super) fn mask(self) -> u64 {
        (1 << self.bits) - 1
    }

    /// The limb in which a digit starts, and its first bit there.
    #[inline(always)]
    fn place(self, digit: usize) -> (usize, u32) {
        (digit * self.bits / 64, (digit * self.bits % 64) as u32)
    }

    /// One digit of a number.
    pub(super) fn digit(self, limbs: &[u64], digit: usize) -> u64 {
        let (limb, shift) = self.place(digit);
        let pair = u128::from(*limbs.get(limb + 1).unwrap_or(&0)) << 64 | u128::from(limbs[limb]);
        (pair >> shift) as u64 & self.mask()
    }
}

/// Compiles the body for each of the commonest numbers of limbs, where its loops over them unroll.
macro_rules! with_limbs {
    ($count:expr, |$limbs:ident| $body:block) => {
        with_limbs!($count, $limbs, $body, 1, 2, 4)
    };
    ($count:expr, $limbs:ident, $body:block, $($common:literal),*) => {
        match $count {
            $($common => {
                let $limbs = $common;
                $body
            })*
            $limbs => $body,
        }
    };
}

/// The entries of one strip, transposed: a row for each limb, and a last row of zeros.
///
/// A lane that is not written keeps an earlier residue, which is as good as any for padding.
pub(super) struct Stage(Scratch<[u64; MAX_WIDTH]>);

impl Stage {
    pub(super) fn new(limbs: usize) -> Self {
        Self(vec![[0; MAX_WIDTH]; limbs + 1].into())
    }

    pub(super) fn clear(&mut self) {
        self.0.fill([0; MAX_WIDTH]);
    }

    /// Copies entries into the first lanes. That takes no vectors, so the back ends share it.
    #[inline(never)]
    pub(super) fn read<'a>(&mut self, entries: impl Iterator<Item = &'a [u64]>) {
        with_limbs!(self.0.len() - 1, |limbs| {
            let rows = &mut self.0[..limbs];
            for (lane, entry) in (0..MAX_WIDTH).zip(entries) {
                for (row, &limb) in rows.iter_mut().zip(&entry[..limbs]) {
                    row[lane] = limb;
                }
            }
        });
    }

    /// Copies the first lanes into entries.
    #[inline(never)]
    pub(super) fn write<'a>(&self, entries: impl Iterator<Item = &'a mut [u64]>) {
        with_limbs!(self.0.len() - 1, |limbs| {
            let rows = &self.0[..limbs];
            for (lane, entry) in (0..MAX_WIDTH).zip(entries) {
                for (row, limb) in rows.iter().zip(&mut entry[..limbs]) {
                    *limb = row[lane];
                }
            }
        });
    }

    /// Writes a strip for each digit, the lowest first.
    #[inline(always)]
    pub(super) fn split<L: Lanes>(&self, l: L, radix: Radix, digits: &mut [Strip<L>]) {
        /// An integer below this, put into its low bits, is added to it.
        const CARRIER: f64 = (1u64 << 52) as f64;

        let mask = l.splat_wide(radix.mask());
        let (carrier, less_carrier) = (l.splat_wide(CARRIER.to_bits()), l.splat_float(-CARRIER));
        for (j, strip) in digits[..radix.digits].iter_mut().enumerate() {
            let (limb, shift) = radix.place(j);
            let (low, high) = (self.load(l, limb), self.load(l, limb + 1));
            let bits = each!(|low, high| {
                l.xor(l.shift_down_wide(low, shift), l.shift_up_wide(high, 64 - shift))
            });
            *strip = each!(|bits| {
                l.add_floats(l.as_floats(l.xor(l.and(bits, mask), carrier)), less_carrier)
            });
        }
    }

    /// Takes the numbers with these digits, which must fit the limbs.
    #[inline(always)]
    pub(super) fn join<L: Lanes>(&mut self, l: L, radix: Radix, digits: &[Integers<L>]) {
        let mut filling = [l.splat(0); STRIP_VECTORS];
        for (j, digit) in digits[..radix.digits].iter().enumerate() {
            let (limb, shift) = radix.place(j);
            filling = each!(|filling, digit| l.xor(filling, l.shift_up_wide(digit, shift)));
            if shift as usize + radix.bits >= 64 {
                self.store(l, limb, filling);
                filling = each!(|digit| l.shift_down_wide(digit, 64 - shift));
            }
        }
        self.store(l, radix.place(radix.digits).0, filling);
    }

    #[inline(always)]
    fn load<L: Lanes>(&self, l: L, limb: usize) -> Integers<L> {
        let (row, starts) = (&self.0[limb], [0, L::COUNT / 2]);
        each!(|starts| l.load_wide(&row[starts..]))
    }

    #[inline(always)]
    fn store<L: Lanes>(&mut self, l: L, limb: usize, strip: Integers<L>) {
        for (i, vector) in strip.into_iter().enumerate() {
            l.store_wide(&mut self.0[limb][i * L::COUNT / 2..], vector);
        }
    }
}
