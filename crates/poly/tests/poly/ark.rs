//! The polynomials of `ark-poly` mean here what they mean there.

use ark_poly::multivariate::{self, SparseTerm, Term as _};
use ark_poly::univariate::{self, DensePolynomial};
use ark_poly::{
    DenseMVPolynomial, DenseMultilinearExtension, DenseUVPolynomial, MultilinearExtension,
    Polynomial as _, SparseMultilinearExtension,
};
use lexgame_field::Ark;
use lexgame_poly::{AsEvaluate, Error, Evaluate, Polynomial, Taylor, Term};
use lexgame_testing::fields::Bn254 as Fr;
use lexgame_testing::{Random, config};
use proptest::prelude::*;

fn taylor() -> Taylor<Fr> {
    let orders = [[0, 0], [1, 0], [0, 1], [2, 0], [1, 1]].map(|orders| Term::new(&orders));
    Taylor::new(Ark::default(), orders.into()).unwrap()
}

/// `value` comes from `ark-poly`'s own method, whose call must compile beside [`Evaluate`].
#[track_caller]
fn check<K>(theirs: &impl AsEvaluate<Fr, K>, value: Fr, ours: &Polynomial<Fr>, point: &[Fr]) {
    let theirs = theirs.as_evaluate();
    assert_eq!(theirs.evaluate(point), Ok(value));
    assert_eq!(theirs.derivatives(point, &taylor()), ours.derivatives(point, &taylor()));
}

/// `Σ value·∏(x or 1 − x)`, over the corners of the cube.
fn extension(variables: usize, values: &[Fr]) -> Polynomial<Fr> {
    let one = Polynomial::new([(Term::one(), Fr::from(1))]);
    let summand = |(index, value): (usize, &Fr)| {
        let factor = |variable: usize| {
            let x = Polynomial::new([(Term::one().times(variable), Fr::from(1))]);
            if index >> variable & 1 == 1 { x } else { &one - x }
        };
        (0..variables).map(factor).product::<Polynomial<Fr>>() * value
    };
    values.iter().enumerate().map(summand).sum()
}

proptest! {
    #![proptest_config(config(24))]

    #[test]
    fn univariate_polynomials_agree(seed: u64, len in 0..6usize) {
        let (k, random) = (&Ark::<Fr>::default(), &mut Random::new(seed));
        let point = random.vector(k, 2);
        let dense = DensePolynomial::from_coefficients_vec(random.vector(k, len));
        let ours = Polynomial::try_from(&dense).unwrap();
        check(&dense, dense.evaluate(&point[0]), &ours, &point);

        let sparse = univariate::SparsePolynomial::from(dense);
        check(&sparse, sparse.evaluate(&point[0]), &ours, &point);
    }

    #[test]
    fn multivariate_polynomials_agree(seed: u64, powers in prop::collection::vec([0..4usize, 0..4usize], 0..5)) {
        let (k, random) = (&Ark::<Fr>::default(), &mut Random::new(seed));
        let point = random.vector(k, 3);
        let summand = |&[a, b]: &[usize; 2]| (random.scalar(k), SparseTerm::new(vec![(0, a), (2, b)]));
        let sparse = multivariate::SparsePolynomial::from_coefficients_vec(3, powers.iter().map(summand).collect());
        check(&sparse, sparse.evaluate(&point), &Polynomial::try_from(&sparse).unwrap(), &point);
    }

    #[test]
    fn multilinear_polynomials_agree(seed: u64, variables in 0..4usize, kept: u8) {
        let (k, random) = (&Ark::<Fr>::default(), &mut Random::new(seed));
        let point = random.vector(k, variables);
        let indices = (0..1usize << variables).filter(|index| kept >> index & 1 == 1);
        let entries = Vec::from_iter(indices.map(|index| (index, random.scalar(k))));
        let sparse = SparseMultilinearExtension::from_evaluations(variables, &entries);
        let dense = sparse.to_dense_multilinear_extension();

        let ours = extension(variables, &dense.to_evaluations());
        check(&dense, dense.evaluate(&point), &ours, &point);
        check(&sparse, dense.evaluate(&point), &ours, &point);
    }
}

#[test]
fn a_short_point_or_a_long_table_is_an_error() {
    let mut cube = DenseMultilinearExtension::from_evaluations_vec(2, vec![Fr::from(1); 4]);
    let point = [Fr::from(5); 2];
    assert_eq!(
        cube.as_evaluate().evaluate(&point[..1]),
        Err(Error::UnknownVariable { variable: 1 })
    );
    cube.num_vars = 1;
    assert_eq!(cube.as_evaluate().evaluate(&point), Err(Error::UnknownVariable { variable: 1 }));
}

#[test]
fn a_closure_has_values_and_no_derivatives() {
    let (product, point) = (|point: &[Fr]| point[0] * point[1], [3, 4].map(Fr::from));
    assert_eq!(product.evaluate(&point), Ok(12.into()));
    assert_eq!(product.as_evaluate().derivatives(&point, &taylor()), Err(Error::NoDerivatives));
}
