//! A blob of Ethereum's EIP-7594, from any half of its 128 cells.
//!
//! A blob is 4,096 values of a polynomial over the scalars of BLS12-381. Its cells have 64 each of the
//! values at the 8,192 roots of unity, whose exponents go with their bits backwards. So the first half is the blob.

use lexgame::field::{pick, powers};
use lexgame::prelude::*;

const PRIME: &str = "0x73eda753299d7d483339d80809a1d80553bda402fffe5bfeffffffff00000001";
/// 7 to the power (p − 1)/8192.
const ROOT: &str = "0x485d512737b1da3d2ccddea2972e89ed146b58bc434906ac6fdd00bfc78c8967";
const BITS: u32 = 13;
const CELL: usize = 64;

fn main() -> Result<(), lexgame::Error> {
    let field: LargePrime<4> = PRIME.parse()?;
    let backwards =
        Vec::from_iter((0..1usize << BITS).map(|i| i.reverse_bits() >> (usize::BITS - BITS)));
    let points = pick(&powers(&field, field.one(), &field.parse(ROOT)?, 1 << BITS), &backwards);
    let line = |nodes: &[_]| Ideal::line_over(field.clone(), nodes);
    let extend = |from: &[_], values: &[_]| {
        let mut all = vec![field.zero(); points.len()];
        let out = MatrixMut::new(&mut all, points.len(), 1);
        line(from)?.transfer_to(&line(&points)?)?.apply(values.into(), out).map(|()| all)
    };

    let blob = Vec::from_iter((0..4096).map(|i| field.natural(i * i + 7)));
    let cells = extend(&points[..blob.len()], &blob)?;

    // Many blobs that have the same cells would be the columns of one table.
    let present = (0..128).filter(|cell| cell * 37 % 128 < 64);
    let places = Vec::from_iter(present.flat_map(|cell| cell * CELL..(cell + 1) * CELL));
    let recovered = extend(&pick(&points, &places), &pick(&cells, &places))?;

    println!("{} cells gave all {}", places.len() / CELL, recovered.len() / CELL);
    assert!(recovered == cells && recovered[..blob.len()] == blob);
    Ok(())
}

#[test]
fn the_example_holds() {
    main().unwrap();
}
