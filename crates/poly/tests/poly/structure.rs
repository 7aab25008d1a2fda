//! Nodes with structure, and nodes that come and go, against the definitions.

use lexgame_field::*;
use lexgame_poly::univariate::*;
use lexgame_testing::fields::Bn254;
use lexgame_testing::{Random, config, for_each_field, plain};
use proptest::prelude::*;

use crate::univariate::vandermonde;

/// So many of the items, in a random order.
fn sample<T>(random: &mut Random, mut items: Vec<T>, count: usize) -> Vec<T> {
    (0..count.min(items.len())).map(|_| items.swap_remove(random.below(items.len()))).collect()
}

/// `Lⱼ(z)`, as a product of quotients.
fn lagrange<K: Arithmetic>(k: &K, nodes: &[K::Scalar], j: usize, z: &K::Scalar) -> K::Scalar {
    let product = |at: &K::Scalar| {
        let others = nodes.iter().filter(|a| **a != nodes[j]);
        others.fold(k.one(), |product, a| k.mul(&product, &k.sub(at, a)))
    };
    k.mul(&product(z), &k.inverse(&product(&nodes[j])).unwrap())
}

fn check_nodes<K: Arithmetic>(k: &K, random: &mut Random, nodes: &[K::Scalar]) {
    let (m, shift) = (nodes.len(), random.below(3));
    let interpolator = Interpolator::new(k, nodes.to_vec()).unwrap();
    assert!(interpolator.vanishing() == vanishing(k, nodes), "{k:?}");

    let (f, powers) = (random.matrix(k, m, 1), vandermonde(k, nodes, 0, m));
    let mut values = plain::product(k, &powers, &f);
    interpolator.interpolate(k, values.view_mut());
    assert!(values == f, "{k:?}");

    let mut sums = plain::product(k, &powers.transpose(), &f);
    interpolator.weigh(k, sums.view_mut());
    assert!(sums == f, "{k:?}");

    for len in [m / 2, 2 * m + 3] {
        let (g, powers) = (random.matrix(k, len, 1), vandermonde(k, nodes, shift, len));
        let mut values = Matrix::filled(k.zero(), m, 1);
        add_values(k, values.view_mut(), nodes, shift, g.view());
        assert!(values == plain::product(k, &powers, &g), "{k:?}");

        let mut sums = Matrix::filled(k.zero(), len, 1);
        add_power_sums(k, sums.view_mut(), nodes, shift, f.view());
        assert!(sums == plain::product(k, &powers.transpose(), &f), "{k:?}");
    }
}

fn check_coset<K: Arithmetic>(k: &K, root: K::Scalar, order: usize, counts: &[usize]) {
    let random = &mut Random::new(order as u64);
    for (&count, offset) in counts.iter().zip([k.natural(5), k.one()].into_iter().cycle()) {
        let elements = powers(k, offset, &root, order);
        let mut nodes = sample(random, elements, count);
        assert!(Coset::find(k, &nodes).is_some(), "{k:?} {count}");
        check_nodes(k, random, &nodes);

        nodes.push(nodes[count / 2].clone());
        assert!(Interpolator::new(k, nodes.clone()).is_none());
        nodes[count] = k.zero();
        // In characteristic 2 they may then fill a subspace.
        assert!(Coset::find(k, &nodes).is_none() || k.is_zero(&k.natural(2)));
    }
    if order < 1000 {
        check_nodes(k, random, &powers(k, k.one(), &root, order));
    }
}

#[test]
fn cosets_are_found_in_any_order() {
    use ark_ff::FftField;

    let k = Prime32::new(7681).unwrap();
    let root = |order: u64| k.pow(&k.natural(17), 7680 / order);
    check_coset(&k, root(512), 512, &[512, 500, 130]);
    check_coset(&k, root(640), 640, &[640, 520]);
    let root = Bn254::get_root_of_unity(64).unwrap();
    check_coset(&Ark::<Bn254>::default(), root, 64, &[64, 33, 60]);

    let k = Galois::new(2, 10).unwrap();
    check_coset(&k, k.parse("2").unwrap(), 1023, &[600]);
}

fn check_integers<K: Arithmetic>(k: &K, seed: u64, [span, count]: [usize; 2]) {
    let random = &mut Random::new(seed);
    let first = random.below(3);
    let integers = Vec::from_iter((first..first + span).map(|n| k.natural(n as u64)));
    let distinct = 1 + classes(&integers).into_iter().max().unwrap() as usize;
    let mut nodes = sample(random, integers[..distinct].to_vec(), count);

    let (line, z) = (Barycentric::new(k, nodes.clone()).unwrap(), random.scalar(k));
    for (j, coefficient) in line.coefficients_at(k, &z).into_iter().enumerate().step_by(7) {
        assert_eq!(coefficient, lagrange(k, &nodes, j, &z), "{k:?}");
    }
    nodes.push(nodes[0].clone());
    assert!(Barycentric::new(k, nodes).is_none());
}

fn check_changes<K: Arithmetic>(k: &K, seed: u64, count: usize) {
    let random = &mut Random::new(seed);
    let pool = random.points(k, &[4 * count], if K::IS_RATIONAL { 8 } else { count }).concat();
    let mut nodes = pool[..pool.len() * 3 / 4].to_vec();
    check_nodes(k, random, &nodes);

    let mut line = Barycentric::new(k, nodes.clone()).unwrap();
    for _ in 0..8 {
        let node = &pool[random.below(pool.len())];
        if nodes.contains(node) {
            assert!(!line.insert(k, node.clone()) && line.remove(k, node));
            nodes.retain(|other| other != node);
        } else {
            assert!(!line.remove(k, node) && line.insert(k, node.clone()));
            nodes.push(node.clone());
        }

        let z = [random.scalar(k), pool[0].clone()][random.below(2)].clone();
        let expected = Vec::from_iter((0..nodes.len()).map(|j| lagrange(k, &nodes, j, &z)));
        assert_eq!(line.coefficients_at(k, &z), expected);
        let values = random.vector(k, nodes.len());
        assert_eq!(line.value_at(k, &values, &z), plain::dot(k, &expected, &values));
    }
}

proptest! {
    #![proptest_config(config(12))]

    #[test]
    fn small_integers_have_their_weights(seed: u64, sizes in [1..90usize, 1..90usize]) {
        for_each_field!(check_integers, seed, sizes);
    }

    #[test]
    fn the_weights_follow_the_nodes(seed: u64, count in prop_oneof![1..5usize, 40..60usize]) {
        for_each_field!(check_changes, seed, count);
    }
}
