//! Limbs to and from decimal, with no allocation. That is much of the work on a large file.

use core::fmt;

use num_modular::Normalized2by1Divisor;

use super::barrett::MAX_LIMBS;

/// The most digits that always fit a word. Their base has its top bit set.
const GROUP: usize = 19;
const BASE: Normalized2by1Divisor<u64> = Normalized2by1Divisor::<u64>::new(10u64.pow(GROUP as u32));

/// Reads plain digits, or returns `None` if the text is anything else or does not fit.
pub(crate) fn read_decimal<const N: usize>(text: &str) -> Option<[u64; N]> {
    /// The digits that are read at once, as the bytes of a word.
    const CHUNK: usize = 8;

    let are_digits = text.bytes().fold(true, |all, byte| all & byte.is_ascii_digit());
    if text.is_empty() || text.len() > (GROUP + 1) * N || !are_digits {
        return None;
    }
    let (first, chunks) = text.as_bytes().as_rchunks::<CHUNK>();
    let mut limbs = [0; N];
    limbs[0] = first.iter().fold(0, |value, digit| 10 * value + u64::from(digit - b'0'));
    for &chunk in chunks {
        let mut carry = from_eight_digits(chunk);
        for limb in &mut limbs {
            let total = u128::from(*limb) * 10u128.pow(CHUNK as u32) + u128::from(carry);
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

/// Writes a number of at most the most limbs, and spoils them.
pub(crate) fn write_decimal(mut limbs: &mut [u64], f: &mut fmt::Formatter<'_>) -> fmt::Result {
    let mut text = [b'0'; GROUP * (MAX_LIMBS + 1)];
    let mut start = text.len();
    while let Some(top) = limbs.iter().rposition(|&limb| limb != 0) {
        limbs = &mut limbs[..=top];
        let mut remainder = 0;
        for limb in limbs.iter_mut().rev() {
            (*limb, remainder) = BASE.div_rem_2by1(u128::from(remainder) << 64 | u128::from(*limb));
        }
        start -= GROUP;
        let group = &mut text[start..][..GROUP];
        group[..3].copy_from_slice(&eight_digits(remainder / 10u64.pow(16))[5..]);
        group[3..11].copy_from_slice(&eight_digits(remainder / 10u64.pow(8) % 10u64.pow(8)));
        group[11..].copy_from_slice(&eight_digits(remainder % 10u64.pow(8)));
    }

    let start = (start..text.len()).find(|&i| text[i] != b'0').unwrap_or(text.len() - 1);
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
