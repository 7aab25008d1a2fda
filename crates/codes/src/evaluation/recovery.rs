//! The message of a word that has erasures, but no errors.

use alloc::vec::Vec;

use lexgame_field::{Arithmetic, Matrix, MatrixMut, Scalar, Scratch, Vectors, pick, reveal};
use lexgame_inverse::Echelon;

use super::code::EvaluationCode;
use super::completion::complete;
use crate::Error;
use crate::words::{Word, are_zero, errors, one_row, product, survivors};

impl<S: Scalar> EvaluationCode<S> {
    /// The message of a word whose erased positions are `None`.
    ///
    /// On a whole grid it goes line by line, as far as that leads. For e erasures that are left it takes
    /// e + 1 interpolations and O(e²·length) time, or O(dimension²·length) if that is less.
    ///
    /// # Errors
    /// The surviving positions fit several codewords or none, the word is not one of this length and
    /// field, or the job is halted.
    pub fn recover(&self, word: &[Option<S>]) -> Result<Vec<S>, Error> {
        let mut word = Word::new(self.field(), self.length(), word)?;
        if let Some(grid) = self.support.grid().filter(|_| self.is_of_terms()) {
            self.control().watch(|| {
                complete(self.field(), grid, self.terms(), &mut word);
                Ok::<_, Error>(())
            })?;
        }
        self.message_of(&word)
    }

    /// Whether a word is a codeword.
    ///
    /// # Errors
    /// The word is not one of this length and field, or the job is halted.
    pub fn contains(&self, word: &[S]) -> Result<bool, Error> {
        match self.recover(&Vec::from_iter(word.iter().cloned().map(Some))) {
            Err(Error::NotACodeword) => Ok(false),
            outcome => outcome.map(|_| true),
        }
    }

    pub(super) fn message_of(&self, word: &Word<S>) -> Result<Vec<S>, Error> {
        /// The rows, and what their elimination keeps.
        const COPIES: usize = 5;
        /// So few rows are eliminated in less time than a plan takes.
        const FEW: usize = 32;

        let erasures = word.erasures.len();
        if erasures == 0
            && self.support.grid().is_some()
            && self.given.is_none()
            && self.is_of_terms()
        {
            return self.read(&word.symbols);
        }
        let is_by_generator = self.dimension() <= FEW.max(2 * erasures);
        let rows = if is_by_generator { self.dimension() } else { erasures };
        if rows > FEW && erasures < self.distance_bound_on_grid() {
            let message =
                self.control().watch(|| self.on_grid(word))?.ok_or(Error::NotACodeword)?;
            let is_right =
                errors(self.field(), &word.symbols, &self.encode(&message)?, &word.erasures)
                    .is_empty();
            return is_right.then_some(message).ok_or(Error::NotACodeword);
        }
        self.control().admit_copies::<S>(COPIES, rows + 1, self.length())?;
        self.control().watch(|| match is_by_generator {
            true => self.by_generator(word),
            false => self.by_interpolation(word),
        })
    }

    /// The message of a codeword, for a code of terms on a whole grid.
    pub(super) fn read(&self, word: &[S]) -> Result<Vec<S>, Error> {
        let (field, grid) = (self.field(), self.support.grid().expect("the code is on a grid"));
        let mut coefficients = Scratch::of(word);
        self.support.interpolate(MatrixMut::new(&mut coefficients, word.len(), 1))?;

        // The other coefficients are syndromes.
        let take = |term| core::mem::replace(&mut coefficients[grid.cell_of(term)], field.zero());
        let message = Scratch::from(Vec::from_iter(self.terms().iter().map(take)));
        reveal(&mut coefficients);
        are_zero(field, &coefficients)
            .then(|| self.on_basis(message.into_vec()))
            .ok_or(Error::NotACodeword)
    }

    /// Fewer erasures than this are filled in by the decoder of a grid.
    fn distance_bound_on_grid(&self) -> usize {
        if self.is_cartesian() { self.distance_bound() } else { 0 }
    }

    /// The unknowns are the symbols of the message.
    fn by_generator(&self, word: &Word<S>) -> Result<Vec<S>, Error> {
        let places = survivors(self.length(), &word.erasures);
        let mut rows = self.generator_rows()?.select_columns(&places);
        rows.push_row(&pick(&word.symbols, &places));

        let mut message = relation(self.field(), rows)?;
        self.field().scale(&mut message, &self.field().integer(-1));
        Ok(message)
    }

    /// The unknowns are the changes at the erased places, which must clear the interpolant's residue.
    fn by_interpolation(&self, word: &Word<S>) -> Result<Vec<S>, Error> {
        let (field, forms) = (self.field(), self.forms()?);
        let mut values = Matrix::filled(field.zero(), word.erasures.len(), self.length());
        for (i, &place) in word.erasures.iter().enumerate() {
            values[i][place] = field.one();
        }
        values.push_row(&word.symbols);
        let rows = Matrix::from(self.support.fastest_plan()?.interpolate_many(&values.into())?);

        let mut weights = relation(field, forms.residues(field, &rows))?;
        weights.push(field.one());
        let message = product(field, one_row(&weights), rows.select_columns(&forms.leads).view());
        Ok(self.on_basis(message.into_entries()))
    }
}

/// The one combination of the other rows that cancels the last.
fn relation<S: Scalar>(field: &S::Field, rows: Matrix<S>) -> Result<Vec<S>, Error> {
    let mut rows = Vectors::new(field.clone(), rows);
    let mut pivots = Echelon::over(field.clone(), rows.columns()).push(&mut rows);
    if pivots.pop() != Some(None) {
        return Err(Error::NotACodeword);
    }
    let last = rows.row(pivots.len());
    let coefficients = pivots.into_iter().map(|pivot| Some(last[pivot?].clone()));
    coefficients.collect::<Option<_>>().ok_or(Error::Undetermined)
}
