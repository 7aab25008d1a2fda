//! The dual code and the matrices, which are made only for those who ask.

use alloc::vec::Vec;

use lexgame_field::{Matrix, Scalar};
use nalgebra::DMatrix;

use super::code::ReedSolomon;
use crate::{Error, Systematic};

impl<S: Scalar> ReedSolomon<S> {
    /// The code of the words that are orthogonal to these. It has the same points, and other multipliers.
    ///
    /// # Errors
    /// The dimension is the length, so that the dual has none.
    pub fn dual(&self) -> Result<Self, Error> {
        let dual = Self::on_line(self.field.clone(), self.line.clone(), self.redundancy())?;
        dual.with_control(self.control.clone())
            .with_multipliers(self.without_multipliers(self.weights()))
    }

    /// The generator matrix: the codeword of each unit message.
    ///
    /// # Errors
    /// The job is halted.
    pub fn generator(&self) -> Result<DMatrix<S>, Error> {
        self.control.admit::<S>(2 * self.dimension, self.length())?;
        Ok(self.encode_many(Matrix::identity(&self.field, self.dimension).view())?.into())
    }

    /// A parity-check matrix: the generator of the dual, or no rows if there is none.
    ///
    /// # Errors
    /// The job is halted.
    pub fn parity_check(&self) -> Result<DMatrix<S>, Error> {
        match self.redundancy() {
            0 => Ok(Matrix::new(Vec::new(), 0, self.length()).into()),
            _ => self.dual()?.generator(),
        }
    }

    /// The generator that is the identity at the first places.
    ///
    /// # Errors
    /// The job is halted.
    pub fn systematic(&self) -> Result<Systematic<S>, Error> {
        let generator = self.with_message_at(0).generator()?;
        Ok(Systematic { information_set: (0..self.dimension).collect(), generator })
    }
}
