//! The operators, in each of their forms, against values at a point.

use std::collections::HashSet;

use lexgame_field::{Arithmetic, Prime32, Rational, Rationals};
use lexgame_poly::{Evaluate, Polynomial, Term};
use lexgame_testing::{Random, config, for_each_prime};
use proptest::prelude::*;

fn random_polynomial<K: Arithmetic>(k: &K, random: &mut Random) -> Polynomial<K::Scalar> {
    let count = random.below(6);
    let summand = |_| {
        let term = Term::new(&[random.below(3) as u32, random.below(3) as u32]);
        (term, random.scalar(k))
    };
    Polynomial::over(k.clone(), (0..count).map(summand))
}

/// Each form of an operator gives the same polynomial, which is returned.
macro_rules! in_every_form {
    ($f:ident $operator:tt $g:ident, $assigning:tt) => {{
        let result = &$f $operator &$g;
        assert_eq!($f.clone() $operator $g.clone(), result);
        assert_eq!($f.clone() $operator &$g, result);
        assert_eq!(&$f $operator $g.clone(), result);

        let (mut by_reference, mut by_value) = ($f.clone(), $f.clone());
        by_reference $assigning &$g;
        by_value $assigning $g.clone();
        assert_eq!((&by_reference, &by_value), (&result, &result));
        result
    }};
}

fn check<K: Arithmetic>(k: &K, seed: u64) {
    let random = &mut Random::new(seed);
    let f = random_polynomial(k, random);
    let g = random_polynomial(k, random);
    let scalar = random.scalar(k);
    let point = random.vector(k, 2);
    let value = |f: &Polynomial<K::Scalar>| f.evaluate(&point).unwrap();

    assert_eq!(value(&in_every_form!(f + g, +=)), k.add(&value(&f), &value(&g)));
    assert_eq!(value(&in_every_form!(f - g, -=)), k.sub(&value(&f), &value(&g)));
    assert_eq!(value(&in_every_form!(f * g, *=)), k.mul(&value(&f), &value(&g)));
    assert_eq!(value(&in_every_form!(f * scalar, *=)), k.mul(&value(&f), &scalar));
    assert_eq!(value(&-f.clone()), k.neg(&value(&f)));
    assert!((&f * k.zero()).is_zero());
}

/// Up to so many terms of a box.
fn in_box<K: Arithmetic>(
    k: &K,
    random: &mut Random,
    sides: &[usize],
    count: usize,
) -> Polynomial<K::Scalar> {
    let summand = |_| {
        let exponents = Vec::from_iter(sides.iter().map(|&side| random.below(side) as u32));
        (Term::new(&exponents), random.scalar(k))
    };
    Polynomial::over(k.clone(), (0..count).map(summand))
}

fn check_definitions<K: Arithmetic>(k: &K, seed: u64, sides: &[usize], counts: [usize; 2]) {
    let random = &mut Random::new(seed);
    let [f, g] = counts.map(|count| in_box(k, random, sides, count));
    let pairs = f.terms().iter().flat_map(|(s, a)| {
        g.terms().iter().map(move |(t, b)| (s.clone() * t.clone(), k.mul(a, b)))
    });
    assert_eq!(&f * &g, Polynomial::over(k.clone(), pairs));

    let point = random.vector(k, sides.len());
    let mut value = k.zero();
    for (term, a) in f.terms() {
        let powers = term.factors().map(|(variable, e)| k.pow(&point[variable], e.into()));
        value = k.add(&value, &powers.fold(a.clone(), |product, power| k.mul(&product, &power)));
    }
    assert_eq!(f.evaluate(&point), Ok(value));
}

#[test]
fn long_polynomials_are_shared_out() {
    check_definitions(&Prime32::new(32003).unwrap(), 1, &[300, 2, 20], [9000, 1]);
}

proptest! {
    #![proptest_config(config(32))]

    #[test]
    fn products_and_values_follow_the_definitions(seed: u64, sides in prop::collection::vec(prop_oneof![1..4usize, 1..40usize], 0..4), counts in [0..60usize, 0..30usize]) {
        for_each_prime!(check_definitions, seed, &sides, counts);
        check_definitions(&Rationals, seed, &sides, counts);
    }

    #[test]
    fn operators_act_on_the_values(seed: u64) {
        for_each_prime!(check, seed);
    }
}

#[test]
fn iterators_make_polynomials() {
    let parse = |text| Polynomial::<Rational>::parse(&Rationals, text, &["x"]).unwrap();
    let list = ["x + 1", "x - 1", "2 - 2*x"].map(parse);
    assert_eq!(list.iter().sum::<Polynomial<_>>(), parse("2"));
    assert_eq!(list.clone().into_iter().sum::<Polynomial<_>>(), parse("2"));
    assert_eq!(list[..2].iter().product::<Polynomial<_>>(), parse("x^2 - 1"));
    assert_eq!(list.into_iter().take(0).product::<Polynomial<_>>(), parse("1"));

    let collected: Polynomial<_> =
        [1, 0, 1].map(|e| (Term::new(&[e]), 3.into())).into_iter().collect();
    assert_eq!(collected, parse("6*x + 3"));
    assert_eq!(HashSet::from([collected, parse("3*(2*x + 1)"), Polynomial::default()]).len(), 2);
}

#[test]
#[should_panic = "the scalar is in the field"]
fn a_scalar_of_a_larger_field_is_no_factor() {
    let [small, large] = [5, 7].map(|p| Prime32::new(p).unwrap());
    _ = Polynomial::over(small, [(Term::one(), small.one())]) * large.natural(6);
}
