//! `Ideal`, whatever it keeps between calls, against Möller's steps from the start.

use std::ops::ControlFlow;
use std::sync::atomic::{AtomicUsize, Ordering};

use lexgame_escalier::{InsertError, PointId};
use lexgame_field::*;
use lexgame_ideal::*;
use lexgame_moeller::Moeller;
use lexgame_poly::Evaluate;
use lexgame_quotient::Derivative;
use lexgame_testing::{Random, THREE_POINTS, config, for_each_prime, plain, scalars};
use proptest::prelude::*;

pub(crate) fn check_terms_and_matrices<S: Scalar>(ideal: &Ideal<S>, model: &Moeller<S>) {
    let basis = model.groebner_basis();
    assert_eq!(ideal.groebner_basis().as_ref(), Ok(&basis));
    assert_eq!(ideal.groebner_basis().unwrap().order(), Some(ideal.order()));
    if let Ok(low) = basis.up_to_degree(ideal.order(), 2) {
        assert_eq!(ideal.groebner_basis_up_to(2), Ok(low));
    }

    let terms = model.escalier();
    assert_eq!(ideal.escalier().unwrap(), terms);
    for condition in [0, terms.len() / 2, terms.len()] {
        assert_eq!(ideal.term(condition), Ok(terms.get(condition).cloned()));
    }

    let c = Matrix::from(&ideal.inverse_matrix().unwrap());
    assert_eq!(Some(&c), model.separators());
    let b = Matrix::from(&ideal.evaluation_matrix().unwrap());
    assert_eq!(plain::product(ideal.field(), &c, &b), plain::identity(ideal.field(), terms.len()));
    for h in 0..ideal.variables() {
        assert_eq!(ideal.multiplication_matrix(h), model.representation().multiplication_matrix(h));
    }
}

pub(crate) fn check_values<S: Scalar>(ideal: &Ideal<S>, random: &mut Random) {
    let (k, conditions) = (ideal.field(), ideal.conditions().unwrap());
    let (values, at) = (random.vector(k, conditions.len()), random.vector(k, ideal.variables()));
    let f = ideal.interpolate(&values).unwrap();
    assert_eq!(conditions.apply(&f).as_ref(), Ok(&values));

    let value = f.evaluate(&at).unwrap();
    assert_eq!(plain::dot(k, &ideal.separators_at(&at).unwrap(), &values), value);
    assert_eq!(ideal.value_at(&values, &at), Ok(value));

    assert_eq!(ideal.contains(&f), Ok(f.is_zero()));
    for g in ideal.groebner_basis().unwrap().polynomials() {
        assert_eq!(ideal.contains(&g), Ok(true));
        assert_eq!(ideal.normal_form(&(&f + &g)).as_ref(), Ok(&f));
    }
}

/// Adds one point to both, in one of the ways that there are.
pub(crate) fn insert<S: Scalar>(
    ideal: &mut Ideal<S>,
    model: &mut Moeller<S>,
    point: &[S],
    way: usize,
) {
    let id = PointId::new(ideal.len());
    match way {
        0 => {
            assert_eq!(ideal.insert_with_multiplicity(point, 2), Ok(id));
            model.insert_with_multiplicity(point, 2).unwrap();
        }
        1 => {
            for orders in [Term::one(), Term::new(&[1])] {
                assert_eq!(ideal.insert_derivative(point, orders.clone()), Ok(id));
                model.insert_functional(&Derivative::new(point, orders)).unwrap();
            }
        }
        2..5 => {
            ideal.insert_all([point]).unwrap();
            model.insert(point).unwrap();
        }
        _ => assert_eq!(ideal.insert(point), model.insert(point)),
    }
}

fn check_history<K: Arithmetic>(k: &K, seed: u64, sides: &[usize], count: usize) {
    let (random, n) = (&mut Random::new(seed), sides.len());
    let orders =
        [Order::Lex, Order::Lex, Order::DegRevLex, Order::Weighted([3, 0, 2][..n].to_vec())];
    let order = orders[random.below(4)].clone();
    let mut ideal = Ideal::over(k.clone(), n, order.clone()).unwrap();
    let mut model = Moeller::over(k.clone(), n, order).unwrap().with_separators();

    for point in random.points(k, sides, count) {
        match random.below(8) {
            0 => ideal.track_basis().unwrap(),
            1 => ideal.track_matrices().unwrap(),
            2 => ideal.stop_tracking(),
            3 | 4 => check_terms_and_matrices(&ideal, &model),
            _ => {}
        }
        insert(&mut ideal, &mut model, &point, random.below(12));
        assert!(matches!(ideal.insert(&point), Err(Error::Insert(InsertError::Duplicate { .. }))));
    }
    check_values(&ideal.clone(), random);
    check_terms_and_matrices(&ideal, &model);
}

proptest! {
    #![proptest_config(config(32))]

    #[test]
    fn results_do_not_depend_on_what_was_kept(seed: u64, sides in prop::collection::vec(1..5usize, 1..4), count in 0..10usize) {
        for_each_prime!(check_history, seed, &sides, count);
        check_history(&Rationals, seed, &sides, count / 2);
    }
}

fn three_points(order: Order) -> Ideal<Rational> {
    let mut ideal = Ideal::new(2, order).unwrap();
    ideal.insert_all(scalars(&Rationals, &THREE_POINTS)).unwrap();
    ideal
}

#[test]
fn the_plan_is_kept_until_the_points_change_and_threads_share_it() {
    let mut ideal = three_points(Order::DegLex);
    let address = || std::ptr::from_ref(ideal.plan().unwrap()).addr();
    let addresses = std::thread::scope(|scope| {
        [scope.spawn(address), scope.spawn(address)].map(|thread| thread.join().unwrap())
    });
    assert_eq!(addresses, [address(); 2]);
    assert_eq!(ideal.plan().unwrap().order(), Some(&Order::DegLex));

    ideal.insert_all([[5, 5].map(Rational::from)]).unwrap();
    let moved = std::thread::spawn(move || ideal.plan().unwrap().terms().len());
    assert_eq!(moved.join().unwrap(), 4);
}

#[test]
fn a_basis_is_displayed_in_its_own_order() {
    let display =
        |order| three_points(order).groebner_basis().unwrap().display(&["x", "y"]).to_string();
    assert_eq!(display(Order::DegRevLex), "x^2 - x\nx*y\ny^2 - 3*y - 2*x + 2");

    // Here y outweighs x², which a polynomial of its own would print first.
    let mut parabola = Ideal::<Rational>::new(2, Order::Weighted(vec![1, 3])).unwrap();
    parabola.insert_all(scalars(&Rationals, &[[0, 0], [1, 1], [2, 4]])).unwrap();
    assert_eq!(parabola.groebner_basis().unwrap().to_string(), "x1^3 - 3*x1^2 + 2*x1\nx2 - x1^2");

    let whole_ring = Ideal::<Rational>::new(1, Order::Lex).unwrap();
    assert_eq!(whole_ring.groebner_basis().unwrap().to_string(), "1");
}

#[test]
fn larger_bases_and_separators_belong_to_the_points() {
    let ideal = three_points(Order::Lex);
    let leads = |basis: Result<GroebnerBasis<_>, _>| format!("{:?}", basis.unwrap().leads());
    assert_eq!(leads(ideal.star_basis()), "[x1^2, x1*x2, x2^2]");
    assert_eq!(leads(ideal.border_basis()), "[x1^2, x1*x2, x2^2]");

    let separators = ideal.separators().unwrap();
    let second = separators.get(PointId::new(1)).unwrap();
    let values = ideal.points().trie().points().map(|point| second.evaluate(point).unwrap());
    assert!(values.eq([0, 1, 0].map(Rational::from)));
}

#[test]
fn bad_input_and_halts_change_nothing() {
    let q = |point: [i64; 2]| point.map(Rational::from);
    assert_eq!(
        Ideal::<Rational>::new(2, Order::Weighted(vec![1])).err(),
        Some(Error::OrderMismatch)
    );

    for (order, is_tracked) in [(Order::Lex, false), (Order::DegLex, false), (Order::DegLex, true)]
    {
        let mut ideal = three_points(order);
        let before = ideal.inverse_matrix();
        if is_tracked {
            ideal.track_matrices().unwrap();
        }

        let repeat = ideal.insert_all([q([7, 7]), q([0, 1])]).unwrap_err();
        assert_eq!(repeat.to_string(), "P5 repeats P2");
        assert!(ideal.insert(&q([7, 7])[..1]).is_err());
        assert_eq!(ideal.insert_with_multiplicity(&q([7, 7]), 0), Err(Error::ZeroMultiplicity));
        assert_eq!(
            ideal.insert_derivative(&q([0, 1]), Term::new(&[2])),
            Err(Error::MissingDerivative(Term::new(&[1])))
        );
        assert_eq!(
            ideal.value_at(&q([1, 2]), &q([0, 0])),
            Err(Error::WrongLength { expected: 3, found: 2 })
        );
        assert_eq!(ideal.separators_at(&[]), Err(Error::WrongLength { expected: 2, found: 0 }));
        assert!(ideal.multiplication_matrix(2).is_err());
        assert_eq!((ideal.len(), ideal.inverse_matrix()), (3, before));
    }

    let cancel = Control::default().on_progress(|_, _| ControlFlow::Break(()));
    let mut ideal = three_points(Order::DegLex).with_control(cancel);
    assert_eq!(ideal.insert(&q([7, 7])), Err(Halt::Cancelled.into()));
    assert_eq!(ideal.contains(&|point: &[Rational]| point[0].clone()), Err(Halt::Cancelled.into()));
    assert_eq!(ideal.len(), 3);
}

#[test]
fn what_needs_simple_or_affine_points_says_so() {
    let point = [1, 2].map(Rational::from);
    let mut double = Ideal::<Rational>::new(2, Order::Lex).unwrap();
    double.insert_with_multiplicity(&point, 2).unwrap();
    assert_eq!(double.separators().err(), Some(Error::NotSimple));

    let mut line =
        Ideal::from_points(PointSet::projective(Rationals, 2), Order::DegRevLex).unwrap();
    assert_eq!(line.insert(&point), Err(Error::NotAffine));
    line.insert_all([&point]).unwrap();
    assert_eq!(line.groebner_basis().unwrap().to_string(), "x2 - 2*x1");
    assert_eq!(line.interpolate(&point[..1]), Err(Error::NotAffine));
    assert_eq!(line.track_basis(), Err(Error::NotAffine));
}

#[test]
fn rational_arithmetic_is_cancelled_where_nothing_reports() {
    let mut ideal = Ideal::<Rational>::new(1, Order::Lex).unwrap();
    ideal.insert_all((0..600).map(|n| [Rational::from(n)])).unwrap();
    let ideal = ideal.with_control(Control::default().on_progress(|_, _| ControlFlow::Break(())));

    let cancelled = Some(Error::Halt(Halt::Cancelled));
    assert_eq!(ideal.separators().err(), cancelled);
    assert_eq!(ideal.plan().unwrap().evaluate(&vec![Rational::from(1); 600]).err(), cancelled);
    assert_eq!(ideal.evaluation_matrix().err(), cancelled);
}

#[test]
fn packed_tails_are_spread_within_a_limit() {
    let field = Prime32::new(2).unwrap();
    let mut ideal = Ideal::over(field, 12, Order::DegRevLex).unwrap();
    let bits = |n: u64| Vec::from_iter((0..12).map(|i| field.natural(n >> i)));
    ideal.insert_all((0..300).map(|n| bits(n * 1237))).unwrap();
    let basis = ideal.groebner_basis().unwrap();

    let within = |bytes: usize| basis.tails_within(&Control::default().max_memory(bytes as u64));
    assert!(matches!(within(basis.len() * 300), Err(Error::Halt(Halt::OutOfMemory { .. }))));
    assert!(within(basis.len() * 300 * 5).unwrap().eq(basis.tails()));
}

#[test]
fn a_projective_ideal_has_the_sums_of_its_forms() {
    let mut points = PointSet::<Rational>::projective(Rationals, 2);
    points.insert(&[1, 1].map(Rational::from)).unwrap();
    let ideal = Ideal::from_points(points, Order::Lex).unwrap();
    let has = |text: &str| {
        ideal.contains_polynomial(&Polynomial::parse(&Rationals, text, &["x", "y"]).unwrap())
    };
    assert_eq!(
        [has("x^2 - x*y + x - y"), has("0"), has("x^2 - y")],
        [Ok(true), Ok(true), Ok(false)]
    );
}

#[test]
fn a_large_batch_is_cancelled_on_its_way() {
    let (k, calls) = (Prime32::new(32003).unwrap(), AtomicUsize::new(0));
    let at_second_call = move |_, _| match calls.fetch_add(1, Ordering::Relaxed) {
        1 => ControlFlow::Break(()),
        _ => ControlFlow::Continue(()),
    };
    let control = Control::default().on_progress(at_second_call);
    let mut ideal = Ideal::over(k, 2, Order::Lex).unwrap().with_control(control);
    let points = Vec::from_iter((0..200_000).map(|i| [k.natural(i % 500), k.natural(i / 500)]));
    ideal.insert_all(&points[..3]).unwrap();

    assert_eq!(ideal.insert_all(&points[3..]), Err(Halt::Cancelled.into()));
    assert_eq!(ideal.insert(&points[3]), Ok(Term::new(&[3])));
}
