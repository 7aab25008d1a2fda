//! Interpolating and extending tables, beside Plonky3, `ark-poly` and the loops that a user would write.

use ark_bn254::{Fr, G1Projective};
use ark_poly::{EvaluationDomain, Radix2EvaluationDomain};
use ark_std::UniformRand;
use lexgame::field::{Matrix, powers};
use lexgame::poly::univariate::{Line, LineTransfer};
use lexgame::prelude::*;
use lexgame_benches::random_words;
use lexgame_benches::report::Target::{Faster, Within};
use lexgame_benches::report::{race, report};
use lexgame_benches::timing::{in_turns, once};

use crate::ask_peer;

pub(crate) fn random<T: UniformRand>(count: usize) -> Vec<T> {
    let rng = &mut ark_std::test_rng();
    (0..count).map(|_| T::rand(rng)).collect()
}

/// A peer's job on one core.
pub(crate) fn alone<R: Send>(job: impl Fn() -> R + Sync) -> impl Fn() -> R {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(1).build().unwrap();
    move || pool.install(&job)
}

pub(crate) fn words() {
    let baby_bear = Prime32::new(2_013_265_921).unwrap();
    beside_plonky3(&baby_bear, "BabyBear", [[0.8, 2.0], [1.0, 2.0], [1.0, 2.5], [1.0, 2.5]]);
    let goldilocks = Prime64::new(0xffff_ffff_0000_0001).unwrap();
    beside_plonky3(&goldilocks, "Goldilocks", [[0.7, 1.5], [0.7, 1.5], [0.8, 2.0], [0.8, 2.0]]);
}

fn beside_plonky3<K: Arithmetic>(field: &K, name: &str, targets: [[f64; 2]; 4]) {
    let works = ["interpolate", "extend"].map(|work| [(work, 16, 64), (work, 20, 1)]);
    for ((work, bits, width), [first, goal]) in works.into_iter().flatten().zip(targets) {
        let answer = ask_peer("plonky3", &[name, work, &bits.to_string(), &width.to_string()]);
        let [root, shift] = [1, 2].map(|line| field.parse(&answer[line]).unwrap());
        let rows = 1 << bits;
        let small = powers(field, field.one(), &field.mul(&root, &root), rows);
        let [small, large] = [small, powers(field, shift, &root, 2 * rows)]
            .map(|nodes| Ideal::line_over(field.clone(), &nodes).unwrap());

        let squares = (0..(rows * width) as u64).map(|i| field.natural(i * i));
        let values = Matrix::new(squares.collect(), rows, width);
        let mut result =
            Matrix::filled(field.zero(), if work == "extend" { 2 * rows } else { rows }, width);
        let (plan, transfer) = (small.plan().unwrap(), small.transfer_to(&large).unwrap());
        let [ours] = in_turns([&mut || {
            if work == "extend" {
                return once(|| transfer.apply(values.view(), result.view_mut()).unwrap());
            }
            result.view_mut().copy_from(values.view());
            once(|| plan.interpolate_in_place(result.view_mut()).unwrap())
        }]);

        let entries = (0u64..).zip(result.into_entries());
        let terms = entries.map(|(i, entry)| i.wrapping_mul(field.to_word(&entry).unwrap()));
        assert_eq!(terms.fold(0, u64::wrapping_add).to_string(), answer[3]);
        let row = format!("{name}: {work} 2^{bits} rows of {width}");
        report(&row, ours, ("Plonky3", answer[0].parse().ok()), Faster(Some(first), goal));
    }
}

pub(crate) fn limbs() {
    for bits in [16, 20] {
        let domain = Radix2EvaluationDomain::<Fr>::new(1 << bits).unwrap();
        let (roots, values) = (Vec::from_iter(domain.elements()), random::<Fr>(1 << bits));
        let line = Ideal::line(&roots).unwrap();
        let (plan, theirs) = (line.plan().unwrap(), || domain.ifft(&values));
        assert!(plan.interpolate(&values).unwrap() == theirs());

        let row = format!("BN254: interpolating one column of 2^{bits}");
        race((&row, "`ifft`"), [3.0, 5.0], 1, || plan.interpolate(&values), theirs);
        let anew = || Ideal::line(&roots).unwrap().plan().unwrap().interpolate(&values);
        race(("The same with `Ideal::line` and its plan", "`ifft`"), [1.0, 2.0], 1, anew, theirs);
    }
}

/// A square of so many rows on the roots of unity, as one of twice the side.
pub(crate) fn extend_square(cells: &[Fr], side: usize) -> Vec<Fr> {
    let [small, large] = [side, 2 * side].map(|n| Radix2EvaluationDomain::<Fr>::new(n).unwrap());
    let extended_and_turned = |lines: &[Fr]| {
        let lines = lines.chunks(side).map(|line| large.fft(&small.ifft(line)));
        Matrix::from_rows(2 * side, lines).transpose().into_entries()
    };
    extended_and_turned(&extended_and_turned(cells))
}

pub(crate) fn square_of_roots(side: usize) -> Ideal<Fr> {
    let roots = Vec::from_iter(Radix2EvaluationDomain::<Fr>::new(side).unwrap().elements());
    Ideal::grid(&[&roots, &roots]).unwrap()
}

pub(crate) fn square() {
    let (small, large, cells) = (square_of_roots(128), square_of_roots(256), random(128 * 128));
    let transfer = small.transfer_to(&large).unwrap();
    let ours = || {
        let mut out = vec![Fr::default(); large.len()];
        transfer.apply((&cells).into(), MatrixMut::new(&mut out, large.len(), 1)).unwrap();
        out
    };
    let theirs = alone(|| extend_square(&cells, 128));
    assert!(ours() == theirs());
    let row = ("BN254: extending a square of side 128 to side 256", "`ark-poly` on one core");
    race(row, [3.0, 8.0], 1, ours, theirs);
}

pub(crate) fn keys() {
    let parties = Vec::from_iter((1..=1000).map(Fr::from));
    let (keys, all) = (random::<G1Projective>(334), Ideal::line(&parties).unwrap());
    let ours = || {
        Ideal::line(&parties[..334])
            .unwrap()
            .transfer_to(&all)
            .unwrap()
            .apply_to_group(&keys)
            .unwrap()
    };
    let by_hand = || {
        let (mut all, mut differences) = (keys.clone(), keys.clone());
        for end in (1..keys.len()).rev() {
            (0..end).for_each(|i| differences[i] = differences[i + 1] - differences[i]);
        }
        while all.len() < parties.len() {
            (1..keys.len()).for_each(|i| differences[i] = differences[i] + differences[i - 1]);
            all.push(differences[keys.len() - 1]);
        }
        all
    };
    assert!(ours() == by_hand());
    let row = ("Keys in G1 at 1 … 1,000 from those at 1 … 334", "Finite differences by hand");
    race(row, [0.9, 1.5], 1, ours, by_hand);
}

/// The worst choice of a way, beside the best way, for lines of several kinds and sizes.
pub(crate) fn ways() {
    let field = Prime32::new(2_013_265_921).unwrap();
    let root = |order: u64| field.pow(&field.natural(31), 2_013_265_920 / order);
    choices(&field, "BabyBear, roots of unity", &|len| {
        powers(&field, field.one(), &root(len as u64), len)
    });
    choices(&field, "BabyBear, integers", &|len| {
        (0..len as u64).map(|n| field.natural(n)).collect()
    });
    choices(&field, "BabyBear, random", &|len| {
        random_words(1).take(len).map(|n| field.natural(n)).collect()
    });
    let roots = |len| Radix2EvaluationDomain::<Fr>::new(len).unwrap().elements().collect();
    choices(&Ark::default(), "BN254, roots of unity", &roots);
    choices(&Ark::default(), "BN254, integers", &|len| (0..len as u64).map(Fr::from).collect());
    let binary = Galois::new(2, 16).unwrap();
    choices(&binary, "GF(2¹⁶)", &|len| binary.elements().take(len).collect());
}

fn choices<K: Arithmetic>(field: &K, name: &str, nodes: &dyn Fn(usize) -> Vec<K::Scalar>) {
    let mut worst = (0.0, 1.0, String::new());
    for (len, known) in [(32, 16), (256, 128), (256, 100), (256, 240), (2048, 1024), (2048, 700)] {
        let all = nodes(len);
        let [source, target] =
            [&all[..known], &all[..]].map(|nodes| Line::of_distinct(nodes.to_vec()));
        let transfer = LineTransfer::new(field, source, target);
        for width in [1, 8, 100] {
            let values = Matrix::new(
                all.iter().cycle().take(known * width).cloned().collect(),
                known,
                width,
            );
            let mut out = Matrix::filled(field.zero(), len, width);
            let mut seconds = |way| {
                let runs =
                    (0..3).map(|_| once(|| transfer.apply(way, values.view(), out.view_mut())));
                runs.fold(f64::INFINITY, f64::min)
            };
            let (way, times) = (
                transfer.choose(width),
                transfer.ways().into_iter().map(|way| (seconds(way), way)),
            );
            let (least, best) = times.min_by(|a, b| a.0.total_cmp(&b.0)).unwrap();
            let chosen = if way == best { least } else { seconds(way) };
            if chosen / least > worst.0 / worst.1 {
                worst = (
                    chosen,
                    least,
                    format!("{known} to {len}, {width} wide: {way:?} for {best:?}"),
                );
            }
        }
    }
    report(
        &format!("{name}, {}", worst.2),
        worst.0,
        ("The best way", Some(worst.1)),
        Within(None, 2.0),
    );
}
