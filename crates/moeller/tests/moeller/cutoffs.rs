//! Sizes on both sides of each change of method.

use std::collections::HashMap;

use lexgame_field::{Arithmetic, Matrix, Prime32, Residue32, Vectors};
use lexgame_moeller::*;
use lexgame_poly::{Order, Term};
use lexgame_quotient::{GroebnerBasis, PointSet};
use lexgame_testing::Random;

use crate::orders;

fn block_height(k: &Prime32) -> usize {
    Vectors::new(*k, Matrix::filled(k.zero(), 0, 1)).block_height()
}

fn both_ways(
    k: &Prime32,
    points: &[Vec<Residue32>],
    order: &Order,
) -> (PointSet<Residue32>, Moeller<Residue32>) {
    let n = points[0].len();
    let (mut set, mut moeller) =
        (PointSet::over(*k, n), Moeller::over(*k, n, order.clone()).unwrap());
    for point in points {
        set.insert(point).unwrap();
        moeller.insert(point).unwrap();
    }
    (set, moeller)
}

/// Möller's steps know no blocks. FGLM takes the same walk as elimination, on other vectors.
fn check_blocks(k: &Prime32, points: &[Vec<Residue32>], order: &Order) {
    let (set, moeller) = both_ways(k, points, order);
    let basis = buchberger_moeller(&set, order, None).unwrap();
    assert!(basis == moeller.groebner_basis(), "{k:?}, {order}, {} points", points.len());
    assert!(moeller.representation().fglm(order) == Ok(basis));
}

#[test]
fn the_last_block_may_end_anywhere() {
    let k = &Prime32::new(32003).unwrap();
    let (points, height) = (Random::new(1).points(k, &[999, 999], 400), block_height(k));
    for count in [31, 32, 33, height - 1, height, height + 1, height + 33] {
        check_blocks(k, &points[..count], &Order::DegRevLex);
    }
}

#[test]
fn packed_rows_fill_taller_blocks() {
    let k = &Prime32::new(2).unwrap();
    let corner = |i: u64| Vec::from_iter((0..10).map(|bit| k.natural((i * 613) >> bit)));
    for count in [block_height(k), block_height(k) + 1] {
        check_blocks(k, &Vec::from_iter((0..count as u64).map(corner)), &Order::DegRevLex);
    }
}

#[test]
fn wrong_guesses_shrink_the_blocks() {
    let k = &Prime32::new(32003).unwrap();
    let on_a_line =
        Vec::from_iter((0..300).map(|i| [i, 3 * i + 1, 5].map(|a| k.natural(a)).to_vec()));
    for points in [on_a_line, Random::new(1).points(k, &[14, 9, 8], 900)] {
        for order in orders(3) {
            check_blocks(k, &points, &order);
        }
    }
}

#[test]
fn border_forms_are_derived_only_while_x1_is_sparse() {
    let k = &Prime32::new(32003).unwrap();
    // On a grid of 3 by `rows` points, x1 leaves the escalier once in each row.
    for (rows, asked_for) in [(32, 32 + 1), (33, 33 + 3)] {
        let point = |i: u64| vec![k.natural(i % 3 + 1), k.natural(i / 3 * 7 + i % 3)];
        let (set, moeller) = both_ways(k, &Vec::from_iter((0..3 * rows).map(point)), &Order::Lex);
        let known: HashMap<&Term, &[Residue32]> = moeller.representation().border().collect();

        let (conditions, escalier) = (set.conditions().unwrap(), moeller.escalier().to_vec());
        let matrices =
            Representation::from_normal_forms((k, conditions.control()), 2, escalier, |terms| {
                assert_eq!(terms.len(), asked_for);
                Ok(Matrix::from_rows(conditions.len(), terms.iter().map(|term| known[term])))
            });
        assert!(HashMap::from_iter(matrices.unwrap().border()) == known);
    }
}

#[test]
fn a_degree_may_have_more_terms_than_a_block() {
    let k = &Prime32::new(32003).unwrap();
    let mut set = PointSet::projective(*k, 4);
    for point in Random::new(2).points(k, &[999; 3], block_height(k) + 40) {
        set.insert(&[&[k.one()], &point[..]].concat()).unwrap();
    }
    let (points, order) = (set.conditions().unwrap(), Order::DegRevLex);
    let affine = solve(&points.in_first_chart().unwrap(), &order, Goal::Basis(None)).unwrap();

    let [by_degrees, by_exchanges, from_the_chart] = [
        projective_basis(&points, &order, None),
        projective_basis_in_chart(&points, &order, None),
        homogenise(&points, (affine.outline, affine.rows.into_matrix()), None),
    ]
    .map(Result::unwrap)
    .map(|(outline, tails)| GroebnerBasis::new(outline, Vectors::new(*k, tails)));
    assert!(by_degrees == by_exchanges && by_degrees == from_the_chart);
}
