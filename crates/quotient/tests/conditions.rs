//! The conditions of a point set against single derivatives.

use std::ops::ControlFlow;

use lexgame_field::{Arithmetic, Control, Halt, Prime32, Rational, Residue32};
use lexgame_poly::Term;
use lexgame_quotient::*;
use lexgame_testing::{Random, config, for_each_field};
use proptest::prelude::*;

fn check<K: Arithmetic>(k: &K, seed: u64, exponents: &[u32], count: usize, highest: usize) {
    let (random, n, term) = (&mut Random::new(seed), exponents.len(), Term::new(exponents));
    let (mut set, mut expected) = (PointSet::over(k.clone(), n), Vec::new());
    for point in random.points(k, &vec![3; n], count) {
        let multiplicity = 1 + random.below(highest) as u32;
        set.insert_with_multiplicity(&point, multiplicity).unwrap();
        for orders in terms::derivative_terms(n, multiplicity) {
            expected.extend(Derivative::new(&point, orders).apply(k, &[&term]));
        }
    }
    let conditions = set.conditions().unwrap();
    let values = conditions.term_values(&[term.clone(), term.times(n - 1)], k.one());
    let coordinates = &conditions.coordinates()[n - 1];
    let mut by_leibniz = Vec::from_iter(expected.iter().zip(coordinates).map(|(f, x)| k.mul(f, x)));
    for &(place, lower) in conditions.lowered(n - 1) {
        by_leibniz[place] = k.add(&by_leibniz[place], &expected[lower]);
    }
    assert_eq!(values[0], expected, "{k:?}");
    assert_eq!(values[1], by_leibniz, "{k:?}");

    // By degree of the orders, the points interleave.
    let mut places = Vec::from_iter((0..conditions.len()).rev());
    places.sort_by_key(|&place| conditions.orders().map(|orders| orders[place].degree()));
    let permuted = conditions.permuted(&places);
    let moved = permuted.term_values(&[term.clone(), term.times(n - 1)], k.one());
    assert!(moved == values.select_columns(&places), "{k:?}");
    let mut pairs =
        Vec::from_iter(permuted.lowered(0).iter().map(|&(a, b)| (places[a], places[b])));
    pairs.sort_unstable();
    assert!(pairs == conditions.lowered(0) && permuted.lowered(0).is_sorted());
}

proptest! {
    #![proptest_config(config(48))]

    #[test]
    fn terms_take_their_derivatives(seed: u64, exponents in prop::collection::vec(0..9u32, 1..4), count in 0..5usize, highest in 1..5usize) {
        for_each_field!(check, seed, &exponents, count, highest);
    }
}

#[test]
fn a_prime_that_merges_points_or_divides_a_denominator_has_no_image() {
    let mut set = PointSet::<Rational>::new(1);
    for text in ["1/3", "2", "9"] {
        set.insert(&[text.parse().unwrap()]).unwrap();
    }
    let has_image = |p: u32| {
        let field = Prime32::new(p).unwrap();
        set.conditions()
            .unwrap()
            .map::<Residue32>(field, |a| field.element(a).ok())
            .is_some_and(|image| image.are_distinct())
    };
    assert_eq!([3, 7, 11].map(has_image), [false, false, true]);
}

#[test]
fn plain_derivatives_are_hasse_derivatives_times_factorials() {
    let conditions_modulo = |p: u32| {
        let k = Prime32::new(p).unwrap();
        let mut set = PointSet::over(k, 1);
        set.insert_with_multiplicity(&[k.one()], 4).unwrap();
        (k, set.conditions().unwrap())
    };

    // The derivatives at 1 of x³, and of x.
    let (k, conditions) = conditions_modulo(101);
    let plain = [1, 3, 6, 6, 1, 1, 0, 0].map(|a| k.natural(a));
    let mut values = plain;
    conditions.plain_to_hasse(&mut values).unwrap();
    assert_eq!(values, [1, 3, 3, 1, 1, 1, 0, 0].map(|a| k.natural(a)));
    conditions.hasse_to_plain(&mut values).unwrap();
    let short = conditions.plain_to_hasse(&mut values[..7]);
    assert_eq!((short, values), (Err(Error::WrongLength { expected: 4, found: 3 }), plain));

    let (k, conditions) = conditions_modulo(3);
    let refusal = conditions.plain_to_hasse(&mut [k.one(); 4]);
    assert_eq!(refusal, Err(Error::ZeroFactorial { condition: 3 }));
}

#[test]
fn listing_many_derivatives_can_be_cancelled() {
    let field = Prime32::new(7).unwrap();
    let mut points = PointSet::over(field, 1);
    for n in 0..7 {
        points.insert_with_multiplicity(&[field.natural(n)], 20_000).unwrap();
    }
    let cancelling = Control::default().on_progress(|_, _| ControlFlow::Break(()));
    assert_eq!(cancelling.watch(|| points.conditions()).err(), Some(Error::Halt(Halt::Cancelled)));
}
