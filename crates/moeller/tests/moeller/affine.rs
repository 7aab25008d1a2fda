//! Möller's steps, Buchberger–Möller and FGLM against each other and against the definitions.

use lexgame_escalier::Escalier;
use lexgame_field::{Arithmetic, Matrix, Scalar};
use lexgame_moeller::*;
use lexgame_poly::{Order, Polynomial, Term};
use lexgame_quotient::{Derivative, GroebnerBasis, PointSet};
use lexgame_testing::{Random, config, plain};
use proptest::prelude::*;

use crate::{for_each_kind, grid, orders};

/// Points with their multiplicities.
type Fat<S> = [(Vec<S>, u32)];

/// `f(x + point)`, by expanding it.
fn shifted<S: Scalar>(f: &Polynomial<S>, point: &[S]) -> Polynomial<S> {
    let text = point.iter().enumerate().fold(f.to_string(), |text, (i, a)| {
        text.replace(&format!("x{}", i + 1), &format!("(x{} + {a})", i + 1))
    });
    Polynomial::parse(f.field(), &text, &[""; 3]).unwrap()
}

/// Monic elements that vanish, and whose leads leave just enough terms, are the basis.
fn check_definition<S: Scalar>(basis: &GroebnerBasis<S>, order: &Order, points: &Fat<S>, n: usize) {
    let derivatives_below = |m: u32| grid(n, m).iter().filter(|t| t.degree() < m.into()).count();
    let conditions: usize = points.iter().map(|(_, m)| derivatives_below(*m)).sum();
    assert_eq!(basis.escalier().len(), conditions);

    let is_outside = |t: &Term| basis.leads().iter().any(|lead| lead.divides(t));
    for term in basis.escalier() {
        assert!(!is_outside(term));
        assert!(
            (0..n).map(|h| term.times(h)).all(|u| is_outside(&u) || basis.escalier().contains(&u))
        );
    }

    for (f, lead) in basis.polynomials().zip(basis.leads()) {
        assert_eq!(f.leading_term(order), Some(lead));
        for (point, m) in points {
            assert!(shifted(&f, point).terms().iter().all(|(t, _)| t.degree() >= (*m).into()));
        }
    }
}

/// Elimination gives each term the condition that Möller's steps do, and the same separator.
fn check_separators<S: Scalar>(set: &PointSet<S>, order: &Order, moeller: &Moeller<S>) {
    let Solution { outline, pivots, rows, .. } =
        solve(&set.conditions().unwrap(), order, Goal::Separators).unwrap();
    assert!(outline.escalier.iter().eq(pivots.iter().map(|&j| &moeller.escalier()[j])));

    let expected = moeller.separators().unwrap().select_columns(&pivots);
    for (i, &j) in pivots.iter().enumerate() {
        assert_eq!(*rows.row(outline.leads.len() + i), expected[j]);
    }
}

fn check_fat<K: Arithmetic>(k: &K, seed: u64, sides: &[usize], count: usize, highest: usize) {
    let (random, n) = (&mut Random::new(seed), sides.len());
    let points = random.points(k, sides, count);
    let points = Vec::from_iter(points.into_iter().map(|p| (p, 1 + random.below(highest) as u32)));
    for order in orders(n) {
        let mut set = PointSet::over(k.clone(), n);
        let mut moeller = Moeller::over(k.clone(), n, order.clone()).unwrap().with_separators();
        for (point, m) in &points {
            set.insert_with_multiplicity(point, *m).unwrap();
            moeller.insert_with_multiplicity(point, *m).unwrap();
        }

        let basis = buchberger_moeller(&set, &order, None).unwrap();
        assert_eq!(moeller.groebner_basis(), basis, "{k:?} {order}");
        check_definition(&basis, &order, &points, n);
        check_separators(&set, &order, &moeller);
        if let Ok(low) = basis.up_to_degree(&order, 2) {
            assert_eq!(buchberger_moeller(&set, &order, Some(2)).unwrap(), low);
        }

        let matrix = |h| moeller.representation().multiplication_matrix(h).unwrap();
        let (terms, matrices) = (moeller.escalier().to_vec(), Vec::from_iter((0..n).map(matrix)));
        let given = Representation::from_matrices(k.clone(), terms, &matrices).unwrap();
        let other = &orders(n)[random.below(4)];
        assert_eq!(given.fglm(other), Ok(buchberger_moeller(&set, other, None).unwrap()));
    }
}

/// In lex, Möller's terms are those of the lex game, and the triangular set is triangular.
fn check_lex<K: Arithmetic>(k: &K, seed: u64, sides: &[usize], count: usize) {
    let (points, n) = (Random::new(seed).points(k, sides, count), sides.len());
    let mut escalier = Escalier::new(n);
    let mut moeller = Moeller::over(k.clone(), n, Order::Lex).unwrap().with_triangular_set();
    let mut by_functionals = moeller.clone();
    for point in &points {
        let term = escalier.insert(point).unwrap();
        let value_at_point = Derivative::new(point, Term::one());
        assert_eq!(by_functionals.insert_functional(&value_at_point).as_ref(), Ok(&term));
        assert_eq!(moeller.insert(point), Ok(term));
    }

    let values = escalier.terms().map(|t| plain::term_values(k, &t.exponents(n), &points));
    let values = Matrix::from_rows(points.len(), values);
    let product = plain::product(k, moeller.triangular_set().unwrap(), &values);
    assert!((0..points.len()).all(|i| product[i][..=i] == plain::identity(k, i + 1)[i]));
}

proptest! {
    #![proptest_config(config(16))]

    #[test]
    fn simple_points(seed: u64, sides in prop::collection::vec(1..5usize, 1..4), count in 0..14usize) {
        for_each_kind!(check_fat, seed, &sides, count, 1);
        for_each_kind!(check_lex, seed, &sides, count);
    }

    #[test]
    fn multiple_points(seed: u64, sides in prop::collection::vec(1..4usize, 1..4), count in 0..4usize) {
        for_each_kind!(check_fat, seed, &sides, count, 6 - sides.len());
    }
}

#[test]
fn no_points_and_one_point() {
    for count in 0..2 {
        for_each_kind!(check_fat, 0, &[3], count, 1);
        for_each_kind!(check_fat, 0, &[3, 3], count, 3);
    }
}
