//! Codes. A word is its symbols, whatever their shape, and the places of those that are erased.

use lexgame::codes::{Error, ReedSolomon};
use lexgame::prelude::{EvaluationCode, Scalar, Term};

use super::Scalars;

/// An evaluation code.
pub(crate) trait AnyCode: Send + Sync {
    fn escalier(&self) -> &[Term];
    fn terms(&self) -> &[Term];
    fn footprint_bound(&self) -> usize;
    fn order_bound(&self) -> Result<Option<usize>, Error>;
    fn generator(&self) -> Scalars;
    fn parity_check(&self) -> Scalars;
    #[cfg(feature = "objects")]
    fn encode(&self, message: &Scalars) -> Result<Scalars, Error>;
    #[cfg(feature = "objects")]
    fn recover(&self, word: &Scalars, erasures: &[usize]) -> Result<Scalars, Error>;
}

/// A Reed–Solomon code.
pub(crate) trait AnyDecoder: Send + Sync {
    fn unique_radius(&self, erasures: usize) -> Result<usize, Error>;
    fn list_radius(&self, erasures: usize) -> Result<usize, Error>;
    #[cfg(feature = "objects")]
    fn encode(&self, message: &Scalars) -> Result<Scalars, Error>;

    /// The messages within a radius, each as a row and the places of its errors.
    fn decode(
        &self,
        word: &Scalars,
        erasures: &[usize],
        radius: usize,
    ) -> Result<Vec<(Scalars, Vec<usize>)>, Error>;
}

impl<S: Scalar> AnyCode for (S::Field, EvaluationCode<S>) {
    fn escalier(&self) -> &[Term] {
        self.1.escalier()
    }

    fn terms(&self) -> &[Term] {
        self.1.terms()
    }

    fn footprint_bound(&self) -> usize {
        self.1.distance_bound()
    }

    fn order_bound(&self) -> Result<Option<usize>, Error> {
        self.1.order_bound()
    }

    fn generator(&self) -> Scalars {
        let (field, code) = self;
        Scalars::of_columns(field, code.generator()).transposed()
    }

    fn parity_check(&self) -> Scalars {
        let (field, code) = self;
        Scalars::of_columns(field, code.parity_check()).transposed()
    }

    #[cfg(feature = "objects")]
    fn encode(&self, message: &Scalars) -> Result<Scalars, Error> {
        let (field, code) = self;
        Ok(Scalars::of_row(field, code.encode(message.entries())?))
    }

    #[cfg(feature = "objects")]
    fn recover(&self, word: &Scalars, erasures: &[usize]) -> Result<Scalars, Error> {
        let (field, code) = self;
        Ok(Scalars::of_row(field, code.recover(&with_erasures(word, erasures))?))
    }
}

impl<S: Scalar> AnyDecoder for (S::Field, ReedSolomon<S>) {
    fn unique_radius(&self, erasures: usize) -> Result<usize, Error> {
        self.1.unique_radius(erasures)
    }

    fn list_radius(&self, erasures: usize) -> Result<usize, Error> {
        self.1.list_radius(erasures)
    }

    #[cfg(feature = "objects")]
    fn encode(&self, message: &Scalars) -> Result<Scalars, Error> {
        let (field, code) = self;
        Ok(Scalars::of_row(field, code.encode(message.entries())?))
    }

    fn decode(
        &self,
        word: &Scalars,
        erasures: &[usize],
        radius: usize,
    ) -> Result<Vec<(Scalars, Vec<usize>)>, Error> {
        let (field, code) = self;
        let mut list = Vec::new();
        for message in code.decode(&with_erasures(word, erasures), radius)? {
            list.push((Scalars::of_row(field, message.coefficients), message.errors));
        }
        Ok(list)
    }
}

fn with_erasures<S: Scalar>(word: &Scalars, erasures: &[usize]) -> Vec<Option<S>> {
    let mut word = Vec::from_iter(word.entries().iter().cloned().map(Some));
    for &place in erasures {
        word[place] = None;
    }
    word
}
