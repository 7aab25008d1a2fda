//! The homogeneous basis against the rank of the terms of each degree.

use lexgame_field::Arithmetic;
use lexgame_moeller::buchberger_moeller;
use lexgame_poly::{Evaluate, TermOrder};
use lexgame_quotient::PointSet;
use lexgame_testing::{Random, config, plain};
use proptest::prelude::*;

use crate::{for_each_kind, grid, orders};

fn check<K: Arithmetic>(k: &K, seed: u64, sides: &[usize], count: usize) {
    let n = sides.len();
    let mut set = PointSet::projective(k.clone(), n);
    let mut points = Random::new(seed).points(k, sides, count);
    points.retain(|point| set.insert(point).is_ok());

    for order in orders(n) {
        let basis = buchberger_moeller(&set, &order, None).unwrap();
        assert!(basis.polynomials().all(|f| points.iter().all(|p| f.evaluate(p) == Ok(k.zero()))));

        for degree in 0..9 {
            let mut terms = grid(n, degree + 1);
            terms.retain(|t| t.degree() == degree.into());
            terms.sort_by(|a, b| order.compare(a, b));
            let rows = terms.iter().map(|t| plain::term_values(k, &t.exponents(n), &points));
            let independent = plain::independent_rows(k, rows);
            let standard = Vec::from_iter(independent.into_iter().map(|i| terms[i].clone()));

            terms.retain(|t| !basis.leads().iter().any(|lead| lead.divides(t)));
            assert_eq!(terms, standard, "{k:?} {order}");
            let hilbert = basis.hilbert_function().unwrap().get(degree as usize);
            assert_eq!(hilbert.unwrap_or(&points.len()), &terms.len());
        }
    }
}

proptest! {
    #![proptest_config(config(14))]

    #[test]
    fn each_degree_has_its_standard_terms(seed: u64, sides in prop::collection::vec(1..4usize, 1..4), count in 0..9usize) {
        for_each_kind!(check, seed, &sides, count);
    }
}
