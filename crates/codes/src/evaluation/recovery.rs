//! The message of a word that has erasures, but no errors.

use alloc::vec::Vec;

use lexgame_field::{Arithmetic, Matrix, MatrixMut, Scalar, Scratch, Vectors, pick, reveal};
use lexgame_inverse::Echelon;

use super::code::EvaluationCode;
use super::completion::complete;
use crate::Error;
use crate::words::{Word, are_zero, errors, one_row, survivors};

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
        match self.recover(&Scratch::from_iter(word.iter().cloned().map(Some))).map(Scratch::from) {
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
            let message = Scratch::from(
                self.control().watch(|| self.on_grid(word))?.ok_or(Error::NotACodeword)?,
            );
            let is_right = self.errors_of(word, &message)? == 0;
            return is_right.then(|| message.into_vec()).ok_or(Error::NotACodeword);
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

    /// The number of places where a word is not that of a message.
    pub(super) fn errors_of(&self, word: &Word<S>, message: &[S]) -> Result<usize, Error> {
        let codeword = Scratch::from(self.encode(message)?);
        Ok(errors(self.field(), &word.symbols, &codeword, &word.erasures).len())
    }

    /// The unknowns are the symbols of the message.
    fn by_generator(&self, word: &Word<S>) -> Result<Vec<S>, Error> {
        let places = survivors(self.length(), &word.erasures);
        let symbols = Matrix::new(pick(&word.symbols, &places), 1, places.len());
        let mut message =
            relation(self.field(), self.generator_rows()?.select_columns(&places), symbols)?;
        self.field().scale(&mut message, &self.field().integer(-1));
        Ok(message)
    }

    /// The unknowns are the changes at the erased places, which must clear the interpolant's residue.
    fn by_interpolation(&self, word: &Word<S>) -> Result<Vec<S>, Error> {
        let (field, forms, plan) = (self.field(), self.forms()?, self.support.fastest_plan()?);
        let mut units = Matrix::filled(field.zero(), self.length(), word.erasures.len());
        for (i, &place) in word.erasures.iter().enumerate() {
            units[place][i] = field.one();
        }
        plan.interpolate_in_place(units.view_mut())?;
        let (changes, row) =
            (units.transpose(), Matrix::new(plan.interpolate(&word.symbols)?, 1, self.length()));

        let weights = Scratch::from(relation(
            field,
            forms.residues(field, &changes),
            forms.residues(field, &row),
        )?);
        let (mut message, leads) =
            (row.select_columns(&forms.leads), changes.select_columns(&forms.leads));
        field.add_images(message.view_mut(), &field.one(), one_row(&weights), leads.view());
        Ok(self.on_basis(message.into_entries()))
    }
}

/// The one combination of some public rows that cancels a row of values.
fn relation<S: Scalar>(
    field: &S::Field,
    rows: Matrix<S>,
    mut values: Matrix<S>,
) -> Result<Vec<S>, Error> {
    let (count, mut echelon) = (rows.rows(), Echelon::over(field.clone(), rows.columns()));
    echelon.push(&mut Vectors::new(field.clone(), rows));
    let pivots = echelon.pivots();
    echelon
        .reduced()
        .eliminate_from(&mut values, &Vec::from_iter(pivots.iter().copied().map(Some)));

    // What is left beside the pivots is syndromes.
    let take = |&pivot: &usize| core::mem::replace(&mut values[0][pivot], field.zero());
    let coefficients = Scratch::from_iter(pivots.iter().map(take));
    reveal(&mut values[0]);
    are_zero(field, &values[0]).then_some(()).ok_or(Error::NotACodeword)?;
    (pivots.len() == count).then(|| coefficients.into_vec()).ok_or(Error::Undetermined)
}
