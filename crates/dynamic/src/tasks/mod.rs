//! The tasks, written once over any field.

mod at;
mod basis;
mod code;
mod decode;
mod escalier;
mod matrices;
mod polynomials;
mod subjects;
mod work;

use lexgame::prelude::Arithmetic;
use lexgame_formats::{Result, Ring, Table};

use crate::field::Field;
use crate::job::{Job, Listener, Task};
use crate::points::Points;
use crate::scalars::Scalars;
use work::Work;

/// A job on a table, before the field has a type.
pub(crate) struct Call<'a> {
    pub(crate) field: &'a Field,
    pub(crate) ring: &'a Ring,
    pub(crate) job: &'a Job,
    pub(crate) table: &'a mut Table,
    pub(crate) listener: &'a mut dyn Listener,
}

impl<'a> Call<'a> {
    pub(crate) fn over<K: Arithmetic>(self, field: &'a K) -> Result<()> {
        let Self { ring, job, table, listener, .. } = self;
        let points = Points::new(table, Scalars::new(field, self.field), ring, job);
        let mut work = Work { field, ring, job, points, listener };
        match job.task {
            Task::Escalier if job.each => work.each_term(),
            Task::Escalier => work.escalier(),
            Task::Separators => work.separators(),
            Task::ReducedSeparators | Task::Matrices if job.each => work.each_matrices(),
            Task::ReducedSeparators => work.reduced_separators(),
            Task::Matrices => work.matrices(),
            Task::Basis if job.each => work.each_basis(),
            Task::Basis => work.basis(),
            Task::Interpolate => work.interpolate(),
            Task::Reduce => work.reduce(),
            Task::Code => work.code(),
            Task::Decode(dimension, radius) => work.decode(dimension, radius),
            Task::Points(most) => work.list_points(most),
            Task::Terms(most) => {
                subjects::list_terms(work.points.table, ring, (most, job.dedupe), work.listener)
            }
        }
    }
}
