//! The tasks, written once over any field.

mod basis;
mod code;
mod escalier;
mod matrices;
mod polynomials;
mod subjects;
mod work;

use lexgame::prelude::Arithmetic;
use lexgame_formats::{Result, Ring, Table};

use crate::job::{Job, Listener, Task};
use crate::points::Points;
use work::Work;

pub(crate) fn run<K: Arithmetic>(
    field: &K,
    ring: &Ring,
    job: &Job,
    table: Table,
    listener: &mut dyn Listener,
) -> Result<()> {
    let mut work =
        Work { field, ring, job, points: Points::new(table, field, ring, job), listener };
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
        Task::Points(most) => work.list_points(most),
        Task::Terms(most) => {
            subjects::list_terms(&mut work.points.table, ring, (most, job.dedupe), work.listener)
        }
    }
}
