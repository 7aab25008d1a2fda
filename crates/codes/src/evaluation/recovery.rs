//! The message of a word that has erasures, but no errors.

use alloc::vec::Vec;

use lexgame_field::{Arithmetic, Matrix, Scalar, Vectors, pick};
use lexgame_inverse::Echelon;

use super::code::EvaluationCode;
use crate::Error;
use crate::words::{Word, one_row, product, survivors};

impl<S: Scalar> EvaluationCode<S> {
    /// The message of a word whose erased positions are `None`.
    ///
    /// For e erasures that takes e + 1 interpolations and O(e²·length) time, or O(dimension²·length)
    /// if that is less.
    ///
    /// # Errors
    /// The surviving positions fit several codewords or none, the word is not one of this length and
    /// field, or the job is halted.
    pub fn recover(&self, word: &[Option<S>]) -> Result<Vec<S>, Error> {
        self.message_of(&Word::new(self.field(), self.length(), word)?)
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
        let is_by_generator = self.dimension() <= FEW.max(2 * erasures);
        let rows = if is_by_generator { self.dimension() } else { erasures };
        self.control().admit_copies::<S>(COPIES, rows + 1, self.length())?;
        self.control().watch(|| match is_by_generator {
            true => self.by_generator(word),
            false => self.by_interpolation(word),
        })
    }

    /// The unknowns are the symbols of the message.
    fn by_generator(&self, word: &Word<S>) -> Result<Vec<S>, Error> {
        let places = survivors(self.length(), &word.erasures);
        let mut rows = self.generator.select_columns(&places);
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
