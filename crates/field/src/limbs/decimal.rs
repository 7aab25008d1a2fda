//! Limbs in decimal, with no allocation. That is most of the work of writing a large basis.

use core::fmt;

use num_modular::Normalized2by1Divisor;

use super::barrett::MAX_LIMBS;

/// The most digits that always fit a word. Their base has its top bit set.
const GROUP: usize = 19;
const BASE: Normalized2by1Divisor<u64> = Normalized2by1Divisor::<u64>::new(10u64.pow(GROUP as u32));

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
