//! The fan, against the escaliers of many weights.

use std::collections::BTreeSet;
use std::ops::ControlFlow;

use lexgame_fan::{Error, Fan};
use lexgame_field::*;
use lexgame_ideal::{Order, PointSet, Term, groebner_basis};
use lexgame_testing::{Random, config, for_each_field};
use proptest::prelude::*;

fn check_fan<K: Arithmetic>(k: &K, seed: u64, sides: &[usize], count: usize, is_fat: bool) {
    let random = &mut Random::new(seed);
    let points = random.point_set(k, sides, count, is_fat);
    let basis =
        |weights: Vec<u32>| groebner_basis(&points, &Order::Weighted(weights), None).unwrap();
    let set = |terms: &[Term]| BTreeSet::from_iter(terms.iter().cloned());

    let fan = Fan::new(&points, usize::MAX).unwrap();
    let escaliers = BTreeSet::from_iter(fan.cones.iter().map(|cone| set(&cone.escalier)));
    assert!(fan.is_complete && escaliers.len() == fan.cones.len());
    for cone in &fan.cones {
        let own = basis(cone.weights.clone());
        assert!(
            own.escalier() == cone.escalier
                && own.leads() == cone.corners
                && !cone.weights.contains(&0)
        );
    }
    for _ in 0..20 {
        let weights = sides.iter().map(|_| (random.below(8) << random.below(6)) as u32).collect();
        assert!(escaliers.contains(&set(basis(weights).escalier())), "{k:?}");
    }

    for limit in [0, fan.cones.len() - 1, fan.cones.len()] {
        let part = Fan::new(&points, limit).unwrap();
        assert!(part.cones == fan.cones[..limit] && part.is_complete == (limit == fan.cones.len()));
    }
}

proptest! {
    #![proptest_config(config(16))]

    #[test]
    fn every_weight_lies_in_one_of_the_cones(seed: u64, sides in prop::collection::vec(1..5usize, 1..5), count in 0..8usize, is_fat: bool) {
        for_each_field!(check_fan, seed, &sides, count, is_fat && sides.len() < 3);
    }
}

#[test]
fn a_long_set_has_the_escaliers_of_its_weights() {
    let k = Prime32::new(32003).unwrap();
    let points = Random::new(1).point_set(&k, &[30, 30], 500, false);
    for cone in Fan::new(&points, 4).unwrap().cones {
        assert_eq!(
            groebner_basis(&points, &Order::Weighted(cone.weights), None).unwrap().escalier(),
            cone.escalier
        );
    }
}

#[test]
fn projective_points_and_halts_are_errors() {
    let refusal = |points: PointSet<Rational>| Fan::new(&points, 9).unwrap_err();
    assert_eq!(
        refusal(PointSet::projective(Rationals, 2)),
        Error::Ideal(lexgame_ideal::Error::NotAffine)
    );
    let cancelling = Control::default().on_progress(|_, _| ControlFlow::Break(()));
    assert_eq!(refusal(PointSet::new(2).with_control(cancelling)), Halt::Cancelled.into());
}
