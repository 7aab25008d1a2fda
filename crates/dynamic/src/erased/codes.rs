//! Codes. A word is its symbols, whatever their shape, and the places of those that are erased.

use lexgame::codes::{Decoded, Erased, Error, ReedSolomon};
use lexgame::field::Matrix;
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

/// What both kinds of code do.
pub(crate) trait AnyCoder: Send + Sync {
    fn generator(&self) -> Result<Scalars, Error>;
    fn parity_check(&self) -> Result<Scalars, Error>;
    /// The information set, and the generator for it.
    fn systematic(&self) -> Result<(Vec<usize>, Scalars), Error>;
    #[cfg(feature = "objects")]
    fn encode(&self, message: &Scalars) -> Result<Scalars, Error>;
    #[cfg(feature = "objects")]
    fn recover(&self, word: &Scalars, erasures: &[usize]) -> Result<Scalars, Error>;
    #[cfg(feature = "objects")]
    fn contains(&self, word: &Scalars) -> Result<bool, Error>;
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
    #[cfg(feature = "objects")]
    fn dual(&self) -> Result<Box<dyn AnyCode>, Error>;
    fn erasing(&self, places: &[usize]) -> Result<Box<dyn AnyErased + '_>, Error>;
}

/// An evaluation code beside some erasures.
pub(crate) trait AnyErased {
    fn radius(&self) -> Result<usize, Error>;
    fn decode(&self, word: &Scalars) -> Result<Option<Found>, Error>;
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
    #[cfg(feature = "objects")]
    fn dual(&self) -> Result<Box<dyn AnyDecoder>, Error>;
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

/// The two kinds have these calls under the same names, but for the generator.
macro_rules! any_coder {
    ($kind:ident, $generator:expr) => {
        impl<S: Scalar> AnyCoder for (S::Field, $kind<S>) {
            fn generator(&self) -> Result<Scalars, Error> {
                let generator: fn(&$kind<S>) -> Result<Matrix<S>, Error> = $generator;
                Ok(Scalars::of_matrix(&self.0, generator(&self.1)?))
            }

            fn parity_check(&self) -> Result<Scalars, Error> {
                Ok(Scalars::of_matrix(&self.0, self.1.parity_check()?.into()))
            }

            fn systematic(&self) -> Result<(Vec<usize>, Scalars), Error> {
                let form = self.1.systematic()?;
                Ok((form.information_set, Scalars::of_matrix(&self.0, form.generator.into())))
            }

            #[cfg(feature = "objects")]
            fn encode(&self, message: &Scalars) -> Result<Scalars, Error> {
                Ok(Scalars::of_row(&self.0, self.1.encode(message.entries())?))
            }

            #[cfg(feature = "objects")]
            fn recover(&self, word: &Scalars, erasures: &[usize]) -> Result<Scalars, Error> {
                Ok(Scalars::of_row(&self.0, self.1.recover(&with_erasures(word, erasures))?))
            }

            #[cfg(feature = "objects")]
            fn contains(&self, word: &Scalars) -> Result<bool, Error> {
                self.1.contains(word.entries())
            }

            #[cfg(feature = "objects")]
            fn encode_many(&self, messages: &Scalars) -> Result<Scalars, Error> {
                Ok(Scalars::of_matrix(&self.0, self.1.encode_many(messages.view())?))
            }

            #[cfg(feature = "objects")]
            fn decode_many(&self, words: &Scalars, lost: &[Vec<usize>]) -> Result<Messages, Error> {
                let batch = self.1.decode_many(words.view(), lost)?;
                Ok((Scalars::of_matrix(&self.0, batch.messages), batch.errors))
            }
        }
    };
}
any_coder!(EvaluationCode, |code| code.generator_rows().cloned());
any_coder!(ReedSolomon, |code| code.generator().map(Matrix::from));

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

    #[cfg(feature = "objects")]
    fn dual(&self) -> Result<Box<dyn AnyCode>, Error> {
        Ok(Box::new((self.0.clone(), self.1.dual()?)))
    }

    fn erasing(&self, places: &[usize]) -> Result<Box<dyn AnyErased + '_>, Error> {
        Ok(Box::new((&self.0, self.1.erasing(places)?)))
    }
}

impl<S: Scalar> AnyErased for (&S::Field, Erased<'_, S>) {
    fn radius(&self) -> Result<usize, Error> {
        self.1.radius()
    }

    fn decode(&self, word: &Scalars) -> Result<Option<Found>, Error> {
        Ok(self.1.decode(word.entries())?.map(|decoded| found(self.0, decoded)))
    }
}

impl<S: Scalar> AnyDecoder for (S::Field, ReedSolomon<S>) {
    #[cfg(feature = "objects")]
    fn dual(&self) -> Result<Box<dyn AnyDecoder>, Error> {
        Ok(Box::new((self.0.clone(), self.1.dual()?)))
    }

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

fn with_erasures<S: Scalar>(word: &Scalars, erasures: &[usize]) -> Vec<Option<S>> {
    let mut word = Vec::from_iter(word.entries().iter().cloned().map(Some));
    for &place in erasures {
        word[place] = None;
    }
    word
}
