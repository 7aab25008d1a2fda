//! Rows as points of a field, and what to say when one repeats.

use std::collections::VecDeque;

use lexgame::ideal;
use lexgame::prelude::*;
use lexgame::trie::InsertError;
use lexgame_formats::{Error, Record, Result, Ring, Table, quoted};

use crate::job::Job;
use crate::scalars::Scalars;

pub(crate) const MAX_MULTIPLICITY: u32 = 100_000;
/// The rows of the first batch.
const BATCH: usize = 1 << 12;

/// Each row is a point and then, maybe, some columns that say something about it.
pub(crate) struct Points<'a, K: Arithmetic> {
    pub(crate) table: &'a mut Table,
    pub(crate) scalars: Scalars<'a, K>,
    ring: &'a Ring,
    job: &'a Job,
    /// The rows of the points that were inserted.
    kept: Vec<Record>,
    /// Rows that were refused as a batch, and are read again one by one.
    again: VecDeque<Result<Record>>,
    skipped: usize,
}

/// Takes a row's point, or says why not.
pub(crate) type Insert<'a, S> = dyn FnMut(&Row<S>) -> std::result::Result<(), ideal::Error> + 'a;

/// A row that has been read.
pub(crate) struct Row<S> {
    pub(crate) record: Record,
    scalars: Vec<S>,
    variables: usize,
    pub(crate) multiplicity: u32,
    pub(crate) orders: Term,
}

impl<S> Row<S> {
    pub(crate) fn point(&self) -> &[S] {
        &self.scalars[..self.variables]
    }

    pub(crate) fn values(&self) -> &[S] {
        &self.scalars[self.variables..]
    }
}

impl<'a, K: Arithmetic> Points<'a, K> {
    pub(crate) fn new(
        table: &'a mut Table,
        scalars: Scalars<'a, K>,
        ring: &'a Ring,
        job: &'a Job,
    ) -> Self {
        Self { table, scalars, ring, job, kept: Vec::new(), again: VecDeque::new(), skipped: 0 }
    }

    /// Gives rows to `insert` until it takes one. Returns `false` at the end of the table.
    pub(crate) fn insert_next(&mut self, insert: &mut Insert<'_, K::Scalar>) -> Result<bool> {
        while let Some(row) = self.next_row()? {
            match insert(&row) {
                Ok(()) => return self.keep(row.record).map(|()| true),
                Err(ideal::Error::Insert(InsertError::Duplicate { earlier })) => {
                    let earlier = self.read(self.kept[earlier.index()].clone())?;
                    self.skip_repeat(&earlier, &row)?;
                }
                Err(ideal::Error::Halt(halt)) => return Err(halt.into()),
                Err(error) => return Err(Error::line(row.record.line, error)),
            }
        }
        Ok(false)
    }

    /// Gives the rows of simple points to `insert` in large batches, each as one list of scalars.
    ///
    /// From a batch that has a fault or that `insert` refuses, they are left to `insert_next`, which
    /// says what is wrong. The first batch is small, so that an early fault shows early.
    pub(crate) fn insert_batches(&mut self, insert: &mut dyn FnMut(&[K::Scalar]) -> bool) {
        for most in [BATCH, usize::MAX] {
            let (start, mut scalars) = (self.kept.len(), Vec::new());
            let outcome = self.read_batch(most, &mut scalars);
            let count = self.kept.len() - start;
            if outcome.is_err() || scalars.len() < count * self.table.width() || !insert(&scalars) {
                self.again = self.kept.drain(start..).map(Ok).collect();
                return self.again.extend(outcome.err().map(Err));
            }
            if count < most {
                return;
            }
        }
    }

    /// Keeps up to so many rows, and appends their scalars. It stops after a cell that is none.
    fn read_batch(&mut self, most: usize, scalars: &mut Vec<K::Scalar>) -> Result<()> {
        for _ in 0..most {
            let Some(record) = self.table.next_record()? else { break };
            let reading = self.table.reading();
            let are_scalars = record
                .cells()
                .all(|cell| self.scalars.cell(cell, reading).map(|a| scalars.push(a)).is_ok());
            self.keep(record)?;
            if !are_scalars {
                break;
            }
        }
        Ok(())
    }

    pub(crate) fn next_row(&mut self) -> Result<Option<Row<K::Scalar>>> {
        let record = self.again.pop_front().or_else(|| self.table.next_record().transpose());
        record.map(|record| self.read(record?)).transpose()
    }

    /// Frees the rows, and returns what there is to tell about them.
    pub(crate) fn finish(&mut self) -> Vec<String> {
        self.kept = Vec::new();
        let mut notes = std::mem::take(&mut self.scalars.notes);
        notes.extend(self.table.take_hint());
        if self.job.dedupe {
            let plural = if self.skipped == 1 { "" } else { "s" };
            notes.push(format!("skipped {} repeated point{plural}", self.skipped));
        }
        notes
    }

    fn keep(&mut self, record: Record) -> Result<()> {
        self.kept.push(record);
        self.admit(self.kept.len())
    }

    /// Checks the memory for so many rows.
    pub(crate) fn admit(&self, rows: usize) -> Result<()> {
        if rows.is_power_of_two() {
            // The storage is about to double. A point has its scalars, its text and its place in the trie.
            let bytes = 160 + self.table.width() * (8 + size_of::<K::Scalar>());
            self.job.control.admit::<u8>(2 * rows, bytes)?;
        }
        Ok(())
    }

    fn read(&mut self, record: Record) -> Result<Row<K::Scalar>> {
        let (table, variables) = (&self.table, self.ring.variables.len());
        let (mut scalars, mut multiplicity) = (Vec::with_capacity(table.width()), 1);
        let mut orders = Term::one();
        for (i, cell) in record.cells().enumerate() {
            if self.job.derivatives.is_some() && (variables..2 * variables).contains(&i) {
                orders.set_exponent(
                    i - variables,
                    table.whole_number(&record, i, 0..=MAX_MULTIPLICITY, "an order")?,
                );
            } else if table.reading().erasures && cell == "?" && i >= variables {
                // The row is left with no value.
            } else if self.job.multiplicity && i + 1 == table.width() {
                multiplicity =
                    table.whole_number(&record, i, 1..=MAX_MULTIPLICITY, "a multiplicity")?;
            } else {
                let scalar = self.scalars.cell(cell, table.reading());
                scalars.push(scalar.map_err(|why| table.bad_cell(&record, i, &why))?);
            }
        }
        Ok(Row { record, scalars, variables, multiplicity, orders })
    }

    /// A repeat may be skipped only under `--dedupe`, and only if its further columns agree.
    pub(crate) fn skip_repeat(
        &mut self,
        earlier: &Row<K::Scalar>,
        later: &Row<K::Scalar>,
    ) -> Result<()> {
        let conflict = if earlier.values() != later.values() {
            " with a different value"
        } else if earlier.multiplicity != later.multiplicity {
            " with a different multiplicity"
        } else if self.job.dedupe {
            self.skipped += 1;
            return Ok(());
        } else {
            "; --dedupe skips repeats"
        };
        let is_same = earlier.point() == later.point();
        Err(repeat(self.ring, [&earlier.record, &later.record], is_same, conflict))
    }
}

fn repeat(
    ring: &Ring,
    [earlier, later]: [&Record; 2],
    is_same_vector: bool,
    conflict: &str,
) -> Error {
    let n = ring.variables.len();
    let written =
        |record: &Record| Vec::from_iter(record.cells().take(n).map(str::parse::<Rational>));
    let how = match ring.field.prime() {
        _ if !is_same_vector => " (they are the same projective point)".into(),
        Some(prime) if written(earlier) != written(later) => {
            format!(" (they are equal only modulo {prime})")
        }
        _ => String::new(),
    };
    let point = quoted(&Vec::from_iter(later.cells().take(n)).join(", "));
    Error::line(
        later.line,
        format_args!("the point {point} repeats line {}{how}{conflict}", earlier.line),
    )
}
