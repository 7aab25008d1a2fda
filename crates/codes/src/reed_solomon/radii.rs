//! How many errors a code corrects.

use lexgame_field::{Arithmetic, Scalar};

use super::code::ReedSolomon;
use super::parameters::Parameters;
use crate::Error;

impl<S: Scalar> ReedSolomon<S> {
    /// The most errors, beside so many erasures, within which no two messages lie.
    ///
    /// # Errors
    /// Fewer symbols than the dimension are left.
    pub fn unique_radius(&self, erasures: usize) -> Result<usize, Error> {
        Ok((self.symbols(erasures)? - self.dimension) / 2)
    }

    /// The most errors that [`decode`](Self::decode) takes beside so many erasures.
    ///
    /// That is near Johnson's radius n − √(n(k − 1)), as far as the
    /// [`MAX_MULTIPLICITY`](Self::MAX_MULTIPLICITY) allows. Over Q it is the unique radius.
    ///
    /// # Errors
    /// Fewer symbols than the dimension are left.
    pub fn list_radius(&self, erasures: usize) -> Result<usize, Error> {
        let (symbols, mut reached) = (self.symbols(erasures)?, self.unique_radius(erasures)?);
        if self.dimension == 1 {
            return Ok(symbols - 1);
        }
        let mut beyond = if self.field.prime_basis().is_some() { symbols } else { reached };
        while reached + 1 < beyond {
            let middle = reached.midpoint(beyond);
            if Parameters::reaching(symbols, self.dimension, middle).is_some() {
                reached = middle;
            } else {
                beyond = middle;
            }
        }
        Ok(reached)
    }
}
