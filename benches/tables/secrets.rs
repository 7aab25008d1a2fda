//! Sharing beside its peer, and a search for times that depend on values.

use std::hint::black_box;
use std::time::Instant;

use ark_bn254::Fr;
use ark_std::rand::rngs::StdRng;
use ark_std::rand::{Rng, RngCore, SeedableRng};
use lexgame::prelude::*;
use lexgame::sharing::{ByteScheme, Scheme};
use lexgame_benches::report::Target::Faster;
use lexgame_benches::report::{report, report_alone};
use lexgame_benches::timing::time;

use crate::ask_peer;
use crate::transfers::random;

pub(crate) fn shares() {
    let theirs =
        Vec::from_iter(ask_peer("others", &["shares"]).iter().map(|line| line.parse().ok()));
    let (scheme, secret) = (ByteScheme::new(16, 32).unwrap(), random::<u8>(1 << 16));
    let mut rng = StdRng::seed_from_u64(0);
    let shares = scheme.deal(&secret, &mut rng).unwrap();
    assert_eq!(scheme.recover(&shares[8..24]).unwrap().secret(), secret);

    let ours = time(|| scheme.deal(&secret, &mut rng));
    report(
        "Dealing 64 KiB among 32, with threshold 16",
        ours,
        ("`blahaj`", theirs[0]),
        Faster(Some(20.0), 100.0),
    );
    let ours = time(|| scheme.recover(&shares[8..24]));
    report(
        "Recovering it from 16 shares",
        ours,
        ("`blahaj`", theirs[1]),
        Faster(Some(20.0), 100.0),
    );
    report_alone("The same from all 32, which are checked", time(|| scheme.recover(&shares)));
}

/// Valgrind has no AVX-512. So here, as in dudect, zeros and random values take turns at random, and Welch's t
/// compares their times. Beyond 10 it shows a leak.
pub(crate) fn leaks() {
    compare("BN254", Ark::<Fr>::default());
    compare("2³¹ − 1", Prime32::new((1 << 31) - 1).unwrap());
    compare("2⁶⁴ − 59", Prime64::new(u64::MAX - 58).unwrap());
    compare("GF(2⁸)", Galois::new(2, 8).unwrap());
    compare("GF(2¹⁶)", Galois::new(2, 16).unwrap());

    let field = Ark::<Fr>::default();
    let planted =
        welch(&field, 128, |values| _ = black_box(values.iter().position(|a| !field.is_zero(a))));
    println!(
        "| A planted leak: the search for the first value that is not 0 | t = {planted:.1} | | | | |"
    );
    assert!(planted > 10.0);
}

fn compare<K: Arithmetic>(name: &str, field: K) {
    let scheme = Scheme::<K::Scalar>::over(field.clone(), 1, 255).unwrap();
    let nodes = Vec::from_iter((0..128).map(|i| scheme.point(i * 37 % 251)));
    let ideal = Ideal::line_over(field.clone(), &nodes).unwrap();
    let plan = ideal.plan().unwrap();
    for width in [1, 8] {
        let interpolate = |values: &mut [_]| {
            plan.interpolate_in_place(MatrixMut::new(values, 128, width)).unwrap()
        };
        let t = welch(&field, 128 * width, interpolate);
        println!("| Interpolating 128 rows of {width} over {name} | t = {t:.1} | | | | |");
    }
}

fn welch<K: Arithmetic>(field: &K, len: usize, job: impl Fn(&mut [K::Scalar])) -> f64 {
    const BATCH: usize = 64;

    let (mut rng, mut samples) = (StdRng::seed_from_u64(1), Vec::new());
    for _ in 0..100 {
        // A batch is made beforehand, so that the making leaves no trace in the times.
        let classes = [(); BATCH].map(|()| rng.r#gen::<bool>());
        let mut inputs = vec![field.zero(); BATCH * len];
        for (values, _) in inputs.chunks_mut(len).zip(classes).filter(|(_, is_random)| *is_random) {
            field.draw(values, &mut |bytes| rng.fill_bytes(bytes));
        }
        let mut inputs = inputs.clone();
        for (values, class) in inputs.chunks_mut(len).zip(classes) {
            let start = Instant::now();
            job(values);
            samples.push((start.elapsed().as_secs_f64(), class));
        }
    }

    // The slowest tenth is mostly interruptions.
    samples.sort_by(|a, b| a.0.total_cmp(&b.0));
    samples.truncate(samples.len() * 9 / 10);
    let [(a, error_a), (b, error_b)] = [false, true].map(|class| {
        let times = Vec::from_iter(
            samples.iter().filter(|sample| sample.1 == class).map(|sample| sample.0),
        );
        let (count, mean) = (times.len() as f64, times.iter().sum::<f64>() / times.len() as f64);
        (
            mean,
            times.iter().map(|time| (time - mean).powi(2)).sum::<f64>() / (count * (count - 1.0)),
        )
    });
    (a - b).abs() / (error_a + error_b).sqrt()
}
