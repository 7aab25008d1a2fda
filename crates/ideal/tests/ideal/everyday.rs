//! Lagrange's coefficients, `fit` and division, against their definitions.

use std::collections::HashSet;

use lexgame_field::*;
use lexgame_ideal::*;
use lexgame_poly::{Evaluate, TermOrder};
use lexgame_testing::{Random, config, for_each_prime, plain, scalars};
use proptest::prelude::*;

fn any_order(random: &mut Random, n: usize) -> Order {
    let weighted = Order::Weighted([3, 0, 2, 1][..n].to_vec());
    [Order::Lex, Order::Lex, Order::DegRevLex, weighted][random.below(4)].clone()
}

fn any_term(random: &mut Random, n: usize, side: usize) -> Term {
    Term::new(&Vec::from_iter((0..n).map(|_| random.below(side) as u32)))
}

/// With many draws the points are a whole grid, in a random order.
fn check_coefficients<K: Arithmetic>(k: &K, seed: u64, sides: &[usize], count: usize) {
    let (random, n) = (&mut Random::new(seed), sides.len());
    let mut ideal = Ideal::over(k.clone(), n, any_order(random, n)).unwrap();
    ideal.insert_all(random.points(k, sides, count)).unwrap();

    let (at, values) = (random.vector(k, n), random.vector(k, ideal.len()));
    let plan = ideal.plan().unwrap();
    let inverse = Matrix::from(&plan.inverse_matrix().unwrap());
    let value = |row: &[K::Scalar]| plan.polynomial(row).unwrap().evaluate(&at).unwrap();
    let expected = Vec::from_iter(inverse.iter().map(value));

    assert_eq!(ideal.separators_at(&at).as_ref(), Ok(&expected));
    let twice = Matrix::from_rows(n, [&at, &at]).into();
    assert_eq!(plan.separators_at(&twice).unwrap().as_slice(), [&expected[..]; 2].concat());
    assert_eq!(ideal.value_at(&values, &at), Ok(plain::dot(k, &expected, &values)));
    assert_eq!(ideal.interpolate(&values), plan.polynomial(&plan.interpolate(&values).unwrap()));
}

fn check_fit<K: Arithmetic>(k: &K, seed: u64, sides: &[usize], count: usize) {
    let (random, n) = (&mut Random::new(seed), sides.len());
    let is_fat = random.below(4) == 0;
    let ideal = Ideal::from_points(random.point_set(k, sides, count, is_fat), any_order(random, n))
        .unwrap();
    let mut terms = Vec::from_iter((0..random.below(5)).map(|_| any_term(random, n, 3)));
    if count > 30 {
        let lex = Ideal::from_points(ideal.points().clone(), Order::Lex).unwrap();
        let standard = [&ideal, &lex][random.below(2)].escalier().unwrap();
        terms.extend(standard.iter().filter(|_| random.below(12) > 0).cloned());
        terms.extend((0..random.below(4)).map(|_| any_term(random, n, 12)));
    }
    let f = Polynomial::over(k.clone(), terms.iter().map(|term| (term.clone(), random.scalar(k))));

    let conditions = ideal.conditions().unwrap();
    let rows = conditions.term_values(&terms, k.one());
    let rank_with = |last: &[K::Scalar]| {
        plain::independent_rows(k, rows.iter().chain([last]).map(<[_]>::to_vec)).len()
    };
    let values = conditions.apply(&f).unwrap();
    let (rank, count) = (rank_with(&values), HashSet::<_>::from_iter(&terms).len());
    let expected =
        if rank == count { Ok(f) } else { Err(Error::Undetermined { rank, terms: count }) };
    assert_eq!(ideal.fit(&terms, &values), expected);

    let others = random.vector(k, values.len());
    assert_eq!(ideal.fit(&terms, &others) == Err(Error::NoFit), rank_with(&others) > rank);
}

fn check_division<K: Arithmetic>(k: &K, seed: u64, sides: &[usize], count: usize) {
    let (random, n) = (&mut Random::new(seed), sides.len());
    let is_fat = random.below(4) == 0;
    let ideal = Ideal::from_points(random.point_set(k, sides, count, is_fat), any_order(random, n))
        .unwrap();
    let (most, side) = if count > 30 { (150, 12) } else { (8, 5) };
    let summands = (0..random.below(most)).map(|_| (any_term(random, n, side), random.scalar(k)));
    let f = Polynomial::over(k.clone(), summands);

    let (basis, division) = (ideal.groebner_basis().unwrap(), ideal.divide(&f).unwrap());
    assert_eq!(ideal.normal_form(&f).as_ref(), Ok(&division.remainder));
    assert_eq!(ideal.contains(&(&f - &division.remainder)), Ok(true));
    assert_eq!(ideal.contains(&f), Ok(division.remainder.is_zero()));
    let mut sum = division.remainder;
    for (i, quotient) in division.quotients.iter().enumerate() {
        for (term, _) in quotient.terms() {
            let charged = term.clone() * basis.leads()[i].clone();
            assert_eq!(basis.leads().iter().position(|lead| lead.divides(&charged)), Some(i));
            assert!(
                ideal.order().compare(&charged, f.leading_term(ideal.order()).unwrap()).is_le()
            );
        }
        sum += quotient * basis.polynomial(i);
    }
    assert_eq!(sum, f);
}

proptest! {
    #![proptest_config(config(32))]

    #[test]
    fn coefficients_are_the_values_of_the_separators(seed: u64, sides in prop::collection::vec(1..5usize, 0..5), count in prop_oneof![0..30usize, Just(70)]) {
        for_each_prime!(check_coefficients, seed, &sides, count);
        check_coefficients(&Rationals, seed, &sides, count / 8);
    }

    #[test]
    fn a_fit_exists_and_is_unique_as_the_ranks_say(seed: u64, sides in prop::collection::vec(1..5usize, 1..4), count in 0..12usize) {
        for_each_prime!(check_fit, seed, &sides, count);
        check_fit(&Rationals, seed, &sides, count);
    }

    #[test]
    fn many_terms_fit_and_reduce_in_the_same_way(seed: u64, count in 40..70usize) {
        let k = &Prime32::new(32003).unwrap();
        for sides in [&[90][..], &[9, 8]] {
            check_fit(k, seed, sides, count);
            check_division(k, seed, sides, count);
        }
        check_fit(&Prime32::new(2).unwrap(), seed, &[2; 4], count);
    }

    #[test]
    fn each_term_goes_to_the_first_lead_that_divides_it(seed: u64, sides in prop::collection::vec(1..4usize, 0..4), count in 0..12usize) {
        for_each_prime!(check_division, seed, &sides, count);
        check_division(&Rationals, seed, &sides, count / 2);
    }
}

#[test]
fn what_does_not_belong_to_the_ring_or_to_memory_is_refused() {
    let k = Prime32::new(7).unwrap();
    let mut ideal =
        Ideal::over(k, 1, Order::Lex).unwrap().with_control(Control::default().max_memory(1 << 20));
    ideal.insert_all(scalars(&k, &[[1], [2]])).unwrap();
    let parse = |field: &Prime32, text| Polynomial::parse(field, text, &["x", "y"]).unwrap();

    let unknown = Error::from(poly::Error::UnknownVariable { variable: 1 });
    assert_eq!(ideal.divide(&parse(&k, "y")), Err(unknown.clone()));
    assert_eq!(ideal.fit(&[Term::new(&[0, 1])], &[k.one(); 2]), Err(unknown));
    assert_eq!(
        ideal.fit(&[Term::new(&[5])], &[]),
        Err(Error::WrongLength { expected: 2, found: 0 })
    );
    assert!(ideal.divide(&parse(&Prime32::new(5).unwrap(), "x")).is_err());
    let huge = ideal.divide(&parse(&k, "x^4000000000"));
    assert!(matches!(huge, Err(Error::Halt(Halt::OutOfMemory { .. }))));
}

#[test]
fn a_coset_divides_by_its_two_terms() {
    let (k, random) = (Prime32::new(257).unwrap(), &mut Random::new(1));
    let coset = powers(&k, k.natural(2), &k.pow(&k.natural(3), 2), 128);
    let ideal = Ideal::line_over(k, &coset).unwrap();
    let f = Polynomial::over(k, (0..555).map(|e| (Term::new(&[e]), random.scalar(&k))));

    let (vanishing, division) =
        (ideal.groebner_basis().unwrap().polynomial(0), ideal.divide(&f).unwrap());
    assert_eq!((vanishing.terms().len(), division.remainder.degree()), (2, Some(127)));
    assert_eq!(&division.quotients[0] * &vanishing + &division.remainder, f);
}
