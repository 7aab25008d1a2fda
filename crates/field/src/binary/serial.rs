//! Products in GF(2ᵏ) up to k = 16 where both factors vary, a bit at a time and with no table.

use crate::Backend;
use crate::backend::with_lanes;

/// The words of the widest vector, and of the narrowest.
const WIDE: usize = 32;
const NARROW: usize = 8;

/// A modulus. While it is worked on, a residue is moved up to the top of its word.
#[derive(Clone, Copy)]
pub(crate) struct Serial {
    spare_bits: u32,
    /// The modulus without its leading term, moved up.
    tail: u16,
}

impl Serial {
    /// Takes the coefficients below the leading one, the constant first.
    pub(crate) fn new(tail: &[u32]) -> Self {
        let spare_bits = u16::BITS - tail.len() as u32;
        let bits = tail.iter().rev().fold(0, |high, &bit| high << 1 | (bit & 1) as u16);
        Self { spare_bits, tail: bits << spare_bits }
    }

    pub(crate) fn mul(self, a: u16, b: u16) -> u16 {
        self.dot_of_few(&[a], &[b])
    }

    /// Sets `yᵢ = yᵢ·xᵢ + c`.
    pub(crate) fn horner_step(self, backend: Backend, y: &mut [u16], x: &[u16], c: u16) {
        let ((whole, rest), (x_whole, x_rest)) = (y.as_chunks_mut::<WIDE>(), x.as_chunks::<WIDE>());
        with_lanes!(backend, |_lanes| {
            for (y, x) in whole.iter_mut().zip(x_whole) {
                *y = self.products(*y, *x, c);
            }
            for (y, x) in rest.chunks_mut(NARROW).zip(x_rest.chunks(NARROW)) {
                let products = self.products::<NARROW>(padded(y), padded(x), c);
                y.iter_mut().zip(products).for_each(|(y, product)| *y = product);
            }
        });
    }

    pub(crate) fn dot(self, backend: Backend, x: &[u16], y: &[u16]) -> u16 {
        if x.len() <= NARROW {
            return self.dot_of_few(x, y);
        }
        with_lanes!(backend, |_lanes| {
            let mut sums = [0; WIDE];
            for (x, y) in x.chunks(WIDE).zip(y.chunks(WIDE)) {
                let products = self.products::<WIDE>(padded(x), padded(y), 0);
                sums.iter_mut().zip(products).for_each(|(sum, product)| *sum ^= product);
            }
            sums.iter().fold(0, |total, sum| total ^ sum)
        })
    }

    fn dot_of_few(self, x: &[u16], y: &[u16]) -> u16 {
        let [x, y] = core::hint::black_box([padded(x), padded(y)]);
        self.products::<NARROW>(x, y, 0).iter().fold(0, |sum, product| sum ^ product)
    }

    /// Each `xᵢ·yᵢ + c`, by Horner's rule on the bits of y.
    #[inline(always)]
    fn products<const N: usize>(self, mut x: [u16; N], mut y: [u16; N], c: u16) -> [u16; N] {
        let (top, mut sums) = (|word: u16| (word as i16 >> 15) as u16, [0; N]);
        x.iter_mut().chain(&mut y).for_each(|word| *word <<= self.spare_bits);
        for _ in self.spare_bits..u16::BITS {
            for i in 0..N {
                sums[i] = (sums[i] << 1) ^ (top(sums[i]) & self.tail) ^ (top(y[i]) & x[i]);
                y[i] <<= 1;
            }
        }
        sums.iter_mut().for_each(|sum| *sum = (*sum >> self.spare_bits) ^ c);
        sums
    }
}

/// Some words, and then zeros.
#[inline(always)]
fn padded<const N: usize>(words: &[u16]) -> [u16; N] {
    if let Some(whole) = words.first_chunk() {
        return *whole;
    }
    let mut padded = [0; N];
    for (i, word) in padded.iter_mut().enumerate() {
        *word = words.get(i).copied().unwrap_or(0);
    }
    padded
}
