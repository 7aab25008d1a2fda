//! Codes. A word is its symbols, whatever their shape, and the places of those that are erased.

#[cfg(feature = "objects")]
use lexgame::codes::Batch;
use lexgame::codes::{Decoded, Error, ReedSolomon};
use lexgame::prelude::{EvaluationCode, Scalar, Term};

use super::polynomial::boxed;
use super::{AnyPolynomial, Scalars};

/// A message near a word. It and its codeword are single rows.
pub(crate) struct Found {
    pub(crate) message: Scalars,
    pub(crate) errors: Vec<usize>,
    pub(crate) codeword: Scalars,
    pub(crate) checked: bool,
}

/// A row for each word, and the number of its errors if it has a message.
#[cfg(feature = "objects")]
pub(crate) type Messages = (Scalars, Vec<Option<usize>>);

/// What both kinds of code do to many rows.
pub(crate) trait AnyCoder: Send + Sync {
    #[cfg(feature = "objects")]
    fn encode_many(&self, messages: &Scalars) -> Result<Scalars, Error>;
    #[cfg(feature = "objects")]
    fn decode_many(&self, words: &Scalars, erasures: &[Vec<usize>]) -> Result<Messages, Error>;
}

/// An evaluation code.
pub(crate) trait AnyCode: AnyCoder {
    fn escalier(&self) -> Result<&[Term], Error>;
    fn terms(&self) -> &[Term];
    fn basis(&self) -> Vec<Box<dyn AnyPolynomial>>;
    fn left_out(&self) -> &[usize];
    #[cfg(feature = "objects")]
    fn reduced(&self) -> Result<Box<dyn AnyCode>, Error>;
    fn footprint_bound(&self) -> usize;
    fn order_bound(&self) -> Result<Option<usize>, Error>;
    fn unique_radius(&self) -> Result<usize, Error>;
    fn generator(&self) -> Scalars;
    fn parity_check(&self) -> Result<Scalars, Error>;
    /// The information set, and the generator for it.
    fn systematic(&self) -> Result<(Vec<usize>, Scalars), Error>;
    fn punctured(&self, places: &[usize]) -> Result<Box<dyn AnyCode>, Error>;
    fn encode(&self, message: &Scalars) -> Result<Scalars, Error>;
    fn decode(&self, word: &Scalars, erasures: &[usize]) -> Result<Option<Found>, Error>;
    #[cfg(feature = "objects")]
    fn recover(&self, word: &Scalars, erasures: &[usize]) -> Result<Scalars, Error>;
    #[cfg(feature = "objects")]
    fn contains(&self, word: &Scalars) -> Result<bool, Error>;
}

impl dyn AnyCode + '_ {
    pub(crate) fn note_on_basis(&self) -> Option<String> {
        let numbers = Vec::from_iter(self.left_out().iter().map(|place| (place + 1).to_string()));
        (!numbers.is_empty()).then(|| {
            let numbers = numbers.join(", ");
            format!("on these points some polynomials depend on earlier ones, and are left out: number {numbers}")
        })
    }
}

/// A Reed–Solomon code.
pub(crate) trait AnyDecoder: AnyCoder {
    fn unique_radius(&self, erasures: usize) -> Result<usize, Error>;
    fn list_radius(&self, erasures: usize) -> Result<usize, Error>;
    fn list_cost(&self, erasures: usize, radius: usize) -> Result<u64, Error>;

    /// The messages within a radius.
    fn decode(
        &self,
        word: &Scalars,
        erasures: &[usize],
        radius: usize,
    ) -> Result<Vec<Found>, Error>;
}

impl dyn AnyDecoder + '_ {
    /// A warning of a list that may take seconds.
    pub(crate) fn note_on_cost(&self, erasures: usize, radius: usize) -> Option<String> {
        const SECOND: u64 = 1_000_000_000;

        let cost = self.list_cost(erasures, radius).ok().filter(|&cost| cost >= SECOND)?;
        let (unique, fewer) =
            (self.unique_radius(erasures).ok()?, self.list_cost(erasures, radius - 1).ok()?);
        Some(format!(
            "the list for {radius} errors may take {cost:.0e} products in the field; \
         one error fewer takes {fewer:.0e}, and up to {unique} errors need no list"
        ))
    }
}

impl<S: Scalar> AnyCoder for (S::Field, EvaluationCode<S>) {
    #[cfg(feature = "objects")]
    fn encode_many(&self, messages: &Scalars) -> Result<Scalars, Error> {
        Ok(Scalars::of_matrix(&self.0, self.1.encode_many(messages.view())?))
    }

    #[cfg(feature = "objects")]
    fn decode_many(&self, words: &Scalars, erasures: &[Vec<usize>]) -> Result<Messages, Error> {
        Ok(messages(&self.0, self.1.decode_many(words.view(), erasures)?))
    }
}

impl<S: Scalar> AnyCoder for (S::Field, ReedSolomon<S>) {
    #[cfg(feature = "objects")]
    fn encode_many(&self, messages: &Scalars) -> Result<Scalars, Error> {
        Ok(Scalars::of_matrix(&self.0, self.1.encode_many(messages.view())?))
    }

    #[cfg(feature = "objects")]
    fn decode_many(&self, words: &Scalars, erasures: &[Vec<usize>]) -> Result<Messages, Error> {
        Ok(messages(&self.0, self.1.decode_many(words.view(), erasures)?))
    }
}

impl<S: Scalar> AnyCode for (S::Field, EvaluationCode<S>) {
    fn escalier(&self) -> Result<&[Term], Error> {
        self.1.prepare().map(|()| self.1.escalier())
    }

    fn terms(&self) -> &[Term] {
        self.1.terms()
    }

    fn basis(&self) -> Vec<Box<dyn AnyPolynomial>> {
        boxed(self.1.basis())
    }

    fn left_out(&self) -> &[usize] {
        self.1.left_out()
    }

    #[cfg(feature = "objects")]
    fn reduced(&self) -> Result<Box<dyn AnyCode>, Error> {
        Ok(Box::new((self.0.clone(), self.1.reduced()?)))
    }

    fn footprint_bound(&self) -> usize {
        self.1.distance_bound()
    }

    fn order_bound(&self) -> Result<Option<usize>, Error> {
        self.1.order_bound()
    }

    fn unique_radius(&self) -> Result<usize, Error> {
        self.1.unique_radius()
    }

    fn generator(&self) -> Scalars {
        let (field, code) = self;
        Scalars::of_columns(field, code.generator()).transposed()
    }

    fn parity_check(&self) -> Result<Scalars, Error> {
        let (field, code) = self;
        Ok(Scalars::of_columns(field, code.parity_check()?).transposed())
    }

    fn systematic(&self) -> Result<(Vec<usize>, Scalars), Error> {
        let form = self.1.systematic()?;
        Ok((form.information_set, Scalars::of_columns(&self.0, form.generator).transposed()))
    }

    fn punctured(&self, places: &[usize]) -> Result<Box<dyn AnyCode>, Error> {
        Ok(Box::new((self.0.clone(), self.1.punctured(places)?)))
    }

    fn encode(&self, message: &Scalars) -> Result<Scalars, Error> {
        let (field, code) = self;
        Ok(Scalars::of_row(field, code.encode(message.entries())?))
    }

    fn decode(&self, word: &Scalars, erasures: &[usize]) -> Result<Option<Found>, Error> {
        let (field, code) = self;
        Ok(code.decode(&with_erasures(word, erasures))?.map(|decoded| found(field, decoded)))
    }

    #[cfg(feature = "objects")]
    fn recover(&self, word: &Scalars, erasures: &[usize]) -> Result<Scalars, Error> {
        let (field, code) = self;
        Ok(Scalars::of_row(field, code.recover(&with_erasures(word, erasures))?))
    }

    #[cfg(feature = "objects")]
    fn contains(&self, word: &Scalars) -> Result<bool, Error> {
        self.1.contains(word.entries())
    }
}

impl<S: Scalar> AnyDecoder for (S::Field, ReedSolomon<S>) {
    fn unique_radius(&self, erasures: usize) -> Result<usize, Error> {
        self.1.unique_radius(erasures)
    }

    fn list_radius(&self, erasures: usize) -> Result<usize, Error> {
        self.1.list_radius(erasures)
    }

    fn list_cost(&self, erasures: usize, radius: usize) -> Result<u64, Error> {
        self.1.list_cost(erasures, radius)
    }

    fn decode(
        &self,
        word: &Scalars,
        erasures: &[usize],
        radius: usize,
    ) -> Result<Vec<Found>, Error> {
        let (field, code) = self;
        let list = code.decode(&with_erasures(word, erasures), radius)?;
        Ok(Vec::from_iter(list.into_iter().map(|decoded| found(field, decoded))))
    }
}

fn found<S: Scalar>(field: &S::Field, decoded: Decoded<S>) -> Found {
    Found {
        message: Scalars::of_row(field, decoded.coefficients),
        errors: decoded.errors,
        checked: decoded.checked,
        codeword: Scalars::of_row(field, decoded.codeword),
    }
}

#[cfg(feature = "objects")]
fn messages<S: Scalar>(field: &S::Field, batch: Batch<S>) -> Messages {
    (Scalars::of_matrix(field, batch.messages), batch.errors)
}

fn with_erasures<S: Scalar>(word: &Scalars, erasures: &[usize]) -> Vec<Option<S>> {
    let mut word = Vec::from_iter(word.entries().iter().cloned().map(Some));
    for &place in erasures {
        word[place] = None;
    }
    word
}
