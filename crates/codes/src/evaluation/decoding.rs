//! Decoding to half the distance bound. Whatever a decoder says is encoded again, and its errors counted.

use alloc::boxed::Box;
use alloc::vec::Vec;

use lexgame_field::{Arithmetic, Matrix, MatrixRef, Scalar, Scratch, pick, reveal};
use once_cell::race::OnceBox;

use super::code::EvaluationCode;
use super::completion::complete;
use super::grid::GridDecoder;
use super::voting::{self, Voting};
use crate::Error;
use crate::error::check_symbols;
use crate::words::{
    Batch, Block, Decoded, Word, by_erasures, errors, increasing_places, survivors,
};

/// A longer code on a whole grid is never punctured, as that loses the grid and takes O(N³) time.
const LONGEST_PUNCTURED_GRID: usize = 256;

/// A code beside one list of erasures, with what the words that have those share.
#[derive(Debug)]
pub struct Erased<'a, S: Scalar> {
    code: &'a EvaluationCode<S>,
    /// Increasing.
    erasures: Vec<usize>,
    punctured: OnceBox<EvaluationCode<S>>,
}

impl<S: Scalar> EvaluationCode<S> {
    /// The most errors that [`decode`](Self::decode) corrects with no erasures: less than half of the
    /// order bound, or of the footprint bound where there is none.
    ///
    /// # Errors
    /// The job is halted.
    pub fn unique_radius(&self) -> Result<usize, Error> {
        Ok((self.best_bound()? - 1) / 2)
    }

    /// The message near a word whose erased places are `None`, or `None` if there is none.
    ///
    /// An erasure costs at most half an error: see [`Erased::radius`]. Terms that are closed under
    /// division, on a whole grid, are decoded line by line. Any other code takes O(N²) memory and O(m·N²)
    /// time, where m standard terms are free of some variable: on a curve, its degree over that line.
    ///
    /// # Errors
    /// The word is not one of this length and field, its symbols do not determine a message, or the job
    /// is halted.
    pub fn decode(&self, word: &[Option<S>]) -> Result<Option<Decoded<S>>, Error> {
        let word = Word::new(self.field(), self.length(), word)?;
        self.erasing(&word.erasures)?.decode(&word.symbols)
    }

    /// The decoder of the words that have these places erased.
    ///
    /// # Errors
    /// A place is beyond the length.
    pub fn erasing(&self, places: &[usize]) -> Result<Erased<'_, S>, Error> {
        Ok(Erased {
            code: self,
            erasures: increasing_places(places, self.length())?,
            punctured: OnceBox::new(),
        })
    }

    /// The message of each row, on all the threads. Words with the same erasures share their decoder.
    ///
    /// `erasures` has a list of places for each word, one for them all, or none. An erased symbol may be
    /// anything. A word with too many errors or erasures has no message, and stops no other.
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
            let decoder = self.erasing(erasures)?;
            let decode = |word: Matrix<S>, _: &[usize]| decoder.batch_of_one(&word[0]);

            // The first word makes what the others need.
            let blocks = Vec::from_iter(rows.chunks(1).map(|rows| Block { erasures, rows }));
            let (first, others) = blocks.split_at(blocks.len().min(1));
            let fill = |blocks| {
                self.control().watch(|| batch.fill(words, blocks, self.control(), &decode))
            };
            match [first, others].into_iter().try_for_each(fill) {
                Err(Error::Undetermined) => {}
                outcome => outcome?,
            }
        }
        Ok(batch)
    }

    fn best_bound(&self) -> Result<usize, Error> {
        Ok(self.order_bound()?.unwrap_or_else(|| self.distance_bound()))
    }

    /// The message for which twice the errors and the erasures are below the footprint bound.
    pub(super) fn on_grid(&self, word: &Word<S>) -> Result<Option<Vec<S>>, Error> {
        let grid = self.support.grid().expect("the code is on a grid");
        let decoder = self
            .kept
            .grid_decoder
            .get_or_init(|| Box::new(GridDecoder::new(self.field(), self.control(), grid)));
        let Some(codeword) = decoder.codeword(&self.terms, word)? else { return Ok(None) };

        let codeword = Scratch::from(codeword);
        let errors = errors(self.field(), &word.symbols, &codeword, &word.erasures).len();
        if 2 * errors + word.erasures.len() >= self.distance_bound() {
            return Ok(None);
        }
        self.read(&codeword).map(Some)
    }

    /// The message within the radius of a word with no erasures.
    fn nearest(&self, word: &Word<S>) -> Result<Option<Vec<S>>, Error> {
        match self.message_of(word) {
            Err(Error::NotACodeword) if self.is_cartesian() => self.on_grid(word),
            Err(Error::NotACodeword) => {
                self.by_votes(word, self.guess(&word.symbols)?, self.unique_radius()?)
            }
            outcome => outcome.map(Some),
        }
    }

    /// A message that is linear in a word, and right for a codeword.
    fn guess(&self, symbols: &[S]) -> Result<Scratch<S>, Error> {
        let row = Scratch::from(self.support.fastest_plan()?.interpolate(symbols)?);
        Ok(self.on_basis(pick(&row, &self.forms()?.leads)).into())
    }

    /// The vote sees only the word less the codeword of a guess, which depends on the errors alone.
    fn by_votes(
        &self,
        word: &Word<S>,
        mut guess: Scratch<S>,
        radius: usize,
    ) -> Result<Option<Vec<S>>, Error> {
        if radius == 0 {
            return Ok(None);
        }
        let (support, forms) = (&self.support, self.forms()?);
        let (voting, values) = self.kept.voting.get_or_try_init(|| {
            let values = match &self.given {
                Some(_) => Some(
                    support.fastest_plan()?.evaluate_many(&forms.rows(self.field()).into())?.into(),
                ),
                None => None,
            };
            Ok::<_, Error>(Box::new((Voting::new(support, support.order(), forms)?, values)))
        })?;

        let values = values.as_ref().map_or_else(|| self.generator_rows(), Ok)?;
        let code = voting::Code { support, forms, values, radius, bound: self.best_bound()? };
        let (field, mut rest) = (self.field(), word.clone());
        field.add_scaled(
            &mut rest.symbols,
            &field.integer(-1),
            &Scratch::from(self.encode(&guess)?),
        );
        word.erasures.iter().for_each(|&place| rest.symbols[place] = field.zero());
        reveal(&mut rest.symbols);

        let Some(change) = voting.message(&code, &rest)? else { return Ok(None) };
        field.add_scaled(&mut guess, &field.one(), &self.on_basis(change));
        Ok((self.errors_of(word, &guess)? <= radius).then(|| guess.into_vec()))
    }
}

impl<S: Scalar> Erased<'_, S> {
    /// The most errors that are corrected. For e erasures and the distance bound d it is never below
    /// (d − e − 1)/2. It is that of the [`punctured`](EvaluationCode::punctured) code if that is more,
    /// unless the code is decoded line by line and has over 256 places.
    ///
    /// # Errors
    /// The other places do not determine a message, or the job is halted.
    pub fn radius(&self) -> Result<usize, Error> {
        let of_punctured = self.punctured()?.map(EvaluationCode::unique_radius).transpose()?;
        Ok(self.sure_radius()?.max(of_punctured).unwrap_or(0))
    }

    /// The message within that radius of a word, whose erased symbols may be anything.
    ///
    /// # Errors
    /// Those of [`EvaluationCode::decode`].
    pub fn decode(&self, symbols: &[S]) -> Result<Option<Decoded<S>>, Error> {
        let code = self.code;
        check_symbols(code.field(), [code.length(), symbols.len()], symbols)?;
        let word = Word { symbols: Scratch::of(symbols), erasures: self.erasures.clone() };
        let Some(message) = code.control().watch(|| self.message(&word))? else { return Ok(None) };
        let codeword = code.encode(&message)?;
        Ok(Some(word.beside(code.field(), message, codeword)))
    }

    fn message(&self, word: &Word<S>) -> Result<Option<Vec<S>>, Error> {
        let code = self.code;
        if self.erasures.is_empty() {
            return code.nearest(word);
        }
        if let Some(grid) = code.support.grid().filter(|_| code.is_cartesian()) {
            let mut completed = word.clone();
            complete(code.field(), grid, code.terms(), &mut completed);
            let is_unreached = self.sure_radius()?.is_none() && self.punctured()?.is_none();
            match (completed.erasures.is_empty() || is_unreached)
                .then(|| code.message_of(&completed))
            {
                None | Some(Err(Error::NotACodeword)) => {}
                Some(outcome) => return outcome.map(Some),
            }
            if self.sure_radius()?.is_some()
                && let Some(message) = code.on_grid(word)?
            {
                return Ok(Some(message));
            }
        }

        let Some(punctured) = self.punctured()? else { return Ok(None) };
        let symbols = pick(&word.symbols, &survivors(code.length(), &self.erasures)).into();
        let left = Word { symbols, erasures: Vec::new() };
        if let Some(message) = punctured.nearest(&left)? {
            return Ok(Some(message));
        }
        match self.sure_radius()? {
            Some(radius) if radius > punctured.unique_radius()? && !code.is_cartesian() => {
                code.by_votes(word, punctured.guess(&left.symbols)?, radius)
            }
            _ => Ok(None),
        }
    }

    fn batch_of_one(&self, word: &[S]) -> Result<Batch<S>, Error> {
        let mut batch = Batch::failed(self.code.field(), 1, self.code.dimension());
        if let Some(found) = self.decode(word)? {
            batch.errors[0] = Some(found.errors.len());
            batch.messages[0].clone_from_slice(&found.into_scratch()[0]);
        }
        Ok(batch)
    }

    /// That from the bound of the whole code, unless the erasures reach it.
    fn sure_radius(&self) -> Result<Option<usize>, Error> {
        Ok(self.code.best_bound()?.checked_sub(self.erasures.len() + 1).map(|rest| rest / 2))
    }

    fn punctured(&self) -> Result<Option<&EvaluationCode<S>>, Error> {
        let code = self.code;
        if self.erasures.is_empty() || code.length() > LONGEST_PUNCTURED_GRID && code.is_cartesian()
        {
            return Ok(None);
        }
        self.punctured.get_or_try_init(|| code.punctured(&self.erasures).map(Box::new)).map(Some)
    }
}
