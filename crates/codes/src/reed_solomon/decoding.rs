//! Decoding: by syndromes, by plain interpolation, or from the key equation.

use alloc::vec::Vec;

use lexgame_field::{Arithmetic, Matrix, MatrixRef, Scalar, Scratch};
use lexgame_poly::univariate::classes;

use super::code::ReedSolomon;
use super::interpolation::Received;
use super::survivors::Survivors;
use super::syndromes::Syndromes;
use crate::Error;
use crate::words::{Batch, Block, Decoded, Word, by_erasures, one_row};

impl<S: Scalar> ReedSolomon<S> {
    /// Every message within so many errors of a word whose erased places are `None`, the nearest first.
    ///
    /// Within the unique radius that takes softly linear time, and so does a word with at most
    /// n − k − `radius` errors. Otherwise it takes the [`list_cost`](Self::list_cost).
    ///
    /// # Errors
    /// The word is not one of this length and field, too much of it is erased, the radius is beyond
    /// the [`list_radius`](Self::list_radius), or the job is halted.
    pub fn decode(&self, word: &[Option<S>], radius: usize) -> Result<Vec<Decoded<S>>, Error> {
        self.admit()?;
        let word = Word::new(&self.field, self.length(), word)?;
        let erasures = word.erasures.len();
        if radius <= self.unique_radius(erasures)? {
            return self.control.watch(|| self.unique(&word, radius));
        }
        let largest = self.list_radius(erasures)?;
        if radius > largest {
            return Err(Error::OutOfReach { radius, largest });
        }

        // Two codewords differ in more than n − k places, so a message this near is the whole list.
        let sure = (self.symbols(erasures)? - self.dimension).saturating_sub(radius);
        self.control.watch(|| match self.unique(&word, sure)? {
            near if near.is_empty() => self.list(&word, radius),
            near => Ok(near),
        })
    }

    /// The message within the unique radius of each row, on all the threads.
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
        self.admit()?;
        let (field, length) = (&self.field, self.length());
        let mut batch = Batch::start(field, &self.control, [length, self.dimension], words)?;
        let mut groups = by_erasures(erasures, [words.rows(), length])?;
        groups.retain(|places, _| self.symbols(places.len()).is_ok());

        self.control.watch(|| {
            // The rows that are left for their syndromes, in blocks that stay in the cache with their values.
            let (mut left, mut syndromes) = (Vec::new(), None);
            for (erasures, mut rows) in groups {
                let is_short = self.syndromes_for(erasures.len(), rows.len()).is_some();
                if !is_short {
                    self.by_interpolation(
                        words,
                        Block { erasures: &erasures, rows: &rows },
                        &mut batch,
                    )?;
                    rows.retain(|&row| batch.errors[row].is_none());
                }
                if !rows.is_empty() && self.syndromes().is_some() {
                    syndromes = self.syndromes();
                    left.push((erasures, rows));
                }
            }
            let Some(syndromes) = syndromes else { return Ok(()) };
            let height = block_height::<S>(length, 1 << 15);
            let blocks = left.iter().flat_map(|(erasures, rows)| {
                rows.chunks(height).map(move |rows| Block { erasures, rows })
            });
            batch.fill(words, &Vec::from_iter(blocks), &self.control, &|mut words, erasures| {
                let errors = syndromes.correct(
                    field,
                    &mut words,
                    erasures,
                    self.unique_radius(erasures.len())?,
                );
                Ok(Batch { messages: self.read(&words), errors })
            })
        })?;
        Ok(batch)
    }

    /// The message of a word whose erased places are `None`, and which has no errors.
    ///
    /// # Errors
    /// Too few symbols are left, they fit no codeword, the word is not one of this length and field, or
    /// the job is halted.
    pub fn recover(&self, word: &[Option<S>]) -> Result<Vec<S>, Error> {
        self.admit()?;
        let word = Word::new(&self.field, self.length(), word)?;
        self.symbols(word.erasures.len()).map_err(|_| Error::Undetermined)?;
        let Batch { messages, errors } = self.control.watch(|| {
            let found =
                Survivors::new(self, &word.erasures).polynomials(one_row(&word.symbols), 0)?;
            Ok::<_, Error>(self.as_messages(found))
        })?;
        errors[0].map(|_| messages.into_entries()).ok_or(Error::NotACodeword)
    }

    /// Whether a word is a codeword.
    ///
    /// # Errors
    /// The word is not one of this length and field, or the job is halted.
    pub fn contains(&self, word: &[S]) -> Result<bool, Error> {
        match self.recover(&Scratch::from_iter(word.iter().cloned().map(Some))).map(Scratch::from) {
            Err(Error::NotACodeword) => Ok(false),
            outcome => outcome.map(|_| true),
        }
    }

    /// The tables for short words, unless so many with the same erasures do better to share an interpolation.
    fn syndromes_for(&self, erasures: usize, words: usize) -> Option<&Syndromes<S>> {
        const MANY_WORDS: usize = 16;
        const MANY_CHECKS: usize = 64;

        let is_shared = words >= MANY_WORDS && (erasures > 0 || self.redundancy() > MANY_CHECKS);
        (!is_shared).then(|| self.syndromes())?
    }

    /// Fills in the messages of a group. If the code has syndromes, it leaves them the words with errors.
    fn by_interpolation(
        &self,
        words: MatrixRef<'_, S>,
        group: Block<'_>,
        batch: &mut Batch<S>,
    ) -> Result<(), Error> {
        let Block { erasures, rows } = group;
        let radius = if self.suits_syndromes() { 0 } else { self.unique_radius(erasures.len())? };
        let survivors = Survivors::new(self, erasures);
        let height = block_height::<S>(self.length(), 1 << 19).max(128 / size_of::<S>());
        let blocks = Vec::from_iter(rows.chunks(height).map(|rows| Block { erasures, rows }));
        batch.fill(words, &blocks, &self.control, &|words, _| {
            Ok(self.as_messages(survivors.polynomials(words.view(), radius)?))
        })
    }

    /// From polynomials.
    fn as_messages(&self, found: Batch<S>) -> Batch<S> {
        match self.message_start {
            Some(_) => {
                Batch { messages: self.read(&self.evaluate(found.messages.view())), ..found }
            }
            None => found,
        }
    }

    fn admit(&self) -> Result<(), Error> {
        /// A subproduct tree and the matrices of the key equation have so many scalars for each place.
        const SCALARS: usize = 64;
        /// And its conditions have so many bytes of terms and indices.
        const INDEX_BYTES: usize = 256;

        Ok(self.control.admit::<u8>(self.length(), INDEX_BYTES + SCALARS * size_of::<S>())?)
    }

    /// The message within a radius that is at most the unique one, if there is one.
    fn unique(&self, word: &Word<S>, radius: usize) -> Result<Vec<Decoded<S>>, Error> {
        let found = self.correct(&word.symbols, &word.erasures, radius)?;
        let beside = |[message, codeword]: [Vec<S>; 2]| word.beside(&self.field, message, codeword);
        Ok(Vec::from_iter(found.map(beside)))
    }

    /// That message, and its codeword.
    pub(super) fn correct(
        &self,
        symbols: &[S],
        erasures: &[usize],
        radius: usize,
    ) -> Result<Option<[Vec<S>; 2]>, Error> {
        let Some(syndromes) = self.syndromes() else {
            let found = Survivors::new(self, erasures).polynomials(one_row(symbols), radius)?;
            return Ok(found.errors[0].map(|_| self.of_polynomial(found.messages.into_entries())));
        };
        let mut codeword = Matrix::from(one_row(symbols));
        let errors = syndromes.correct(&self.field, &mut codeword, erasures, radius);
        Ok(errors[0].map(|_| [self.read(&codeword), codeword].map(Matrix::into_entries)))
    }

    /// The message and the codeword of a polynomial.
    pub(super) fn of_polynomial(&self, polynomial: Vec<S>) -> [Vec<S>; 2] {
        let codeword = self.evaluate(one_row(&polynomial));
        let message = if self.message_start.is_some() {
            drop(Scratch::from(polynomial));
            self.read(&codeword).into_entries()
        } else {
            polynomial
        };
        [message, codeword.into_entries()]
    }

    /// Distinct polynomials, among which are all those within a radius of some values at some points.
    pub(super) fn candidates(
        &self,
        points: &[S],
        symbols: &[S],
        radius: usize,
    ) -> Result<Vec<Vec<S>>, Error> {
        let received = Received { field: &self.field, points, symbols, control: &self.control };
        if self.dimension == 1 {
            let places = frequent(&classes(symbols), radius);
            return Ok(Vec::from_iter(
                places.into_iter().map(|place| symbols[place..=place].to_vec()),
            ));
        }
        if S::Field::IS_RATIONAL {
            return Ok(Vec::from_iter(received.message(self.dimension, radius)?));
        }
        received.candidates(self.dimension, radius)
    }
}

/// The words in a block of about so many bytes. Some share a block in any case.
fn block_height<S>(length: usize, bytes: usize) -> usize {
    const FEWEST: usize = 16;

    FEWEST.max(bytes / (length * size_of::<S>()))
}

/// The first place of each class that fills all but so many places.
fn frequent(classes: &[u32], missing: usize) -> Vec<usize> {
    let mut counts: Vec<(usize, usize)> = Vec::new();
    for (place, &class) in classes.iter().enumerate() {
        match counts.get_mut(class as usize) {
            Some((_, count)) => *count += 1,
            None => counts.push((place, 1)),
        }
    }
    let frequent = counts.into_iter().filter(|(_, count)| count + missing >= classes.len());
    frequent.map(|(place, _)| place).collect()
}
