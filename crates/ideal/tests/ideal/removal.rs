//! An ideal whose points come and go, against a new one of those that remain.

use lexgame_escalier::RemoveError;
use lexgame_field::*;
use lexgame_ideal::*;
use lexgame_moeller::Moeller;
use lexgame_testing::{Random, config, for_each_prime};
use proptest::prelude::*;

use crate::ideal::{check_terms_and_matrices, check_values, insert};

/// The points that remain, each with the way in which it came.
type Held<S> = Vec<(Vec<S>, usize)>;

fn start_again<S: Scalar>(like: &Ideal<S>, held: &Held<S>) -> Moeller<S> {
    let (k, n, order) = (like.field(), like.variables(), like.order());
    let mut model = Moeller::over(k.clone(), n, order.clone()).unwrap().with_separators();
    let mut ideal = Ideal::over(k.clone(), n, order.clone()).unwrap();
    for (point, way) in held {
        insert(&mut ideal, &mut model, point, *way);
    }
    model
}

fn check_history<K: Arithmetic>(k: &K, seed: u64, sides: &[usize], steps: usize) {
    let (random, n) = (&mut Random::new(seed), sides.len());
    let orders =
        [Order::Lex, Order::Lex, Order::DegRevLex, Order::Weighted([3, 0, 2][..n].to_vec())];
    let mut ideal = Ideal::over(k.clone(), n, orders[random.below(4)].clone()).unwrap();
    let pool = random.points(k, sides, 7);
    let simplest_way = [0, 2][random.below(2)];

    let mut held = Held::new();
    for _ in 0..steps {
        match random.below(12) {
            0 => ideal.track_basis().unwrap(),
            1 => ideal.track_matrices().unwrap(),
            2 | 3 => ideal.stop_tracking(),
            4 => check_terms_and_matrices(&ideal, &start_again(&ideal, &held)),
            5..8 => check_values(&ideal, random),
            _ => {}
        }

        let point = &pool[random.below(pool.len())];
        let Some(place) = held.iter().position(|(other, _)| other == point) else {
            assert_eq!(ideal.remove(point), Err(RemoveError::Absent.into()));
            let (way, mut model) = (simplest_way + random.below(8), start_again(&ideal, &held));
            insert(&mut ideal, &mut model, point, way);
            held.push((point.clone(), way));
            continue;
        };

        held.remove(place);
        assert_eq!(ideal.remove_all([point, point]), Err(RemoveError::Absent.into()));
        if random.below(3) == 0 {
            ideal.remove_all([point]).unwrap();
        } else {
            assert_eq!(ideal.remove(point), start_again(&ideal, &held).insert(point));
        }
    }
    check_values(&ideal, random);
    check_terms_and_matrices(&ideal, &start_again(&ideal, &held));
}

proptest! {
    #![proptest_config(config(24))]

    #[test]
    fn results_are_those_of_the_points_that_remain(seed: u64, sides in prop::collection::vec(1..6usize, 1..4), steps in 0..20usize) {
        for_each_prime!(check_history, seed, &sides, steps);
        check_history(&Rationals, seed, &sides, steps / 2);
    }
}

#[test]
fn a_projective_point_leaves_under_any_of_its_names() {
    let q = |point: [i64; 2]| point.map(Rational::from);
    let mut line = Ideal::from_points(PointSet::projective(Rationals, 2), Order::Lex).unwrap();
    line.insert_all([q([1, 2]), q([0, 1])]).unwrap();
    line.remove_all([q([0, 5])]).unwrap();
    assert_eq!(line.groebner_basis().unwrap().to_string(), "x2 - 2*x1");
}

#[test]
fn single_points_start_the_matrices_only_once_those_repay() {
    let k = Prime32::new(32003).unwrap();
    let points = Random::new(1).points(&k, &[30, 30], 70);
    let (first, later) = points.split_at(points.len() - 12);
    let mut ideal = Ideal::over(k, 2, Order::DegRevLex).unwrap();
    ideal.insert_all(first).unwrap();
    let mut tracked = ideal.clone();
    tracked.track_matrices().unwrap();

    for (i, point) in later.iter().enumerate() {
        assert_eq!(ideal.insert(point), tracked.insert(point));
        assert_eq!(ideal.tracked_size().is_some(), i >= 8);
    }
    for (i, point) in first[..12].iter().enumerate() {
        assert_eq!(ideal.remove(point), tracked.remove(point));
        assert_eq!(ideal.tracked_size().is_some(), i >= 8);
        assert_eq!(ideal.groebner_basis(), tracked.groebner_basis());
    }
}
