//! `interpolate` and `reduce`.

use lexgame::poly;
use lexgame::prelude::*;

use super::Job;
use crate::error::{Error, Result};
use crate::input::{Extra, Points};
use crate::output::{Scalars, Section, printable};

impl<K: Arithmetic> Job<'_, K> {
    pub(super) fn interpolate(&mut self, points: Points<'_, K>) -> Result<()> {
        let count = points.table.width() - points.variables;
        let mut state = (self.empty_ideal(), Vec::new());
        points.feed(
            Extra::Values,
            &mut state,
            |(ideal, values), row| {
                ideal.insert(row.point).map(|_| values.extend_from_slice(row.values))
            },
            |_, ()| Ok(()),
        )?;
        let (plan, values) = (state.0.plan_in(&self.ring.order)?, state.1);
        let rows = plan.interpolate_many(&DMatrix::from_vec(count, plan.terms().len(), values))?;
        self.answer(
            plan.terms(),
            vec![("polynomials", Section::Polynomials(None, Scalars::owned(self.field, rows)))],
        )
    }

    pub(super) fn reduce(&mut self, points: Points<'_, K>, texts: &[String]) -> Result<()> {
        let expressions =
            texts.iter().map(|text| self.expression(text)).collect::<Result<Vec<_>>>()?;
        let plan = self.ideal(points)?.plan_in(&self.ring.order)?;
        let forms =
            expressions.iter().map(|f| Ok(plan.normal_form(f)?)).collect::<Result<Vec<_>>>()?;
        let rows =
            Scalars::borrowed(self.field, plan.terms().len(), forms.iter().map(Vec::as_slice));
        self.answer(plan.terms(), vec![("polynomials", Section::Polynomials(None, rows))])
    }

    /// Reads an argument, and on a fault shows its surroundings with a mark under it.
    pub(super) fn expression(&self, text: &str) -> Result<Expression<K::Scalar>> {
        /// The characters shown on each side of the fault.
        const CONTEXT: usize = 35;

        Expression::parse(self.field, text, &self.ring.variables).map_err(|error| {
            let poly::Error::Syntax { position, .. } = error else { return Error::data(error) };
            let shown: String =
                text.chars().skip(position.saturating_sub(CONTEXT)).take(2 * CONTEXT).collect();
            Error::data(format_args!(
                "in the polynomial, {error}\n  {}\n  {}^",
                printable(&shown),
                " ".repeat(position.min(CONTEXT))
            ))
        })
    }
}
