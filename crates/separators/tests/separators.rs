//! The separators against their definition. The README has the paper's example.

use std::collections::HashSet;

use lexgame_field::*;
use lexgame_poly::{Evaluate, Polynomial};
use lexgame_separators::*;
use lexgame_testing::{Random, config, for_each_field, plain};
use proptest::prelude::*;

fn check<K: Arithmetic>(k: &K, seed: u64, sides: &[usize], count: usize) {
    let random = &mut Random::new(seed);
    let points = random.points(k, sides, count);
    let mut separators = Separators::over(k.clone(), sides.len());
    for (i, point) in points.iter().enumerate() {
        let id = separators.insert(point).unwrap();
        assert_eq!(separators.insert(point), Err(InsertError::Duplicate { earlier: id }));
        let values = points[..=i].iter().map(|point| separators.evaluate(point).unwrap());
        assert_eq!(Matrix::from_rows(i + 1, values), plain::identity(k, i + 1));
    }
    let at_once = Separators::from_trie(k.clone(), separators.trie().clone()).unwrap();
    assert!(separators.iter().eq(at_once.iter()));
    let anywhere = random.vector(k, sides.len());
    for (separator, value) in separators.iter().zip(separators.evaluate(&anywhere).unwrap()) {
        assert_eq!(HashSet::<_>::from_iter(separator.factors()).len(), separator.factors().len());
        assert_eq!(separator.evaluate(&anywhere).as_ref(), Ok(&value));
        assert_eq!(separator.expand().evaluate(&anywhere), Ok(value));
        assert_eq!(Polynomial::parse(k, &separator.to_string(), &[""; 3]), Ok(separator.expand()));
    }

    let mut held = points;
    while !held.is_empty() {
        let point = held.remove(random.below(held.len()));
        separators.remove(&point).unwrap();
        assert_eq!(separators.remove(&point), Err(RemoveError::Absent));
        if random.below(3) == 0 {
            separators.insert(&point).unwrap();
            held.push(point);
        }

        let mut new = Separators::over(k.clone(), sides.len());
        for point in &held {
            new.insert(point).unwrap();
        }
        assert!(separators.iter().eq(new.iter()));
    }
}

proptest! {
    #![proptest_config(config(32))]

    #[test]
    fn separators_separate(seed: u64, sides in prop::collection::vec(1..5usize, 1..4), count in 0..16usize) {
        for_each_field!(check, seed, &sides, count);
    }
}

#[test]
fn bad_points_are_refused() {
    let mut separators = Separators::over(Prime32::new(3).unwrap(), 1);
    assert_eq!(
        separators.insert(&[Prime32::new(7).unwrap().integer(5)]),
        Err(InsertError::ForeignCoordinate)
    );
    assert!(separators.evaluate(&[]).is_err() && separators.get(PointId::new(0)).is_none());
}
