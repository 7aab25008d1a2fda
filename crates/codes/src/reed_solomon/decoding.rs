//! Decoding: by syndromes, by plain interpolation, or from the key equation.

use alloc::vec::Vec;

use lexgame_field::{Arithmetic, Matrix, MatrixRef, Scalar, pick};
use lexgame_poly::univariate::{Interpolator, classes};

use super::code::{ReedSolomon, interpolator};
use super::interpolation::Received;
use crate::Error;
use crate::words::{self, Batch, Block, Decoded, Word, are_zero, by_erasures, one_row, survivors};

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
        /// The words of a block have about so many bytes, and stay in the cache with their values.
        const BLOCK_BYTES: usize = 1 << 15;
        /// So many share a plan in any case.
        const FEWEST: usize = 16;

        self.admit()?;
        let (field, length) = (&self.field, self.length());
        let mut batch = Batch::start(field, &self.control, [length, self.dimension], words)?;

        let groups = by_erasures(erasures, [words.rows(), length])?;
        let height = FEWEST.max(BLOCK_BYTES / (length * size_of::<S>()));
        let mut blocks = Vec::new();
        for (erasures, rows) in
            groups.iter().filter(|(places, _)| self.symbols(places.len()).is_ok())
        {
            blocks.extend(rows.chunks(height).map(|rows| Block { erasures, rows }));
        }

        self.control.watch(|| {
            self.syndromes();
            batch.fill(words, &blocks, &self.control, &|mut words, erasures| {
                self.correct(&mut words, erasures, self.unique_radius(erasures.len())?)
            })
        })?;
        Ok(batch)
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
        let mut codeword = Matrix::from(one_row(&word.symbols));
        let Batch { messages, errors } = self.correct(&mut codeword, &word.erasures, radius)?;
        let found =
            errors[0].map(|_| word.beside(messages.into_entries(), codeword.into_entries()));
        Ok(Vec::from_iter(found))
    }

    /// Turns each word into its codeword within such a radius. One that has none is spoilt.
    pub(super) fn correct(
        &self,
        words: &mut Matrix<S>,
        erasures: &[usize],
        radius: usize,
    ) -> Result<Batch<S>, Error> {
        if let Some(syndromes) = self.syndromes() {
            let errors = syndromes.correct(&self.field, words, erasures, radius);
            return Ok(Batch { messages: self.read(words, None), errors });
        }

        // Words with no errors share one interpolation.
        let places = survivors(self.length(), erasures);
        let mut found = Batch::failed(&self.field, words.rows(), self.dimension);
        if (radius == 0 || words.rows() > 1) && !S::Field::IS_RATIONAL {
            self.recover(words, &places, &mut found);
        }
        for row in 0..words.rows() {
            if found.errors[row].is_none()
                && (radius > 0 || S::Field::IS_RATIONAL)
                && let Some(f) = self.candidates(&words[row], &places, radius)?.pop()
            {
                found.messages[row].clone_from_slice(&f);
                found.errors[row] = Some(0);
            }
        }

        let codewords = self.evaluate(found.messages.view());
        for (row, count) in found.errors.iter_mut().enumerate() {
            let distance = |_| words::errors(&words[row], &codewords[row], erasures).len();
            *count = count.map(distance).filter(|&distance| distance <= radius);
        }
        *words = codewords;
        Ok(Batch { messages: self.read(words, Some(found.messages)), errors: found.errors })
    }

    /// Notes the polynomial of each word that is right at all these places.
    fn recover(&self, words: &Matrix<S>, places: &[usize], found: &mut Batch<S>) {
        let field = &self.field;
        let interpolator = match self.line.coset(field).and_then(|all| all.select(field, places)) {
            Some(coset) => Interpolator::on_coset(field, pick(self.points(), places), coset),
            None => interpolator(field, pick(self.points(), places)),
        };
        let values = |word: &[S]| pick(&self.without_multipliers(word.to_vec()), places);
        let mut columns = Matrix::from_rows(places.len(), words.iter().map(values)).transpose();
        interpolator.interpolate(field, columns.view_mut());

        for (row, interpolant) in columns.transpose().iter().enumerate() {
            let (low, high) = interpolant.split_at(self.dimension);
            if are_zero(field, high) {
                found.messages[row].clone_from_slice(low);
                found.errors[row] = Some(0);
            }
        }
    }

    /// Distinct polynomials, among which are all those within a radius of a word at some places.
    pub(super) fn candidates(
        &self,
        word: &[S],
        places: &[usize],
        radius: usize,
    ) -> Result<Vec<Vec<S>>, Error> {
        let points = pick(self.points(), places);
        let symbols = pick(&self.without_multipliers(word.to_vec()), places);
        let received = Received {
            field: &self.field,
            points: &points,
            symbols: &symbols,
            control: &self.control,
        };

        if self.dimension == 1 {
            let places = frequent(&classes(&symbols), radius);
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
