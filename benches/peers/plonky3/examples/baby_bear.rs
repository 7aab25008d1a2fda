//! A low-degree extension of Plonky3's own BabyBear elements, where they lie.
//!
//! Such an element is one `u32`, which holds `x·2³² mod p`. A transfer is linear, so it does not notice
//! that factor: only the points must be plain numbers.

use std::slice::{from_raw_parts, from_raw_parts_mut};

use lexgame::field::powers;
use lexgame::prelude::*;
use p3_baby_bear::BabyBear;
use p3_dft::{Radix2Dit, TwoAdicSubgroupDft};
use p3_field::{Field, PrimeCharacteristicRing, PrimeField32, TwoAdicField};
use p3_matrix::dense::RowMajorMatrix;

const BITS: usize = 10;
const WIDTH: usize = 24;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let field = Prime32::new(BabyBear::ORDER_U32)?;
    let plain = |a: BabyBear| field.natural(a.as_canonical_u32().into());
    let coset = |shift: BabyBear, bits: usize| {
        let root = plain(BabyBear::two_adic_generator(bits));
        Ideal::line_over(field, &powers(&field, plain(shift), &root, 1 << bits))
    };
    let (small, large) = (coset(BabyBear::ONE, BITS)?, coset(BabyBear::GENERATOR, BITS + 1)?);

    let trace = Vec::from_iter((0..WIDTH << BITS).map(|i| BabyBear::from_usize(i * i)));
    let mut extended = BabyBear::zero_vec(2 * trace.len());
    // SAFETY: `BabyBear` is `repr(transparent)` over a `u32` below p, and a transfer writes only such.
    let (words, room) = unsafe {
        let room = from_raw_parts_mut(extended.as_mut_ptr().cast(), extended.len());
        (from_raw_parts(trace.as_ptr().cast(), trace.len()), room)
    };
    small.transfer_to(&large)?.apply(
        MatrixRef::new(field.view(words)?, small.len(), WIDTH),
        MatrixMut::new(field.view_mut(room)?, large.len(), WIDTH),
    )?;

    let trace = RowMajorMatrix::new(trace, WIDTH);
    assert_eq!(extended, Radix2Dit::default().coset_lde_batch(trace, 1, BabyBear::GENERATOR).values);
    println!("{} rows of {WIDTH} are extended as Plonky3 extends them", small.len());
    Ok(())
}
