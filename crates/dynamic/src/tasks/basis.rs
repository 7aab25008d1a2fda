//! The Gröbner basis.

use lexgame::field::Halt;
use lexgame::prelude::Order;
use lexgame_formats::{Error, Result, Section};

use super::Answers;
use crate::erased::{AnyBasis, AnyIdeal};
use crate::leads::Leads;

impl Answers<'_> {
    pub(crate) fn basis(&mut self, ideal: &dyn AnyIdeal) -> Result<()> {
        let basis = self.checked_basis(ideal)?;
        self.report_basis(&*basis)
    }

    /// If it does not fit, the error names a better order.
    pub(super) fn checked_basis(&self, ideal: &dyn AnyIdeal) -> Result<Box<dyn AnyBasis>> {
        let has_choice = ideal.is_projective() && self.ring.order != Order::DegRevLex;
        self.find_basis(ideal).map_err(|error| match error {
            Error::Halt(Halt::OutOfMemory { .. }) if has_choice => Error::data(format_args!(
                "{error}; with --order degrevlex a homogeneous basis is far smaller"
            )),
            other => other,
        })
    }

    fn find_basis(&self, ideal: &dyn AnyIdeal) -> Result<Box<dyn AnyBasis>> {
        let job = self.job;
        let leads = match (job.border, job.star_set) {
            (true, _) => Leads::Border,
            (false, true) => Leads::StarSet,
            (false, false) => Leads::Corners,
        };
        let basis = ideal.basis(leads, job.degree)?;

        if job.dense && ideal.is_projective() {
            let zero_in_json = r#""0","#.len();
            job.control.admit_copies::<u8>(
                zero_in_json,
                basis.leads().len(),
                basis.escalier().len(),
            )?;
        }
        Ok(basis)
    }

    pub(super) fn report_basis(&mut self, basis: &dyn AnyBasis) -> Result<()> {
        let mut sections =
            vec![("basis", Section::Polynomials(Some(basis.leads()), basis.tails()))];
        if let Some(values) = basis.hilbert_function() {
            sections.push(("hilbert_function", Section::Numbers(values)));
        }
        self.report(basis.escalier(), sections)
    }
}
