//! Which code some numbers of shards stand for. Users store shards, so none of this may ever change.
//!
//! Point j is the symbol with the bits of j. Up to 256 shards the field is GF(2⁸) modulo 0x11d, and
//! shard j is at point j. Beyond, it is GF(2¹⁶) modulo 0x1002d in Cantor's basis. The fewer of the data
//! and the parity then come first, in a block whose length is a power of two, and the others after it.
//! Zeros fill the data up to the next such length.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::ops::Range;

use lexgame_field::{ByteLayout, Galois, GaloisElement};
use once_cell::race::OnceBox;

use crate::Error;

/// The basis that `reed-solomon-simd` and Leopard have. It starts with 1, and each is x² + x of the next.
const CANTOR_BASIS: [u16; 16] = [
    0x0001, 0xacca, 0x3c0e, 0x163e, 0xc582, 0xed2e, 0x914c, 0x4012, 0x6c98, 0x10d8, 0x6a72, 0xb900,
    0xfdb8, 0xfb34, 0xff38, 0x991e,
];

#[derive(Clone, Debug)]
pub(super) struct Layout {
    pub(super) bytes: &'static ByteLayout,
    /// The points of the data shards, and then of the parity.
    pub(super) points: Vec<GaloisElement>,
    /// The points where every codeword is 0.
    pub(super) zeros: Vec<GaloisElement>,
    /// The length of the first block, if the parity has that.
    pub(super) parity_block: Option<usize>,
}

impl Layout {
    pub(super) fn new(data: usize, parity: usize) -> Result<Self, Error> {
        static SINGLE: OnceBox<ByteLayout> = OnceBox::new();
        static SPLIT: OnceBox<ByteLayout> = OnceBox::new();
        const MOST: usize = 1 << 16;

        let refusal = Error::ShardCounts { data, parity };
        if !(1..MOST).contains(&data) || !(1..MOST).contains(&parity) {
            return Err(refusal);
        }
        if data + parity <= 256 {
            let bytes = SINGLE.get_or_init(|| {
                Box::new(ByteLayout::single(binary_field(0x11d)).expect("it is GF(2⁸)"))
            });
            let points = bytes.field().elements().take(data + parity).collect();
            return Ok(Self { bytes, points, zeros: Vec::new(), parity_block: None });
        }

        let blocks = [data, parity].map(usize::next_power_of_two);
        let block = blocks[0].min(blocks[1]);
        if block + data.max(parity) > MOST {
            return Err(refusal);
        }
        let is_parity_first = if blocks[0] == blocks[1] { data <= parity } else { parity < data };
        let [of_data, of_parity, of_zeros] = match is_parity_first {
            true => {
                [block..block + data, 0..parity, block + data..(block + data).next_power_of_two()]
            }
            false => [0..data, block..block + parity, data..block],
        };

        let split = || {
            ByteLayout::split(binary_field(0x1002d), CANTOR_BASIS)
                .expect("it is a basis of GF(2¹⁶)")
        };
        let bytes = SPLIT.get_or_init(|| Box::new(split()));
        let points = |numbers: Range<usize>| {
            let name =
                |j: usize| (0..16).fold(0, |sum, i| sum ^ (CANTOR_BASIS[i] * (j >> i & 1) as u16));
            bytes
                .field()
                .view(&Vec::from_iter(numbers.map(name)))
                .expect("each word is an element")
                .to_vec()
        };
        Ok(Self {
            bytes,
            points: [points(of_data), points(of_parity)].concat(),
            zeros: points(of_zeros),
            parity_block: is_parity_first.then_some(block),
        })
    }
}

fn binary_field(modulus: u32) -> Galois {
    let bits = Vec::from_iter((0..=modulus.ilog2()).map(|i| modulus >> i & 1));
    Galois::with_modulus(2, &bits).expect("it is irreducible")
}
