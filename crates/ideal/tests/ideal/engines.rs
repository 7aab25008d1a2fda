//! Whichever engine is chosen gives what elimination does: with derivatives, in any order, and projectively.

use lexgame_field::*;
use lexgame_ideal::*;
use lexgame_moeller::{Goal, projective_basis, solve};
use lexgame_poly::{Evaluate, Expression, Order, Polynomial, Term, TermOrder};
use lexgame_testing::{Random, config, for_each_field, plain};
use nalgebra::DMatrix;
use proptest::prelude::*;

fn check_plan<K: Arithmetic>(k: &K, set: &PointSet<K::Scalar>, order: &Order, random: &mut Random) {
    let (conditions, plan) = (set.conditions().unwrap(), Plan::new(set, order).unwrap());
    let (size, n) = (conditions.len(), conditions.variables());
    let context = format!("{k:?}, {order}, {size} conditions");
    let solution = solve(&conditions, order, Goal::Separators).unwrap();
    assert!(
        solution.pivots.iter().map(|&j| &plan.terms()[j]).eq(&solution.outline.escalier),
        "{context}"
    );
    let tails = solution.rows.select_rows(0..solution.outline.leads.len());
    let basis = GroebnerBasis::new(solution.outline, tails);
    assert!(
        plan.groebner_basis().unwrap() == basis
            && groebner_basis(set, order, None).unwrap() == basis,
        "{context}"
    );
    assert!(least_element(set, order).unwrap() == basis.polynomials().next(), "{context}");
    assert!(groebner_basis(set, order, Some(2)) == basis.up_to_degree(order, 2), "{context}");

    let rows = random.matrix(k, 2, size);
    let values = plain::product(k, &rows, &conditions.term_values(plan.terms(), k.one()));
    assert!(plan.evaluate_many(&(&rows).into()).unwrap() == (&values).into(), "{context}");
    assert!(Matrix::from(&plan.interpolate_many(&(&values).into()).unwrap()) == rows, "{context}");

    let at = random.matrix(k, 2, n);
    let f = plan.polynomial(&rows[0]).unwrap();
    let expected = Vec::from_iter(at.iter().map(|point| f.evaluate(point).unwrap()));
    let separators = Matrix::from(&plan.separators_at(&(&at).into()).unwrap());
    assert!(
        Matrix::from(&plan.interpolate_at(&(&values).into(), &(&at).into()).unwrap())[0]
            == expected,
        "{context}"
    );
    assert!(plain::product(k, &values, &separators)[0] == expected, "{context}");
}

/// The operations that need Leibniz's rule, and the larger bases.
fn check_algebra<K: Arithmetic>(k: &K, set: &PointSet<K::Scalar>, order: &Order) {
    let (plan, n) = (Plan::new(set, order).unwrap(), set.trie().variables());
    let names = Vec::from_iter((1..=n).map(|i| format!("x{i}")));
    let normal_form = |text: &str| {
        let expression = Expression::parse(k, text, &names).unwrap();
        let expanded = expression.expand().unwrap();
        let (terms, coefficients): (Vec<Term>, Vec<_>) = expanded.terms().iter().cloned().unzip();
        let values = plain::product(
            k,
            &Matrix::from_rows(terms.len(), [coefficients]),
            &plan.conditions().term_values(&terms, k.one()),
        );
        let row = plan.interpolate(&values[0]).unwrap();
        assert!(
            plan.normal_form(&expression).unwrap() == row
                && plan.normal_form(&expanded).unwrap() == row,
            "{k:?}"
        );
        row
    };
    let [f, g] = [format!("(x1 - x{n}^2 + 1)^3"), format!("(x1*x{n} - 1)")];
    assert!(
        plan.multiply(&normal_form(&f), &normal_form(&g)).unwrap()
            == normal_form(&format!("{f}*{g}"))
    );
    match plan.invert(&normal_form(&g)) {
        Ok(inverse) => {
            assert!(plan.multiply(&inverse, &normal_form(&g)).unwrap() == normal_form("1"))
        }
        Err(Error::NotInvertible(point)) => {
            assert!(
                k.is_zero(
                    &Polynomial::parse(k, &g, &names)
                        .unwrap()
                        .evaluate(set.trie().point(point).unwrap())
                        .unwrap()
                )
            );
        }
        Err(other) => panic!("{other}"),
    }

    let [reduced, stars, border] =
        [plan.groebner_basis(), plan.star_basis(order), plan.border_basis(order)]
            .map(Result::unwrap);
    for (small, large) in [(&reduced, &stars), (&stars, &border)] {
        assert!(small.leads().iter().all(|lead| large.leads().contains(lead)));
        assert!(large.leads().is_sorted_by(|a, b| order.compare(a, b).is_lt()));
        assert!(
            large.polynomials().all(|f| plan
                .conditions()
                .apply(&f)
                .unwrap()
                .iter()
                .all(|a| k.is_zero(a)))
        );
    }
}

fn orders(n: usize, random: &mut Random) -> [Order; 4] {
    [
        Order::Lex,
        Order::DegLex,
        Order::DegRevLex,
        Order::Weighted((0..n).map(|_| random.below(3) as u32).collect()),
    ]
}

fn check_fat<K: Arithmetic>(k: &K, seed: u64, sides: &[usize], count: usize) {
    let random = &mut Random::new(seed);
    let set = random.point_set(k, sides, if K::IS_RATIONAL { count / 3 } else { count }, true);
    for order in [Order::Lex, orders(sides.len(), random)[1 + random.below(3)].clone()] {
        check_plan(k, &set, &order, random);
        check_algebra(k, &set, &order);
    }
}

/// Some coordinate of each point is 0, so that the chart is any one, or none.
fn check_projective<K: Arithmetic>(k: &K, seed: u64, n: usize, count: usize) {
    let random = &mut Random::new(seed);
    let (mut set, chart, is_fat) =
        (PointSet::projective(k.clone(), n), random.below(n + 1), random.below(2) == 0);
    for mut point in
        random.points(k, &vec![4; n], if is_fat || K::IS_RATIONAL { count / 3 } else { count })
    {
        point[random.below(n)] = k.zero();
        if let Some(coordinate) = point.get_mut(chart) {
            *coordinate = k.one();
        }
        _ = set.insert_with_multiplicity(&point, 1 + u32::from(is_fat && random.below(2) == 0));
    }
    for order in orders(n, random) {
        for max_degree in [None, Some(random.below(9) as u64)] {
            let (outline, tails) =
                projective_basis(&set.conditions().unwrap(), &order, max_degree).unwrap();
            let basis = groebner_basis(&set, &order, max_degree).unwrap();
            assert!(
                basis == GroebnerBasis::new(outline, Vectors::new(k.clone(), tails)),
                "{k:?}, {order}, {max_degree:?}"
            );

            let dense = |(lead, tail): (&Term, &[K::Scalar])| {
                Polynomial::over(
                    k.clone(),
                    basis
                        .escalier()
                        .iter()
                        .cloned()
                        .zip(tail.to_vec())
                        .chain([(lead.clone(), k.one())]),
                )
            };
            assert!(basis.leads().iter().zip(basis.tails()).map(dense).eq(basis.polynomials()));
        }
    }
}

/// A whole grid, whose first side may have derivatives.
fn check_grid<K: Arithmetic>(k: &K, seed: u64, sides: &[usize]) {
    let random = &mut Random::new(seed);
    let mut grid = vec![Vec::new()];
    for &side in sides {
        let values = random.points(k, &[side], side);
        grid = Vec::from_iter(
            grid.iter().flat_map(|p| values.iter().map(move |v| [&p[..], v].concat())),
        );
    }

    let (mut set, depth) = (PointSet::over(k.clone(), sides.len()), random.below(3) as u32);
    while !grid.is_empty() {
        let point = grid.swap_remove(random.below(grid.len()));
        for order in 0..=depth {
            set.insert_derivative(&point, Term::new(&[order])).unwrap();
        }
    }
    for order in orders(sides.len(), random) {
        check_plan(k, &set, &order, random);
    }
}

/// Points of a chart, which may lie on a conic, and a few at infinity.
fn check_infinity<K: Arithmetic>(k: &K, seed: u64, n: usize, count: usize) {
    let random = &mut Random::new(seed);
    let (mut set, is_curve) = (PointSet::projective(k.clone(), n), random.below(2) == 0);
    let count = if K::IS_RATIONAL { count / 2 } else { count };
    for (i, mut point) in random.points(k, &vec![7; n], count).into_iter().enumerate() {
        point[0] = k.natural((i % 6 != 5).into());
        if is_curve && i % 6 != 5 {
            point[n - 1] = k.mul(&point[1], &point[1]);
        }
        _ = set.insert_with_multiplicity(&point, 1);
    }
    for bound in [None, Some(3 + random.below(12) as u64)] {
        let (outline, tails) =
            projective_basis(&set.conditions().unwrap(), &Order::DegRevLex, bound).unwrap();
        let expected = GroebnerBasis::new(outline, Vectors::new(k.clone(), tails));
        assert!(
            groebner_basis(&set, &Order::DegRevLex, bound).unwrap() == expected,
            "{k:?}, {bound:?}"
        );
    }
}

proptest! {
    #![proptest_config(config(12))]

    #[test]
    fn derivatives_give_what_elimination_does(seed: u64, sides in prop::collection::vec(1..6usize, 1..4), count in 0..50usize) {
        for_each_field!(check_fat, seed, &sides, count);
    }

    #[test]
    fn a_grid_has_the_basis_of_its_sides(seed: u64, sides in prop::collection::vec(1..4usize, 1..3)) {
        for_each_field!(check_grid, seed, &sides);
    }

    #[test]
    fn points_at_infinity_join_a_chart(seed: u64, n in 2..5usize, count in 1..24usize) {
        for_each_field!(check_infinity, seed, n, count);
    }

    #[test]
    fn charts_give_what_each_degree_does(seed: u64, n in 1..5usize, count in 0..16usize) {
        for_each_field!(check_projective, seed, n, count);
    }
}

/// The module engine takes over at some hundreds of conditions in a plane.
#[test]
fn plans_agree_on_both_sides_of_the_choice() {
    let (k, random) = (&Prime32::new(32003).unwrap(), &mut Random::new(3));
    for (sides, count, is_fat) in [
        ([40, 40], 150, false),
        ([40, 40], 1300, false),
        ([5000, 50], 900, true),
        ([2000, 2], 700, false),
        ([3, 2000], 700, false),
        ([4, 2000], 500, true),
    ] {
        let set = random.point_set(k, &sides, count, is_fat);
        for order in [Order::Lex, Order::DegRevLex] {
            check_plan(k, &set, &order, random);
        }
    }
}

/// Points on the axes, in a random order, and some more anywhere.
fn check_cross<K: Arithmetic>(k: &K, arms: &[u64], strays: usize, multiplicity: u32) {
    let (random, n) = (&mut Random::new(7), arms.len());
    let element = |a: u64| k.parse(&a.to_string()).unwrap();
    let on_axis = |axis, a| Vec::from_iter((0..n).map(|i| element(if i == axis { a } else { 0 })));
    let mut points = random.points(k, &vec![1000; n], strays);
    for (axis, &length) in arms.iter().enumerate() {
        for a in 1..=length {
            points.insert(random.below(points.len() + 1), on_axis(axis, a));
        }
    }

    let mut set = PointSet::over(k.clone(), n);
    for point in &points {
        set.insert_with_multiplicity(point, multiplicity).unwrap();
    }
    for order in [Order::DegRevLex, Order::DegLex] {
        check_plan(k, &set, &order, random);
    }
}

#[test]
fn lines_that_cross_exchange_a_few_lex_terms() {
    let k = &Prime32::new(32003).unwrap();
    for (arms, strays, multiplicity) in [
        (&[150, 150][..], 0, 1),
        (&[170, 130], 0, 1),
        (&[130, 170], 0, 1),
        (&[450, 400], 7, 1),
        (&[150, 130], 0, 2),
        (&[250, 200, 300], 0, 1),
    ] {
        check_cross(k, arms, strays, multiplicity);
    }
    check_cross(&Rationals, &[18, 15], 0, 1);
    check_cross(&Rationals, &[33, 0], 0, 1);
    check_cross(&Prime64::new(u64::MAX - 58).unwrap(), &[170, 130], 0, 1);
    check_cross(&Galois::new(2, 8).unwrap(), &[170, 130], 0, 1);
}

fn check_deep<K: Arithmetic>(k: &K) {
    let (random, mut set) = (&mut Random::new(6), PointSet::over(k.clone(), 1));
    let depths = if K::IS_RATIONAL { &[66][..] } else { &[70, 1, 37] };
    for (point, &depth) in random.points(k, &[5], 3).iter().zip(depths) {
        let point = if K::IS_RATIONAL { vec![k.integer(-2)] } else { point.clone() };
        set.insert_with_multiplicity(&point, depth).unwrap();
    }

    let plan = Plan::new(&set, &Order::Lex).unwrap();
    let row = random.matrix(k, 1, plan.terms().len());
    let values = plain::product(k, &row, &plan.conditions().term_values(plan.terms(), k.one()));
    assert!(plan.evaluate(&row[0]).unwrap() == values[0], "{k:?}");
    assert!(plan.interpolate(&values[0]).unwrap() == row[0], "{k:?}");
}

#[test]
fn high_multiplicities_go_by_series() {
    for_each_field!(check_deep);
}

#[test]
fn a_line_over_q_has_its_roots() {
    let mut ideal = Ideal::<Rational>::new(1, Order::Lex).unwrap();
    ideal.insert_all(["1/2", "-3", "0", "2/3"].map(|root| [root.parse().unwrap()])).unwrap();
    let basis = ideal.groebner_basis().unwrap().to_string();
    assert_eq!(basis.trim(), "x1^4 + 11/6*x1^3 - 19/6*x1^2 + x1");
}

#[test]
fn single_points_start_no_matrices_over_q_or_in_lex() {
    let point = |a: i64, b: i64| [a, b].map(Rational::from);
    for order in [Order::DegRevLex, Order::Lex] {
        let mut ideal = Ideal::<Rational>::new(2, order).unwrap();
        ideal.insert_with_multiplicity(&point(9, 9), 2).unwrap();
        let mut tracked = ideal.clone();
        tracked.track_matrices().unwrap();

        for i in 0..12 {
            assert_eq!(ideal.insert(&point(i % 3, i / 2)), tracked.insert(&point(i % 3, i / 2)));
        }
        for leaving in [point(1, 0), point(9, 9), point(0, 3)] {
            assert_eq!(ideal.remove(&leaving), tracked.remove(&leaving));
        }
        assert!(ideal.tracked().is_none() && ideal.groebner_basis() == tracked.groebner_basis());
    }
}

#[test]
fn a_large_plan_needs_no_square_matrix() {
    let (k, random) = (&Prime32::new(32003).unwrap(), &mut Random::new(4));
    let set = random
        .point_set(k, &[9000, 9000], 2000, false)
        .with_control(Control::default().max_memory(2000 * 2000 * 2));
    let plan = Plan::new(&set, &Order::DegRevLex).unwrap();
    let row = random.vector(k, plan.terms().len());
    assert_eq!(plan.interpolate(&plan.evaluate(&row).unwrap()), Ok(row));
    assert!(matches!(plan.inverse_matrix(), Err(Error::Halt(Halt::OutOfMemory { .. }))));
}

#[test]
fn a_bad_derivative_changes_nothing() {
    let (mut set, point) = (PointSet::<Rational>::new(2), [1, 2].map(Rational::from));
    let [x, y, xy] = [[1, 0], [0, 1], [1, 1]].map(|exponents| Term::new(&exponents));
    assert_eq!(
        set.insert_derivative(&point, x.clone()),
        Err(Error::MissingDerivative(Term::one()))
    );
    set.insert(&point).and(set.insert_derivative(&point, x.clone())).unwrap();
    assert_eq!(set.insert_derivative(&point, x.clone()), Err(Error::RepeatedDerivative));
    assert_eq!(set.insert_derivative(&point, xy), Err(Error::MissingDerivative(y)));
    assert!(set.insert_derivative(&point, Term::new(&[0, 0, 1])).is_err());

    let plan = Plan::new(&set, &Order::Lex).unwrap();
    assert_eq!(plan.terms(), [Term::one(), x]);
    let short = DMatrix::from_vec(1, 1, vec![Rational::from(0)]);
    assert_eq!(plan.separators_at(&short), Err(Error::WrongLength { expected: 2, found: 1 }));
}

#[test]
fn a_plan_that_is_asked_often_answers_the_same() {
    let (k, random) = (&Prime32::new(32003).unwrap(), &mut Random::new(5));
    let plan = Plan::new(&random.point_set(k, &[9000, 9000], 700, false), &Order::DegLex).unwrap();
    let values = random.vector(k, plan.terms().len());
    let first = plan.interpolate(&values).unwrap();
    assert!((0..20).all(|_| plan.interpolate(&values).unwrap() == first));
    let inverse = Matrix::from(&plan.inverse_matrix().unwrap());
    assert_eq!(plain::product(k, &Matrix::from_rows(values.len(), [&values]), &inverse)[0], first);
}

#[test]
fn a_prime_that_changes_the_correspondence_is_dropped() {
    // The first three points are collinear modulo the two primes that lifting starts with.
    let mut set = PointSet::<Rational>::new(2);
    for point in [[0, 0], [1, 1], [2, 2 + 2_147_483_647 * 2_147_483_629], [3, 0]] {
        set.insert(&point.map(Rational::from)).unwrap();
    }
    assert_eq!(
        format!("{:?}", reduced_separators(&set, &Order::DegLex).unwrap().0),
        "[1, x1, x2, x1^2]"
    );
}
