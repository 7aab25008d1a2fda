//! Long words with the same erasures, through their interpolants on the other places.
//!
//! The coefficients from the dimension on are syndromes: they depend only on the errors. So does the word
//! that has just those coefficients, which is the received one less a codeword. Only that is decoded.

use alloc::vec::Vec;

use lexgame_field::{Arithmetic, Matrix, MatrixRef, Scalar, reveal};
use lexgame_poly::univariate::Line;

use super::code::ReedSolomon;
use crate::Error;
use crate::words::{Batch, are_zero, errors, survivors};

pub(super) struct Survivors<'a, S: Scalar> {
    code: &'a ReedSolomon<S>,
    places: Vec<usize>,
    line: Line<S>,
}

impl<'a, S: Scalar> Survivors<'a, S> {
    pub(super) fn new(code: &'a ReedSolomon<S>, erasures: &[usize]) -> Self {
        let places = survivors(code.length(), erasures);
        let line = if erasures.is_empty() {
            code.line.clone()
        } else {
            code.line.select(&code.field, &places)
        };
        Self { code, places, line }
    }

    /// The polynomial of each word that has one within a radius, and the number of its errors.
    pub(super) fn polynomials(
        &self,
        words: MatrixRef<'_, S>,
        radius: usize,
    ) -> Result<Batch<S>, Error> {
        let (field, dimension, count) = (&self.code.field, self.code.dimension, words.rows());
        let mut table = words.transpose().select_rows(&self.places);
        self.code.divide_rows(table.view_mut(), &self.places);
        if S::Field::IS_RATIONAL {
            return self.over_the_rationals(&table.transpose(), radius);
        }

        self.line.interpolate(field, table.view_mut());
        let mut messages = table.view().block(0..dimension, 0..count).transpose();
        let mut syndromes = table.view().block(dimension..table.rows(), 0..count).transpose();
        let mut counts = Vec::new();
        for (message, syndromes) in
            messages.view_mut().into_rows().zip(syndromes.view_mut().into_rows())
        {
            reveal(syndromes);
            if are_zero(field, syndromes) || radius == 0 {
                counts.push(are_zero(field, syndromes).then_some(0));
                continue;
            }
            let word = self.values(&[&alloc::vec![field.zero(); dimension], &*syndromes].concat());
            let found = self.nearest(&word, radius)?;
            found.iter().for_each(|(change, _)| field.add_scaled(message, &field.one(), change));
            counts.push(found.map(|(_, count)| count));
        }
        Ok(Batch { messages, errors: counts })
    }

    /// There the interpolant of a word with errors has far longer fractions than the word.
    fn over_the_rationals(&self, words: &Matrix<S>, radius: usize) -> Result<Batch<S>, Error> {
        let mut batch = Batch::failed(&self.code.field, words.rows(), self.code.dimension);
        for (row, word) in words.iter().enumerate() {
            if let Some((polynomial, count)) = self.nearest(word, radius)? {
                batch.messages[row].clone_from_slice(&polynomial);
                batch.errors[row] = Some(count);
            }
        }
        Ok(batch)
    }

    /// The polynomial within a radius of some values at the places, and the number of their errors.
    fn nearest(&self, values: &[S], radius: usize) -> Result<Option<(Vec<S>, usize)>, Error> {
        let Some(polynomial) = self.code.candidates(self.line.nodes(), values, radius)?.pop()
        else {
            return Ok(None);
        };
        let count = errors(&self.code.field, values, &self.values(&polynomial), &[]).len();
        Ok((count <= radius).then_some((polynomial, count)))
    }

    fn values(&self, polynomial: &[S]) -> Vec<S> {
        let mut values = Matrix::filled(self.code.field.zero(), self.places.len(), 1);
        self.line.write_values(&self.code.field, polynomial.into(), values.view_mut());
        values.into_entries()
    }
}
