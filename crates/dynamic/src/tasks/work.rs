//! What every task works with.

use lexgame::prelude::*;
use lexgame::quotient::Conditions;
use lexgame_formats::{Error, Report, Result, Ring, Section};

use crate::derivatives;
use crate::job::{Derivatives, Job, Listener, Task};
use crate::points::{Insert, Points};

pub(super) struct Work<'a, K: Arithmetic> {
    pub(super) field: &'a K,
    pub(super) ring: &'a Ring,
    pub(super) job: &'a Job,
    pub(super) points: Points<'a, K>,
    pub(super) listener: &'a mut dyn Listener,
}

/// All the rows of a table.
pub(super) struct Data<S: Scalar> {
    pub(super) set: PointSet<S>,
    /// A row for each column of values, with Hasse derivatives.
    pub(super) values: DMatrix<S>,
    /// For plain derivatives, the factor between each and Hasse's. Otherwise none.
    pub(super) factorials: Vec<S>,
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
            self.finish();
        }
        Ok(has_more)
    }

    pub(super) fn finish(&mut self) {
        for note in self.points.finish() {
            self.listener.note(&note);
        }
    }

    /// Reads all the points.
    pub(super) fn ideal(&mut self) -> Result<PointIdeal<K::Scalar>> {
        let (mut ideal, width) = (self.empty_ideal(), self.points.table.width());
        self.points.insert_batches(&mut |scalars| ideal.insert_all(scalars.chunks(width)).is_ok());
        while self.insert_next(&mut |row| ideal.insert(row.point()).map(drop))? {}
        Ok(ideal)
    }

    /// Reads all the points, with whatever the job says their further columns are.
    pub(super) fn data(&mut self) -> Result<Data<K::Scalar>> {
        let (field, job) = (self.field, self.job);
        let start = if job.projective { PointSet::projective } else { PointSet::over };
        let mut set =
            start(field.clone(), self.ring.variables.len()).with_control(job.control.clone());
        let (mut values, mut factorials) = (Vec::new(), Vec::new());
        if let Some(kind) = job.derivatives {
            let rows = derivatives::insert_all(&mut self.points, &mut set)?;
            self.finish();
            if job.task != Task::Basis && !rows.is_sorted_by_key(|row| row.record.line) {
                self.listener
                    .note("the rows that came before one with lower orders are taken last");
            }
            values.extend(rows.iter().flat_map(|row| row.values().iter().cloned()));
            if kind == Derivatives::Plain {
                factorials = derivatives::factorials(field, rows.iter().map(|row| &row.orders))
                    .map_err(|i| Error::line(rows[i].record.line, derivatives::ZERO_FACTORIAL))?;
            }
        } else {
            if !job.multiplicity {
                self.insert_batches(&mut set, &mut values);
            }
            while self.insert_next(&mut |row| {
                set.insert_with_multiplicity(row.point(), row.multiplicity)
                    .map(|_| values.extend_from_slice(row.values()))
            })? {}
        }

        let mut values = DMatrix::from_vec(job.values, values.len() / job.values.max(1), values);
        self.scale_columns(&mut values, &self.inverses(&factorials));
        Ok(Data { set, values, factorials })
    }

    fn insert_batches(&mut self, set: &mut PointSet<K::Scalar>, values: &mut Vec<K::Scalar>) {
        let (width, variables) = (self.points.table.width(), self.ring.variables.len());
        self.points.insert_batches(&mut |scalars| {
            let rows = scalars.chunks(width);
            let is_taken = set.insert_all(rows.clone().map(|row| &row[..variables])).is_ok();
            if is_taken {
                values.extend(rows.flat_map(|row| &row[variables..]).cloned());
            }
            is_taken
        });
    }

    pub(super) fn inverses(&self, scalars: &[K::Scalar]) -> Vec<K::Scalar> {
        let mut inverses = scalars.to_vec();
        self.field.batch_inverse(&mut inverses);
        inverses
    }

    /// Scales as many of the first columns as there are scales.
    pub(super) fn scale_columns(&self, matrix: &mut DMatrix<K::Scalar>, scales: &[K::Scalar]) {
        let height = matrix.nrows().max(1);
        for (column, scale) in matrix.as_mut_slice().chunks_mut(height).zip(scales) {
            self.field.scale(column, scale);
        }
    }

    /// Answers with a term for each condition, and says which those are unless they are just the points.
    pub(super) fn answer_on(
        &mut self,
        conditions: &Conditions<K::Scalar>,
        terms: &[Term],
        mut sections: Vec<(&'static str, Section<'_>)>,
    ) -> Result<()> {
        if let Some(orders) = conditions.orders() {
            let list = orders
                .iter()
                .enumerate()
                .map(|(place, orders)| (conditions.point(place).index(), orders.clone()));
            sections.push(("conditions", Section::Conditions(list.collect())));
        }
        self.answer(terms, sections)
    }

    pub(super) fn expression(&mut self, text: &str) -> Result<Expression<K::Scalar>> {
        self.points.scalars.polynomial(text, &self.ring.variables)
    }

    pub(super) fn answer(
        &mut self,
        escalier: &[Term],
        sections: Vec<(&'static str, Section<'_>)>,
    ) -> Result<()> {
        self.listener.report(&Report::new(self.ring, escalier, sections))
    }
}
