//! The Gröbner basis.

use lexgame::prelude::*;
use lexgame_formats::{Result, Rows, Section};

use super::work::Work;

impl<K: Arithmetic> Work<'_, K> {
    pub(super) fn basis(&mut self) -> Result<()> {
        let start = if self.job.projective { PointSet::projective } else { PointSet::over };
        let mut set = start(self.field.clone(), self.ring.variables.len())
            .with_control(self.job.control.clone());
        while self.insert_next(&mut |row| {
            set.insert_with_multiplicity(row.point(), row.multiplicity).map(drop)
        })? {}
        self.answer_basis(&groebner_basis(&set, &self.ring.order, self.job.degree)?)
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
        let tails = Rows::borrowed(self.field, basis.escalier().len(), basis.tails());
        let mut sections = vec![("basis", Section::Polynomials(Some(basis.leads()), tails))];
        if let Some(values) = basis.hilbert_function() {
            sections.push(("hilbert_function", Section::Numbers(values)));
        }
        self.answer(basis.escalier(), sections)
    }
}
