//! A polynomial that is spelt out.

use std::any::Any;
use std::collections::HashSet;
use std::ops::Range;

use lexgame::poly::{Error, increasing};
#[cfg(feature = "objects")]
use lexgame::prelude::Arithmetic;
use lexgame::prelude::{Order, Polynomial, Scalar, Term};

#[cfg(feature = "objects")]
use super::Function;
use super::Scalars;

pub(crate) trait AnyPolynomial: Any + Send + Sync {
    /// The terms that it has, in lex.
    fn terms(&self) -> Vec<&Term>;

    /// A row with the coefficients of the terms at these places.
    fn coefficients(&self, places: &[usize]) -> Scalars;

    /// A row with the coefficients of any terms.
    fn coefficients_on(&self, terms: &[Term]) -> Scalars;

    /// A column with its values at some rows of points.
    fn values(&self, points: &Scalars, rows: Range<usize>) -> Result<Scalars, Error>;

    #[cfg(feature = "objects")]
    fn copy(&self) -> Box<dyn AnyPolynomial>;

    #[cfg(feature = "objects")]
    fn into_function(self: Box<Self>) -> Function;

    /// Returns `self + sign·other`.
    #[cfg(feature = "objects")]
    fn plus(&self, sign: i64, other: &dyn AnyPolynomial) -> Box<dyn AnyPolynomial>;

    #[cfg(feature = "objects")]
    fn times(&self, other: &dyn AnyPolynomial) -> Result<Box<dyn AnyPolynomial>, Error>;

    #[cfg(feature = "objects")]
    fn most_terms_of_product(&self, other: &dyn AnyPolynomial) -> usize;

    /// Over Q, the bytes of the longest coefficient.
    #[cfg(feature = "objects")]
    fn height(&self) -> usize;
}

impl dyn AnyPolynomial {
    pub(super) fn typed<S: Scalar>(&self) -> &Polynomial<S> {
        (self as &dyn Any).downcast_ref().expect("the polynomial is over this field")
    }

    /// The terms from the greatest down, and a row of their coefficients.
    pub(crate) fn decreasing(&self, order: &Order) -> (Vec<Term>, Scalars) {
        let terms = self.terms();
        let mut places = increasing(terms.iter().copied(), order);
        places.reverse();
        (places.iter().map(|&place| terms[place].clone()).collect(), self.coefficients(&places))
    }
}

impl<S: Scalar> AnyPolynomial for Polynomial<S> {
    fn terms(&self) -> Vec<&Term> {
        Vec::from_iter(self.terms().iter().map(|(term, _)| term))
    }

    fn coefficients(&self, places: &[usize]) -> Scalars {
        let coefficients = places.iter().map(|&place| self.terms()[place].1.clone());
        Scalars::of_row::<S>(self.field(), Vec::from_iter(coefficients))
    }

    fn coefficients_on(&self, terms: &[Term]) -> Scalars {
        Scalars::of_row::<S>(
            self.field(),
            Vec::from_iter(terms.iter().map(|term| self.coefficient(term))),
        )
    }

    fn values(&self, points: &Scalars, rows: Range<usize>) -> Result<Scalars, Error> {
        let values = self.values(points.view().block(rows, 0..points.columns()))?;
        Ok(Scalars::of_row(self.field(), values).transposed())
    }

    #[cfg(feature = "objects")]
    fn copy(&self) -> Box<dyn AnyPolynomial> {
        Box::new(self.clone())
    }

    #[cfg(feature = "objects")]
    fn into_function(self: Box<Self>) -> Function {
        Function::new(*self)
    }

    #[cfg(feature = "objects")]
    fn plus(&self, sign: i64, other: &dyn AnyPolynomial) -> Box<dyn AnyPolynomial> {
        Box::new(if sign < 0 { self - other.typed::<S>() } else { self + other.typed::<S>() })
    }

    #[cfg(feature = "objects")]
    fn times(&self, other: &dyn AnyPolynomial) -> Result<Box<dyn AnyPolynomial>, Error> {
        Ok(Box::new(self.checked_mul(other.typed())?))
    }

    #[cfg(feature = "objects")]
    fn most_terms_of_product(&self, other: &dyn AnyPolynomial) -> usize {
        self.most_terms_of_product(other.typed())
    }

    #[cfg(feature = "objects")]
    fn height(&self) -> usize {
        let fractions = self.terms().iter().filter_map(|(_, a)| self.field().as_rational(a));
        fractions.map(|fraction| fraction.bits() / 8).max().unwrap_or(0)
    }
}

pub(super) fn boxed<S: Scalar>(polynomials: Vec<Polynomial<S>>) -> Vec<Box<dyn AnyPolynomial>> {
    Vec::from_iter(polynomials.into_iter().map(|f| Box::new(f) as Box<dyn AnyPolynomial>))
}

/// The terms that some polynomials are. They must be distinct, and have no coefficients.
pub(crate) fn single_terms(
    polynomials: &[Box<dyn AnyPolynomial>],
) -> lexgame_formats::Result<Vec<Term>> {
    let mut terms = Vec::new();
    let mut seen = HashSet::new();
    for (number, polynomial) in (1..).zip(polynomials) {
        let fault =
            |why| lexgame_formats::Error::data(format_args!("item {number} of the terms {why}"));
        let term = match polynomial.terms()[..] {
            [term] if polynomial.coefficients(&[0]).text(0, 0) == "1" => term,
            _ => return Err(fault("is not a single term, such as 1 or x1*x2^3")),
        };
        if !seen.insert(term) {
            return Err(fault("repeats an earlier one"));
        }
        terms.push(term.clone());
    }
    Ok(terms)
}
