//! The escalier, and the separators in factors: what the trie alone gives under lex.

use lexgame::prelude::{OrderIdeal, Term};
use lexgame_formats::{Error, Result, Section};
use lexgame_quotient::terms::sorted;

use super::Answers;
use super::answers::{Sections, values_at};
use crate::erased::{AnyIdeal, AnySeparators, Scalars};

impl Answers<'_> {
    pub(crate) fn escalier(&mut self, ideal: &dyn AnyIdeal) -> Result<()> {
        let mut sections = vec![("escalier", Section::Correspondence)];
        if self.job.corners || self.job.star_set {
            sections.extend(self.outside(&ideal.escalier()?)?);
        }
        self.report_on(ideal, sections)
    }

    /// Those of the terms outside an escalier that were asked for.
    fn outside(&self, escalier: &[Term]) -> Result<Sections<'static>> {
        let variables = self.ring.variables.len();
        let set = OrderIdeal::new(variables, escalier.iter().cloned()).map_err(Error::data)?;
        let section = |terms: Vec<Term>| Section::Terms(sorted(&terms, &self.ring.order));

        let mut sections = Vec::new();
        if self.job.corners {
            sections.push(("corners", section(set.corners())));
        }
        if self.job.star_set {
            sections.push(("star_set", section(set.star_set())));
        }
        Ok(sections)
    }

    pub(crate) fn factored_separators(
        &mut self,
        ideal: &dyn AnyIdeal,
        at: Option<Scalars>,
    ) -> Result<()> {
        let separators = ideal.separators()?;
        let Some(at) = at else { return self.report_factors(ideal, &*separators) };

        self.admit(3 * at.rows(), ideal.len())?;
        let values = separators.values(&at).map_err(Error::data)?;
        self.report(&ideal.lex_escalier(), values_at(&at, &values))
    }

    pub(super) fn report_factors(
        &mut self,
        ideal: &dyn AnyIdeal,
        separators: &dyn AnySeparators,
    ) -> Result<()> {
        let spelt = Box::new(|point: usize| Some(separators.get(point)?.spelt()));
        self.report(&ideal.lex_escalier(), vec![("separators", Section::Separators(spelt))])
    }
}
