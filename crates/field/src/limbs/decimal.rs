//! Limbs to and from decimal, with no allocation. That is much of the work on a large file.

use core::fmt;

use super::barrett::MAX_LIMBS;

/// The digits that are read or written at once, as the bytes of a word.
const CHUNK: usize = 8;
const BASE: u64 = 10u64.pow(CHUNK as u32);

const MAX_HALVES: usize = 2 * MAX_LIMBS;
const MAX_CHUNKS: usize = chunks_of(MAX_HALVES);

/// For each chunk, from the lowest, that chunk of each power of 2³².
static POWERS: [[u32; MAX_HALVES]; MAX_CHUNKS] = {
    let mut powers = [[0; MAX_HALVES]; MAX_CHUNKS];
    powers[0][0] = 1;
    let mut exponent = 1;
    while exponent < MAX_HALVES {
        let (mut chunk, mut carry) = (0, 0);
        while chunk < MAX_CHUNKS {
            let total = ((powers[chunk][exponent - 1] as u64) << 32) + carry;
            (powers[chunk][exponent], carry) = ((total % BASE) as u32, total / BASE);
            chunk += 1;
        }
        exponent += 1;
    }
    powers
};

/// Enough chunks for a number of so many halves of limbs, each of which has 9.633 digits.
const fn chunks_of(halves: usize) -> usize {
    halves * 9633 / (1000 * CHUNK) + 1
}

/// Reads plain digits, or returns `None` if the text is anything else or does not fit.
pub(crate) fn read_decimal<const N: usize>(text: &str) -> Option<[u64; N]> {
    /// The most digits of a limb.
    const LIMB: usize = 20;

    let are_digits = text.bytes().fold(true, |all, byte| all & byte.is_ascii_digit());
    if text.is_empty() || text.len() > LIMB * N || !are_digits {
        return None;
    }
    let (first, chunks) = text.as_bytes().as_rchunks::<CHUNK>();
    let mut limbs = [0; N];
    limbs[0] = first.iter().fold(0, |value, digit| 10 * value + u64::from(digit - b'0'));
    for &chunk in chunks {
        let mut carry = from_eight_digits(chunk);
        for limb in &mut limbs {
            let total = u128::from(*limb) * u128::from(BASE) + u128::from(carry);
            (*limb, carry) = (total as u64, (total >> 64) as u64);
        }
        if carry != 0 {
            return None;
        }
    }
    Some(limbs)
}

/// Joins digits into pairs, quarters and halves, each time in all the parts of a word at once.
#[inline]
fn from_eight_digits(text: [u8; 8]) -> u64 {
    let digits = u64::from_le_bytes(text) - u64::from_le_bytes(*b"00000000");
    let pairs = (10 * digits + (digits >> 8)) & 0x00ff_00ff_00ff_00ff;
    let halves = (100 * pairs + (pairs >> 16)) & 0x0000_ffff_0000_ffff;
    10_000 * (halves & 0xffff) + (halves >> 32)
}

/// Writes a number of at most the most limbs.
///
/// Each chunk is a sum of products of the halves with [`POWERS`], so no long division is needed.
pub(crate) fn write_decimal(limbs: &[u64], f: &mut fmt::Formatter<'_>) -> fmt::Result {
    /// The products are summed so many at a time, in a loop that unrolls.
    const STEP: usize = 8;

    let len = limbs.iter().rposition(|&limb| limb != 0).map_or(0, |top| top + 1);
    let mut halves = [0; MAX_HALVES];
    for (pair, &limb) in halves.as_chunks_mut().0.iter_mut().zip(limbs) {
        *pair = [limb as u32, (limb >> 32) as u32];
    }
    let steps = &halves.as_chunks::<STEP>().0[..(2 * len).div_ceil(STEP)];

    let mut text = [[0; CHUNK]; MAX_CHUNKS];
    let (text, mut sum) = (&mut text[..chunks_of(2 * len)], 0);
    for (chunk, powers) in text.iter_mut().rev().zip(&POWERS) {
        for (halves, powers) in steps.iter().zip(powers.as_chunks::<STEP>().0) {
            sum += (0..STEP).map(|i| u64::from(halves[i]) * u64::from(powers[i])).sum::<u64>();
        }
        (*chunk, sum) = (eight_digits(sum % BASE), sum / BASE);
    }

    let text = text.as_flattened();
    let start = text.iter().position(|&digit| digit != b'0').unwrap_or(text.len() - 1);
    f.pad_integral(true, "", str::from_utf8(&text[start..]).expect("digits are ASCII"))
}

/// Splits a number into halves, quarters and digits, each time in all the parts of a word at once.
#[inline]
fn eight_digits(n: u64) -> [u8; 8] {
    let halves = (n / 10_000) | (n % 10_000) << 32;
    let hundreds = ((halves * 10_486) >> 20) & 0x0000_007f_0000_007f;
    let quarters = hundreds | (halves - 100 * hundreds) << 16;
    let tens = ((quarters * 103) >> 10) & 0x000f_000f_000f_000f;
    (tens | (quarters - 10 * tens) << 8 | u64::from_le_bytes(*b"00000000")).to_le_bytes()
}

#[test]
fn numbers_of_every_length_are_written_as_they_are_displayed() {
    use alloc::string::ToString;
    use num_bigint::BigUint;

    let powers = |base: u8| (0..=64 * MAX_LIMBS).map(move |e| BigUint::from(base).pow(e as u32));
    let near = [2, 3, 10].into_iter().flat_map(powers).flat_map(|power| [&power - 1u8, power]);
    for number in near.filter(|number| *number < BigUint::from(1u8) << (64 * MAX_LIMBS)) {
        struct Limbs([u64; MAX_LIMBS]);
        impl fmt::Display for Limbs {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                write_decimal(&self.0, f)
            }
        }

        let mut limbs = Limbs([0; MAX_LIMBS]);
        super::to_limbs(&number, &mut limbs.0);
        assert_eq!(limbs.to_string(), number.to_string());
    }
}
