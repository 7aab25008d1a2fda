//! An ideal's results in the formats, by running the command's own tasks on its points.

use std::fmt::Write;
use std::io::Cursor;

use lexgame::prelude::{Arithmetic, PointId};
use lexgame_formats::{Reading, Report, Result, Writer};

use super::Ideal;
use super::store::Store;
use crate::job::{Derivatives, Job, Listener, Task};
use crate::run::open;
use crate::tasks::Call;

struct Text<'a>(&'a Writer, Vec<u8>);

impl Listener for Text<'_> {
    fn report(&mut self, report: &Report<'_, '_>) -> Result<()> {
        self.0.write(report, &mut self.1).map(drop)
    }
}

impl<K: Arithmetic> Store<K> {
    pub(super) fn export(&self, task: Task, writer: &Writer) -> Result<String> {
        let (space, projective) = (&*self.over.space, self.set.is_projective());
        let mut job =
            Job { task, projective, multiplicity: projective, dense: true, ..Job::default() };
        (job.order, job.control) = (space.ring.order.clone(), space.control.clone());
        job.matrices = [true; 3];

        let mut rows = String::new();
        let mut add_row = |point: usize, further: &[u32]| {
            let coordinates = self.set.trie().point(PointId::new(point)).unwrap_or_default();
            let cells = coordinates
                .iter()
                .map(ToString::to_string)
                .chain(further.iter().map(u32::to_string));
            _ = writeln!(rows, "{}", Vec::from_iter(cells).join(","));
        };
        match self.derivatives()?.filter(|_| !projective) {
            Some(conditions) => {
                job.derivatives = Some(Derivatives::Hasse);
                conditions.iter().for_each(|(point, orders)| {
                    add_row(*point, &orders.exponents(self.over.variables()))
                });
            }
            None => (0..)
                .zip(self.set.multiplicities())
                .for_each(|(point, &m)| add_row(point, &[m][..projective.into()])),
        }

        let table = &mut open(&space.field, &job, Cursor::new(rows), Reading::default())?;
        let mut text = Text(writer, Vec::new());
        Call { field: &space.field, ring: &space.ring, job: &job, table, listener: &mut text }
            .over(&self.over.field)?;
        Ok(String::from_utf8_lossy(&text.1).into())
    }
}
