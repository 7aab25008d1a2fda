//! The Gröbner basis.

use lexgame::field::Halt;
use lexgame::ideal;
use lexgame::prelude::*;
use lexgame_formats::{Error, Result, Rows, Section};

use super::work::Work;
use crate::leads::Leads;

impl<K: Arithmetic> Work<'_, K> {
    pub(super) fn basis(&mut self) -> Result<()> {
        let (set, job) = (self.data()?.set, self.job);
        let basis = self.find_basis(&set).map_err(|error| {
            let has_choice = job.projective && job.order != Order::DegRevLex;
            let is_huge =
                has_choice && matches!(error, ideal::Error::Halt(Halt::OutOfMemory { .. }));
            match Error::from(error) {
                error if is_huge => Error::data(format_args!(
                    "{error}; with --order degrevlex a homogeneous basis is far smaller"
                )),
                error => error,
            }
        })?;
        self.answer_basis(&basis)
    }

    fn find_basis(
        &self,
        set: &PointSet<K::Scalar>,
    ) -> std::result::Result<GroebnerBasis<K::Scalar>, ideal::Error> {
        let (job, order) = (self.job, &self.ring.order);
        if job.star_set || job.border {
            let leads = if job.border { Leads::Border } else { Leads::StarSet };
            return leads.basis(&Plan::new(set, order)?, order, job.degree);
        }

        // A 0 takes four bytes of JSON.
        let basis = groebner_basis(set, order, job.degree)?;
        if job.dense && job.projective {
            job.control.admit::<[u8; 4]>(basis.len(), basis.escalier().len())?;
        }
        Ok(basis)
    }

    pub(super) fn each_basis(&mut self) -> Result<()> {
        let mut moeller = self.empty_moeller()?;
        while self.insert_next(&mut |row| {
            moeller.insert_with_multiplicity(row.point(), row.multiplicity).map(drop)
        })? {
            let mut basis = moeller.groebner_basis();
            if let Some(degree) = self.job.degree {
                basis = basis.up_to_degree(&self.ring.order, degree)?;
            }
            self.answer_basis(&basis)?;
        }
        Ok(())
    }

    fn answer_basis(&mut self, basis: &GroebnerBasis<K::Scalar>) -> Result<()> {
        let tails = Rows::tails(self.field, basis);
        let mut sections = vec![("basis", Section::Polynomials(Some(basis.leads()), tails))];
        if let Some(values) = basis.hilbert_function() {
            sections.push(("hilbert_function", Section::Numbers(values)));
        }
        self.answer(basis.escalier(), sections)
    }
}
