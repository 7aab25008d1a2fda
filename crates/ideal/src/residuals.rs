//! The exact check of lifted polynomials: what the conditions give on them over Q.

use alloc::vec;
use alloc::vec::Vec;

use lexgame_field::{Arithmetic, Matrix, Rational, Scalar};
use lexgame_poly::{Polynomial, Term};
use lexgame_quotient::Conditions;

/// So few polynomials do not repay the values of all the standard terms, which are long numbers.
const FEW: usize = 8;

/// A row for each tail on some standard terms, with its lead if there are that many leads.
///
/// A row may have a nonzero factor, so only its zeros mean anything.
pub(crate) fn residuals<S: Scalar>(
    conditions: &Conditions<S>,
    leads: &[Term],
    (tails, standard): (&Matrix<S>, &[Term]),
) -> Matrix<S> {
    if tails.rows() <= FEW
        && let Some(values) = one_by_one(conditions, leads, (tails, standard))
    {
        return values;
    }

    let field = conditions.field();
    let mut values = conditions.term_values(leads, field.one());
    for _ in leads.len()..tails.rows() {
        values.push_row(&vec![field.zero(); conditions.len()]);
    }
    let standard = conditions.term_values(standard, field.one());
    field.add_product(values.view_mut(), &field.one(), tails.view(), standard.view());
    values
}

/// By Horner's rule, unless that refuses the size of the values.
fn one_by_one<S: Scalar>(
    conditions: &Conditions<S>,
    leads: &[Term],
    (tails, standard): (&Matrix<S>, &[Term]),
) -> Option<Matrix<S>> {
    let field = conditions.field();
    let mut values = Matrix::new(Vec::new(), 0, conditions.len());
    for (i, tail) in tails.iter().enumerate() {
        let (mut tail, denominator) = (tail.to_vec(), common_denominator(field, tail));
        field.scale(&mut tail, &denominator);

        let lead = leads.get(i).map(|lead| (lead.clone(), denominator));
        let summands = standard.iter().cloned().zip(tail).chain(lead);
        values.push_row(&conditions.apply(&Polynomial::over(field.clone(), summands)).ok()?);
    }
    Some(values)
}

/// Scaling by this keeps greatest common divisors out of a check.
pub(crate) fn common_denominator<S: Scalar>(field: &S::Field, fractions: &[S]) -> S {
    let fractions = fractions.iter().filter_map(|a| field.as_rational(a));
    field.element(&Rational::common_denominator(fractions)).expect("the field is Q")
}
