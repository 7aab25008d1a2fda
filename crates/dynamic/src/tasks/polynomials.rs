//! Interpolants and normal forms.

use lexgame_formats::{Result, Section};

use super::Answers;
use super::answers::values_at;
use crate::erased::{AnyIdeal, Function, Scalars};

impl Answers<'_> {
    /// Takes a column for each vector of values.
    pub(super) fn interpolants(
        &mut self,
        ideal: &dyn AnyIdeal,
        values: Scalars,
        at: Option<Scalars>,
    ) -> Result<()> {
        let Some(at) = at else {
            return self.report_polynomials(ideal, &ideal.interpolate(values)?);
        };
        let values = ideal.interpolate_at(values, self.copy(&at))?;
        self.report_on(ideal, values_at(&at, &values))
    }

    pub(crate) fn normal_forms(
        &mut self,
        ideal: &dyn AnyIdeal,
        functions: &[Function],
    ) -> Result<()> {
        let mut forms: Option<Scalars> = None;
        for function in functions {
            let form = ideal.normal_form(function)?;
            forms.get_or_insert_with(|| self.field.no_rows(form.columns())).append(&form, 0);
        }
        self.report_polynomials(ideal, &forms.unwrap_or_else(|| self.field.no_rows(0)))
    }

    fn report_polynomials(&mut self, ideal: &dyn AnyIdeal, rows: &Scalars) -> Result<()> {
        self.report_on(ideal, vec![("polynomials", Section::Polynomials(None, rows.to_rows()))])
    }
}
