//! Sparse polynomials in several variables.

use alloc::borrow::Cow;
use alloc::vec::Vec;
use core::fmt;
use core::hash::{Hash, Hasher};

use lexgame_field::{Arithmetic, Scalar, pick};

use crate::{Error, Order, Term, TermOrder, increasing, multiplication};

/// A sum of terms with nonzero coefficients.
///
/// Like those of integers, the operators panic on overflow (of an exponent). They also panic if the
/// operands are over different run-time fields. A scalar operand goes on the right. `sum`, `product`
/// and `collect` need a field with no context, as they may get nothing to take it from.
#[derive(Clone, PartialEq)]
pub struct Polynomial<S: Scalar> {
    field: S::Field,
    /// In increasing lex order.
    terms: Vec<(Term, S)>,
}

impl<S: Scalar> Polynomial<S> {
    /// The sum of these terms, in any order and maybe repeated, over an `ark-ff` field or the rationals.
    pub fn new(terms: impl IntoIterator<Item = (Term, S)>) -> Self
    where
        S::Field: Default,
    {
        Self::over(S::Field::default(), terms)
    }

    /// The variable of an index, where 0 is x1, over an `ark-ff` field or the rationals.
    ///
    /// # Panics
    /// If the index is 2³² or more.
    pub fn variable(index: usize) -> Self
    where
        S::Field: Default,
    {
        Self::new([(Term::one().times(index), S::Field::default().one())])
    }

    /// A constant, over an `ark-ff` field or the rationals.
    pub fn constant(value: S) -> Self
    where
        S::Field: Default,
    {
        Self::new([(Term::one(), value)])
    }

    /// The sum of these terms over any field.
    pub fn over(field: S::Field, terms: impl IntoIterator<Item = (Term, S)>) -> Self {
        Self::of_summands(field, terms.into_iter().collect())
    }

    fn of_summands(field: S::Field, mut terms: Vec<(Term, S)>) -> Self {
        if !terms.is_sorted_by(|a, b| a.0 < b.0) {
            let places = increasing(terms.iter().map(|(term, _)| term), &Order::Lex);
            terms = pick(&terms, &places);
            terms.dedup_by(|next, kept| {
                let same = next.0 == kept.0;
                if same {
                    kept.1 = field.add(&kept.1, &next.1);
                }
                same
            });
        }
        terms.retain(|(_, coefficient)| !field.is_zero(coefficient));
        Self { field, terms }
    }

    /// The field of the coefficients.
    pub fn field(&self) -> &S::Field {
        &self.field
    }

    /// The terms with their coefficients, in increasing lex order.
    pub fn terms(&self) -> &[(Term, S)] {
        &self.terms
    }

    pub(crate) fn into_terms(self) -> Vec<(Term, S)> {
        self.terms
    }

    /// Whether there are no terms.
    pub fn is_zero(&self) -> bool {
        self.terms.is_empty()
    }

    /// The coefficient of a term, which is 0 if it does not occur.
    pub fn coefficient(&self, term: &Term) -> S {
        let place = self.terms.binary_search_by(|(other, _)| other.cmp(term));
        place.map_or(self.field.zero(), |i| self.terms[i].1.clone())
    }

    /// The greatest term in an order, or `None` for 0.
    pub fn leading_term(&self, order: &impl TermOrder) -> Option<&Term> {
        self.terms.iter().map(|(term, _)| term).max_by(|a, b| order.compare(a, b))
    }

    /// The highest degree of a term, or `None` for 0.
    pub fn degree(&self) -> Option<u64> {
        self.terms.iter().map(|(term, _)| term.degree()).max()
    }

    /// The product. That takes softly linear time for dense factors over a finite field, and at most
    /// a step for each pair of terms.
    ///
    /// # Errors
    /// An exponent overflows, or the fields differ or are faulty.
    pub fn checked_mul(&self, other: &Self) -> Result<Self, Error> {
        if self.field != other.field {
            return Err(Error::ForeignScalar);
        }
        self.field.vet(&[])?;
        let summands = multiplication::product(&self.field, &self.terms, &other.terms)?;
        Ok(Self::over(self.field.clone(), summands))
    }

    /// A power, by squaring, with 0⁰ = 1.
    ///
    /// # Panics
    /// If an exponent overflows.
    #[must_use]
    pub fn pow(&self, exponent: u64) -> Self {
        let mut power = Self::over(self.field.clone(), [(Term::one(), self.field.one())]);
        let times = |f: &Self, g: &Self| f.checked_mul(g).expect("the exponents fit");
        for bit in (0..u64::BITS - exponent.leading_zeros()).rev() {
            power = times(&power, &power);
            if exponent >> bit & 1 == 1 {
                power = times(&power, self);
            }
        }
        power
    }

    /// The most terms that the product can have: no more than there are pairs, or than fit the box of
    /// its exponents.
    pub fn most_terms_of_product(&self, other: &Self) -> usize {
        let [f, g] = [self, other].map(|f| Vec::from_iter(f.terms.iter().map(|(term, _)| term)));
        multiplication::most_terms([&f, &g])
    }

    /// Displays the polynomial from its greatest term in lex, with these names for the variables.
    pub fn display<'a, N: AsRef<str>>(&'a self, names: &'a [N]) -> impl fmt::Display {
        Named(self, names)
    }
}

/// What a call takes for a polynomial whose terms it needs: ours, and under the feature `ark-poly`
/// that crate's dense and multivariate ones.
pub trait ToPolynomial<S: Scalar> {
    /// The polynomial, converted if need be.
    ///
    /// # Errors
    /// An exponent or a variable's index has more than 32 bits.
    fn to_polynomial(&self) -> Result<Cow<'_, Polynomial<S>>, Error>;
}

impl<S: Scalar> ToPolynomial<S> for Polynomial<S> {
    fn to_polynomial(&self) -> Result<Cow<'_, Self>, Error> {
        Ok(Cow::Borrowed(self))
    }
}

impl<S: Scalar, P: ToPolynomial<S>> ToPolynomial<S> for &P {
    fn to_polynomial(&self) -> Result<Cow<'_, Polynomial<S>>, Error> {
        P::to_polynomial(self)
    }
}

impl<S: Scalar> Eq for Polynomial<S> {}

impl<S: Scalar> Hash for Polynomial<S> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.terms.hash(state);
    }
}

struct Named<'a, S: Scalar, N>(&'a Polynomial<S>, &'a [N]);

impl<S: Scalar, N: AsRef<str>> fmt::Display for Named<'_, S, N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self(Polynomial { field, terms }, names) = self;
        for (i, (term, coefficient)) in terms.iter().rev().enumerate() {
            let negative = field.is_negative(coefficient);
            let size = if negative { field.neg(coefficient) } else { coefficient.clone() };
            f.write_str([["", "-"], [" + ", " - "]][usize::from(i > 0)][usize::from(negative)])?;
            match (size == field.one(), term.is_one()) {
                (_, true) => write!(f, "{size}"),
                (true, _) => write!(f, "{}", term.display(names)),
                _ => write!(f, "{size}*{}", term.display(names)),
            }?;
        }
        f.write_str(if terms.is_empty() { "0" } else { "" })
    }
}

impl<S: Scalar> fmt::Display for Polynomial<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.display::<&str>(&[]).fmt(f)
    }
}

impl<S: Scalar> fmt::Debug for Polynomial<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
