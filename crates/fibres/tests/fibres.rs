//! The engine against the matrix of the terms' values.

use lexgame_escalier::Term;
use lexgame_fibres::{Fibres, Form};
use lexgame_field::Arithmetic;
use lexgame_quotient::PointSet;
use lexgame_testing::{Random, config, for_each_field, plain};
use proptest::prelude::*;

fn check<K: Arithmetic>(k: &K, seed: u64, sides: &[usize], count: usize) {
    let random = &mut Random::new(seed);
    let mut set = PointSet::over(k.clone(), sides.len());
    for point in random.points(k, sides, if K::IS_RATIONAL { count / 4 } else { count }) {
        set.insert(&point).unwrap();
    }
    let conditions = set.conditions().unwrap();
    let fibres = Fibres::new(conditions.clone(), set.escalier());
    let matrix = conditions.term_values(&Vec::from_iter(set.escalier().terms()), k.one());

    let rows = random.matrix(k, 5, conditions.len());
    let values = plain::product(k, &rows, &matrix);
    assert!(fibres.evaluate(rows.clone(), Form::ByPoint) == values, "{k:?}");
    assert!(fibres.interpolate(values.transpose(), Form::Columns) == Ok(rows.transpose()), "{k:?}");

    let high = Term::new(&vec![9; sides.len()]);
    for terms in [set.escalier().order_ideal().star_set(), vec![high]] {
        let forms = fibres.normal_forms(&terms, k.one(), Form::ByPoint).unwrap();
        assert!(
            plain::product(k, &forms, &matrix) == conditions.term_values(&terms, k.one()),
            "{k:?}"
        );
    }
}

proptest! {
    #![proptest_config(config(24))]

    #[test]
    fn rows_and_values_match(seed: u64, sides in prop::collection::vec(1..8usize, 1..5), count in 0..60usize) {
        for_each_field!(check, seed, &sides, count);
    }
}
