//! Rows as points of a field, and what to say when one repeats.

use lexgame::ideal;
use lexgame::prelude::*;
use lexgame::trie::InsertError;

use super::{Record, Table};
use crate::error::{Error, Result, quoted};

/// Each row is a point and then, maybe, some columns that say something about it.
pub(crate) struct Points<'a, K> {
    pub(crate) table: Table,
    pub(crate) field: &'a K,
    /// The characteristic, for messages.
    pub(crate) prime: Option<&'a str>,
    pub(crate) control: &'a Control,
    pub(crate) variables: usize,
    pub(crate) dedupe: bool,
}

/// What a row's further columns are.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Extra {
    Values,
    Multiplicity,
}

/// A row that has been read.
pub(crate) struct Row<'a, S> {
    pub(crate) point: &'a [S],
    pub(crate) values: &'a [S],
    pub(crate) multiplicity: u32,
}

const MAX_MULTIPLICITY: u32 = 100_000;

impl<K: Arithmetic> Points<'_, K> {
    /// Gives each row to `insert`, and then calls `answer` with its outcome, unless it was a skipped repeat.
    pub(crate) fn feed<T, R>(
        mut self,
        extra: Extra,
        target: &mut T,
        insert: impl Fn(&mut T, Row<'_, K::Scalar>) -> std::result::Result<R, ideal::Error>,
        mut answer: impl FnMut(&T, R) -> Result<()>,
    ) -> Result<()> {
        let (mut kept, mut skipped): (Vec<Record>, usize) = (Vec::new(), 0);
        while let Some(record) = self.table.next()? {
            let (scalars, multiplicity) = self.read(&record, extra)?;
            let (point, values) = scalars.split_at(self.variables);
            match insert(target, Row { point, values, multiplicity }) {
                Ok(outcome) => {
                    kept.push(record);
                    answer(target, outcome)?;
                }
                Err(ideal::Error::Insert(InsertError::Duplicate { earlier })) => {
                    self.check_repeat(&kept[earlier.index()], &record, extra)?;
                    skipped += 1;
                }
                Err(ideal::Error::Halt(halt)) => return Err(halt.into()),
                Err(error) => return Err(Error::line(record.line, error)),
            }
            if kept.len().is_power_of_two() {
                // The storage is about to double. A point has its scalars, its text and its place in the trie.
                self.control.admit::<u8>(
                    2 * kept.len(),
                    160 + scalars.len() * (8 + size_of::<K::Scalar>()),
                )?;
            }
        }
        if self.dedupe {
            crate::tell(
                "note",
                &format_args!(
                    "skipped {skipped} repeated point{}",
                    if skipped == 1 { "" } else { "s" }
                ),
            );
        }
        Ok(())
    }

    fn read(&self, record: &Record, extra: Extra) -> Result<(Vec<K::Scalar>, u32)> {
        let (mut scalars, mut multiplicity) = (Vec::with_capacity(self.table.width()), 1);
        for (i, cell) in record.cells().enumerate() {
            if i == self.variables && extra == Extra::Multiplicity {
                multiplicity =
                    self.table.whole_number(record, i, 1..=MAX_MULTIPLICITY, "a multiplicity")?;
            } else {
                scalars.push(
                    self.field
                        .parse(cell)
                        .map_err(|error| self.table.bad_cell(record, i, &error))?,
                );
            }
        }
        Ok((scalars, multiplicity))
    }

    /// A repeat may be skipped only under `--dedupe`, and only if its further columns agree.
    fn check_repeat(&self, earlier: &Record, later: &Record, extra: Extra) -> Result<()> {
        let (n, (old, old_count), (new, new_count)) =
            (self.variables, self.read(earlier, extra)?, self.read(later, extra)?);
        let written =
            |record: &Record| Vec::from_iter(record.cells().take(n).map(str::parse::<Rational>));
        let how = match self.prime {
            _ if old[..n] != new[..n] => " (they are the same projective point)".into(),
            Some(prime) if written(earlier) != written(later) => {
                format!(" (they are equal only modulo {prime})")
            }
            _ => String::new(),
        };
        let conflict = match (old[n..] == new[n..], old_count == new_count) {
            (false, _) => " with a different value",
            (_, false) => " with a different multiplicity",
            _ if self.dedupe => return Ok(()),
            _ => "; --dedupe skips repeats",
        };
        let point = quoted(&Vec::from_iter(later.cells().take(n)).join(", "));
        Err(Error::line(
            later.line,
            format_args!("the point {point} repeats line {}{how}{conflict}", earlier.line),
        ))
    }
}
