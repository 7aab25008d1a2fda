//! What a user of `ark-poly` writes first.

use ark_bn254::Fr;
use lexgame::codes::ReedSolomon;
use lexgame::poly::ark_poly::univariate::DensePolynomial;
use lexgame::poly::ark_poly::{DenseUVPolynomial, EvaluationDomain, Radix2EvaluationDomain};
use lexgame::prelude::*;

fn dense(coefficients: &[i64]) -> DensePolynomial<Fr> {
    DensePolynomial::from_coefficients_vec(coefficients.iter().map(|&a| a.into()).collect())
}

fn roots_of_unity() -> (Radix2EvaluationDomain<Fr>, Ideal<Fr>) {
    let domain = Radix2EvaluationDomain::new(8).unwrap();
    let mut line = Ideal::new(1, Order::Lex).unwrap();
    line.insert_all(domain.elements().map(|x| [x])).unwrap();
    (domain, line)
}

#[test]
fn a_polynomial_is_built_from_its_variables() {
    let [x, y] = [0, 1].map(Polynomial::<Fr>::variable);
    assert_eq!((&x - Fr::from(1)).pow(3).to_string(), "x1^3 - 3*x1^2 + 3*x1 - 1");
    assert_eq!((&x * &y + Fr::from(2)).to_string(), "x1*x2 + 2");
    assert_eq!(Polynomial::constant(Fr::from(0)).pow(0), Polynomial::constant(Fr::from(1)));

    let xs = Vec::from_iter((0..3).map(Fr::from));
    assert_eq!((x.pow(5) + Fr::from(1)).values(&xs).unwrap(), [1, 2, 33].map(Fr::from));
    assert!(y.values(&xs).is_err());
}

#[test]
fn a_dense_polynomial_is_divided_and_comes_back() {
    let division = roots_of_unity().1.divide(&dense(&[5, 0, 0, 0, 0, 0, 0, 0, 0, 2])).unwrap();
    assert_eq!(division.quotients[0], dense(&[0, 2]).try_into().unwrap());
    assert_eq!(DensePolynomial::try_from(division.remainder).unwrap(), dense(&[5, 2]));
}

#[test]
fn on_a_line_a_short_polynomial_is_the_same_polynomial() {
    let (domain, line) = roots_of_unity();
    let codes = (
        ReedSolomon::new(Vec::from_iter(domain.elements()), 4).unwrap(),
        EvaluationCode::of_degree(&line, 3).unwrap(),
    );
    for f in [dense(&[]), dense(&[3, 1, 0, 0]), dense(&[3, 1, 4, 1])] {
        let values = domain.fft(&f.coeffs);
        assert_eq!(line.plan().unwrap().evaluate(&f.coeffs).unwrap(), values);
        assert_eq!(codes.0.encode(&f.coeffs).unwrap(), values);
        assert_eq!(codes.1.encode(&f.coeffs).unwrap(), values);
    }

    let long = [Fr::from(1); 9];
    assert!(line.plan().unwrap().evaluate(&long).is_err());
    assert!(codes.0.encode(&long).is_err() && codes.1.encode(&long).is_err());
}

#[test]
fn a_short_message_that_is_no_polynomial_is_refused() {
    let one = [Fr::from(1)];
    let backwards = [Term::new(&[1]), Term::one()];
    let code = EvaluationCode::of_terms(&roots_of_unity().1, &backwards).unwrap();
    assert!(code.encode(&one).is_err());
    assert!(
        ReedSolomon::cyclic(Ark::default(), 8, 4, Fr::from(2), 0).unwrap().encode(&one).is_err()
    );

    let mut plane = Ideal::<Fr>::new(2, Order::Lex).unwrap();
    plane.insert_all([[0, 0], [1, 1]].map(|point| point.map(Fr::from))).unwrap();
    assert!(plane.plan().unwrap().evaluate(&one).is_err());
    assert!(EvaluationCode::of_degree(&plane, 1).is_err());
}
