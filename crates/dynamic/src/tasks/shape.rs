//! The factored basis, the minimal generators and the fan.

use lexgame::fan::{self, Fan};
use lexgame_formats::{Error, Result, Section};
use lexgame_quotient::terms::sorted;

use super::Answers;
use super::sums::SumList;
use crate::erased::{AnyIdeal, select};

impl Answers<'_> {
    pub(crate) fn factored_basis(&mut self, ideal: &dyn AnyIdeal) -> Result<()> {
        let (leads, factors): (Vec<_>, Vec<_>) = ideal.factored_basis()?.into_iter().unzip();
        let sizes = factors.iter().map(Vec::len).collect();
        let factors =
            SumList::new(self.field, &self.ring.order, factors.into_iter().flatten().collect());

        let escalier = sorted(&ideal.lex_escalier(), &self.ring.order);
        self.report(
            &escalier,
            vec![("factored", Section::Products(&leads, factors.to_sums(), sizes))],
        )
    }

    pub(crate) fn minimal_generators(&mut self, ideal: &dyn AnyIdeal) -> Result<()> {
        let basis = self.checked_basis(ideal)?;
        let kept = basis.minimal_elements(&self.job.control)?;
        let leads = Vec::from_iter(kept.iter().map(|&element| basis.leads()[element].clone()));
        let degrees = Vec::from_iter(leads.iter().map(|lead| lead.degree() as usize));

        let sections = vec![
            ("basis", Section::Polynomials(Some(&leads), select(basis.tails(), &kept))),
            ("hilbert_function", Section::Numbers(basis.hilbert_function().unwrap_or_default())),
            ("generator_degrees", Section::Numbers(&degrees)),
        ];
        self.report(basis.escalier(), sections)
    }

    pub(crate) fn fan(&mut self, ideal: &dyn AnyIdeal, limit: usize) -> Result<()> {
        let fan = find_fan(ideal, limit)?;
        let cones =
            fan.cones.iter().map(|cone| (&cone.weights[..], &cone.escalier[..], &cone.corners[..]));
        let mut sections = vec![("cones", Section::Cones(cones.collect()))];
        sections.extend((!fan.is_complete).then_some(("complete", Section::Incomplete)));
        self.report_on(ideal, sections)
    }

    pub(super) fn cones(&mut self, ideal: &dyn AnyIdeal, limit: usize) -> Result<()> {
        let variables = self.ring.variables.len();
        if variables != 2 {
            return Err(Error::data(format_args!(
                "the picture of a fan has 2 variables, not {variables}: pick some with --columns"
            )));
        }
        self.listener.fan(self.ring, &find_fan(ideal, limit)?)
    }
}

pub(crate) fn find_fan(ideal: &dyn AnyIdeal, limit: usize) -> Result<Fan> {
    ideal.fan(limit).map_err(|error| match error {
        fan::Error::Ideal(error) => error.into(),
        other => Error::data(other),
    })
}
