//! Eight products of four limbs at a time, on the 52-bit multipliers of AVX-512 IFMA.
//!
//! Each lane has a residue as five digits. Montgomery's product of two is `a·b/2²⁶⁰`, and the field's
//! is `a·b/R`. So one factor is first *lifted* by `2²⁶⁰/R`: a shift where R = 2²⁵⁶, as in `ark-ff`,
//! and otherwise one more product.

use core::arch::x86_64::*;

use bytemuck::cast;
use dashu_int::UBig;

use crate::backend::{Backend, Instructions};
use crate::limbs::prime::{StoredPrime, to_limbs};

pub(crate) const LIMBS: usize = 4;
pub(crate) const LANES: usize = 8;
const DIGITS: usize = 5;
const DIGIT_BITS: u32 = 52;

/// The bits that the digits have beyond the limbs.
const SPARE_BITS: u32 = 4;
/// A sum of so many products in a lane reduces to less than 9p, which the digits hold.
const UNREDUCED: usize = 128;

pub(crate) type Entry = [u64; LIMBS];
/// A number in each lane, the lowest digit first.
type Numbers = [__m512i; DIGITS];
/// The sums at each place of a long multiplication, with no carries yet.
type Places = [__m512i; 2 * DIGITS];

/// What the kernels need to know of a prime.
#[derive(Clone, Debug)]
pub(super) struct Constants {
    p: Entry,
    /// −1/p modulo 2⁵².
    minus_inverse: u64,
    /// 2⁵²⁰/R, with which Montgomery's product lifts.
    lift: Entry,
    lifts_by_shift: bool,
}

impl Constants {
    /// Returns `None` unless the prime is odd, and stored in four limbs.
    pub(super) fn new(prime: &StoredPrime) -> Option<Self> {
        if prime.stride != LIMBS || &prime.p % 2u8 == 0 {
            return None;
        }
        let mut p = [0; LIMBS];
        to_limbs(&prime.p, &mut p);

        // Each of Newton's steps doubles the bits that are right.
        let mut inverse = p[0];
        for _ in 0..5 {
            inverse = inverse.wrapping_mul(2u64.wrapping_sub(p[0].wrapping_mul(inverse)));
        }

        let mut lift = [0; LIMBS];
        to_limbs(&((&prime.unscale << 520) % &prime.p), &mut lift);
        let lifts_by_shift = (&prime.unscale << 256) % &prime.p == UBig::ONE;
        Some(Self { p, minus_inverse: inverse.wrapping_neg(), lift, lifts_by_shift })
    }
}

/// The kernels of a prime. They are proof that the CPU has the instructions.
#[derive(Clone, Copy)]
pub(crate) struct Montgomery<'a>(&'a Constants);

/// What becomes of each entry y, with the entry x at its place in another slice.
#[derive(Clone, Copy)]
pub(crate) enum Update<'a> {
    /// `y + x`
    Add,
    /// `y − x`
    Subtract,
    /// `a·y`, with no x.
    Scale(&'a Entry),
    /// `y + a·x`
    AddScaled(&'a Entry),
    /// `y·x + c`
    Horner(&'a Entry),
}

#[allow(unsafe_code)]
impl<'a> Montgomery<'a> {
    pub(super) fn new(constants: &'a Constants, backend: Backend) -> Option<Self> {
        cpufeatures::new!(enabled, "avx512f", "avx512ifma");
        (matches!(backend.0, Instructions::Avx512(_)) && enabled::get()).then_some(Self(constants))
    }

    /// `x` is as long as `y`, or empty if it is not used.
    pub(crate) fn update(self, y: &mut [Entry], x: &[Entry], update: Update<'_>) {
        // SAFETY: `self` proves that the CPU has these features.
        unsafe { update_all(self.0, y, x, update) }
    }

    /// Returns entries whose sum is `Σ xᵢ·yᵢ`.
    pub(crate) fn dot(self, x: &[Entry], y: &[Entry]) -> [Entry; LANES] {
        // SAFETY: `self` proves that the CPU has these features.
        unsafe { dot(self.0, x, y) }
    }
}

/// The constants, in every lane.
struct Ring {
    p: Numbers,
    minus_inverse: __m512i,
    lift: Numbers,
}

/// Gives each function the instructions.
macro_rules! fused {
    ($($function:item)*) => {$(
        #[inline]
        #[target_feature(enable = "avx512f,avx512ifma")]
        $function
    )*};
}

fused! {
    fn update_all(constants: &Constants, y: &mut [Entry], x: &[Entry], update: Update<'_>) {
        let ring = &Ring::new(constants);
        match update {
            Update::Add => each(y, x, |y, x| ring.add(read(y), read(x))),
            Update::Subtract => each(y, x, |y, x| ring.sub(read(y), read(x))),
            Update::Scale(a) => {
                let a = ring.product(splat(a), ring.lift);
                each(y, x, |y, _| ring.product(a, read(y)));
            }
            Update::AddScaled(a) => {
                let a = ring.product(splat(a), ring.lift);
                each(y, x, |y, x| ring.add(read(y), ring.product(a, read(x))));
            }
            Update::Horner(entry) => {
                let (c, adds) = (splat(entry), *entry != [0; LIMBS]);
                each(y, x, |y, x| {
                    let lifted = match constants.lifts_by_shift {
                        true => split::<SPARE_BITS>(transpose(x)),
                        false => ring.product(read(x), ring.lift),
                    };
                    let product = ring.product(lifted, read(y));
                    if adds { ring.add(product, c) } else { product }
                });
            }
        }
    }

    fn dot(constants: &Constants, x: &[Entry], y: &[Entry]) -> [Entry; LANES] {
        let ring = Ring::new(constants);
        let mut total = [_mm512_setzero_si512(); DIGITS];
        for (x, y) in x.chunks(UNREDUCED * LANES).zip(y.chunks(UNREDUCED * LANES)) {
            let mut places = [_mm512_setzero_si512(); 2 * DIGITS];
            let ((x, x_rest), (y, y_rest)) = (x.as_chunks(), y.as_chunks());
            for (x, y) in x.iter().zip(y) {
                add_products(&mut places, read(x), read(y));
            }
            if !x_rest.is_empty() {
                add_products(&mut places, read(&padded(x_rest)), read(&padded(y_rest)));
            }
            total = ring.add(total, ring.product(ring.reduce(places), ring.lift));
        }
        write(total)
    }

    /// Replaces each eight entries of `y` by what a step makes of them and of those of `x`.
    fn each(y: &mut [Entry], x: &[Entry], step: impl Fn(&[Entry; LANES], &[Entry; LANES]) -> Numbers) {
        let (whole, rest) = y.as_chunks_mut();
        let (x, x_rest) = x.as_chunks();
        let (mut last, last_x) = (padded(rest), padded(x_rest));

        // One loop takes the padded end too, so that the step is compiled once.
        for i in 0..whole.len() + usize::from(!rest.is_empty()) {
            let y = whole.get_mut(i).unwrap_or(&mut last);
            *y = write(step(y, x.get(i).unwrap_or(&last_x)));
        }
        rest.copy_from_slice(&last[..rest.len()]);
    }

    fn add_products(places: &mut Places, a: Numbers, b: Numbers) {
        for i in 0..DIGITS {
            for j in 0..DIGITS {
                places[i + j] = _mm512_madd52lo_epu64(places[i + j], a[i], b[j]);
                places[i + j + 1] = _mm512_madd52hi_epu64(places[i + j + 1], a[i], b[j]);
            }
        }
    }

    /// Makes digits of signed sums. The last keeps the sign of the number.
    fn carry(mut sums: Numbers) -> Numbers {
        for i in 1..DIGITS {
            sums[i] = _mm512_add_epi64(sums[i], _mm512_srai_epi64::<DIGIT_BITS>(sums[i - 1]));
            sums[i - 1] = low_digit(sums[i - 1]);
        }
        sums
    }

    /// In each lane, the first number unless that is negative.
    fn unless_negative(mut first: Numbers, second: Numbers) -> Numbers {
        let is_negative = _mm512_cmplt_epi64_mask(first[DIGITS - 1], _mm512_setzero_si512());
        for i in 0..DIGITS {
            first[i] = _mm512_mask_mov_epi64(first[i], is_negative, second[i]);
        }
        first
    }

    fn sum(mut a: Numbers, b: Numbers) -> Numbers {
        for i in 0..DIGITS {
            a[i] = _mm512_add_epi64(a[i], b[i]);
        }
        a
    }

    fn difference(mut a: Numbers, b: Numbers) -> Numbers {
        for i in 0..DIGITS {
            a[i] = _mm512_sub_epi64(a[i], b[i]);
        }
        a
    }

    fn low_digit(a: __m512i) -> __m512i {
        _mm512_and_si512(a, _mm512_set1_epi64((1 << DIGIT_BITS) - 1))
    }

    fn splat(entry: &Entry) -> Numbers {
        let limb = |i: usize| _mm512_set1_epi64(entry[i] as i64);
        split::<0>([limb(0), limb(1), limb(2), limb(3)])
    }

    fn read(entries: &[Entry; LANES]) -> Numbers {
        split::<0>(transpose(entries))
    }

    /// A vector for each limb. The entries take the lanes in an order of their own.
    fn transpose(entries: &[Entry; LANES]) -> [__m512i; LIMBS] {
        let [a, b, c, d]: [__m512i; 4] = cast(*entries);
        let even = [_mm512_unpacklo_epi64(a, b), _mm512_unpacklo_epi64(c, d)];
        let odd = [_mm512_unpackhi_epi64(a, b), _mm512_unpackhi_epi64(c, d)];
        [
            _mm512_shuffle_i64x2::<0x88>(even[0], even[1]),
            _mm512_shuffle_i64x2::<0x88>(odd[0], odd[1]),
            _mm512_shuffle_i64x2::<0xdd>(even[0], even[1]),
            _mm512_shuffle_i64x2::<0xdd>(odd[0], odd[1]),
        ]
    }

    /// The digits of the numbers times 2^`SHIFT`.
    fn split<const SHIFT: u32>(limbs: [__m512i; LIMBS]) -> Numbers {
        let mut digits = [low_digit(shift_up(limbs[0], SHIFT)); DIGITS];
        for i in 1..DIGITS {
            let start = (DIGIT_BITS * i as u32 - SHIFT) % 64;
            let above = limbs.get(i).map_or(_mm512_setzero_si512(), |&a| shift_up(a, 64 - start));
            digits[i] = low_digit(_mm512_or_si512(shift_down(limbs[i - 1], start), above));
        }
        digits
    }

    /// The reverse of [`read`].
    fn write(digits: Numbers) -> [Entry; LANES] {
        let limb = |i: usize| {
            let used = (64 - DIGIT_BITS) * i as u32;
            _mm512_or_si512(shift_down(digits[i], used), shift_up(digits[i + 1], DIGIT_BITS - used))
        };
        let interleave = |a, b| {
            let first = _mm512_permutex2var_epi64(a, _mm512_setr_epi64(0, 1, 8, 9, 2, 3, 10, 11), b);
            [first, _mm512_permutex2var_epi64(a, _mm512_setr_epi64(4, 5, 12, 13, 6, 7, 14, 15), b)]
        };
        let (even, odd) = (interleave(limb(0), limb(2)), interleave(limb(1), limb(3)));
        cast([
            _mm512_unpacklo_epi64(even[0], odd[0]),
            _mm512_unpackhi_epi64(even[0], odd[0]),
            _mm512_unpacklo_epi64(even[1], odd[1]),
            _mm512_unpackhi_epi64(even[1], odd[1]),
        ])
    }

    fn shift_up(a: __m512i, bits: u32) -> __m512i {
        _mm512_sllv_epi64(a, _mm512_set1_epi64(bits.into()))
    }

    fn shift_down(a: __m512i, bits: u32) -> __m512i {
        _mm512_srlv_epi64(a, _mm512_set1_epi64(bits.into()))
    }
}

impl Ring {
    fused! {
        fn new(constants: &Constants) -> Self {
            let minus_inverse = _mm512_set1_epi64(constants.minus_inverse as i64);
            Self { p: splat(&constants.p), minus_inverse, lift: splat(&constants.lift) }
        }

        fn add(&self, a: Numbers, b: Numbers) -> Numbers {
            self.below_p(carry(sum(a, b)))
        }

        fn sub(&self, a: Numbers, b: Numbers) -> Numbers {
            let difference = difference(a, b);
            unless_negative(carry(difference), carry(sum(difference, self.p)))
        }

        /// Returns `a·b/2²⁶⁰ mod p`, where b is below p.
        fn product(&self, a: Numbers, b: Numbers) -> Numbers {
            let mut places = [_mm512_setzero_si512(); 2 * DIGITS];
            add_products(&mut places, a, b);
            self.below_p(self.reduce(places))
        }

        /// Adds the multiple of p that clears the low half, and returns the high half.
        fn reduce(&self, mut places: Places) -> Numbers {
            for i in 0..DIGITS {
                let factor =
                    _mm512_madd52lo_epu64(_mm512_setzero_si512(), places[i], self.minus_inverse);
                for j in 0..DIGITS {
                    places[i + j] = _mm512_madd52lo_epu64(places[i + j], factor, self.p[j]);
                    places[i + j + 1] = _mm512_madd52hi_epu64(places[i + j + 1], factor, self.p[j]);
                }
                places[i + 1] = _mm512_add_epi64(places[i + 1], shift_down(places[i], DIGIT_BITS));
            }
            carry([places[5], places[6], places[7], places[8], places[9]])
        }

        /// For numbers below 2p.
        fn below_p(&self, a: Numbers) -> Numbers {
            unless_negative(carry(difference(a, self.p)), a)
        }
    }
}

/// Fewer entries than the lanes, and then zeros.
#[inline]
fn padded(entries: &[Entry]) -> [Entry; LANES] {
    let mut all = [[0; LIMBS]; LANES];
    all[..entries.len()].copy_from_slice(entries);
    all
}
