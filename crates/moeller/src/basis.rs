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
    escalier: Vec<Term>,
    leads: Vec<Term>,
    tails: Matrix<S>,
    pub(crate) hilbert_function: Option<Vec<usize>>,
}

impl<S: Scalar> GroebnerBasis<S> {
    /// For the crates of this workspace, and not part of the stable interface.
    #[doc(hidden)]
    pub fn from_parts(
        field: S::Field,
        escalier: Vec<Term>,
        leads: Vec<Term>,
        tails: Matrix<S>,
    ) -> Self {
        Self { field, escalier, leads, tails, hilbert_function: None }
    }

    /// The number of elements.
    pub fn len(&self) -> usize {
        self.leads.len()
    }

    /// Whether there are no elements, as there may be under a degree bound.
    pub fn is_empty(&self) -> bool {
        self.leads.is_empty()
    }

    /// The standard terms, increasing. Under a degree bound they go up to that bound, and for
    /// projective points up to the highest degree of the basis.
    pub fn escalier(&self) -> &[Term] {
        &self.escalier
    }

    /// The leading terms, increasing.
    pub fn leads(&self) -> &[Term] {
        &self.leads
    }

    /// The tail of each element: one coefficient for each term of the escalier.
    pub fn tails(&self) -> impl ExactSizeIterator<Item = &[S]> + Clone {
        self.tails.iter()
    }

    /// The elements, by increasing lead.
    pub fn polynomials(&self) -> impl ExactSizeIterator<Item = Polynomial<S>> {
        self.leads.iter().zip(self.tails()).map(|(lead, tail)| {
            let tail = self.escalier.iter().zip(tail).filter(|(_, a)| !self.field.is_zero(a));
            let tail = tail.map(|(term, a)| (term.clone(), a.clone()));
            Polynomial::over(self.field.clone(), tail.chain([(lead.clone(), self.field.one())]))
        })
    }

    /// For projective points, the Hilbert function from degree 0 until it first equals the number
    /// of points, where it stays, or until the degree bound. For affine points, `None`.
    pub fn hilbert_function(&self) -> Option<&[usize]> {
        self.hilbert_function.as_deref()
    }

    /// The part of an affine basis up to a degree, where `order` is the basis's own.
    ///
    /// # Errors
    /// The order is not graded, or the points are projective.
    pub fn up_to_degree(&self, order: &impl TermOrder, degree: u64) -> Result<Self, Error> {
        order.degree(&Term::one()).ok_or(Error::NotGraded)?;
        if self.hilbert_function.is_some() {
            return Err(Error::NotAffine);
        }
        let low = |terms: &[Term]| {
            terms[..terms.partition_point(|t| order.degree(t) <= Some(degree))].to_vec()
        };
        let (escalier, leads) = (low(&self.escalier), low(&self.leads));
        let tails = self.tails.view().block(0..leads.len(), 0..escalier.len());
        Ok(Self::from_parts(
            self.field.clone(),
            escalier,
            leads,
            Matrix::from_rows(tails.columns(), tails.iter()),
        ))
    }
}
