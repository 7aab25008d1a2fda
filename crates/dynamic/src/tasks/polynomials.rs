//! Interpolants and normal forms.

use lexgame::prelude::*;
use lexgame_formats::{Result, Rows, Section};

use super::work::Work;

impl<K: Arithmetic> Work<'_, K> {
    pub(super) fn interpolate(&mut self) -> Result<()> {
        let at = self.other_points()?;
        let data = self.data()?;
        let plan = Plan::new(&data.set, &self.ring.order)?;
        let sections = match at {
            Some(at) => {
                let values = plan.interpolate_at(&data.values, &at)?;
                self.values_at(at, values.transpose())
            }
            None => {
                let rows = Rows::owned(self.field, plan.interpolate_many(&data.values)?);
                vec![("polynomials", Section::Polynomials(None, rows))]
            }
        };
        self.answer_on(plan.conditions(), plan.terms(), sections)
    }

    pub(super) fn reduce(&mut self) -> Result<()> {
        let expressions = self.job.polynomials.iter().map(|text| self.expression(text));
        let expressions = expressions.collect::<Result<Vec<_>>>()?;

        let plan = Plan::new(&self.data()?.set, &self.ring.order)?;
        let forms =
            expressions.iter().map(|f| Ok(plan.normal_form(f)?)).collect::<Result<Vec<_>>>()?;
        let rows = Rows::borrowed(self.field, plan.terms().len(), forms.iter().map(Vec::as_slice));
        self.answer_on(
            plan.conditions(),
            plan.terms(),
            vec![("polynomials", Section::Polynomials(None, rows))],
        )
    }
}
