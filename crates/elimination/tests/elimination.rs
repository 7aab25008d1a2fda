//! Elimination all at once against Möller's steps.

use lexgame_elimination::*;
use lexgame_field::Arithmetic;
use lexgame_poly::Order;
use lexgame_quotient::{GroebnerBasis, PointSet};
use lexgame_testing::{Random, config, for_each_field};
use proptest::prelude::*;

fn check<K: Arithmetic>(k: &K, seed: u64, sides: &[usize], count: usize) {
    for order in [Order::Lex, Order::DegRevLex] {
        let (random, n) = (&mut Random::new(seed), sides.len());
        let mut set = PointSet::over(k.clone(), n);
        let mut moeller = Moeller::over(k.clone(), n, order.clone()).unwrap();
        for point in random.points(k, sides, count) {
            let multiplicity = 1 + random.below(2) as u32;
            set.insert_with_multiplicity(&point, multiplicity).unwrap();
            moeller.insert_with_multiplicity(&point, multiplicity).unwrap();
        }
        let conditions = set.conditions().unwrap();
        let Solution { outline, pivots, .. } =
            solve(&conditions, &order, Goal::Separators).unwrap();
        assert!(outline.escalier.iter().eq(pivots.iter().map(|&j| &moeller.escalier()[j])));
        let Solution { outline, rows, .. } = solve(&conditions, &order, Goal::Basis(None)).unwrap();
        assert_eq!(GroebnerBasis::new(outline, rows), moeller.groebner_basis());
    }
}

proptest! {
    #![proptest_config(config(16))]

    #[test]
    fn both_ways_find_one_basis(seed: u64, sides in prop::collection::vec(1..5usize, 1..4), count in 0..8usize) {
        for_each_field!(check, seed, &sides, count);
    }
}
