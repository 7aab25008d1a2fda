//! Conversions to and from the polynomials of `ark-poly`.

use alloc::borrow::Cow;

use ark_ff::Field;
use ark_poly::multivariate::{SparsePolynomial, SparseTerm, Term as _};
use ark_poly::univariate::DensePolynomial;
use ark_poly::{DenseMVPolynomial, DenseUVPolynomial};

use crate::{Error, Polynomial, Term, ToPolynomial};

/// The result has as many variables as the highest that occurs.
impl<F: Field> From<&Polynomial<F>> for SparsePolynomial<F, SparseTerm> {
    fn from(f: &Polynomial<F>) -> Self {
        let convert =
            |term: &Term| SparseTerm::new(term.factors().map(|(v, e)| (v, e as usize)).collect());
        let terms = f.terms().iter().map(|(term, a)| (*a, convert(term)));
        Self::from_coefficients_vec(
            f.terms().last().map_or(0, |(term, _)| term.variables()),
            terms.collect(),
        )
    }
}

/// Fails if an exponent or a variable's index has more than 32 bits.
impl<F: Field> TryFrom<&SparsePolynomial<F, SparseTerm>> for Polynomial<F> {
    type Error = Error;

    fn try_from(f: &SparsePolynomial<F, SparseTerm>) -> Result<Self, Error> {
        let terms = f.terms.iter().map(|(a, factors)| Ok((term(factors)?, *a)));
        terms.collect::<Result<alloc::vec::Vec<_>, _>>().map(Self::new)
    }
}

/// Fails if a variable other than x1 occurs.
impl<F: Field> TryFrom<&Polynomial<F>> for DensePolynomial<F> {
    type Error = Error;

    fn try_from(f: &Polynomial<F>) -> Result<Self, Error> {
        if let Some((term, _)) = f.terms().last().filter(|(term, _)| term.variables() > 1) {
            return Err(Error::UnknownVariable { variable: term.variables() - 1 });
        }
        let mut coefficients =
            alloc::vec![F::ZERO; f.degree().map_or(0, |degree| degree as usize + 1)];
        f.terms().iter().for_each(|(term, a)| coefficients[term.degree() as usize] = *a);
        Ok(Self::from_coefficients_vec(coefficients))
    }
}

/// The variable becomes x1. Fails if the degree has more than 32 bits.
impl<F: Field> TryFrom<&DensePolynomial<F>> for Polynomial<F> {
    type Error = Error;

    fn try_from(f: &DensePolynomial<F>) -> Result<Self, Error> {
        let terms = f.coeffs.iter().enumerate().map(|(e, a)| Ok((term(&[(0, e)])?, *a)));
        terms.collect::<Result<alloc::vec::Vec<_>, _>>().map(Self::new)
    }
}

/// The same conversions by value, and for the calls that take either kind.
macro_rules! other_forms {
    ($($theirs:ty),*) => {$(
        impl<F: Field> TryFrom<$theirs> for Polynomial<F> {
            type Error = Error;

            fn try_from(f: $theirs) -> Result<Self, Error> {
                Self::try_from(&f)
            }
        }

        impl<F: Field> ToPolynomial<F> for $theirs {
            fn to_polynomial(&self) -> Result<Cow<'_, Polynomial<F>>, Error> {
                self.try_into().map(Cow::Owned)
            }
        }
    )*};
}

other_forms!(DensePolynomial<F>, SparsePolynomial<F, SparseTerm>);

impl<F: Field> From<Polynomial<F>> for SparsePolynomial<F, SparseTerm> {
    fn from(f: Polynomial<F>) -> Self {
        Self::from(&f)
    }
}

impl<F: Field> TryFrom<Polynomial<F>> for DensePolynomial<F> {
    type Error = Error;

    fn try_from(f: Polynomial<F>) -> Result<Self, Error> {
        Self::try_from(&f)
    }
}

fn term(factors: &[(usize, usize)]) -> Result<Term, Error> {
    let narrow = |n: usize| u32::try_from(n).map_err(|_| Error::TooLarge);
    factors.iter().try_fold(Term::one(), |mut term, &(variable, exponent)| {
        term.set_exponent(narrow(variable)? as usize, narrow(exponent)?);
        Ok(term)
    })
}
