//! The way from messages to codewords, which is an evaluation.

use alloc::boxed::Box;
use alloc::vec::Vec;

use hashbrown::HashMap;
use lexgame_field::{Arithmetic, Matrix, MatrixRef, Scalar};
use lexgame_job::times;
use lexgame_poly::{Term, TermOrder};
use once_cell::race::OnceBox;

use super::support::Support;
use crate::Error;
use crate::words::{dots, images};

/// The polynomials of a code's basis, on standard terms or by their values alone.
#[derive(Clone, Debug)]
pub(super) struct Encoder<S> {
    terms: Vec<Term>,
    /// A row for each polynomial, unless each is one of those terms.
    coefficients: Option<Matrix<S>>,
    generator: OnceBox<Matrix<S>>,
    /// Its transpose, if it encodes.
    columns: OnceBox<Matrix<S>>,
    /// The places of the terms in the support's plan for tables, if it has one.
    places: OnceBox<Option<Vec<usize>>>,
}

impl<S: Scalar> Encoder<S> {
    pub(super) fn on_terms(terms: Vec<Term>, coefficients: Option<Matrix<S>>) -> Self {
        Self {
            terms,
            coefficients,
            generator: OnceBox::new(),
            columns: OnceBox::new(),
            places: OnceBox::new(),
        }
    }

    pub(super) fn of_values(generator: Matrix<S>) -> Self {
        Self {
            generator: OnceBox::with_value(Box::new(generator)),
            ..Self::on_terms(Vec::new(), None)
        }
    }

    /// A row for each polynomial, with its values.
    pub(super) fn generator(&self, support: &Support<S>) -> Result<&Matrix<S>, Error> {
        /// The generator, and the table that it is made from.
        const COPIES: usize = 2;

        self.generator.get_or_try_init(|| {
            let (field, conditions) = (support.field(), support.points().conditions()?);
            conditions.control().admit_copies::<S>(COPIES, self.terms.len(), support.len())?;
            conditions.control().watch(|| {
                let values = conditions.term_values(&self.terms, field.one());
                Ok(Box::new(match &self.coefficients {
                    Some(rows) => rows.product(field, &values),
                    None => values,
                }))
            })
        })
    }

    /// The codeword of each row.
    pub(super) fn encode(
        &self,
        support: &Support<S>,
        messages: MatrixRef<'_, S>,
    ) -> Result<Matrix<S>, Error> {
        /// A generator of so few bytes is made for the first word, and kept: it costs less than a plan.
        const SMALL: usize = 1 << 18;
        /// So many terms are evaluated at a time where there is no plan.
        const BATCH: usize = 64;

        let (field, length, count) = (support.field(), support.len(), messages.rows());
        if self.terms.is_empty() || times([self.terms.len(), length, size_of::<S>()]) <= SMALL {
            let transposed =
                || self.generator(support).map(|rows| Box::new(rows.view().transpose()));
            return Ok(dots(field, messages, self.columns.get_or_try_init(transposed)?.view()));
        }
        let on_terms = self.coefficients.as_ref().map(|rows| images(field, messages, rows.view()));
        let on_terms = on_terms.as_ref().map_or(messages, Matrix::view);

        if let Some(places) = self.places(support)? {
            let mut table = Matrix::filled(field.zero(), length, count);
            table
                .view_mut()
                .copy_rows(on_terms.transpose().view(), places.iter().copied().zip(0..));
            support.evaluate(table.view_mut())?;
            return Ok(table.transpose());
        }
        if let Some(generator) = self.generator.get() {
            return Ok(images(field, messages, generator.view()));
        }

        let conditions = support.points().conditions()?;
        conditions.control().admit::<S>(2 * BATCH + count, length)?;
        let mut words = Matrix::filled(field.zero(), count, length);
        for (start, terms) in (0..).step_by(BATCH).zip(self.terms.chunks(BATCH)) {
            let (rows, values) = (
                on_terms.block(0..count, start..start + terms.len()),
                conditions.term_values(terms, field.one()),
            );
            field.add_images(words.view_mut(), &field.one(), rows, values.view());
        }
        Ok(words)
    }

    /// The places of the terms among the rows of the support's tables.
    pub(super) fn places(&self, support: &Support<S>) -> Result<Option<&[usize]>, Error> {
        let find = || {
            if let Some(grid) = support.grid() {
                return Ok(Some(self.terms.iter().map(|term| grid.cell_of(term)).collect()));
            }
            if !support.order().is_lex() {
                return Ok(None);
            }
            let places: HashMap<&Term, usize> = support.plan()?.terms().iter().zip(0..).collect();
            Ok::<_, Error>(self.terms.iter().map(|term| places.get(term).copied()).collect())
        };
        Ok(self.places.get_or_try_init(|| find().map(Box::new))?.as_deref())
    }
}
