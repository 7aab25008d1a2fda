//! The examples of the paper, and the definitions on random sets.

use std::collections::BTreeSet;

use lexgame_barcode::*;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

fn terms<const N: usize>(exponents: &[[u32; N]]) -> Vec<Term> {
    exponents.iter().map(|e| Term::new(e)).collect()
}

fn lengths(code: &BarCode) -> Vec<Vec<usize>> {
    (0..code.variables())
        .map(|row| code.bars(row).iter().map(|bar| bar.columns().len()).collect())
        .collect()
}

#[test]
fn a_set_that_is_no_order_ideal() {
    let code =
        BarCode::new(3, terms(&[[1, 0, 0], [2, 0, 0], [0, 1, 1], [1, 2, 1], [0, 3, 1]])).unwrap();
    assert_eq!(lengths(&code), [vec![1; 5], vec![2, 1, 1, 1], vec![2, 3]]);
    assert_eq!(
        code.bars(2).iter().map(|bar| code.bars_over(bar, 1).len()).collect::<Vec<_>>(),
        [1, 3]
    );
    assert_eq!(format!("{:?}", code.decode()), "[1, x1, x3, x2*x3, x2^2*x3]");
    assert_eq!(
        code.admissible().unwrap_err().to_string(),
        "x2*x3 is there, but its divisor x2 is not"
    );
    assert_eq!(
        OrderIdeal::try_from(code).unwrap_err().to_string(),
        "x1 is there, but its divisor 1 is not"
    );
}

#[test]
fn the_star_set_of_the_paper() {
    let ideal = OrderIdeal::new(3, terms(&[[0, 0, 0], [0, 1, 0], [1, 0, 0], [0, 0, 1]])).unwrap();
    let stars = ideal.star_set();
    assert_eq!(format!("{stars:?}"), "[x1^2, x1*x2, x2^2, x1*x3, x2*x3, x3^2]");
    assert!(ideal.is_star_set(&stars) && !ideal.is_star_set(&stars[1..]));
    assert_eq!(ideal.bar_code().e_lists().nth(3), Some(vec![1, 0, 0]));
    assert_eq!(
        ideal.bar_code().nested(|column| [1, 3, 2, 4][column]).to_string(),
        "[[[[1],[3]],[[2]]],[[[4]]]]"
    );
}

#[test]
fn bad_input_is_named() {
    assert_eq!(BarCode::new(1, terms(&[[1], [1]])), Err(Error::RepeatedTerm(Term::new(&[1]))));
    assert_eq!(BarCode::new(1, terms(&[[0, 1]])), Err(Error::UnknownVariable(Term::new(&[0, 1]))));
    assert_eq!(BarCode::from_lengths(&[vec![1, 2]]), Err(Error::BadLength { row: 0 }));
    assert_eq!(BarCode::from_lengths(&[vec![1], vec![0, 1]]), Err(Error::BadLength { row: 1 }));
    for row in [vec![2], vec![4], vec![3, usize::MAX], vec![1, 2]] {
        assert_eq!(
            BarCode::from_lengths(&[vec![1; 3], vec![2, 1], row]),
            Err(Error::Misaligned { row: 2 })
        );
    }
}

#[test]
fn the_smallest_sets() {
    assert_eq!(OrderIdeal::new(2, []).unwrap().corners(), [Term::one()]);
    assert_eq!(OrderIdeal::new(1, [Term::one()]).unwrap().corners(), terms(&[[1]]));
    assert_eq!(OrderIdeal::new(0, [Term::one()]).unwrap().corners(), []);
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn terms_follow_their_exponents(a in [0..3u32, 0..3, 0..3], b in [0..3u32, 0..3, 0..3]) {
        let (s, t) = (Term::new(&a), Term::new(&b));
        prop_assert_eq!(s.cmp(&t), a.iter().rev().cmp(b.iter().rev()));
        prop_assert_eq!(s.divides(&t), (0..3).all(|i| a[i] <= b[i]));
        prop_assert_eq!(s.checked_mul(&t).unwrap().exponents(3), [0, 1, 2].map(|i| a[i] + b[i]));
        prop_assert_eq!(s.times(1).over(1), Some(s));
    }

    #[test]
    fn a_bar_code_grows_into_that_of_all_its_terms(draws in prop::collection::vec([0..3u32, 0..3, 0..3], 0..30)) {
        let (mut code, mut held) = (BarCode::empty(3), BTreeSet::new());
        for term in terms(&draws) {
            for row in 0..4 {
                let agrees = |other: &Term| (row..3).all(|i| other.exponent(i) == term.exponent(i));
                let bar = code.bars(row).into_iter().find(|bar| agrees(&code.terms()[bar.columns().start]));
                prop_assert_eq!(code.bar_under(&term, row), bar);
            }
            let column = held.range(..&term).count();
            let expected = if held.insert(term.clone()) { Ok(column) } else { Err(Error::RepeatedTerm(term.clone())) };
            prop_assert_eq!(code.insert(term), expected);
            prop_assert_eq!(&code, &BarCode::new(3, held.clone()).unwrap());
        }
        let beyond = Term::new(&[0, 0, 0, 1]);
        prop_assert_eq!(code.insert(beyond.clone()), Err(Error::UnknownVariable(beyond)));
    }

    #[test]
    fn order_ideals_follow_the_definitions(tops in prop::collection::btree_set([0..4u32, 0..4, 0..4], 1..5)) {
        let grid: BTreeSet<Term> = (0..125).map(|i| Term::new(&[i % 5, i / 5 % 5, i / 25])).collect();
        let tops = terms(&Vec::from_iter(tops));
        let inside = |t: &Term| tops.iter().any(|top| t.divides(top));
        let ideal = OrderIdeal::new(3, grid.iter().filter(|t| inside(t)).cloned()).unwrap();
        let outside = || grid.iter().filter(|t| !inside(t)).cloned();
        prop_assert_eq!(ideal.star_set(), Vec::from_iter(outside().filter(|t| inside(&t.quotients().next().unwrap().1))));
        prop_assert_eq!(ideal.corners(), Vec::from_iter(outside().filter(|t| t.quotients().all(|q| inside(&q.1)))));
        prop_assert_eq!(&BarCode::from_lengths(&lengths(ideal.bar_code())).unwrap().admissible().unwrap(), &ideal);
        prop_assert_eq!(OrderIdeal::new(3, tops.clone()).is_ok(), tops.len() == ideal.terms().len());
    }
}
