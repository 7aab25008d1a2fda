//! Rows as points of a field, and what to say when one repeats.

use std::collections::VecDeque;
use std::ops::RangeInclusive;

use lexgame::ideal;
use lexgame::prelude::{Arithmetic, Rational, Rationals, Term};
use lexgame::trie::InsertError;
use lexgame_formats::{Block, Error, Record, Result, Ring, Table, glimpse_of_point};

use crate::erased::Scalars;
use crate::field::Field;
use crate::job::Job;
use crate::parser::Parser;

pub(crate) const MAX_MULTIPLICITY: u32 = 100_000;

/// Each row is a point and then, maybe, some columns that say something about it.
pub(crate) struct Points<'a> {
    pub(crate) table: &'a mut Table,
    pub(crate) parser: Parser<'a>,
    pub(crate) field: &'a Field,
    ring: &'a Ring,
    job: &'a Job,
    /// The rows of the points that were inserted.
    kept: Vec<Record>,
    /// Rows that were refused as a batch, and are read again one by one.
    again: VecDeque<Result<Record>>,
    skipped: usize,
}

/// Takes a row's point, or says why not.
pub(crate) type Insert<'a> = dyn FnMut(&Row) -> std::result::Result<(), ideal::Error> + 'a;

/// A row that has been read.
pub(crate) struct Row {
    pub(crate) record: Record,
    /// The coordinates, and then the values.
    pub(crate) scalars: Scalars,
    pub(crate) multiplicity: u32,
    pub(crate) orders: Term,
    /// The columns that were `?`, where 0 stands in.
    pub(crate) erased: Vec<usize>,
}

impl<'a> Points<'a> {
    pub(crate) fn new(
        table: &'a mut Table,
        field: &'a Field,
        ring: &'a Ring,
        job: &'a Job,
    ) -> Self {
        Self {
            table,
            parser: Parser::new(field),
            field,
            ring,
            job,
            kept: Vec::new(),
            again: VecDeque::new(),
            skipped: 0,
        }
    }

    pub(crate) fn variables(&self) -> usize {
        self.ring.variables.len()
    }

    /// Gives rows to `insert` until it takes one. Returns `false` at the end of the table.
    pub(crate) fn insert_next(&mut self, insert: &mut Insert<'_>) -> Result<bool> {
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

    /// Gives the rows of simple points to `insert` in batches, each as one matrix.
    ///
    /// From a batch that has a fault or that `insert` refuses, they are left to `insert_next`, which
    /// says what is wrong. The first batch is one block, so that an early fault shows early.
    pub(crate) fn insert_batches(&mut self, insert: &mut dyn FnMut(&Scalars) -> bool) {
        let mut taken = Vec::new();
        for most in [1, usize::MAX] {
            let mut blocks = Vec::new();
            let outcome = self.read_blocks(most, &mut blocks);
            let read = || self.field.erased().read_blocks(&blocks, self.table.width());
            if outcome.is_err() || !read().is_some_and(|scalars| insert(&scalars)) {
                self.kept = taken.iter().flat_map(Block::records).collect();
                self.again = blocks.iter().flat_map(Block::records).map(Ok).collect();
                return self.again.extend(outcome.err().map(Err));
            }
            taken.extend(blocks);
        }
    }

    fn read_blocks(&mut self, most: usize, blocks: &mut Vec<Block>) -> Result<()> {
        let mut rows = 0usize;
        while blocks.len() < most {
            let (block, outcome) = self.table.next_block();
            let before = rows;
            rows += block.rows();
            blocks.push(block);
            if outcome.is_err() || rows == before {
                return outcome;
            }
            self.job.control.admit::<u8>(rows, self.row_bytes())?;
        }
        Ok(())
    }

    pub(crate) fn next_row(&mut self) -> Result<Option<Row>> {
        let record = self.again.pop_front().or_else(|| self.table.next_record().transpose());
        record.map(|record| self.read(record?)).transpose()
    }

    /// Frees the rows, checks what the file has declared among them, and returns any note on them.
    pub(crate) fn finish(&mut self) -> Result<Option<String>> {
        self.kept = Vec::new();
        self.field.check_declared(&self.table.declarations())?;
        let plural = if self.skipped == 1 { "" } else { "s" };
        Ok(self.job.dedupe.then(|| format!("skipped {} repeated point{plural}", self.skipped)))
    }

    fn keep(&mut self, record: Record) -> Result<()> {
        self.kept.push(record);
        self.admit(self.kept.len())
    }

    /// Checks the memory for so many rows.
    pub(crate) fn admit(&self, rows: usize) -> Result<()> {
        if rows.is_power_of_two() {
            // The storage is about to double.
            self.job.control.admit::<u8>(2 * rows, self.row_bytes())?;
        }
        Ok(())
    }

    /// A point has its text, its scalars in a batch and in the trie, and its place there.
    fn row_bytes(&self) -> usize {
        96 + self.table.width() * (8 + 2 * self.field.erased().scalar_size())
    }

    fn read(&mut self, record: Record) -> Result<Row> {
        let (table, variables) = (&*self.table, self.variables());
        let mut scalars = self.parser.empty_row();
        let mut multiplicity = 1;
        let mut orders = Term::one();
        let mut erased = Vec::new();
        let first_symbol = if self.job.cyclic.is_some() {
            0
        } else {
            variables + usize::from(self.job.multipliers)
        };

        for (i, mut cell) in record.cells().enumerate() {
            if self.job.derivatives.is_some() && (variables..2 * variables).contains(&i) {
                let order = whole_number(table, &record, i, 0..=MAX_MULTIPLICITY, "an order")?;
                orders.set_exponent(i - variables, order);
            } else if self.job.multiplicity && i + 1 == table.width() {
                multiplicity =
                    whole_number(table, &record, i, 1..=MAX_MULTIPLICITY, "a multiplicity")?;
            } else {
                if table.reading().erasures && cell == "?" && i >= first_symbol {
                    erased.push(i);
                    cell = "0";
                }
                let pushed = self.parser.push_cell(&mut scalars, cell);
                pushed.map_err(|why| table.bad_cell(&record, i, &why))?;
            }
        }
        Ok(Row { record, scalars, multiplicity, orders, erased })
    }

    /// A repeat may be skipped only under `--dedupe`, and only if its further columns agree.
    pub(crate) fn skip_repeat(&mut self, earlier: &Row, later: &Row) -> Result<()> {
        let agree = |columns| earlier.scalars.agrees_with(&later.scalars, columns);
        let conflict = if !agree(self.variables()..later.scalars.columns()) {
            " with a different value"
        } else if earlier.multiplicity != later.multiplicity {
            " with a different multiplicity"
        } else if self.job.dedupe {
            self.skipped += 1;
            return Ok(());
        } else {
            "; --dedupe skips repeats"
        };
        let is_same = agree(0..self.variables());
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
    let point = glimpse_of_point(&mut later.cells().take(n));
    Error::line(
        later.line,
        format_args!("the point {point} repeats line {}{how}{conflict}", earlier.line),
    )
}

/// A cell that counts something, and so is not read in the field.
pub(crate) fn natural(cell: &str) -> Option<u32> {
    Rationals.to_word(&cell.parse().ok()?)?.try_into().ok()
}

/// The same for cell i of a record, which must be in a range.
pub(crate) fn whole_number(
    table: &Table,
    record: &Record,
    i: usize,
    range: RangeInclusive<u32>,
    what: &str,
) -> Result<u32> {
    let number = record.cells().nth(i).and_then(natural).filter(|number| range.contains(number));
    let why = || format!("{what} is a whole number from {} to {}", range.start(), range.end());
    number.ok_or_else(|| table.bad_cell(record, i, &why()))
}
