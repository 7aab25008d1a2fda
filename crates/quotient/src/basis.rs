//! Reduced Gröbner bases, as dense rows.

use alloc::vec::Vec;

use lexgame_field::{Arithmetic, Matrix, Scalar};
use lexgame_poly::{Polynomial, Term, TermOrder};

use crate::Error;

/// A reduced Gröbner basis. Each element is `lead + tail`, with the tail on the escalier.
///
/// It does not depend on the algorithm or on the order of the points.
#[derive(Clone, Debug, PartialEq)]
pub struct GroebnerBasis<S: Scalar> {
    field: S::Field,
    outline: Outline,
    tails: Matrix<S>,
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
}

impl<S: Scalar> GroebnerBasis<S> {
    /// Joins what an engine has found. It is taken on trust that this is a reduced basis.
    ///
    /// # Panics
    /// If `tails` does not have a row for each lead and a column for each standard term.
    pub fn new(field: S::Field, outline: Outline, tails: Matrix<S>) -> Self {
        assert_eq!((tails.rows(), tails.columns()), (outline.leads.len(), outline.escalier.len()));
        Self { field, outline, tails }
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
    pub fn tails(&self) -> impl ExactSizeIterator<Item = &[S]> + Clone {
        self.tails.iter()
    }

    /// The elements, by increasing lead.
    pub fn polynomials(&self) -> impl ExactSizeIterator<Item = Polynomial<S>> {
        self.outline.leads.iter().zip(self.tails()).map(|(lead, tail)| {
            let tail =
                self.outline.escalier.iter().zip(tail).filter(|(_, a)| !self.field.is_zero(a));
            let tail = tail.map(|(term, a)| (term.clone(), a.clone()));
            Polynomial::over(self.field.clone(), tail.chain([(lead.clone(), self.field.one())]))
        })
    }

    /// For projective points, the Hilbert function from degree 0 until it first equals the number
    /// of points, where it stays, or until the degree bound. For affine points, `None`.
    pub fn hilbert_function(&self) -> Option<&[usize]> {
        self.outline.hilbert_function.as_deref()
    }

    /// The part of an affine basis up to a degree, where `order` is the basis's own.
    ///
    /// # Errors
    /// The order is not graded, or the points are projective.
    pub fn up_to_degree(&self, order: &impl TermOrder, degree: u64) -> Result<Self, Error> {
        order.degree(&Term::one()).ok_or(Error::NotGraded)?;
        if self.outline.hilbert_function.is_some() {
            return Err(Error::NotAffine);
        }
        let low = |terms: &[Term]| {
            terms[..terms.partition_point(|t| order.degree(t) <= Some(degree))].to_vec()
        };
        let (escalier, leads) = (low(&self.outline.escalier), low(&self.outline.leads));
        let tails = self.tails.view().block(0..leads.len(), 0..escalier.len());
        let tails = Matrix::from_rows(tails.columns(), tails.iter());
        Ok(Self::new(self.field.clone(), Outline::new(escalier, leads), tails))
    }
}
