//! The four algorithms against the known answers, each other and linear algebra.

use lexgame_escalier::*;
use lexgame_testing::field::Prime32;
use lexgame_testing::{GAO_RODRIGUES_STROOMER, config, plain, scalars};
use proptest::prelude::*;

fn play<const N: usize>(points: &[[i64; N]]) -> (Escalier<i64>, Vec<Term>) {
    let mut escalier = Escalier::new(N);
    let terms = points.iter().filter_map(|point| escalier.insert(point).ok()).collect();
    (escalier, terms)
}

fn nested(escalier: &Escalier<i64>) -> String {
    let (code, points) = escalier.bar_code();
    code.nested(|column| points[column].index() + 1).to_string()
}

#[test]
fn the_commented_example() {
    let points = [
        [0, 0, 0, 0],
        [0, 0, 0, 1],
        [0, 1, 2, 3],
        [1, 0, 0, 0],
        [1, 0, 0, 1],
        [1, 1, 2, 3],
        [0, 1, 2, 4],
        [1, 1, 2, 4],
    ];
    let (escalier, terms) = play(&points);
    assert_eq!(format!("{terms:?}"), "[1, x4, x2, x1, x1*x4, x1*x2, x2*x4, x1*x2*x4]");
    let later = || (1..8).map(PointId::new);
    assert_eq!(
        Vec::from_iter(later().map(|p| escalier.sigma_value(p).unwrap() + 1)),
        [4, 2, 1, 4, 2, 4, 4]
    );
    assert_eq!(
        Vec::from_iter(later().map(|p| escalier.antecedent(p).unwrap().index() + 1)),
        [1, 1, 1, 4, 4, 3, 6]
    );
    assert_eq!(nested(&escalier), "[[[[[1],[4]],[[3],[6]]]],[[[[2],[5]],[[7],[8]]]]]");
}

#[test]
fn gao_rodrigues_stroomer() {
    assert_eq!(
        format!("{:?}", play(&GAO_RODRIGUES_STROOMER).1),
        "[1, x4, x4^2, x2, x2*x4, x3, x3*x4, x1, x1*x3, x1*x4, x1*x2, x2^2, x1*x2*x4]"
    );
}

#[test]
fn the_antecedent_is_the_latest_candidate_not_the_rightmost() {
    let (escalier, terms) = play(&[[0, 0], [1, 0], [2, 0], [1, 1], [0, 1], [2, 1]]);
    assert_eq!(bar_code_search(escalier.trie()), terms);
    assert_eq!(format!("{terms:?}"), "[1, x1, x1^2, x2, x1*x2, x1^2*x2]");
}

#[test]
fn the_smallest_cases() {
    let (empty, _) = play::<2>(&[]);
    assert_eq!(
        (empty.order_ideal().corners(), lex_game(empty.trie()).terms().len()),
        (vec![Term::one()], 0)
    );
    assert_eq!(format!("{:?}", play(&[[5], [7], [5], [6]]).1), "[1, x1, x1^2]");
    assert_eq!(play(&[[], []]).1, [Term::one()]);

    for (escalier, terms) in [play::<2>(&[]), play(&[[5], [7], [6]]), play(&[[]])] {
        assert_eq!(bar_code_search(escalier.trie()), terms);
    }
}

proptest! {
    #![proptest_config(config(300))]

    #[test]
    fn the_algorithms_agree(draws in prop::collection::vec([0..3i64, 0..2, 0..4, 0..2, 0..3], 0..70)) {
        let (escalier, mut terms) = play(&draws);
        prop_assert_eq!(&cerlienco_mureddu(escalier.trie()), &terms);
        prop_assert_eq!(&bar_code_search(escalier.trie()), &terms);
        prop_assert_eq!(&Vec::from_iter(escalier.terms()), &terms);
        prop_assert_eq!(&Vec::from_iter(Escalier::from(escalier.trie().clone()).terms()), &terms);
        let points: Vec<_> = escalier.trie().points().collect();
        for (i, term) in terms.iter().enumerate().skip(1) {
            let id = PointId::new(i);
            let (variable, earlier) = escalier.predecessor(id).unwrap();
            prop_assert_eq!(term.quotients().next(), Some((variable, terms[earlier.index()].clone())));
            let sigma = escalier.sigma_value(id).unwrap();
            let latest = (0..i).rfind(|&j| points[j][..sigma] == points[i][..sigma] && terms[j].variables() <= sigma + 1);
            prop_assert_eq!(escalier.antecedent(id).map(PointId::index), latest);
        }
        terms.sort();
        prop_assert_eq!(&Vec::from_iter(escalier.lex_order().iter().filter_map(|&p| escalier.term(p))), &terms);
        prop_assert_eq!(Vec::from_iter(lex_game(escalier.trie()).terms()), terms);
    }

    #[test]
    fn batches_give_what_turns_do(draws in prop::collection::vec([0..5i64, 0..2, 0..1, 0..9, 0..3], 0..150), cuts: [u8; 4]) {
        let in_turn = play(&draws).0;
        let (mut at_once, mut points) = (Escalier::new(5), in_turn.trie().points());
        for cut in cuts {
            at_once.insert_all(points.by_ref().take(usize::from(cut) >> (cut % 6))).unwrap();
            if cut % 2 == 1 && let Some(point) = points.next() {
                prop_assert_eq!(at_once.insert(point).ok(), in_turn.terms().nth(at_once.len() - 1));
            }
        }
        at_once.insert_all(points).unwrap();
        prop_assert!(at_once.insert_all([[9; 5]; 2]).is_err());

        prop_assert!(at_once.terms().eq(in_turn.terms()));
        prop_assert_eq!(at_once.lex_order(), in_turn.lex_order());
        for id in (0..in_turn.len()).map(PointId::new) {
            prop_assert_eq!(at_once.predecessor(id), in_turn.predecessor(id));
        }
    }

    #[test]
    fn a_point_takes_away_the_term_that_it_would_add(draws in prop::collection::vec(([0..3i64, 0..2, 0..2, 0..3], 0..4u8), 0..100)) {
        let (mut escalier, mut held) = (Escalier::new(4), Vec::new());
        for (point, looks) in draws {
            if let Some(place) = held.iter().position(|other| *other == point) {
                held.remove(place);
                prop_assert_eq!(escalier.remove(&point).ok(), play(&held).0.insert(&point).ok());
            } else {
                prop_assert_eq!(escalier.remove(&point), Err(RemoveError::Absent));
                held.push(point);
                prop_assert_eq!(escalier.insert(&point).ok(), play(&held).1.pop());
            }
            if looks == 0 {
                prop_assert_eq!(Vec::from_iter(escalier.terms()), play(&held).1);
            }
        }
    }

    #[test]
    fn the_terms_are_the_first_independent_ones(p in prop::sample::select(vec![2u32, 3, 5]), draws in prop::collection::vec([0..5i64, 0..5, 0..5], 0..30)) {
        let draws: Vec<_> = draws.iter().map(|point| point.map(|a| a % i64::from(p))).collect();
        let field = Prime32::new(p).unwrap();
        let points: Vec<[i64; 3]> = play(&draws).0.trie().points().map(|point| point.try_into().unwrap()).collect();
        let grid: Vec<_> = (0..p.pow(3)).map(|i| [i % p, i / p % p, i / p / p]).collect();
        let rows = grid.iter().map(|exponents| plain::term_values(&field, exponents, &scalars(&field, &points)));
        let expected: Vec<_> = plain::independent_rows(&field, rows).iter().map(|&i| Term::new(&grid[i])).collect();
        let ideal = play(&draws).0.order_ideal();
        prop_assert_eq!(ideal.terms(), expected);
    }
}
