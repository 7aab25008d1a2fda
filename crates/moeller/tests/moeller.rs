//! The three algorithms against each other and against the definitions.

use lexgame_escalier::Escalier;
use lexgame_field::*;
use lexgame_moeller::{Error, *};
use lexgame_poly::{Evaluate, Order, Polynomial, Term, TermOrder};
use lexgame_testing::{Random, config, for_each_field, plain};
use lexgame_trie::{InsertError, PointId};
use proptest::prelude::*;

fn orders(variables: usize) -> [Order; 4] {
    [Order::Lex, Order::DegLex, Order::DegRevLex, Order::Weighted([3, 0, 2][..variables].to_vec())]
}

/// The terms of the first three variables with exponents below `side`.
fn grid(variables: usize, side: u32) -> Vec<Term> {
    (0..side.pow(variables as u32))
        .map(|i| Term::new(&[i % side, i / side % side, i / side / side]))
        .collect()
}

/// `f(x + point)`, by expanding it.
fn shifted<K: Arithmetic>(
    k: &K,
    f: &Polynomial<K::Scalar>,
    point: &[K::Scalar],
) -> Polynomial<K::Scalar> {
    let text = point.iter().enumerate().fold(f.to_string(), |text, (i, a)| {
        text.replace(&format!("x{}", i + 1), &format!("(x{} + {a})", i + 1))
    });
    Polynomial::parse(k, &text, &[""; 3]).unwrap()
}

fn check_affine<K: Arithmetic>(k: &K, seed: u64, sides: &[usize], count: usize, highest: usize) {
    let (random, n) = (&mut Random::new(seed), sides.len());
    let points: Vec<_> = random
        .points(k, sides, count)
        .into_iter()
        .map(|p| (p, 1 + random.below(highest) as u32))
        .collect();
    let mut set = PointSet::over(k.clone(), n);
    points.iter().for_each(|(point, m)| _ = set.insert_with_multiplicity(point, *m).unwrap());
    let conditions: usize = points
        .iter()
        .map(|(_, m)| grid(n, *m).iter().filter(|t| t.degree() < (*m).into()).count())
        .sum();
    for order in orders(n) {
        let mut moeller = Moeller::over(k.clone(), n, order.clone()).unwrap().with_separators();
        points
            .iter()
            .for_each(|(point, m)| _ = moeller.insert_with_multiplicity(point, *m).unwrap());
        let basis = buchberger_moeller(&set, &order, None).unwrap();
        assert_eq!(moeller.groebner_basis(), basis, "{k:?} {order}");

        // Monic elements that vanish, and whose leads leave just enough terms, are the basis.
        let outside = |t: &Term| basis.leads().iter().any(|lead| lead.divides(t));
        assert_eq!(
            (basis.escalier().len(), basis.escalier().iter().any(outside)),
            (conditions, false)
        );
        assert!(basis.escalier().iter().all(|t| {
            (0..n).map(|h| t.times(h)).all(|u| outside(&u) || basis.escalier().contains(&u))
        }));
        for (f, lead) in basis.polynomials().zip(basis.leads()) {
            assert_eq!(f.leading_term(&order), Some(lead));
            assert!(points.iter().all(|(p, m)| {
                shifted(k, &f, p).terms().iter().all(|(t, _)| t.degree() >= (*m).into())
            }));
        }

        let (terms, separators) = reduced_separators(&set, &order).unwrap();
        assert_eq!((&terms[..], Some(&separators)), (moeller.escalier(), moeller.separators()));
        let matrices: Vec<_> =
            (0..n).map(|h| moeller.representation().multiplication_matrix(h).unwrap()).collect();
        let given = Representation::from_matrices(k.clone(), terms, &matrices).unwrap();
        let other = &orders(n)[random.below(4)];
        assert_eq!(given.fglm(other), buchberger_moeller(&set, other, None));
        assert_eq!(buchberger_moeller(&set, &order, Some(2)), basis.up_to_degree(&order, 2));
    }
}

fn check_plain<K: Arithmetic>(k: &K, seed: u64, sides: &[usize], count: usize) {
    let points = Random::new(seed).points(k, sides, count);
    let mut escalier = Escalier::new(sides.len());
    let mut moeller =
        Moeller::over(k.clone(), sides.len(), Order::Lex).unwrap().with_triangular_set();
    let mut by_functionals = moeller.clone();
    for point in &points {
        let term = escalier.insert(point).unwrap();
        assert_eq!(
            by_functionals.insert_functional(&Derivative::new(point, Term::one())).as_ref(),
            Ok(&term)
        );
        assert_eq!(moeller.insert(point), Ok(term));
    }
    let values =
        escalier.terms().map(|t| plain::term_values(k, &t.exponents(sides.len()), &points));
    let product = plain::product(
        k,
        moeller.triangular_set().unwrap(),
        &Matrix::from_rows(points.len(), values),
    );
    assert!((0..points.len()).all(|i| product[i][..=i] == plain::identity(k, i + 1)[i]));
}

fn check_projective<K: Arithmetic>(k: &K, seed: u64, sides: &[usize], count: usize) {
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
            let standard: Vec<_> =
                plain::independent_rows(k, rows).into_iter().map(|i| terms[i].clone()).collect();
            terms.retain(|t| !basis.leads().iter().any(|lead| lead.divides(t)));
            assert_eq!(terms, standard, "{k:?} {order}");
            assert_eq!(
                basis.hilbert_function().unwrap().get(degree as usize).unwrap_or(&points.len()),
                &terms.len()
            );
        }
    }
}

proptest! {
    #![proptest_config(config(14))]

    #[test]
    fn plain_points(seed: u64, sides in prop::collection::vec(1..5usize, 1..4), count in 0..14usize) {
        for_each_field!(check_affine, seed, &sides, count, 1);
        for_each_field!(check_plain, seed, &sides, count);
    }

    #[test]
    fn multiple_points(seed: u64, sides in prop::collection::vec(1..4usize, 1..4), count in 0..4usize) {
        for_each_field!(check_affine, seed, &sides, count, 6 - sides.len());
    }

    #[test]
    fn projective_points(seed: u64, sides in prop::collection::vec(1..4usize, 1..4), count in 0..9usize) {
        for_each_field!(check_projective, seed, &sides, count);
    }
}

#[test]
fn many_blocks_agree_with_moeller() {
    let k = Prime32::new(32003).unwrap();
    for order in orders(3) {
        let (mut set, mut moeller) =
            (PointSet::over(k, 3), Moeller::over(k, 3, order.clone()).unwrap());
        for point in Random::new(1).points(&k, &[14, 9, 8], 900) {
            set.insert(&point).unwrap();
            moeller.insert(&point).unwrap();
        }
        assert!(buchberger_moeller(&set, &order, None) == Ok(moeller.groebner_basis()));
    }
}

#[test]
fn a_prime_that_changes_the_correspondence_is_dropped() {
    // The first three points are collinear modulo the two primes that lifting starts with.
    let mut set = PointSet::<Rational>::new(2);
    for point in [[0, 0], [1, 1], [2, 2 + 2_147_483_647 * 2_147_483_629], [3, 0]] {
        set.insert(&point.map(Rational::from)).unwrap();
    }
    assert_eq!(
        format!("{:?}", reduced_separators(&set, &Order::DegLex).unwrap().0),
        "[1, x1, x2, x1^2]"
    );
}

#[test]
fn bad_input_changes_nothing() {
    let (q, first) = (Rational::from, PointId::new(0));
    let mut moeller = Moeller::<Rational>::new(1, Order::Lex).unwrap();
    moeller.insert(&[q(1)]).unwrap();
    let before = moeller.groebner_basis();
    assert_eq!(moeller.insert(&[q(1)]), Err(InsertError::Duplicate { earlier: first }.into()));
    assert_eq!(moeller.insert_with_multiplicity(&[q(2)], 0), Err(Error::ZeroMultiplicity));
    assert!(matches!(moeller.insert_with_multiplicity(&[q(2)], u32::MAX), Err(Error::Halt(_))));
    assert_eq!(moeller.insert_functional(&|_: &Term| q(5)), Err(Error::Dependent));
    assert_eq!(
        moeller.insert_functional(&Derivative::new(&[q(2)], Term::new(&[1]))),
        Err(Error::NotAnIdeal)
    );
    assert_eq!(moeller.groebner_basis(), before);
    assert_eq!(
        Moeller::<Rational>::new(1, Order::Weighted(vec![])).err(),
        Some(Error::OrderMismatch)
    );

    let mut line = PointSet::projective(Rationals, 2);
    line.insert(&[q(1), q(2)]).unwrap();
    assert_eq!(line.insert(&[q(0), q(0)]), Err(Error::ZeroVector));
    assert_eq!(line.insert(&[q(-2), q(-4)]), Err(InsertError::Duplicate { earlier: first }.into()));

    let matrices =
        [[0, 1, 1, 0], [1, 0, 0, 2]].map(|a| nalgebra::DMatrix::from_row_slice(2, 2, &a.map(q)));
    assert_eq!(
        Representation::from_matrices(Rationals, grid(1, 2), &matrices).err(),
        Some(Error::NotAnIdeal)
    );
}
