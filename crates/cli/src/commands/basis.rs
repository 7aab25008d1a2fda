//! `basis`.

use lexgame::prelude::*;

use super::Job;
use crate::args::Basis;
use crate::error::Result;
use crate::input::{Extra, Points};
use crate::output::{Scalars, Section};

impl<K: Arithmetic> Job<'_, K> {
    pub(super) fn basis(&mut self, points: Points<'_, K>, arguments: &Basis) -> Result<()> {
        let (order, variables) = (&self.ring.order, self.ring.variables.len());
        if arguments.stream.each {
            return points.feed(
                Extra::Multiplicity,
                &mut self.empty_moeller()?,
                |moeller, row| {
                    moeller.insert_with_multiplicity(row.point, row.multiplicity).map(drop)
                },
                |moeller, ()| match (moeller.groebner_basis(), arguments.max_degree) {
                    (basis, Some(degree)) => self.answer_basis(&basis.up_to_degree(order, degree)?),
                    (basis, None) => self.answer_basis(&basis),
                },
            );
        }
        let start = if arguments.projective { PointSet::projective } else { PointSet::over };
        let mut set = start(self.field.clone(), variables).with_control(self.control.clone());
        points.feed(
            Extra::Multiplicity,
            &mut set,
            |set, row| set.insert_with_multiplicity(row.point, row.multiplicity),
            |_, _| Ok(()),
        )?;
        self.answer_basis(&groebner_basis(&set, order, arguments.max_degree)?)
    }

    fn answer_basis(&mut self, basis: &GroebnerBasis<K::Scalar>) -> Result<()> {
        let tails = Scalars::borrowed(self.field, basis.escalier().len(), basis.tails());
        let mut sections = vec![("basis", Section::Polynomials(Some(basis.leads()), tails))];
        sections.extend(
            basis.hilbert_function().map(|values| ("hilbert_function", Section::Numbers(values))),
        );
        self.answer(basis.escalier(), sections)
    }
}
