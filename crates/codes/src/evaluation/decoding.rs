//! Decoding to half the distance bound. Whatever a decoder says is encoded again, and its errors counted.

use alloc::borrow::Cow;
use alloc::boxed::Box;
use alloc::vec::Vec;

use lexgame_field::{Matrix, MatrixRef, Scalar, pick};

use super::code::EvaluationCode;
use super::grid::GridDecoder;
use super::voting::{self, Voting};
use crate::Error;
use crate::words::{Batch, Block, Decoded, Word, by_erasures, survivors};

impl<S: Scalar> EvaluationCode<S> {
    /// The most errors that [`decode`](Self::decode) corrects with no erasures: less than half of the
    /// order bound, or of the footprint bound where there is none.
    ///
    /// # Errors
    /// The job is halted.
    pub fn unique_radius(&self) -> Result<usize, Error> {
        Ok((self.order_bound()?.unwrap_or_else(|| self.distance_bound()) - 1) / 2)
    }

    /// The message near a word whose erased places are `None`, or `None` if there is none.
    ///
    /// The radius is the [`unique_radius`](Self::unique_radius) of the code that is
    /// [`punctured`](Self::punctured) at the erasures. Terms that are closed under division, on a whole
    /// grid, are decoded line by line. Any other code takes O(N²) memory and O(m·N²) time, where m
    /// standard terms are free of some variable: on a curve, its degree over that line.
    ///
    /// # Errors
    /// The word is not one of this length and field, its symbols do not determine a message, or the job
    /// is halted.
    pub fn decode(&self, word: &[Option<S>]) -> Result<Option<Decoded<S>>, Error> {
        let word = Word::new(self.field(), self.length(), word)?;
        let message = self.control().watch(|| {
            if self.is_cartesian()
                && let Some(message) = self.on_grid(&word)?
            {
                return Ok(Some(message));
            }
            if self.is_cartesian() && word.erasures.is_empty() {
                return Ok(None);
            }
            let symbols = pick(&word.symbols, &survivors(self.length(), &word.erasures));
            self.without(&word.erasures)?.nearest(symbols)
        })?;

        let Some(message) = message else { return Ok(None) };
        let codeword = self.encode(&message)?;
        Ok(Some(word.beside(message, codeword)))
    }

    /// The message of each row, on all the threads. Words with the same erasures share their code.
    ///
    /// `erasures` has a list of places for each word, or is empty. An erased symbol may be anything.
    /// A word with too many errors or erasures has no message, and stops no other.
    ///
    /// # Errors
    /// The words or their erasures do not fit this length and field, or the job is halted.
    pub fn decode_many(
        &self,
        words: MatrixRef<'_, S>,
        erasures: &[Vec<usize>],
    ) -> Result<Batch<S>, Error> {
        let shape = [self.length(), self.dimension()];
        let mut batch = Batch::start(self.field(), self.control(), shape, words)?;
        for (erasures, rows) in &by_erasures(erasures, [words.rows(), self.length()])? {
            let code = match self.without(erasures) {
                Err(Error::Undetermined) => continue,
                outcome => outcome?,
            };
            let places = survivors(self.length(), erasures);
            let decode = |word: Matrix<S>, _: &[usize]| code.batch_of_one(&pick(&word[0], &places));

            // The first word makes what the others need.
            let blocks = Vec::from_iter(rows.chunks(1).map(|rows| Block { erasures, rows }));
            let (first, others) = blocks.split_at(blocks.len().min(1));
            for blocks in [first, others] {
                self.control().watch(|| batch.fill(words, blocks, self.control(), &decode))?;
            }
        }
        Ok(batch)
    }

    fn batch_of_one(&self, word: &[S]) -> Result<Batch<S>, Error> {
        let mut batch = Batch::failed(self.field(), 1, self.dimension());
        if let Some(found) = self.decode(&Vec::from_iter(word.iter().cloned().map(Some)))? {
            batch.messages[0].clone_from_slice(&found.coefficients);
            batch.errors[0] = Some(found.errors.len());
        }
        Ok(batch)
    }

    /// The code on the other places.
    fn without(&self, erasures: &[usize]) -> Result<Cow<'_, Self>, Error> {
        if erasures.is_empty() {
            return Ok(Cow::Borrowed(self));
        }
        self.punctured(erasures).map(Cow::Owned)
    }

    /// The message for which twice the errors and the erasures are below the footprint bound.
    ///
    /// An erasure lowers that bound by at most 1, so no other message is within the radius.
    fn on_grid(&self, word: &Word<S>) -> Result<Option<Vec<S>>, Error> {
        let decoder = self.kept.grid_decoder.get_or_try_init(|| {
            let conditions = self.support.points().conditions()?;
            Ok::<_, Error>(Box::new(GridDecoder::new(
                self.field(),
                self.control(),
                conditions.coordinates(),
            )))
        })?;
        let Some(codeword) = decoder.codeword(&self.terms, word)? else { return Ok(None) };

        let errors = crate::words::errors(&word.symbols, &codeword, &word.erasures).len();
        if 2 * errors + word.erasures.len() >= self.distance_bound() {
            return Ok(None);
        }
        self.message_of(&Word { symbols: codeword, erasures: Vec::new() }).map(Some)
    }

    /// The message within the radius of a word with no erasures.
    fn nearest(&self, symbols: Vec<S>) -> Result<Option<Vec<S>>, Error> {
        let word = Word { symbols, erasures: Vec::new() };
        if self.is_cartesian() {
            return self.on_grid(&word);
        }
        match self.message_of(&word) {
            Err(Error::NotACodeword) => {}
            outcome => return outcome.map(Some),
        }

        let radius = self.unique_radius()?;
        if radius == 0 {
            return Ok(None);
        }
        let Some(message) = self.by_votes(&word.symbols, radius)? else { return Ok(None) };
        let found = word.beside(Vec::new(), self.encode(&message)?);
        Ok((found.errors.len() <= radius).then_some(message))
    }

    fn by_votes(&self, word: &[S], radius: usize) -> Result<Option<Vec<S>>, Error> {
        let (support, forms) = (&self.support, self.forms()?);
        let voting = self.kept.voting.get_or_try_init(|| {
            let values = match &self.given {
                Some(_) => Some(
                    support.fastest_plan()?.evaluate_many(&forms.rows(self.field()).into())?.into(),
                ),
                None => None,
            };
            Ok::<_, Error>(Box::new((Voting::new(support, support.order(), forms)?, values)))
        })?;

        let values = voting.1.as_ref().unwrap_or(&self.generator);
        let message = voting.0.message(&voting::Code { support, forms, values, radius }, word)?;
        Ok(message.map(|message| self.on_basis(message)))
    }
}
