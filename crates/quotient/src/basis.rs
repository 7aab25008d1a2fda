//! Reduced Gröbner bases, as dense rows.

use alloc::borrow::Cow;
use alloc::boxed::Box;
use alloc::vec;
use alloc::vec::Vec;
use core::fmt;

use lexgame_field::{Arithmetic, Matrix, Scalar, Vectors};
use lexgame_job::{Control, times};
use lexgame_poly::{Order, Polynomial, Term, TermOrder};
use once_cell::race::OnceBox;

use crate::Error;

/// A reduced Gröbner basis. Each element is `lead + tail`, with the tail on the escalier.
///
/// It does not depend on the algorithm or on the order of the points. It is displayed with an element
/// on each line, from its lead down. Two bases are equal if they list the same terms and elements.
#[derive(Clone, Debug)]
pub struct GroebnerBasis<S: Scalar> {
    pub(crate) outline: Outline,
    order: Option<Order>,
    /// A homogeneous tail starts its row, and has just the standard terms of its own degree.
    tails: Vectors<S>,
    /// The places of those terms for each degree. An affine basis has one list, of all the places.
    supports: Vec<Vec<usize>>,
    /// Packed or homogeneous tails as scalars on the whole escalier, once they are asked for.
    spread: OnceBox<Matrix<S>>,
}

impl<S: Scalar> PartialEq for GroebnerBasis<S> {
    fn eq(&self, other: &Self) -> bool {
        self.field() == other.field()
            && self.outline == other.outline
            && (0..self.len()).all(|i| self.tail(i) == other.tail(i))
    }
}

/// The part of a Gröbner basis that is not made of scalars.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Outline {
    /// The standard terms, increasing.
    pub escalier: Vec<Term>,
    /// The leading terms, increasing.
    pub leads: Vec<Term>,
    /// See [`GroebnerBasis::hilbert_function`].
    pub hilbert_function: Option<Vec<usize>>,
}

impl Outline {
    /// That of an affine basis.
    pub fn new(escalier: Vec<Term>, leads: Vec<Term>) -> Self {
        Self { escalier, leads, hilbert_function: None }
    }

    /// The places of the standard terms of each grade that a lead has, or that is lower.
    fn supports(&self) -> Vec<Vec<usize>> {
        let highest = self.leads.iter().map(|lead| self.grade(lead)).fold(0, usize::max);
        let mut supports = vec![Vec::new(); highest + 1];
        for (place, term) in self.escalier.iter().enumerate() {
            if let Some(support) = supports.get_mut(self.grade(term)) {
                support.push(place);
            }
        }
        supports
    }

    /// The most standard terms that a tail can have.
    pub(crate) fn width(&self) -> usize {
        self.supports().iter().map(Vec::len).fold(0, usize::max)
    }

    /// The part of an affine basis up to a degree.
    fn up_to_degree(&self, order: &dyn TermOrder, degree: u64) -> Result<Self, Error> {
        order.degree(&Term::one()).ok_or(Error::NotGraded)?;
        if self.hilbert_function.is_some() {
            return Err(Error::NotAffine);
        }
        let low = |terms: &[Term]| {
            if !terms.is_sorted_by_key(|term| order.degree(term)) {
                return Err(Error::NotGraded);
            }
            Ok(terms[..terms.partition_point(|term| order.degree(term) <= Some(degree))].to_vec())
        };
        Ok(Self::new(low(&self.escalier)?, low(&self.leads)?))
    }

    /// The degree of a term if the basis is homogeneous, and otherwise 0.
    fn grade(&self, term: &Term) -> usize {
        if self.hilbert_function.is_some() { term.degree() as usize } else { 0 }
    }
}

impl<S: Scalar> GroebnerBasis<S> {
    /// Joins what an engine has found. It is taken on trust that this is a reduced basis.
    ///
    /// `tails` has a row for each lead. That has a coefficient for each standard term, or for a
    /// homogeneous basis starts with one for each of the lead's degree.
    ///
    /// # Panics
    /// If `tails` has another number of rows, or too few columns.
    pub fn new(outline: Outline, tails: Vectors<S>) -> Self {
        assert!(tails.rows() == outline.leads.len() && tails.columns() >= outline.width());
        let supports = outline.supports();
        Self { outline, order: None, tails, supports, spread: OnceBox::new() }
    }

    /// Tells a [new](Self::new) basis its order, which is taken on trust too.
    #[must_use]
    pub fn with_order(self, order: Option<&Order>) -> Self {
        Self { order: order.cloned(), ..self }
    }

    /// The term order, unless that is a [`TermOrder`] of the caller's own.
    pub fn order(&self) -> Option<&Order> {
        self.order.as_ref()
    }

    /// The number of elements.
    pub fn len(&self) -> usize {
        self.outline.leads.len()
    }

    /// Whether there are no elements, as there may be under a degree bound.
    pub fn is_empty(&self) -> bool {
        self.outline.leads.is_empty()
    }

    /// The standard terms, increasing. Under a degree bound they go up to that bound, and for
    /// projective points up to the highest degree of the basis.
    pub fn escalier(&self) -> &[Term] {
        &self.outline.escalier
    }

    /// The leading terms, increasing.
    pub fn leads(&self) -> &[Term] {
        &self.outline.leads
    }

    /// The tail of each element: one coefficient for each term of the escalier.
    ///
    /// For projective points and over GF(2) the first call makes these rows, whatever the memory
    /// limit. [`tails_within`](Self::tails_within) keeps to one, and
    /// [`stored_tails`](Self::stored_tails) makes nothing.
    pub fn tails(&self) -> impl ExactSizeIterator<Item = &[S]> + Clone {
        let spread = || {
            let mut rows = Matrix::filled(self.field().zero(), self.len(), self.escalier().len());
            for i in 0..self.len() {
                for (&place, coefficient) in self.support(i).iter().zip(&*self.tail(i)) {
                    rows[i][place].clone_from(coefficient);
                }
            }
            Box::new(rows)
        };
        self.made_tails().unwrap_or_else(|| self.spread.get_or_init(spread)).iter()
    }

    /// The [`tails`](Self::tails), if a control has room for any rows that have to be made.
    ///
    /// # Errors
    /// It has not.
    pub fn tails_within(
        &self,
        control: &Control,
    ) -> Result<impl ExactSizeIterator<Item = &[S]> + Clone + use<'_, S>, Error> {
        if self.made_tails().is_none() {
            let stored = times([self.len(), self.tails.row_bytes()]);
            control.beside(stored).admit::<S>(self.len(), self.escalier().len())?;
        }
        Ok(self.tails())
    }

    /// A row for each element, which starts with the coefficients on its [`support`](Self::support).
    pub fn stored_tails(&self) -> &Vectors<S> {
        &self.tails
    }

    /// The increasing places in the escalier outside which the tail of an element is 0.
    ///
    /// For projective points they are those of the terms of the lead's degree, and otherwise all.
    ///
    /// # Panics
    /// If there is no such element.
    pub fn support(&self, element: usize) -> &[usize] {
        &self.supports[self.outline.grade(&self.outline.leads[element])]
    }

    /// The elements, by increasing lead.
    pub fn polynomials(&self) -> impl ExactSizeIterator<Item = Polynomial<S>> {
        (0..self.len()).map(|element| self.polynomial(element))
    }

    /// One element.
    ///
    /// # Panics
    /// If there is no such element.
    pub fn polynomial(&self, element: usize) -> Polynomial<S> {
        let (field, coefficients) = (self.field(), self.tail(element));
        let tail =
            self.support(element).iter().zip(&*coefficients).filter(|(_, a)| !field.is_zero(a));
        let tail = tail.map(|(&place, a)| (self.escalier()[place].clone(), a.clone()));
        Polynomial::over(field.clone(), tail.chain([(self.leads()[element].clone(), field.one())]))
    }

    /// For projective points, the Hilbert function from degree 0 until it first equals the number
    /// of conditions, where it stays, or until the degree bound. For affine points, `None`.
    pub fn hilbert_function(&self) -> Option<&[usize]> {
        self.outline.hilbert_function.as_deref()
    }

    /// The part of an affine basis up to a degree, where `order` is the basis's own.
    ///
    /// # Errors
    /// The order is not graded, the terms do not increase by its degree, or the points are projective.
    pub fn up_to_degree(&self, order: &impl TermOrder, degree: u64) -> Result<Self, Error> {
        let outline = self.outline.up_to_degree(order, degree)?;
        let tails = self.tails.select_rows(0..outline.leads.len());
        let tails = tails.select_columns(&Vec::from_iter(0..outline.escalier.len()));
        Ok(Self::new(outline, tails).with_order(self.order()))
    }

    /// Displays the basis with these names for the variables.
    pub fn display<'a, N: AsRef<str>>(&'a self, names: &'a [N]) -> impl fmt::Display {
        Named(self, names)
    }

    fn field(&self) -> &S::Field {
        self.tails.field()
    }

    fn made_tails(&self) -> Option<&Matrix<S>> {
        let stored = self.tails.scalars().filter(|_| self.hilbert_function().is_none());
        stored.or_else(|| self.spread.get())
    }

    /// The coefficients on the support.
    pub(crate) fn tail(&self, element: usize) -> Cow<'_, [S]> {
        self.tails.part(element, 0..self.support(element).len())
    }
}

struct Named<'a, S: Scalar, N>(&'a GroebnerBasis<S>, &'a [N]);

impl<S: Scalar, N: AsRef<str>> fmt::Display for Named<'_, S, N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self(basis, names) = self;
        let field = basis.field();
        for (element, lead) in basis.leads().iter().enumerate() {
            if element > 0 {
                writeln!(f)?;
            }
            write!(f, "{}", lead.display(names))?;

            let coefficients = basis.tail(element);
            let tail = basis.support(element).iter().zip(&*coefficients).rev();
            for (&place, a) in tail.filter(|(_, a)| !field.is_zero(a)) {
                let (sign, size) =
                    if field.is_negative(a) { ('-', field.neg(a)) } else { ('+', a.clone()) };
                let summand =
                    Polynomial::over(field.clone(), [(basis.escalier()[place].clone(), size)]);
                write!(f, " {sign} {}", summand.display(names))?;
            }
        }
        Ok(())
    }
}

impl<S: Scalar> fmt::Display for GroebnerBasis<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.display::<&str>(&[]).fmt(f)
    }
}
