//! Each univariate method against the definitions, on both sides of the cut-offs.

use lexgame_field::*;
use lexgame_poly::univariate::*;
use lexgame_testing::fields::Bn254;
use lexgame_testing::{Random, config, for_each_field, plain};
use proptest::prelude::*;

fn check_product<K: Arithmetic>(k: &K, seed: u64, [m, n]: [usize; 2]) {
    let random = &mut Random::new(seed);
    let (a, b) = (random.vector(k, m), random.vector(k, n));
    let mut expected = vec![k.zero(); if m * n == 0 { 0 } else { m + n - 1 }];
    for (i, j) in (0..m * n).map(|i| (i / n, i % n)) {
        expected[i + j] = k.add(&expected[i + j], &k.mul(&a[i], &b[j]));
    }
    assert!(product(k, &a, &b) == expected, "{k:?}");
}

pub(crate) fn vandermonde<K: Arithmetic>(
    k: &K,
    nodes: &[K::Scalar],
    shift: usize,
    len: usize,
) -> Matrix<K::Scalar> {
    let powers = |a| {
        std::iter::successors(Some(k.pow(a, shift as u64)), move |p| Some(k.mul(p, a))).take(len)
    };
    Matrix::new(nodes.iter().flat_map(powers).collect(), nodes.len(), len)
}

fn check_methods<K: Arithmetic>(k: &K, seed: u64, [m, len, count]: [usize; 3]) {
    let [m, len] = [m, len].map(|size| if K::IS_RATIONAL { size / 8 } else { size });
    let random = &mut Random::new(seed);
    let nodes = random.points(k, &[8 * m + 1], m).concat();
    let (m, shift) = (nodes.len(), random.below(7));
    let coefficients = random.matrix(k, len, count);
    let expected = plain::product(k, &vandermonde(k, &nodes, shift, len), &coefficients);
    let interpolator = Interpolator::new(k, nodes.clone()).unwrap();
    let mut sparse = Matrix::filled(k.zero(), m, count);
    (0..count.min(m)).for_each(|j| sparse[random.below(m)][j] = random.scalar(k));
    for (method, given) in [
        (Some(Method::Matrix), &expected),
        (Some(Method::Tree), &expected),
        (None, &expected),
        (None, &sparse),
    ] {
        let (mut values, mut interpolant) = (Matrix::filled(k.zero(), m, count), given.clone());
        if let Some(method) = method {
            add_values_by(method, k, values.view_mut(), &nodes, shift, coefficients.view());
            interpolator.interpolate_by(method, k, interpolant.view_mut());
        } else {
            add_values(k, values.view_mut(), &nodes, shift, coefficients.view());
            interpolator.interpolate(k, interpolant.view_mut());
        }
        assert!(values == expected, "{k:?} {method:?}");
        assert!(
            plain::product(k, &vandermonde(k, &nodes, 0, m), &interpolant) == *given,
            "{k:?} {method:?}"
        );
    }
}

fn check_remainders<K: Arithmetic>(k: &K, seed: u64, [m, len, count]: [usize; 3]) {
    let random = &mut Random::new(seed);
    let roots = random.vector(k, m);
    let modulus = vanishing(k, &roots);
    assert!(
        modulus == roots.iter().fold(vec![k.one()], |f, a| product(k, &f, &[k.neg(a), k.one()]))
    );

    let mut columns = random.matrix(k, len, count);
    let mut expected = columns.clone();
    for (top, j) in (m..len).rev().flat_map(|top| (0..count).map(move |j| (top, j))) {
        let lead = expected[top][j].clone();
        for (e, c) in (top - m..).zip(&modulus) {
            expected[e][j] = k.sub(&expected[e][j], &k.mul(&lead, c));
        }
    }
    reduce(k, &modulus, columns.view_mut());
    assert!(columns.iter().take(m).eq(expected.iter().take(m)), "{k:?}");
}

proptest! {
    #![proptest_config(config(16))]

    #[test]
    fn products_follow_the_definition(seed: u64, lengths in [0..140usize, 0..300usize]) {
        for_each_field!(check_product, seed, lengths);
    }

    #[test]
    fn remainders_follow_long_division(seed: u64, shape in [0..20usize, 0..40, 0..6]) {
        for_each_field!(check_remainders, seed, shape);
    }

    #[test]
    fn the_methods_agree(seed: u64, small in [0..6usize, 0..6, 0..6], large in [0..200usize, 0..200, 1..7]) {
        for_each_field!(check_methods, seed, small);
        for_each_field!(check_methods, seed, large);
    }
}

#[test]
fn long_inputs_take_the_tree() {
    for shape in [[1100, 700, 1], [700, 1100, 2]] {
        check_methods(&Prime32::new((1 << 31) - 1).unwrap(), 1, shape);
        check_methods(&Prime64::new(u64::MAX - 58).unwrap(), 1, shape);
    }
    check_methods(&Prime64::new(0xffff_ffff_0000_0001).unwrap(), 1, [1100, 700, 1]);
    check_methods(&Ark::<Bn254>::default(), 1, [330, 300, 1]);
    for shape in [[600, 1300, 2], [700, 1250, 1], [30, 700, 3]] {
        check_remainders(&Prime32::new(32003).unwrap(), 1, shape);
    }
}

#[test]
fn long_quotients_come_in_blocks() {
    for lengths in [[1000, 256], [700, 300], [290, 600]] {
        check_division(&Prime32::new(32003).unwrap(), 1, lengths);
    }
}

#[test]
fn subgroups_have_their_weights() {
    fn check<K: Arithmetic>(k: &K, nodes: Vec<K::Scalar>) {
        let interpolator = Interpolator::new(k, nodes.clone()).unwrap();
        for (a, weight) in nodes.iter().zip(interpolator.weights()) {
            let differences = nodes.iter().filter(|b| *b != a).map(|b| k.sub(a, b));
            assert_eq!(differences.fold(weight.clone(), |w, d| k.mul(&w, &d)), k.one(), "{k:?}");
        }
    }
    let (prime, binary) = (Prime32::new(769).unwrap(), Galois::new(2, 10).unwrap());
    for first in [0, 1] {
        check(&prime, (first..769).map(|a| prime.natural(a)).collect());
        check(&binary, binary.elements().skip(512 * first as usize).collect());
    }
}

#[test]
fn equal_nodes_are_refused() {
    let k = Prime32::new(7).unwrap();
    assert!(Interpolator::new(&k, vec![k.one(), k.zero(), k.integer(8)]).is_none());
}

fn check_roots<K: Arithmetic>(k: &K, seed: u64, count: usize) {
    let random = &mut Random::new(seed);
    let mut expected = random.vector(k, count);
    expected.extend(expected.first().cloned());
    let mut f = vanishing(k, &expected);
    k.scale(&mut f, &k.integer(-1));
    let Some(found) = roots(k, &f) else { return assert!(K::IS_RATIONAL && f.len() > 2) };
    let expected = std::collections::HashSet::<_>::from_iter(expected);
    assert!(
        found.len() == expected.len() && found.iter().all(|root| expected.contains(root)),
        "{k:?}"
    );
}

fn check_division<K: Arithmetic>(k: &K, seed: u64, lengths: [usize; 2]) {
    let random = &mut Random::new(seed);
    let [len, degree] = lengths.map(|len| if K::IS_RATIONAL { len % 8 } else { len });
    let [quotient, divisor, remainder] = [len, degree, degree.saturating_sub(1)]
        .map(|len| [random.vector(k, len), vec![k.integer(-1)]].concat());
    let (mut f, remainder) =
        (product(k, &quotient, &divisor), remainder[..degree.min(remainder.len())].to_vec());
    k.add_scaled(&mut f[..remainder.len()], &k.one(), &remainder);
    assert!(
        divide(k, &f, &divisor) == Some([quotient, remainder])
            && divide(k, &f, &[k.zero()]).is_none(),
        "{k:?}"
    );
}

proptest! {
    #![proptest_config(config(8))]

    #[test]
    fn every_root_is_found_once(seed: u64, count in 0..5usize) {
        for_each_field!(check_roots, seed, count);
    }

    #[test]
    fn division_undoes_a_product(seed: u64, lengths in [0..140usize, 0..140usize]) {
        for_each_field!(check_division, seed, lengths);
    }
}

fn check_gcd<K: Arithmetic>(k: &K, seed: u64, [common, left, right]: [usize; 3]) {
    let random = &mut Random::new(seed);
    let [common, left, right] = [common, left, right].map(|len| random.vector(k, len));
    let (f, g) = (product(k, &common, &left), product(k, &common, &right));

    let (mut a, mut b) = (f.clone(), g.clone());
    while let Some([_, remainder]) = divide(k, &a, &b) {
        a = std::mem::replace(&mut b, remainder);
    }
    let monic =
        a.iter().rfind(|c| !k.is_zero(c)).and_then(|top| divide(k, &a, std::slice::from_ref(top)));
    assert!(gcd(k, &f, &g) == monic.map_or(Vec::new(), |[monic, _]| monic), "{k:?}");
}

proptest! {
    #![proptest_config(config(16))]

    #[test]
    fn common_divisors_are_euclids(seed: u64, lengths in [0..5usize, 0..6usize, 0..14usize]) {
        for_each_field!(check_gcd, seed, lengths);
    }
}

#[test]
fn long_pairs_go_by_halves() {
    check_gcd(&Galois::new(2, 1).unwrap(), 1, [900, 6000, 5700]);
    check_gcd(&Galois::new(2, 8).unwrap(), 2, [30, 6500, 6400]);
}

#[test]
fn a_factor_with_no_root_hides_none() {
    for p in [3, 7, 97, 65537, (1 << 31) - 1] {
        let (k, random) = (Prime32::new(p).unwrap(), &mut Random::new(1));
        let is_no_square = |a: &_| k.pow(a, u64::from(p / 2)) == k.integer(-1);
        let no_square = (2..).map(|n| k.natural(n)).find(is_no_square).unwrap();
        let expected = random.vector(&k, 300);
        let f = product(&k, &vanishing(&k, &expected), &[k.neg(&no_square), k.zero(), k.one()]);

        let found = roots(&k, &f).unwrap();
        let expected = std::collections::HashSet::<_>::from_iter(expected);
        assert!(found.len() == expected.len() && found.iter().all(|root| expected.contains(root)));
    }
}
