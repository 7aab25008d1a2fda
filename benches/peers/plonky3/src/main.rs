//! Interpolates or extends a table with the fastest of Plonky3's transforms, on all the cores.
//!
//! It takes the field, the work, the bits of the number of rows, and the width. Entry i is i². It prints the
//! median seconds, a root of twice that order, the shift of the coset, and `Σ i·entryᵢ mod 2⁶⁴` of the result.

use std::time::Instant;

use p3_baby_bear::BabyBear;
use p3_dft::{Radix2Bowers, Radix2DFTSmallBatch, Radix2Dit, Radix2DitParallel, TwoAdicSubgroupDft};
use p3_field::{PrimeField64, TwoAdicField};
use p3_goldilocks::Goldilocks;
use p3_matrix::Matrix;
use p3_matrix::dense::RowMajorMatrix;
use p3_monty_31::dft::RecursiveDft;

const RUNS: usize = 21;

#[derive(Clone, Copy)]
struct Work {
    extends: bool,
    bits: usize,
    width: usize,
}

/// The median seconds, and the checksum. The table has room for the result in memory that is mapped.
fn time<F: TwoAdicField + PrimeField64>(dft: impl TwoAdicSubgroupDft<F>, work: Work) -> (f64, u64) {
    let entries = Vec::from_iter((0..(work.width as u64) << work.bits).map(|i| F::from_u64(i * i)));
    let (mut times, mut room) = (Vec::new(), Vec::with_capacity(2 * entries.len()));
    for _ in 0..RUNS {
        room.clear();
        room.extend_from_slice(&entries);
        let (table, start) = (RowMajorMatrix::new(room, work.width), Instant::now());
        room = match work.extends {
            true => dft.coset_lde_batch(table, 1, F::GENERATOR).to_row_major_matrix().values,
            false => dft.idft_batch(table).values,
        };
        times.push(start.elapsed().as_secs_f64());
    }
    times.sort_by(f64::total_cmp);
    let terms = (0u64..).zip(room).map(|(i, entry)| i.wrapping_mul(entry.as_canonical_u64()));
    (times[RUNS / 2], terms.fold(0, u64::wrapping_add))
}

fn print_fastest<F: TwoAdicField + PrimeField64>(work: Work, own: Option<(f64, u64)>) {
    let common = [
        time::<F>(Radix2Dit::default(), work),
        time::<F>(Radix2Bowers, work),
        time::<F>(Radix2DitParallel::default(), work),
        time::<F>(Radix2DFTSmallBatch::default(), work),
    ];
    let (seconds, sum) = common.into_iter().chain(own).min_by(|a, b| a.0.total_cmp(&b.0)).unwrap();
    println!("{seconds}\n{}\n{}\n{sum}", F::two_adic_generator(work.bits + 1), F::GENERATOR);
}

fn main() {
    let arguments = Vec::from_iter(std::env::args().skip(1));
    let [field, work, bits, width] = &arguments[..] else { panic!("it takes four arguments") };
    let work =
        Work { extends: work == "extend", bits: bits.parse().unwrap(), width: width.parse().unwrap() };
    match field.as_str() {
        "BabyBear" => {
            print_fastest::<BabyBear>(work, Some(time::<BabyBear>(RecursiveDft::default(), work)))
        }
        _ => print_fastest::<Goldilocks>(work, None),
    }
}
