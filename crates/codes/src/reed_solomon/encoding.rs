//! The way between the messages of a code and its codewords.

use alloc::boxed::Box;
use alloc::sync::Arc;
use alloc::vec::Vec;

use lexgame_field::{Arithmetic, Matrix, MatrixRef, Scalar, scale_rows};
use lexgame_job::times;
use lexgame_poly::univariate::LineTransfer;

use super::code::ReedSolomon;
use super::tables::LARGEST_TABLE;
use crate::Error;
use crate::error::check_symbols;
use crate::words::{dots, one_row, padded};

impl<S: Scalar> ReedSolomon<S> {
    /// The codeword of a message, in softly linear time. A message that is the coefficients of a
    /// polynomial may leave out zeros at its end.
    ///
    /// # Errors
    /// The message does not fit the dimension, or is over another field.
    pub fn encode(&self, message: &[S]) -> Result<Vec<S>, Error> {
        let message = padded(
            &self.field,
            message,
            if self.message_start.is_none() { self.dimension } else { 0 },
        );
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

        self.control.watch(|| match self.message_start {
            None => Ok(self.evaluate(messages)),
            Some(_) => self.fill_in_checks(messages),
        })
    }

    /// The codewords of a systematic code are a transfer of its messages.
    fn fill_in_checks(&self, messages: MatrixRef<'_, S>) -> Result<Matrix<S>, Error> {
        let (transfer, count) = (self.transfer(), messages.rows());
        let way = transfer.choose(count);
        self.control.admit::<S>(transfer.scratch(way, count), 1)?;

        let mut columns = Matrix::filled(self.field.zero(), self.length(), count);
        transfer.apply(way, self.information_table(messages).view(), columns.view_mut());
        Ok(self.as_codewords(columns))
    }

    /// The codeword of the polynomial in each row.
    pub(super) fn evaluate(&self, polynomials: MatrixRef<'_, S>) -> Matrix<S> {
        let mut columns = Matrix::filled(self.field.zero(), self.length(), polynomials.rows());
        self.line.write_values(&self.field, polynomials.transpose().view(), columns.view_mut());
        self.as_codewords(columns)
    }

    /// Takes a table of values, with a row for each place.
    fn as_codewords(&self, mut values: Matrix<S>) -> Matrix<S> {
        if let Some([multipliers, _]) = &self.multipliers {
            scale_rows(&self.field, values.view_mut(), multipliers);
        }
        values.transpose()
    }

    /// The message of each codeword.
    pub(super) fn read(&self, codewords: &Matrix<S>) -> Matrix<S> {
        let symbols = codewords.view().block(0..codewords.rows(), self.information());
        match self.message_start {
            Some(_) => symbols.into(),
            None if times([self.dimension, self.dimension, size_of::<S>()]) > LARGEST_TABLE => {
                self.interpolate(symbols)
            }
            None => dots(&self.field, symbols, self.reading().view()),
        }
    }

    /// The polynomial of each row of symbols at the information places.
    pub(super) fn interpolate(&self, symbols: MatrixRef<'_, S>) -> Matrix<S> {
        let mut table = self.information_table(symbols);
        self.transfer().lines()[0].interpolate(&self.field, table.view_mut());
        table.transpose()
    }

    /// The table of the values that rows of such symbols stand for.
    fn information_table(&self, symbols: MatrixRef<'_, S>) -> Matrix<S> {
        let mut table = symbols.transpose();
        self.divide_rows(table.view_mut(), &Vec::from_iter(self.information()));
        table
    }

    fn transfer(&self) -> &LineTransfer<S> {
        self.tables.transfer.get_or_init(|| {
            let information = self.line.select(&self.field, &Vec::from_iter(self.information()));
            Box::new(Arc::new(LineTransfer::new(&self.field, information, self.line.clone())))
        })
    }
}
