//! Interpolants and normal forms.

use lexgame::prelude::*;
use lexgame_formats::{Result, Rows, Section};

use super::work::Work;

impl<K: Arithmetic> Work<'_, K> {
    pub(super) fn interpolate(&mut self) -> Result<()> {
        let (mut ideal, mut values) = (self.empty_ideal(), Vec::new());
        while self.insert_next(&mut |row| {
            ideal.insert(row.point()).map(|_| values.extend_from_slice(row.values()))
        })? {}

        let plan = ideal.plan_in(&self.ring.order)?;
        let values = DMatrix::from_vec(self.job.values, plan.terms().len(), values);
        let rows = Rows::owned(self.field, plan.interpolate_many(&values)?);
        self.answer(plan.terms(), vec![("polynomials", Section::Polynomials(None, rows))])
    }

    pub(super) fn reduce(&mut self) -> Result<()> {
        let expressions = self.job.polynomials.iter().map(|text| self.expression(text));
        let expressions = expressions.collect::<Result<Vec<_>>>()?;

        let plan = self.plan()?;
        let forms =
            expressions.iter().map(|f| Ok(plan.normal_form(f)?)).collect::<Result<Vec<_>>>()?;
        let rows = Rows::borrowed(self.field, plan.terms().len(), forms.iter().map(Vec::as_slice));
        self.answer(plan.terms(), vec![("polynomials", Section::Polynomials(None, rows))])
    }
}
