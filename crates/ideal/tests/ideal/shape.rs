//! The factored basis and the minimal generators, against their definitions.

use lexgame_field::*;
use lexgame_ideal::*;
use lexgame_poly::Evaluate;
use lexgame_quotient::terms::derivative_terms;
use lexgame_testing::{Random, config, for_each_field, for_each_prime, plain};
use proptest::prelude::*;

fn check_factors<K: Arithmetic>(k: &K, seed: u64, sides: &[usize], count: usize) {
    let points = Random::new(seed).point_set(k, sides, count, false);
    let ideal = Ideal::from_points(points, Order::Lex).unwrap();
    let (factored, reduced) = (ideal.factored_basis().unwrap(), ideal.groebner_basis().unwrap());
    assert!(factored.iter().map(|element| &element.lead).eq(reduced.leads()));

    for FactoredElement { lead, factors, .. } in &factored {
        let leads = factors.iter().map(|factor| factor.terms().last().unwrap());
        assert!(leads.clone().all(|(term, a)| term.degree() == 1 && *a == k.one()));
        assert_eq!(leads.fold(Term::one(), |product, (term, _)| product * term.clone()), *lead);
        for point in ideal.points().trie().points() {
            assert!(
                factors.iter().any(|factor| k.is_zero(&factor.evaluate(point).unwrap())),
                "{k:?}"
            );
        }
    }
}

/// Keeps each element that is independent of the multiples of those that are kept, degree by degree.
fn by_definition<K: Arithmetic>(
    k: &K,
    n: usize,
    basis: &GroebnerBasis<K::Scalar>,
) -> Vec<Polynomial<K::Scalar>> {
    let of_degree = |d: u64| {
        Vec::from_iter(derivative_terms(n, d as u32 + 1).into_iter().filter(|t| t.degree() == d))
    };
    let mut kept: Vec<Polynomial<K::Scalar>> = Vec::new();
    for degree in 0..=basis.leads().iter().map(Term::degree).max().unwrap() {
        let mut rows = Vec::new();
        for g in &kept {
            let multiple = |term| g * &Polynomial::over(k.clone(), [(term, k.one())]);
            rows.extend(of_degree(degree - g.degree().unwrap()).into_iter().map(multiple));
        }
        let multiples = rows.len();
        rows.extend(basis.polynomials().filter(|g| g.degree() == Some(degree)));

        let terms = of_degree(degree);
        let independent = plain::independent_rows(
            k,
            rows.iter().map(|f| terms.iter().map(|t| f.coefficient(t)).collect()),
        );
        kept.extend(independent.into_iter().filter(|&i| i >= multiples).map(|i| rows[i].clone()));
    }
    kept
}

fn check_generators<K: Arithmetic>(k: &K, seed: u64, n: usize, count: usize) {
    let (random, mut points) = (&mut Random::new(seed), PointSet::projective(k.clone(), n));
    for point in random.points(k, &vec![3; n], count) {
        _ = points.insert_with_multiplicity(&point, 1 + u32::from(random.below(6) == 0));
    }
    let order = [Order::Lex, Order::DegRevLex, Order::Weighted([2, 0, 5, 1][..n].to_vec())]
        [random.below(3)]
    .clone();
    let ideal = Ideal::from_points(points, order).unwrap();

    let (found, expected) = (
        ideal.minimal_generators().unwrap(),
        by_definition(k, n, &ideal.groebner_basis().unwrap()),
    );
    assert!(found.len() == expected.len() && found.iter().all(|g| expected.contains(g)), "{k:?}");
}

proptest! {
    #![proptest_config(config(24))]

    #[test]
    fn the_products_vanish_and_lead_with_the_corners(seed: u64, sides in prop::collection::vec(1..5usize, 1..5), count in 0..40usize) {
        for_each_field!(check_factors, seed, &sides, count);
    }

    #[test]
    fn no_generator_follows_from_the_others(seed: u64, n in 2..5usize, count in 0..7usize) {
        for_each_prime!(check_generators, seed, n, count - count.min(n / 4 * 2));
        check_generators(&Rationals, seed, n.min(3), count.min(4));
    }
}

#[test]
fn seven_generic_points_have_their_known_generators() {
    let (k, random) = (Prime32::new((1 << 31) - 1).unwrap(), &mut Random::new(1));
    for (n, expected) in [(3, &[3, 3, 3][..]), (4, &[2, 2, 2, 3])] {
        let mut ideal = Ideal::from_points(PointSet::projective(k, n), Order::DegRevLex).unwrap();
        ideal.insert_all(Vec::from_iter((0..7).map(|_| random.vector(&k, n)))).unwrap();
        let degrees = ideal.minimal_generators().unwrap().into_iter().filter_map(|g| g.degree());
        assert_eq!(Vec::from_iter(degrees), expected);
        assert_eq!(ideal.factored_basis(), Err(Error::NotAffine));
    }
    let affine = Ideal::over(k, 2, Order::DegLex).unwrap();
    assert_eq!(
        (affine.minimal_generators(), affine.factored_basis()),
        (Err(Error::NotProjective), Err(Error::NotLex))
    );
}
