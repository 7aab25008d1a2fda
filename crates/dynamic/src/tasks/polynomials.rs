//! Interpolants and normal forms.

use std::collections::HashMap;

use lexgame::prelude::Term;
use lexgame_formats::{Error, Result, Section};

use super::Answers;
use super::answers::values_at;
use super::sums::SumList;
use crate::erased::{AnyIdeal, AnyPolynomial, Function, Scalars};
use crate::leads::Leads;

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

    /// The same on given terms, which take the place of the escalier.
    pub(super) fn fits(
        &mut self,
        ideal: &dyn AnyIdeal,
        terms: &[Term],
        values: Scalars,
        at: Option<Scalars>,
    ) -> Result<()> {
        let vectors = values.transposed();
        let mut rows = self.field.no_rows(at.as_ref().map_or(terms.len(), Scalars::rows));
        for vector in 0..vectors.rows() {
            let f = ideal.fit(terms, &vectors, vector)?;
            let row = match &at {
                Some(at) => f.values(at, 0..at.rows()).map_err(Error::data)?.transposed(),
                None => f.coefficients_on(terms),
            };
            rows.append(&row, 0);
        }

        match at {
            Some(at) => self.report(terms, values_at(&at, &rows.transposed())),
            None => self
                .report(terms, vec![("polynomials", Section::Polynomials(None, rows.to_rows()))]),
        }
    }

    /// The normal forms, with the basis and the quotients by its elements.
    pub(super) fn divisions(
        &mut self,
        ideal: &dyn AnyIdeal,
        polynomials: Vec<Box<dyn AnyPolynomial>>,
    ) -> Result<()> {
        let escalier = ideal.escalier()?;
        let mut forms = self.field.no_rows(escalier.len());
        let mut quotients = Vec::new();
        for f in &polynomials {
            quotients.extend(ideal.divide(&**f)?);
            let remainder = quotients.pop().expect("it follows the quotients");
            forms.append(&remainder.coefficients_on(&escalier), 0);
        }
        let quotients = SumList::new(self.field, &self.ring.order, quotients);

        // The basis has its standard terms in increasing order, and this result by point.
        let basis = ideal.basis(Leads::Corners, None)?;
        let place: HashMap<&Term, usize> = basis.escalier().iter().zip(0..).collect();
        self.admit(2 * basis.leads().len(), escalier.len())?;
        let tails = basis.tails_on(&Vec::from_iter(escalier.iter().map(|term| place[term])));

        let sizes = vec![basis.leads().len(); polynomials.len()];
        let sections = vec![
            ("polynomials", Section::Polynomials(None, forms.to_rows())),
            ("basis", Section::Polynomials(Some(basis.leads()), tails.to_rows())),
            ("quotients", Section::Lists(quotients.to_sums(), sizes)),
        ];
        self.report_on(ideal, sections)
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
