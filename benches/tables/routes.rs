//! The call that a user tries first, beside the cheapest other route to its answer.

use ark_bn254::Fr;
use ark_ff::AdditiveGroup;
use ark_poly::univariate::DensePolynomial;
use ark_poly::{EvaluationDomain, Radix2EvaluationDomain};
use lexgame::field::{Matrix, powers};
use lexgame::prelude::*;
use lexgame_benches::Workload::Plane;
use lexgame_benches::report::Target::Within;
use lexgame_benches::report::report;
use lexgame_benches::timing::time;

use crate::codes::shuffled;
use crate::transfers::random;

pub(crate) fn run() {
    reductions();
    transfers();
    changes();
    fits();
    codes();
}

fn beside<A, B>(work: &str, call: impl FnMut() -> A, (name, route): (&str, impl FnMut() -> B)) {
    report(work, time(call), (name, Some(time(route))), Within(Some(2.0), 2.0));
}

fn reductions() {
    let dense = DensePolynomial { coeffs: random::<Fr>(1 << 16) };
    let f = Polynomial::new((0..).map(|e| Term::new(&[e])).zip(dense.coeffs.iter().copied()));
    let ideal = Ideal::line(&random::<Fr>(4096)).unwrap();
    let remainder = || ideal.divide(&f).unwrap().remainder;
    assert!(ideal.normal_form(&dense).unwrap() == remainder());
    let work = "`normal_form` of 2^16 coefficients on 4,096 points";
    beside(work, || ideal.normal_form(&f), ("`divide`", remainder));
    beside(
        "The same of an `ark-poly` polynomial",
        || ideal.normal_form(&dense),
        ("`divide`", remainder),
    );

    let multiple = &f - &remainder();
    beside("`contains` of a multiple", || ideal.contains(&multiple), ("`divide`", remainder));

    let domain = Radix2EvaluationDomain::<Fr>::new(1 << 15).unwrap();
    let roots = Ideal::line(&Vec::from_iter(domain.elements())).unwrap();
    let theirs = ("`ark-poly`", || dense.divide_by_vanishing_poly(domain));
    beside("`divide` by 2^15 roots of unity", || roots.divide(&f), theirs);
}

fn transfers() {
    let (k, size) = (Prime32::new(2_013_265_921).unwrap(), 1 << 16);
    let root = k.pow(&k.natural(31), 2_013_265_920 >> 17);
    let nodes = [
        powers(&k, k.one(), &k.mul(&root, &root), size),
        powers(&k, k.natural(31), &root, 2 * size),
    ];
    let [small, large] = nodes.each_ref().map(|nodes| Ideal::line_over(k, nodes).unwrap());
    let values = DMatrix::from_fn(64, size, |i, j| k.natural((i * j * j) as u64));
    let (plan, at) = (small.plan().unwrap(), DMatrix::from_column_slice(2 * size, 1, &nodes[1]));

    let by_transfer = || {
        let mut out = Matrix::filled(k.zero(), 2 * size, 64);
        let table = MatrixRef::new(values.as_slice(), size, 64);
        small.transfer_to(&large).unwrap().apply(table, out.view_mut()).map(|()| out)
    };
    let work = "`interpolate_at` from 2^16 roots of unity to a coset, with 64 vectors";
    beside(work, || plan.interpolate_at(&values, &at).unwrap(), ("A `Transfer`", by_transfer));
}

fn changes() {
    let k = Prime32::new(Plane.prime()).unwrap();
    let scalars = Vec::from_iter(Plane.coordinates(8000).into_iter().map(|a| k.natural(a.into())));
    let ideal = |coordinates: &[_]| {
        let mut ideal = Ideal::over(k, 2, Order::DegRevLex).unwrap();
        ideal.insert_all(coordinates.chunks(2)).map(|()| ideal).unwrap()
    };
    let anew = ("A new ideal and its basis", || ideal(&scalars[2..]).groebner_basis());
    beside(
        "`remove` from 8,000 points in degrevlex",
        || ideal(&scalars).remove(&scalars[..2]),
        anew,
    );
    beside("`insert` there", || ideal(&scalars[2..]).insert(&scalars[..2]), anew);
}

fn fits() {
    let nodes = Vec::from_iter((1..=4000).map(Fr::from));
    let (terms, values) = (Vec::from_iter((0..=4000).map(|e| Term::new(&[e]))), random::<Fr>(4000));
    let fit = |terms: &[Term]| Ideal::line(&nodes).unwrap().fit(terms, &values).unwrap();
    beside("`fit` on x … x^4000", || fit(&terms[1..]), ("On 1 … x^3999", || fit(&terms[..4000])));
}

fn codes() {
    let line =
        |range: std::ops::Range<i64>| Ideal::line(&Vec::from_iter(range.map(Fr::from))).unwrap();
    let (slots, parties, message) = (line(-434..0), line(1..1001), random::<Fr>(434));
    let unit = |i: usize| Vec::from_iter((0..434).map(|j| Fr::from(i == j)));
    let basis = Vec::from_iter((0..434).map(|i| slots.interpolate(&unit(i)).unwrap()));
    let ours =
        time(|| EvaluationCode::as_given(&parties, &basis).unwrap().encode(&message).unwrap());
    let rows = slots.plan().unwrap().inverse_matrix().unwrap().resize_horizontally(1000, Fr::ZERO);
    let values = time(|| parties.plan().unwrap().evaluate_many(&rows).unwrap());
    report(
        "`as_given` on 434 Lagrange polynomials at 1,000 points",
        ours,
        ("Their values", Some(values)),
        Within(Some(2.0), 2.0),
    );

    let axis = Vec::from_iter((0..64).map(Fr::from));
    let (small, large) =
        (Ideal::grid(&[&axis[..32]; 2]).unwrap(), Ideal::grid(&[&axis[..]; 2]).unwrap());
    let code = EvaluationCode::of_terms(&large, small.plan().unwrap().terms()).unwrap();
    let mut word = Vec::from_iter(code.encode(&random(1024)).unwrap().into_iter().map(Some));
    shuffled(4096)[..1024].iter().for_each(|&place| word[place] = None);
    let [ours, other] =
        [time(|| code.recover(&word).unwrap()), time(|| code.decode(&word).unwrap())];
    report(
        "`recover` on a square of side 64 with a quarter erased",
        ours,
        ("`decode`", Some(other)),
        Within(Some(2.0), 2.0),
    );
}
