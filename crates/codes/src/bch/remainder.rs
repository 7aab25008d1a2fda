//! Remainders modulo a polynomial g over GF(2), eight bytes at a time, as a checksum finds them.
//!
//! Bits go from the highest power down, and from the highest bit of a byte or a word. A remainder has the
//! r bits below the degree of g at the top of its words.

use alloc::vec;
use alloc::vec::Vec;

pub(super) struct Divisor {
    /// The words of a remainder.
    words: usize,
    /// For each of eight places from the last and each byte there, its remainder times xʳ.
    table: Vec<u64>,
}

impl Divisor {
    /// Takes the bits of g, the constant first.
    pub(super) fn new(generator: &[bool]) -> Self {
        let words = (generator.len() - 1).div_ceil(64);
        let mut tail = vec![0u64; words];
        for (place, &bit) in generator.iter().rev().skip(1).enumerate() {
            tail[place / 64] |= u64::from(bit) << (63 - place % 64);
        }

        // The remainder of each bit is that of the one before times x, and the others are sums.
        let (mut table, mut power) = (vec![0; 8 * 256 * words], tail.clone());
        for bytes in table.chunks_mut(256 * words) {
            for bit in 0..8 {
                let (known, next) = bytes.split_at_mut(words << bit);
                for (sum, (earlier, own)) in
                    next.iter_mut().zip(known.iter().zip(power.iter().cycle()))
                {
                    *sum = earlier ^ own;
                }
                let carry = shift_up(&mut power, 1).wrapping_neg();
                power.iter_mut().zip(&tail).for_each(|(word, tail)| *word ^= tail & carry);
            }
        }
        Self { words, table }
    }

    /// The remainder of xʳ times the first so many bits of some bytes.
    pub(super) fn remainder(&self, bytes: &[u8], bits: usize) -> Vec<u64> {
        let mut remainder = vec![0; self.words];
        let (whole, _) = bytes[..bits / 64 * 8].as_chunks::<8>();
        for &chunk in whole {
            self.append(&mut remainder, u64::from_be_bytes(chunk), 64);
        }
        if let count @ 1.. = bits % 64 {
            self.append(&mut remainder, bits_at(bytes, bits - count) >> (64 - count), count as u32);
        }
        remainder
    }

    /// Appends the low bits of a word to the dividend.
    #[inline]
    fn append(&self, remainder: &mut [u64], word: u64, count: u32) {
        let leaving = (shift_up(remainder, count) ^ word).to_le_bytes();
        let starts: [usize; 8] =
            core::array::from_fn(|i| (256 * i + usize::from(leaving[i])) * self.words);
        for (j, sum) in remainder.iter_mut().enumerate() {
            *sum ^= starts.iter().fold(0, |sum, start| sum ^ self.table[start + j]);
        }
    }
}

/// Shifts a long number up by 1 to 64 bits, and returns those that leave it.
#[inline]
fn shift_up(words: &mut [u64], count: u32) -> u64 {
    let shift = |carry: u64, word: &mut u64| {
        core::mem::replace(word, word.unbounded_shl(count) | carry) >> (64 - count)
    };
    words.iter_mut().rev().fold(0, shift)
}

/// The 64 bits from a place on. Those beyond the bytes are 0.
#[inline]
pub(super) fn bits_at(bytes: &[u8], place: usize) -> u64 {
    let (rest, mut window) = (&bytes[place / 8..], [0; 16]);
    window[..rest.len().min(9)].copy_from_slice(&rest[..rest.len().min(9)]);
    (u128::from_be_bytes(window) << (place % 8) >> 64) as u64
}

/// The places of the ones of a remainder, from its top.
pub(super) fn ones(remainder: &[u64]) -> impl Iterator<Item = usize> {
    remainder.iter().enumerate().flat_map(|(i, &word)| {
        let rests = core::iter::successors(Some(word), |&rest| Some(rest & rest.wrapping_sub(1)));
        rests
            .take_while(|&rest| rest != 0)
            .map(move |rest| 64 * i + 63 - rest.trailing_zeros() as usize)
    })
}
