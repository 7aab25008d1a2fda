//! The plain derivative of the orders τ, that of calculus, is τ! times Hasse's.

use alloc::vec;
use alloc::vec::Vec;

use lexgame_field::{Arithmetic, Scalar};

use crate::{Conditions, Error};

impl<S: Scalar> Conditions<S> {
    /// Turns plain derivatives into Hasse's, which are what every other call takes and gives.
    ///
    /// `values` is any number of vectors, one after another, each with an entry for each condition.
    ///
    /// # Errors
    /// A factorial is 0 in the field, the last vector is short, or a value is over another field.
    /// Nothing changes then.
    pub fn plain_to_hasse(&self, values: &mut [S]) -> Result<(), Error> {
        let mut scales = self.factorials()?;
        self.field().batch_inverse(&mut scales);
        self.scale_each(values, &scales)
    }

    /// The reverse of [`plain_to_hasse`](Self::plain_to_hasse).
    ///
    /// # Errors
    /// The same.
    pub fn hasse_to_plain(&self, values: &mut [S]) -> Result<(), Error> {
        self.scale_each(values, &self.factorials()?)
    }

    /// τ! for each condition.
    fn factorials(&self) -> Result<Vec<S>, Error> {
        let field = self.field();
        let mut table = vec![field.one()];
        let mut factorials = vec![field.one(); self.len()];

        for (condition, orders) in self.orders().unwrap_or_default().iter().enumerate() {
            let factorial = &mut factorials[condition];
            for (_, order) in orders.factors() {
                for n in table.len()..=order as usize {
                    table.push(field.mul(&table[n - 1], &field.natural(n as u64)));
                }
                *factorial = field.mul(factorial, &table[order as usize]);
            }
            if field.is_zero(factorial) {
                return Err(Error::ZeroFactorial { condition });
            }
        }
        Ok(factorials)
    }

    fn scale_each(&self, vectors: &mut [S], scales: &[S]) -> Result<(), Error> {
        let found = vectors.len().checked_rem(self.len()).unwrap_or(vectors.len());
        if found != 0 {
            return Err(Error::WrongLength { expected: self.len(), found });
        }
        self.field().vet(vectors)?;

        for vector in vectors.chunks_mut(self.len().max(1)) {
            self.field().multiply_entries(vector, scales);
        }
        Ok(())
    }
}
