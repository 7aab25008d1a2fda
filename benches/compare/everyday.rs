//! A cryptographer's everyday calls over BN254, beside `ark-poly` and the loops that a user would write.

use std::hint::black_box;

use ark_bn254::Fr;
use ark_ff::{AdditiveGroup, Field, batch_inversion};
use ark_poly::univariate::{DenseOrSparsePolynomial, DensePolynomial};
use ark_poly::{
    DenseMultilinearExtension, EvaluationDomain, Polynomial as _, Radix2EvaluationDomain,
};
use ark_std::UniformRand;
use ark_std::rand::seq::SliceRandom;
use lexgame::codes::ReedSolomon;
use lexgame::prelude::*;
use lexgame_benches::Workload::Plane;
use lexgame_benches::report::race;

use crate::Target::Faster;
use crate::{ideal_of, once, report, sample};

fn random(count: usize) -> Vec<Fr> {
    let rng = &mut ark_std::test_rng();
    (0..count).map(|_| Fr::rand(rng)).collect()
}

fn line(nodes: &[Fr]) -> Ideal<Fr> {
    Ideal::line(nodes).unwrap()
}

fn both_kinds(coefficients: &[Fr]) -> (Polynomial<Fr>, DensePolynomial<Fr>) {
    let terms = (0..).map(|e| Term::new(&[e]));
    let ours = Polynomial::new(terms.zip(coefficients.iter().copied()));
    (ours, DensePolynomial { coeffs: coefficients.to_vec() })
}

pub(crate) fn roots_of_unity() {
    let domain = Radix2EvaluationDomain::<Fr>::new(1 << 16).unwrap();
    let (roots, values) = (Vec::from_iter(domain.elements()), random(1 << 16));
    let warm = line(&roots);
    assert!(warm.interpolate(&values).unwrap() == both_kinds(&domain.ifft(&values)).0);

    let row = ("Interpolation on 65,536 roots of unity, with their insertion", "`ifft`");
    race(row, [0.33, 0.5], 1, || line(&roots).interpolate(&values), || domain.ifft(&values));
    let row = ("The same for a second vector", "`ifft`");
    race(row, [0.75, 1.0], 1, || warm.interpolate(&values), || domain.ifft(&values));

    let domain = Radix2EvaluationDomain::<Fr>::new(8192).unwrap();
    let (code, message) =
        (ReedSolomon::new(domain.elements().collect(), 4096).unwrap(), random(4096));
    let codeword = domain.fft(&message);
    assert!(code.encode(&message).unwrap() == codeword);
    let row = ("Encoding 4,096 coefficients on 8,192 roots of unity", "`fft`");
    race(row, [0.75, 1.0], 1, || code.encode(&message), || domain.fft(&message));

    let mut places = Vec::from_iter(0..8192);
    places.shuffle(&mut ark_std::test_rng());
    let mut word = vec![None; 8192];
    for &place in &places[..4096] {
        word[place] = Some(codeword[place]);
    }
    assert!(code.decode(&word, 0).unwrap()[0].coefficients == message);
    let row = ("Recovering them from a random half", "One `fft`");
    race(row, [0.083, 0.125], 1, || code.clone().decode(&word, 0), || domain.fft(&message));
}

pub(crate) fn cube() {
    let bits = (0..1u64 << 16).flat_map(|index| (0..16).map(move |i| Fr::from(index >> i & 1)));
    let cube = ideal_of(&Ark::default(), 16, &Vec::from_iter(bits));
    let (values, point) = (random(1 << 16), random(16));
    let extension = DenseMultilinearExtension::from_evaluations_slice(16, &values);
    assert!(cube.value_at(&values, &point).unwrap() == extension.evaluate(&point));

    let theirs = || extension.evaluate(&point);
    let row = ("`value_at` on the cube of 16 variables", "`DenseMultilinearExtension`");
    race(row, [0.75, 1.5], 1, || cube.value_at(&values, &point), theirs);
    let row = ("`separators_at` on that cube", "The same");
    race(row, [0.5, 1.0], 1, || cube.separators_at(&point), theirs);
}

pub(crate) fn polynomials() {
    let (f, dense) = both_kinds(&random(1024));
    assert!(&f * &f == both_kinds(&(&dense * &dense)).0);
    let row = ("`&f * &f`, with 1,024 coefficients", "`ark-poly`");
    race(row, [1.0, 2.0], 1, || &f * &f, || &dense * &dense);

    let ((f, dense), x) = (both_kinds(&random(8192)), random(1)[0].square());
    assert!(Evaluate::evaluate(&f, &[x]).unwrap() == dense.evaluate(&x));
    let row = ("`evaluate`, with 8,192 coefficients", "`ark-poly`");
    race(row, [0.75, 1.0], 10, || Evaluate::evaluate(&f, &[x]), || dense.evaluate(&x));

    let ((f, dense), ideal) = (both_kinds(&random(1 << 16)), line(&random(4096)));
    let vanishing = ideal.groebner_basis().unwrap().polynomial(0);
    let vanishing = DensePolynomial { coeffs: vanishing.terms().iter().map(|(_, a)| *a).collect() };
    let theirs = || DenseOrSparsePolynomial::from(&dense).divide_with_q_and_r(&(&vanishing).into());
    assert!(ideal.divide(&f).unwrap().quotients[0] == both_kinds(&theirs().unwrap().0).0);
    let row = ("Dividing 65,536 coefficients by the ideal of 4,096 points", "`ark-poly`");
    race(row, [1.0, 3.0], 1, || ideal.divide(&f), theirs);
}

/// Each `∏ⱼ xⱼ / (xᵢ·∏ⱼ (xⱼ − xᵢ))`, with one inversion.
fn by_formula(signers: &[Fr]) -> Vec<Fr> {
    let denominator = |x: &Fr| signers.iter().map(|y| if y == x { *x } else { y - x }).product();
    let mut coefficients: Vec<Fr> = signers.iter().map(denominator).collect();
    batch_inversion(&mut coefficients);

    let numerator: Fr = signers.iter().product();
    coefficients.into_iter().map(|inverse| inverse * numerator).collect()
}

/// The numbers from 1 to 1.5t, in a random order.
fn parties(threshold: usize) -> Vec<Fr> {
    let mut all = Vec::from_iter((1..=3 * threshold as u64 / 2).map(Fr::from));
    all.shuffle(&mut ark_std::test_rng());
    all
}

pub(crate) fn signers() {
    let at_zero = |ideal: &Ideal<Fr>| ideal.separators_at(&[Fr::ZERO]).unwrap();
    for (t, targets) in [(16, [0.9, 1.5]), (128, [3.0, 6.0]), (1024, [10.0, 20.0])] {
        let signers = &parties(t)[..t];
        assert!(at_zero(&line(signers)) == by_formula(signers));
        let work = format!("Lagrange's coefficients from nothing, {t} signers");
        let row = (&*work, "The t² formula");
        race(row, targets, 1024 / t, || at_zero(&line(signers)), || by_formula(signers));
    }

    let mut queue = parties(4096);
    let (mut ideal, first) = (line(&queue[..4096]), queue[..4096].to_vec());
    at_zero(&ideal);
    let replace = || {
        ideal.remove(&queue[..1]).unwrap();
        ideal.insert(&queue[4096..4097]).unwrap();
        queue.rotate_left(1);
        at_zero(&ideal)
    };
    let row = ("The same after one of 4,096 signers is replaced", "The t² formula");
    race(row, [200.0, 400.0], 2, replace, || by_formula(&first));
    assert!(at_zero(&ideal) == by_formula(&queue[..4096]));

    for t in [3, 16] {
        second_vector(&parties(t)[..t]);
    }
}

fn second_vector(nodes: &[Fr]) {
    let weight = |x: &Fr| nodes.iter().filter(|&y| y != x).map(|y| x - y).product::<Fr>().inverse();
    let weights = Vec::from_iter(nodes.iter().filter_map(weight));
    let (values, z) = (random(nodes.len()), random(1)[0].square());

    // `Σ vᵢ·wᵢ·∏(z − xⱼ)`, over j ≠ i, in one pass and with no inversion.
    let by_loop = || {
        let (mut sum, mut product) = (Fr::ZERO, Fr::ONE);
        for ((node, weight), value) in black_box(nodes).iter().zip(&weights).zip(&values) {
            sum = sum * (z - node) + product * weight * value;
            product *= z - node;
        }
        sum
    };
    let ideal = line(nodes);
    assert!(ideal.value_at(&values, &[z]).unwrap() == by_loop());
    let work = format!("`value_at` for a second vector, {} points", nodes.len());
    let row = (&*work, "A loop with stored weights");
    race(row, [0.5, 1.0], 1000, || ideal.value_at(&values, black_box(&[z])), by_loop);
}

/// Points from all over the set leave, and come back.
pub(crate) fn removal() {
    for (count, batch, how) in [(1_000_000, 10_000, "in lex"), (2000, 20, "tracked")] {
        let (field, coordinates) = sample(Plane, count);
        let mut ideal = ideal_of(&field, 2, &coordinates);
        if how == "tracked" {
            ideal.track_matrices().unwrap();
        }

        let mut rounds = Vec::new();
        for round in 0..9 {
            let points = || coordinates.chunks(2).skip(round).step_by(count / batch);
            let leaving = once(|| points().map(|point| ideal.remove(point).unwrap()).count());
            let coming = once(|| points().map(|point| ideal.insert(point).unwrap()).count());
            rounds.push([leaving, coming].map(|seconds| seconds / batch as f64));
        }
        rounds.sort_by(|a, b| (a[0] / a[1]).total_cmp(&(b[0] / b[1])));
        let [leaving, coming] = rounds[rounds.len() / 2];

        let work = format!("Removing a point of `plane` {count}, {how}");
        report(&work, leaving, ("Inserting it", Some(coming)), Faster(Some(0.5), 0.75));
    }
}
