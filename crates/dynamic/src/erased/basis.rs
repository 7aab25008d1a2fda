//! A Gröbner basis.

use lexgame::prelude::{GroebnerBasis, Scalar, Term};
use lexgame_formats::Rows;

#[cfg(feature = "objects")]
use super::AnyPolynomial;

pub(crate) trait AnyBasis: Send + Sync {
    fn escalier(&self) -> &[Term];
    fn leads(&self) -> &[Term];
    fn hilbert_function(&self) -> Option<&[usize]>;
    fn tails(&self) -> Rows<'_>;
    #[cfg(feature = "objects")]
    fn polynomial(&self, element: usize) -> Box<dyn AnyPolynomial>;
}

impl<S: Scalar> AnyBasis for GroebnerBasis<S> {
    fn escalier(&self) -> &[Term] {
        self.escalier()
    }

    fn leads(&self) -> &[Term] {
        self.leads()
    }

    fn hilbert_function(&self) -> Option<&[usize]> {
        self.hilbert_function()
    }

    fn tails(&self) -> Rows<'_> {
        Rows::tails(self.stored_tails().field(), self)
    }

    #[cfg(feature = "objects")]
    fn polynomial(&self, element: usize) -> Box<dyn AnyPolynomial> {
        Box::new(self.polynomial(element))
    }
}
