//! Each kernel on each back end that the CPU has. It flags a back end that is slower than the next.

use std::hint::black_box;

use lexgame::field::{Backend, Vectors};
use lexgame::prelude::*;
use lexgame_benches::timing::{decimals, once};
use lexgame_testing::Random;
use lexgame_testing::fields::Bn254;

const LEN: usize = 4096;
const SIDE: usize = 256;
/// The side of a product over GF(2).
const BITS: usize = 4096;

/// Timings move by less than this.
const NOISE: f64 = 1.2;

/// The products that one call stands for, and the call on the field of a back end.
type Kernel<'a> = (usize, &'a mut dyn FnMut(usize));

const KERNELS: [&str; 9] = [
    "dot",
    "add_scaled",
    "add_scaled, short",
    "scale",
    "horner_step",
    "batch_inverse",
    "cyclic_product",
    "add_outer_product",
    "add_product",
];

fn main() {
    let backends = Backend::available();
    println!("10⁹ entries or products a second on {backends:?}\n");
    println!("| Field | `{}` |\n|{}", KERNELS.join("` | `"), "---|".repeat(KERNELS.len() + 1));

    for (name, p) in [("32003", 32003), ("2³¹ − 1", (1 << 31) - 1)] {
        row(name, |backend| Prime32::new(p).unwrap().with_backend(backend));
    }
    for (name, p) in [("Goldilocks", 0xffff_ffff_0000_0001), ("2⁶⁴ − 59", u64::MAX - 58)] {
        row(name, |backend| Prime64::new(p).unwrap().with_backend(backend));
    }
    row("BN254", |backend| Ark::<Bn254>::default().with_backend(backend));
    let big: BigPrime = format!("0x1{}", "f".repeat(130)).parse().unwrap();
    row("2⁵²¹ − 1", |backend| big.clone().with_backend(backend));
    for (name, p, degree) in [("GF(2⁸)", 2, 8), ("GF(2¹⁶)", 2, 16), ("GF(3⁷)", 3, 7)] {
        row(name, |backend| Galois::new(p, degree).unwrap().with_backend(backend));
    }
    row("GF(2¹²⁸)", |backend| Binary::new(128).unwrap().with_backend(backend));

    let two = Prime32::new(2).unwrap();
    let bits = Vectors::new(two, Random::new(1).matrix(&two, BITS, BITS));
    let packed = cell((BITS.pow(3), &mut |i| drop(bits.product_on(backends[i], &bits))));
    println!("| GF(2), packed |{} {packed} |", " |".repeat(KERNELS.len() - 1));
}

fn row<K: Arithmetic>(name: &str, on: impl Fn(Backend) -> K) {
    let fields = Vec::from_iter(Backend::available().into_iter().map(on));
    let (random, field) = (&mut Random::new(1), &fields[0]);
    let [x, mut y] = [0, 1].map(|_| random.vector(field, LEN));
    let [left, mut sum] = [0, 1].map(|_| random.matrix(field, SIDE, SIDE));
    let a = field.add(&x[0], &field.pow(&x[1], 5));

    let short = [5, 12, 24, 40];

    let cells = [
        cell((LEN, &mut |i| _ = black_box(fields[i].dot(&x, &y)))),
        cell((LEN, &mut |i| fields[i].add_scaled(&mut y, &a, &x))),
        cell((short.iter().sum(), &mut |i| {
            short.iter().for_each(|&len| fields[i].add_scaled(&mut y[..len], &a, &x[..len]))
        })),
        cell((LEN, &mut |i| fields[i].scale(&mut y, &a))),
        cell((LEN, &mut |i| fields[i].horner_step(&mut y, &x, &a))),
        cell((LEN, &mut |i| fields[i].batch_inverse(&mut y))),
        cell((LEN, &mut |i| _ = black_box(fields[i].cyclic_product(&x, &y, LEN)))),
        cell((SIDE * SIDE, &mut |i| {
            fields[i].add_outer_product(sum.view_mut(), &left[0], &left[1])
        })),
        cell((SIDE.pow(3), &mut |i| {
            fields[i].add_product(sum.view_mut(), &a, left.view(), left.view())
        })),
    ];
    println!("| {name} | {} |", cells.join(" | "));
}

/// The best rate of each back end, over some rounds in which they take turns.
fn cell((products, call): Kernel<'_>) -> String {
    const ROUNDS: usize = 9;
    const SECONDS: f64 = 0.004;

    let mut rates = vec![0.0f64; Backend::available().len()];
    for _ in 0..ROUNDS {
        for (backend, rate) in rates.iter_mut().enumerate() {
            let calls = (SECONDS / once(|| call(backend))).ceil();
            let seconds = once(|| (0..calls as usize).for_each(|_| call(backend)));
            *rate = rate.max(calls * products as f64 / seconds / 1e9);
        }
    }

    let show = |&rate: &f64| {
        let digits = if rate < 1.0 {
            1 - rate.log10().floor() as isize
        } else {
            decimals(rate) as isize - 1
        };
        format!("{rate:.*}", digits.max(0) as usize)
    };
    let is_inverted = rates.windows(2).any(|pair| NOISE * pair[0] < pair[1]);
    Vec::from_iter(rates.iter().map(show)).join(", ")
        + if is_inverted { " **inverted**" } else { "" }
}
