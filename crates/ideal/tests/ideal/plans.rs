//! The plan and the tracked matrices against the dense inverse and the known answers.

use std::ops::ControlFlow;

use lexgame_escalier::{InsertError, PointId};
use lexgame_field::*;
use lexgame_ideal::*;
use lexgame_inverse::Inverse;
use lexgame_moeller::{Goal, solve};
use lexgame_poly::{Expression, Order};
use lexgame_testing::{Random, THREE_POINTS, config, for_each_field, plain, scalars};
use proptest::prelude::*;

fn build<K: Arithmetic>(k: &K, variables: usize, points: &[Vec<K::Scalar>]) -> Ideal<K::Scalar> {
    let mut ideal = Ideal::over(k.clone(), variables, Order::Lex).unwrap();
    points.iter().for_each(|point| _ = ideal.insert(point).unwrap());
    ideal
}

fn evaluation<K: Arithmetic>(
    k: &K,
    plan: &Plan<K::Scalar>,
    n: usize,
    points: &[Vec<K::Scalar>],
) -> Matrix<K::Scalar> {
    Matrix::from_rows(
        points.len(),
        plan.terms().iter().map(|t| plain::term_values(k, &t.exponents(n), points)),
    )
}

fn check_vectors<K: Arithmetic>(k: &K, n: usize, points: &[Vec<K::Scalar>], count: usize) {
    let plan = build(k, n, points).plan().unwrap().clone();
    let rows = Random::new(0).matrix(k, count, points.len());
    let values = (&plain::product(k, &rows, &evaluation(k, &plan, n, points))).into();
    assert!(plan.evaluate_many(&(&rows).into()).unwrap() == values, "{k:?}");
    assert!(Matrix::from(&plan.interpolate_many(&values).unwrap()) == rows, "{k:?}");
}

fn check_everything<K: Arithmetic>(k: &K, seed: u64, sides: &[usize], count: usize) {
    let (random, n) = (&mut Random::new(seed), sides.len());
    let points = random.points(k, sides, if K::IS_RATIONAL { count / 2 } else { count });
    let ideal = build(k, n, &points);
    let mut set = PointSet::over(k.clone(), n);
    points.iter().for_each(|point| _ = set.insert(point).unwrap());
    check_vectors(k, n, &points, 1 + random.below(9));
    for order in [Order::Lex, Order::DegRevLex] {
        let plan = Plan::new(ideal.points(), &order).unwrap();
        let b = evaluation(k, &plan, n, &points);
        assert_eq!(plan.evaluation_matrix(), Ok((&b).into()));
        assert_eq!(
            plan.inverse_matrix(),
            Ok(Inverse::over(k.clone(), &(&b).into()).unwrap().inverse())
        );
        let eliminated = solve(&set.conditions().unwrap(), &order, Goal::Basis(None)).unwrap();
        assert_eq!(
            plan.groebner_basis(),
            Ok(GroebnerBasis::new(eliminated.outline, eliminated.rows))
        );
        assert_eq!(plan.groebner_basis(), groebner_basis(&set, &order, None));
        assert_eq!(plan.representation().unwrap().fglm(&Order::Lex), ideal.groebner_basis());

        let (f, g) = (random.vector(k, points.len()), random.vector(k, points.len()));
        let product = &plan.polynomial(&f).unwrap() * &plan.polynomial(&g).unwrap();
        assert_eq!(plan.multiply(&f, &g), plan.normal_form(&product));
        match plan.invert(&f) {
            Ok(inverse) => {
                assert_eq!(plan.multiply(&f, &inverse), plan.interpolate(&vec![k.one(); f.len()]))
            }
            Err(Error::NotInvertible(point)) => {
                assert!(k.is_zero(&plan.evaluate(&f).unwrap()[point.index()]))
            }
            Err(other) => panic!("{other}"),
        }
    }

    let (early, late) = points.split_at(random.below(points.len() + 1));
    let (mut with_basis, mut with_matrices) = (build(k, n, early), build(k, n, early));
    with_basis.track_basis().unwrap();
    with_matrices.track_matrices().unwrap();
    late.iter().for_each(|point| assert_eq!(with_basis.insert(point), with_matrices.insert(point)));
    assert_eq!(with_basis.groebner_basis(), ideal.groebner_basis());
    assert_eq!(with_matrices.inverse_matrix(), ideal.inverse_matrix());
    for h in 0..n {
        let a = with_matrices.multiplication_matrix(h).unwrap();
        let product =
            plain::product(k, &(&a).into(), &(&ideal.evaluation_matrix().unwrap()).into());
        let shifted = |term: &Term| plain::term_values(k, &term.times(h).exponents(n), &points);
        let escalier = ideal.escalier().unwrap();
        assert_eq!(product, Matrix::from_rows(points.len(), escalier.iter().map(shifted)));
        assert_eq!(ideal.multiplication_matrix(h), Ok(a));
    }
}

proptest! {
    #![proptest_config(config(24))]

    #[test]
    fn the_plan_is_the_dense_inverse(seed: u64, sides in prop::collection::vec(1..7usize, 1..5), count in 0..40usize) {
        for_each_field!(check_everything, seed, &sides, count);
    }

    #[test]
    fn bases_of_grids_in_several_batches(seed: u64, sides in prop::collection::vec(3..20usize, 2..4), count in 100..400usize) {
        let (k, n) = (Prime32::new(32003).unwrap(), sides.len());
        let points = Random::new(seed).points(&k, &sides, count);
        let mut tracked = build(&k, n, &[]);
        tracked.track_basis().unwrap();
        points.iter().for_each(|point| _ = tracked.insert(point).unwrap());
        let ideal = build(&k, n, &points);
        assert!(ideal.groebner_basis() == tracked.groebner_basis());
        assert!(ideal.multiplication_matrix(n - 1) == tracked.multiplication_matrix(n - 1));
    }

    #[test]
    fn uneven_sets_in_wide_batches(seed: u64, sides in prop::collection::vec(1..30usize, 1..7), count in 0..300usize, vectors in 1..140usize) {
        let (k, two) = (Prime32::new(32003).unwrap(), Prime32::new(2).unwrap());
        check_vectors(&k, sides.len(), &Random::new(seed).points(&k, &sides, count), vectors);
        check_vectors(&two, 12, &Random::new(seed).points(&two, &[9; 12], count), vectors);
    }
}

#[test]
fn a_path_of_forks_needs_no_deep_stack() {
    let (k, n) = (Prime32::new(3).unwrap(), 3000);
    let points: Vec<Vec<_>> =
        (0..n).map(|i| (0..n).map(|j| k.natural((i == j).into())).collect()).collect();
    let (plan, values) =
        (build(&k, n, &points).plan().unwrap().clone(), Random::new(0).vector(&k, n));
    assert_eq!(plan.evaluate(&plan.interpolate(&values).unwrap()), Ok(values));
}

#[test]
fn the_matrices_of_the_paper_with_their_corrections() {
    let matrix =
        |rows: [[i64; 3]; 3]| Ok((&Matrix::from_rows(3, scalars(&Rationals, &rows))).into());
    let mut ideal = build(&Rationals, 2, &[]);
    ideal.track_matrices().unwrap();
    scalars(&Rationals, &THREE_POINTS).iter().for_each(|point| _ = ideal.insert(point).unwrap());
    assert_eq!(ideal.evaluation_matrix(), matrix([[1, 1, 1], [1, 0, 0], [0, 1, 2]]));
    assert_eq!(ideal.inverse_matrix(), matrix([[0, 1, 0], [2, -2, -1], [-1, 1, 1]]));
    assert_eq!(ideal.multiplication_matrix(0), matrix([[0, 1, 0], [0, 1, 0], [0, 0, 0]]));
    // The paper prints the last row as 2, −2, 3.
    assert_eq!(ideal.multiplication_matrix(1), matrix([[0, 0, 1], [0, 0, 0], [-2, 2, 3]]));
}

#[test]
fn the_old_block_of_a_multiplication_matrix_changes_with_that_of_c() {
    // After x = 1, A = (1). The paper's a′ + d·c makes that entry 1 + 2·(−1) when x = 2 arrives.
    let mut ideal = build(&Rationals, 1, &scalars(&Rationals, &[[1]]));
    ideal.track_matrices().unwrap();
    ideal.insert(&[2.into()]).unwrap();
    assert_eq!(
        Matrix::from(&ideal.multiplication_matrix(0).unwrap()),
        Matrix::from_rows(2, scalars(&Rationals, &[[0, 1], [-2, 3]]))
    );
}

#[test]
fn rational_results_survive_bad_primes_and_huge_values() {
    let ideal = build(&Rationals, 1, &scalars(&Rationals, &[[0], [2_147_483_647]]));
    assert_eq!(ideal.interpolate(&[0.into(), 1.into()]).unwrap().to_string(), "1/2147483647*x1");

    let ideal = build(&Rationals, 2, &scalars(&Rationals, &THREE_POINTS));
    let parse = |text| Expression::parse(&Rationals, text, &["x", "y"]).unwrap();
    assert_eq!(
        ideal.normal_form(&parse("(x + 2)^100000")),
        parse("2^100000 + (3^100000 - 2^100000)*x").expand().map_err(Error::from)
    );
    assert_eq!(
        (ideal.contains(&parse("x^9*y")), ideal.contains(&parse("x"))),
        (Ok(true), Ok(false))
    );
}

#[test]
fn bad_input_and_halts_change_nothing() {
    let k = Prime32::new(5).unwrap();
    let mut ideal = build(&k, 2, &scalars(&k, &THREE_POINTS));
    ideal.track_matrices().unwrap();
    let (before, foreign) = (ideal.inverse_matrix(), Prime32::new(7).unwrap().integer(6));
    assert_eq!(
        ideal.insert(&[k.zero(), k.one()]),
        Err(InsertError::Duplicate { earlier: PointId::new(1) }.into())
    );
    assert_eq!(
        ideal.insert(&[k.one()]),
        Err(InsertError::WrongLength { expected: 2, found: 1 }.into())
    );
    assert_eq!(ideal.insert(&[foreign; 2]), Err(InsertError::ForeignCoordinate.into()));
    assert_eq!(ideal.interpolate(&[k.one()]), Err(Error::WrongLength { expected: 3, found: 1 }));
    assert!(ideal.interpolate(&[foreign; 3]).is_err() && ideal.multiplication_matrix(2).is_err());

    let mut ideal = ideal.with_control(Control::default().max_memory(40));
    assert!(matches!(ideal.insert(&[k.one(); 2]), Err(Error::Halt(Halt::OutOfMemory { .. }))));
    let ideal = ideal.with_control(Control::default().on_progress(|_, _| ControlFlow::Break(())));
    assert_eq!(
        Plan::new(ideal.points(), &Order::Lex).and_then(|plan| plan.groebner_basis()),
        Err(Halt::Cancelled.into())
    );
    assert_eq!(Plan::new(ideal.points(), &Order::DegLex).err(), Some(Halt::Cancelled.into()));
    assert_eq!(ideal.inverse_matrix(), before);
}

#[test]
fn many_points_go_in_together_or_not_at_all() {
    fn check<K: Arithmetic>(k: &K) {
        let points = Random::new(8).points(k, &[4, 4, 4], 20);
        let (mut in_turn, mut tracked) = (build(k, 3, &[]), build(k, 3, &[]));
        points.iter().for_each(|point| drop(in_turn.insert(point).unwrap()));
        tracked.track_matrices().unwrap();

        for mut ideal in [build(k, 3, &[]), tracked] {
            let repeat = ideal.insert_all(points.iter().chain(&points)).unwrap_err();
            assert_eq!(repeat.to_string(), format!("P{} repeats P1", points.len() + 1));
            ideal.insert_all(&points).unwrap();
            assert!(ideal.inverse_matrix() == in_turn.inverse_matrix());
        }
    }
    for_each_field!(check);

    let mut line = PointSet::<Rational>::projective(Rationals, 2);
    let twice = line.insert_all([[1, 2], [3, 1], [2, 4]].map(|point| point.map(Rational::from)));
    assert_eq!(twice.unwrap_err().to_string(), "P3 repeats P1");
}

#[test]
fn a_batch_in_no_variables_outdates_the_weights() {
    let mut ideal = build(&Rationals, 0, &[]);
    assert_eq!(ideal.separators_at(&[]), Ok(vec![]));
    ideal.insert_all([[]]).unwrap();
    assert_eq!(ideal.separators_at(&[]), Ok(vec![1.into()]));
}
