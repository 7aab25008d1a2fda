//! Generators that are not the reduced basis.

use alloc::vec::Vec;

use lexgame_escalier::OrderIdeal;
use lexgame_field::Scalar;
use lexgame_poly::{Order, Polynomial};
use lexgame_quotient::Error;

use super::Ideal;
use crate::factored::{FactoredElement, factored_basis};
use crate::{choice, groebner_basis, minimal_elements};

impl<S: Scalar> Ideal<S> {
    /// For each corner, a product of factors that are linear in their leading variables. The products are
    /// a minimal Gröbner basis, though not the reduced one.
    ///
    /// They come from the trie at about the cost of the reduced basis, and are never multiplied out.
    ///
    /// # Errors
    /// The order is not lex, or the points are projective or not simple.
    pub fn factored_basis(&self) -> Result<Vec<FactoredElement<S>>, Error> {
        if self.points.is_projective() {
            return Err(Error::NotAffine);
        }
        if !self.points.is_simple() {
            return Err(Error::NotSimple);
        }
        if !choice::suits_fibres(self.variables(), &self.order) {
            return Err(Error::NotLex);
        }
        self.points.control().watch(|| {
            let corners =
                OrderIdeal::new(self.variables(), self.points.escalier().terms())?.corners();
            factored_basis(&self.points, corners)
        })
    }

    /// The fewest elements of the reduced basis of projective points that generate their ideal.
    ///
    /// Which ones they are depends on the order, but how many there are of each degree does not.
    ///
    /// # Errors
    /// The points are affine.
    pub fn minimal_generators(&self) -> Result<Vec<Polynomial<S>>, Error> {
        if !self.points.is_projective() {
            return Err(Error::NotProjective);
        }

        // In another order the basis goes on far past the last generator.
        let mut basis = groebner_basis(&self.points, &Order::DegRevLex, None)?;
        if self.order != Order::DegRevLex {
            basis =
                self.groebner_basis_up_to(basis.hilbert_function().map_or(0, <[_]>::len) as u64)?;
        }
        let elements = minimal_elements(&basis, self.points.control())?;
        Ok(Vec::from_iter(elements.into_iter().map(|element| basis.polynomial(element))))
    }
}
