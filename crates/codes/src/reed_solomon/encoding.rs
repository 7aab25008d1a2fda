//! The way between the messages of a code and its codewords.

use alloc::boxed::Box;
use alloc::vec::Vec;

use lexgame_field::{Arithmetic, Matrix, MatrixRef, Scalar};
use lexgame_job::times;

use super::code::{ReedSolomon, interpolator};
use super::syndromes::Syndromes;
use super::tables::LARGEST_TABLE;
use crate::Error;
use crate::error::check_symbols;
use crate::words::{one_row, padded, product};

impl<S: Scalar> ReedSolomon<S> {
    /// The codeword of a message, in softly linear time. A message that is the coefficients of a
    /// polynomial may leave out zeros at its end.
    ///
    /// # Errors
    /// The message does not fit the dimension, or is over another field.
    pub fn encode(&self, message: &[S]) -> Result<Vec<S>, Error> {
        let message = match self.message_start {
            None => padded(&self.field, message, self.dimension),
            Some(_) => message.into(),
        };
        Ok(self.encode_many(one_row(&message))?.into_entries())
    }

    /// The codeword of each row.
    ///
    /// # Errors
    /// Those of [`encode`](Self::encode), or the job is halted.
    pub fn encode_many(&self, messages: MatrixRef<'_, S>) -> Result<Matrix<S>, Error> {
        /// The messages and the codewords, each by rows and by columns.
        const COPIES: usize = 4;

        for message in messages.iter() {
            check_symbols(&self.field, [self.dimension, message.len()], message)?;
        }
        self.control.admit_copies::<S>(COPIES, messages.rows().saturating_sub(1), self.length())?;

        self.control.watch(|| {
            Ok(match (self.message_start, self.message_start.and_then(|_| self.syndromes())) {
                (None, _) => self.evaluate(messages),
                (Some(_), Some(syndromes)) => self.fill_in_checks(syndromes, messages),
                (Some(_), None) => self.evaluate(self.interpolate(messages).view()),
            })
        })
    }

    /// The checks of a systematic code are what decoding finds if they are erased.
    fn fill_in_checks(&self, syndromes: &Syndromes<S>, messages: MatrixRef<'_, S>) -> Matrix<S> {
        /// So many words stay in the cache.
        const BLOCK: usize = 64;

        let (length, information) = (self.length(), self.information());
        let erasures = Vec::from_iter((0..length).filter(|place| !information.contains(place)));
        let mut codewords = Vec::with_capacity(messages.rows() * length);
        for start in (0..messages.rows()).step_by(BLOCK) {
            let count = BLOCK.min(messages.rows() - start);
            let mut words = Matrix::filled(self.field.zero(), count, length);
            for i in 0..count {
                words[i][information.clone()].clone_from_slice(messages.row(start + i));
            }
            syndromes.correct(&self.field, &mut words, &erasures, 0);
            codewords.append(&mut words.into_entries());
        }
        Matrix::new(codewords, messages.rows(), length)
    }

    /// The codeword of the polynomial in each row.
    pub(super) fn evaluate(&self, polynomials: MatrixRef<'_, S>) -> Matrix<S> {
        let (field, length) = (&self.field, self.length());
        let mut columns = Matrix::filled(field.zero(), length, polynomials.rows());
        self.line.write_values(field, polynomials.transpose().view(), columns.view_mut());
        let mut codewords = columns.transpose();
        if let Some([multipliers, _]) = &self.multipliers {
            for codeword in codewords.view_mut().into_rows() {
                field.multiply_entries(codeword, multipliers);
            }
        }
        codewords
    }

    /// The message of each codeword. Their polynomials may be known.
    pub(super) fn read(&self, codewords: &Matrix<S>, polynomials: Option<Matrix<S>>) -> Matrix<S> {
        let symbols = codewords.view().block(0..codewords.rows(), self.information());
        match (self.message_start, polynomials) {
            (Some(_), _) => symbols.into(),
            (None, Some(polynomials)) => polynomials,
            (None, None)
                if times([self.dimension, self.dimension, size_of::<S>()]) > LARGEST_TABLE =>
            {
                self.interpolate(symbols)
            }
            (None, None) => product(&self.field, symbols, self.reading().view()),
        }
    }

    /// The polynomial of each row of symbols at the information places.
    pub(super) fn interpolate(&self, symbols: MatrixRef<'_, S>) -> Matrix<S> {
        let (field, information) = (&self.field, self.information());
        let mut columns = symbols.transpose();
        if let Some([_, inverses]) = &self.multipliers {
            for (row, inverse) in columns.view_mut().into_rows().zip(&inverses[information.clone()])
            {
                field.scale(row, inverse);
            }
        }

        let prepare = || Box::new(interpolator(field, self.points()[information].to_vec()));
        self.tables.interpolator.get_or_init(prepare).interpolate(field, columns.view_mut());
        columns.transpose()
    }
}
