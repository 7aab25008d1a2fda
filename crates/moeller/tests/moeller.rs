//! The three algorithms under their own names. Their engines have the thorough tests.

use lexgame_field::Prime32;
use lexgame_moeller::poly::Order;
use lexgame_moeller::*;
use lexgame_testing::{Random, config};
use proptest::prelude::*;

proptest! {
    #![proptest_config(config(16))]

    #[test]
    fn all_three_find_one_basis(seed: u64, sides in prop::collection::vec(1..5usize, 1..4), count in 0..14usize) {
        let (k, n, order) = (Prime32::new(32003).unwrap(), sides.len(), Order::DegRevLex);
        let mut set = PointSet::over(k, n);
        let mut moeller = Moeller::over(k, n, order.clone()).unwrap().with_separators();
        for point in Random::new(seed).points(&k, &sides, count) {
            set.insert(&point).unwrap();
            moeller.insert(&point).unwrap();
        }

        assert_eq!(buchberger_moeller(&set, &order, None), Ok(moeller.groebner_basis()));
        assert_eq!(moeller.representation().fglm(&Order::Lex), buchberger_moeller(&set, &Order::Lex, None));
        let (terms, separators) = reduced_separators(&set, &order).unwrap();
        assert_eq!((&terms[..], Some(&separators)), (moeller.escalier(), moeller.separators()));
    }
}
