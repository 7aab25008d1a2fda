//! Prints the median seconds of `ekzg-erasure-codes` for a blob, or those of `blahaj` for dealing and recovering.

use std::time::Instant;

use blahaj::Sharks;
use ekzg_bls12_381::Scalar;
use ekzg_erasure_codes::{BlockErasureIndices, ReedSolomon};

fn print_time<R>(job: impl Fn() -> R) -> R {
    let mut times = [(); 9].map(|()| {
        let start = Instant::now();
        std::hint::black_box(job());
        start.elapsed()
    });
    times.sort();
    println!("{}", times[4].as_secs_f64());
    job()
}

fn main() {
    if std::env::args().nth(1).unwrap() == "shares" {
        let secret = Vec::from_iter((0..1 << 16).map(|i| i as u8));
        let shares = print_time(|| Vec::from_iter(Sharks(16).dealer(&secret).take(32)));
        assert_eq!(print_time(|| Sharks(16).recover(&shares[8..24]).unwrap()), secret);
        return;
    }

    let (code, f) = (ReedSolomon::new(4096, 2, 128), Vec::from_iter((1..=4096).map(Scalar::from)));
    let mut word = code.encode(f.clone().into()).unwrap();
    let lost = Vec::from_iter((0..128).filter(|cell| cell * 37 % 128 < 64));
    for place in (0..word.len()).filter(|place| lost.contains(&(place % 128))) {
        word[place] = Scalar::from(0);
    }
    let recover = || code.recover_polynomial_coefficient(word.clone(), BlockErasureIndices(lost.clone()));
    assert_eq!(print_time(recover).unwrap()[..], f);
}
