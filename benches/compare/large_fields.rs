//! The rows over large fields, where every coordinate is a random element.

use std::hint::black_box;

use lexgame::field::Matrix;
use lexgame::prelude::*;
use lexgame_benches::Workload::Plane;
use lexgame_benches::random_words;
use lexgame_testing::Random;
use lexgame_testing::fields::Bn254;
use rayon::prelude::*;

use crate::Target::{Faster, Within};
use crate::library::square;
use crate::peers::{self, Answer};
use crate::runner::{Call, Runner};
use crate::{Target, ideal_of, in_turns, once, once_unplanned, report, report_alone};

/// A name, and the prime.
type Named = (&'static str, &'static str);

const BN254: Named =
    ("BN254", "21888242871839275222246405745257275088548364400416034343698204186575808495617");
const BLS12_381: Named =
    ("BLS12-381", "52435875175126190479447740508185965837690552500527637822603658699938581184513");
const CURVE25519: Named =
    ("2²⁵⁵ − 19", "57896044618658097711785492504343953926634992332820282019728792003956564819949");
const MERSENNE127: Named = ("2¹²⁷ − 1", "170141183460469231731687303715884105727");
const GOLDILOCKS: Named = ("Goldilocks", "18446744069414584321");

/// The points on a line.
const LINE: usize = 1 << 16;

fn elements(prime: &str, count: usize) -> Vec<String> {
    let field: LargePrime<4> = prime.parse().unwrap();
    let element = |word: u64| field.pow(&field.natural(word), 7).to_string();
    random_words(3).take(count).map(element).collect()
}

pub(crate) fn bases(runner: &Runner) {
    for (name, prime, field, order, count) in [
        (BN254.0, BN254.1, "bn254", "lex", 20_000),
        (BLS12_381.0, BLS12_381.1, "bls12-381", "lex", 20_000),
        (MERSENNE127.0, MERSENNE127.1, MERSENNE127.1, "lex", 20_000),
        (BN254.0, BN254.1, "bn254", "degrevlex", 1000),
    ] {
        let values = elements(prime, count);
        let call = Call {
            arguments: format!("basis --field {field} --order {order}"),
            input: Plane.table(count, |a| values[a as usize].clone()),
        };
        let work = format!("`basis`, {order} over {name}, `plane` {count}");
        report_alone(&work, runner.time(&call));
    }
}

pub(crate) fn interpolation(runner: &Runner) {
    for (field, first, goal) in
        [(BN254, 13.0, 20.0), (CURVE25519, 11.0, 11.0), (MERSENNE127, 10.0, 15.0)]
    {
        let flint = |table: &str| peers::flint(&[field.1], table);
        on_a_line(runner, field, ("FLINT", &flint), Faster(Some(first), goal));
    }
    on_a_line(runner, GOLDILOCKS, ("`twenty-first`", &peers::twenty_first), Faster(None, 1.7));

    let row = |(x, word): (usize, u64)| format!("{x},{}\n", word >> 48);
    let input = (0..LINE).zip(random_words(3)).map(row).collect();
    let call = Call { arguments: "interpolate --field 2^16".into(), input };
    report_alone("`interpolate` on all of GF(2¹⁶)", runner.time(&call));
}

type Peer<'a> = (&'a str, &'a dyn Fn(&str) -> Option<Answer>);

fn on_a_line(runner: &Runner, (name, prime): Named, (peer, ask): Peer<'_>, target: Target) {
    let input = elements(prime, 2 * LINE).chunks(2).map(|pair| pair.join(",") + "\n").collect();
    let call = Call { arguments: format!("interpolate --field {prime}"), input };
    let theirs = peers::agreed(ask(&call.input), || {
        let table = runner.output(&call, "csv");
        table.lines().last().unwrap().split(',').skip(1).map(String::from).collect()
    });
    let work = format!("`interpolate` over {name}, {LINE} points of a line");
    report(&work, runner.time(&call), (peer, theirs), target);
}

/// The kernel and the plain loop work on the same `ark-ff` type, and on as many threads.
pub(crate) fn kernels() {
    const SIDE: usize = 512;

    let field = Ark::<Bn254>::default();
    let matrix = Random::new(1).matrix(&field, SIDE, SIDE);
    let by_loops = || {
        let mut entries = vec![field.zero(); SIDE * SIDE];
        entries.par_chunks_mut(SIDE).enumerate().for_each(|(i, sums)| {
            for (a, row) in matrix[i].iter().zip(matrix.iter()) {
                for (sum, b) in sums.iter_mut().zip(row) {
                    *sum += a * b;
                }
            }
        });
        Matrix::new(entries, SIDE, SIDE)
    };
    assert!(square(&field, &matrix) == by_loops());
    let [ours, theirs] =
        in_turns([&mut || once(|| square(&field, &matrix)), &mut || once(by_loops)]);
    let work = format!("Matrix product over `ark_bn254::Fr`, side {SIDE}");
    report(&work, ours, ("`ark-ff` loop", Some(theirs)), Faster(Some(10.0), 20.0));

    let run_time: LargePrime<4> = BN254.1.parse().unwrap();
    let [ours, theirs] = in_turns([&mut scalar_steps(&run_time), &mut scalar_steps(&field)]);
    let work = "`y·x + c` on 4096 scalars of `LargePrime<4>`";
    report(work, ours, ("`ark_bn254::Fr`", Some(theirs)), Within(None, 1.0));
    let [ours, theirs] = in_turns([&mut lex_basis(&run_time), &mut lex_basis(&field)]);
    let work = "Lex basis over `LargePrime<4>`, `plane` 20000";
    report(work, ours, ("`ark_bn254::Fr`", Some(theirs)), Within(Some(1.1), 1.0));
}

fn lex_basis<K: Arithmetic>(field: &K) -> impl FnMut() -> f64 {
    let element = |a: u32| field.pow(&field.natural(u64::from(a) + 2), 300);
    let ideal =
        ideal_of(field, 2, &Vec::from_iter(Plane.coordinates(20_000).into_iter().map(element)));
    move || once_unplanned(&ideal, Ideal::groebner_basis)
}

/// A timer of products in which both factors vary.
fn scalar_steps<K: Arithmetic>(field: &K) -> impl FnMut() -> f64 {
    let [x, mut y] = [1, 2].map(|seed| Random::new(seed).vector(field, 4096));
    move || once(|| field.horner_step(black_box(&mut y), &x, &x[0]))
}
