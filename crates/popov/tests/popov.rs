//! The module engine against elimination.

use std::ops::ControlFlow;

use lexgame_field::{Arithmetic, Control, Galois, Halt, Prime32, Vectors};
use lexgame_moeller::{Goal, solve};
use lexgame_poly::{Order, Term, TermOrder};
use lexgame_popov::Search;
use lexgame_quotient::{GroebnerBasis, PointSet};
use lexgame_testing::{Random, config, for_each_prime, plain};
use proptest::prelude::*;

fn check<K: Arithmetic>(k: &K, set: &PointSet<K::Scalar>, order: &Order, random: &mut Random) {
    let conditions = set.conditions().unwrap();
    let search = |max_degree| Search::new(&conditions, order, max_degree, f64::INFINITY).unwrap();
    let context = format!("{k:?}, {order}, {} conditions", conditions.len());

    let eliminated = solve(&conditions, order, Goal::Basis(None)).unwrap();
    let basis = GroebnerBasis::new(eliminated.outline, eliminated.rows);
    let found = |max_degree| {
        let (outline, tails) = search(max_degree).basis().unwrap().unwrap();
        GroebnerBasis::new(outline, Vectors::new(k.clone(), tails))
    };
    assert!(found(None) == basis, "{context}");
    assert!(search(None).least_element().unwrap() == basis.polynomials().next(), "{context}");
    if let Some(top) = basis.leads().last().and_then(|lead| order.degree(lead)) {
        for degree in [random.below(top as usize + 1) as u64, top.saturating_sub(1)] {
            assert!(
                found(Some(degree)) == basis.up_to_degree(order, degree).unwrap(),
                "{context}, {degree}"
            );
        }
    }

    let module = search(None).module().unwrap().unwrap();
    assert_eq!(module.increasing(), solve(&conditions, order, Goal::Separators).unwrap().pivots);
    assert_eq!((&module.escalier()[..], &module.corners()[..]), (basis.escalier(), basis.leads()));
    let rows = random.matrix(k, 3, conditions.len());
    let values = plain::product(k, &rows, &conditions.term_values(basis.escalier(), k.one()));
    assert!(module.evaluate(&rows).unwrap() == values, "{context}");
    assert!(module.interpolate(&values).unwrap() == rows, "{context}");
}

fn orders(variables: usize, random: &mut Random) -> [Order; 4] {
    let weights = (0..variables).map(|_| random.below(4) as u32).collect();
    [Order::Lex, Order::DegLex, Order::DegRevLex, Order::Weighted(weights)]
}

fn check_random<K: Arithmetic>(k: &K, seed: u64, sides: &[usize], count: usize, is_fat: bool) {
    let random = &mut Random::new(seed);
    let set = random.point_set(k, sides, count, is_fat);
    let order = &orders(sides.len(), random)[random.below(4)];
    check(k, &set, order, random);
}

fn set_of(
    k: &Prime32,
    points: impl IntoIterator<Item = [u64; 2]>,
) -> PointSet<<Prime32 as Arithmetic>::Scalar> {
    let mut set = PointSet::over(*k, 2);
    for point in points {
        set.insert(&point.map(|a| k.natural(a))).unwrap();
    }
    set
}

proptest! {
    #![proptest_config(config(8))]

    #[test]
    fn any_conditions_give_what_elimination_does(seed: u64, sides in prop::collection::vec(prop::sample::select(vec![1, 2, 5, 14, 200usize]), 1..4), count in 0..170usize, is_fat: bool) {
        for_each_prime!(check_random, seed, &sides, count, is_fat);
        check_random(&Galois::new(3, 2).unwrap(), seed, &sides, count, is_fat);
    }
}

#[test]
fn no_points_and_one_point() {
    for count in 0..2 {
        for_each_prime!(check_random, 0, &[3, 3], count, false);
    }
}

fn check_shape(points: impl IntoIterator<Item = [u64; 2]>) {
    let (k, random) = (&Prime32::new(32003).unwrap(), &mut Random::new(0));
    let set = set_of(k, points);
    for order in orders(2, random) {
        check(k, &set, &order, random);
    }
}

#[test]
fn grids_and_curves_cross_panels_and_blocks() {
    check_shape((0..400).map(|i| [i / 20, i % 20]));
    check_shape((0..700).map(|i| [i, 3 * i + 1]));
    check_shape((0..300).map(|i| [i * i, i]));
    for count in [31, 32, 33, 63, 64, 65, 128, 129] {
        check_shape((0..count).map(|i| [i % 13, i * i]));
    }
}

#[test]
fn points_on_lines_need_more_columns() {
    let random = &mut Random::new(0);
    check_shape((0..150).map(|i| if i % 2 == 0 { [i, 0] } else { [0, i] }));
    check_shape((0..500).map(|i| [i, if i % 2 == 0 { 0 } else { random.below(32003) as u64 }]));
}

#[test]
fn long_sweeps_go_by_halves() {
    // Long fibres take turns, grids fill their columns, and derivatives reach across the halves.
    let shapes: [(&[usize], _, _); 5] = [
        (&[12, 200], 800, false),
        (&[200, 4], 600, false),
        (&[7, 7, 12], 450, false),
        (&[200, 200], 130, true),
        (&[3, 200], 130, true),
    ];
    for (seed, (sides, count, is_fat)) in (0..).zip(shapes) {
        check_random(&Galois::new(2, 8).unwrap(), seed, sides, count, is_fat);
        check_random(&Prime32::new(u32::MAX - 4).unwrap(), seed + 5, sides, count, is_fat);
    }
}

#[test]
fn the_escalier_may_end_at_any_term_of_a_degree() {
    // Rows that have slept then hold multiples of corners, or border terms that are none.
    for count in (15..36).chain([205, 209]) {
        let (k, random) = (&Prime32::new(32003).unwrap(), &mut Random::new(count as u64));
        check(k, &random.point_set(k, &[999; 4], count, false), &Order::DegRevLex, random);
    }
}

#[test]
fn a_search_ends_with_its_budget_or_its_control() {
    let k = &Prime32::new(32003).unwrap();
    let corner =
        set_of(k, (0..600).map(|i| if i % 2 == 0 { [i, 0] } else { [0, i] })).conditions().unwrap();
    assert!(Search::new(&corner, &Order::DegRevLex, None, 1e8).is_none());

    let set = set_of(k, (0..600).map(|i| [i, i]));
    let (conditions, order) = (set.conditions().unwrap(), Order::Weighted(vec![1, 1]));
    let run = |budget| {
        Search::new(&conditions, &order, None, budget).map(|search| search.basis().unwrap())
    };
    assert_eq!(run(1e12).flatten().unwrap().0.leads, [Term::new(&[0, 1]), Term::new(&[600])]);
    assert!(run(1e6).flatten().is_none());

    let halt = |control: Control| {
        let conditions = set.clone().with_control(control).conditions().unwrap();
        Search::new(&conditions, &order, None, f64::INFINITY).unwrap().basis().unwrap_err()
    };
    assert!(matches!(halt(Control::default().max_memory(10_000)), Halt::OutOfMemory { .. }));
    let cancel =
        |done, _| if done > 300 { ControlFlow::Break(()) } else { ControlFlow::Continue(()) };
    assert_eq!(halt(Control::default().on_progress(cancel)), Halt::Cancelled);
}
