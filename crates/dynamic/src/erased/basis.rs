//! A Gröbner basis.

use lexgame::ideal::{Error, minimal_elements};
use lexgame::prelude::{Control, GroebnerBasis, Scalar, Term};
use lexgame_formats::Rows;

#[cfg(feature = "objects")]
use super::AnyPolynomial;
use super::Scalars;

pub(crate) trait AnyBasis: Send + Sync {
    fn escalier(&self) -> &[Term];
    fn leads(&self) -> &[Term];
    fn hilbert_function(&self) -> Option<&[usize]>;
    fn tails(&self) -> Rows<'_>;
    fn minimal_elements(&self, control: &Control) -> Result<Vec<usize>, Error>;
    /// A copy of the tails of an affine basis, on the standard terms at these places.
    fn tails_on(&self, places: &[usize]) -> Scalars;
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
        super::rows::tails(self)
    }

    fn minimal_elements(&self, control: &Control) -> Result<Vec<usize>, Error> {
        minimal_elements(self, control)
    }

    fn tails_on(&self, places: &[usize]) -> Scalars {
        let tails = self.stored_tails();
        Scalars::of_matrix(tails.field(), tails.select_columns(places).into_matrix())
    }

    #[cfg(feature = "objects")]
    fn polynomial(&self, element: usize) -> Box<dyn AnyPolynomial> {
        Box::new(self.polynomial(element))
    }
}
