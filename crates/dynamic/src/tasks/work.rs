//! What every task works with.

use lexgame::poly;
use lexgame::prelude::*;
use lexgame_formats::{Error, Report, Result, Ring, Section, printable};

use crate::job::{Job, Listener};
use crate::points::{Insert, Points};

pub(super) struct Work<'a, K: Arithmetic> {
    pub(super) field: &'a K,
    pub(super) ring: &'a Ring,
    pub(super) job: &'a Job,
    pub(super) points: Points<'a, K>,
    pub(super) listener: &'a mut dyn Listener,
}

impl<K: Arithmetic> Work<'_, K> {
    pub(super) fn empty_ideal(&self) -> PointIdeal<K::Scalar> {
        PointIdeal::over(self.field.clone(), self.ring.variables.len())
            .with_control(self.job.control.clone())
    }

    pub(super) fn empty_moeller(&self) -> Result<Moeller<K::Scalar>> {
        let moeller =
            Moeller::over(self.field.clone(), self.ring.variables.len(), self.ring.order.clone())?;
        Ok(moeller.with_control(self.job.control.clone()))
    }

    /// Inserts the next point that is no repeat. Returns `false` at the end of the table.
    pub(super) fn insert_next(&mut self, insert: &mut Insert<'_, K::Scalar>) -> Result<bool> {
        let has_more = self.points.insert_next(insert)?;
        if !has_more {
            for note in self.points.finish() {
                self.listener.note(&note);
            }
        }
        Ok(has_more)
    }

    /// Reads all the points.
    pub(super) fn ideal(&mut self) -> Result<PointIdeal<K::Scalar>> {
        let mut ideal = self.empty_ideal();
        while self.insert_next(&mut |row| ideal.insert(row.point()).map(drop))? {}
        Ok(ideal)
    }

    pub(super) fn plan(&mut self) -> Result<Plan<K::Scalar>> {
        Ok(self.ideal()?.plan_in(&self.ring.order)?)
    }

    pub(super) fn expression(&mut self, text: &str) -> Result<Expression<K::Scalar>> {
        let expression = self.points.scalars.expression(text, &self.ring.variables);
        expression.map_err(|error| show_fault(text, error))
    }

    pub(super) fn answer(
        &mut self,
        escalier: &[Term],
        sections: Vec<(&'static str, Section<'_>)>,
    ) -> Result<()> {
        self.listener.report(&Report::new(self.ring, escalier, sections))
    }
}

/// Shows the surroundings of a fault in a polynomial, with a mark under it.
fn show_fault(text: &str, error: poly::Error) -> Error {
    /// The characters shown on each side of the fault.
    const CONTEXT: usize = 35;

    let poly::Error::Syntax { position, .. } = error else { return Error::data(error) };
    let shown: String =
        text.chars().skip(position.saturating_sub(CONTEXT)).take(2 * CONTEXT).collect();
    let (shown, indent) = (printable(&shown), " ".repeat(position.min(CONTEXT)));
    Error::data(format_args!("in the polynomial, {error}\n  {shown}\n  {indent}^"))
}
