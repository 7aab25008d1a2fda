//! Symbolic preprocessing: the monomials that a reduction meets, and the order in which they are cleared.
//!
//! The multiples of one block by one monomial are a *group*, and share their columns. A column is cleared
//! once every row that writes to it has been applied. Taking the greatest multiplier first mostly lets a
//! whole group go at once.

use alloc::collections::{BTreeMap, BinaryHeap};
use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use lexgame_job::{Control, Halt, checkpoint};

use super::monomials::{Monomial, Monomials};
use super::pairs::{Multiple, Pairs};

/// The terms of a block of polynomials.
pub(super) struct Support {
    /// Those of all the tails, from the greatest down.
    pub(super) monomials: Vec<Monomial>,
    /// For each row, by decreasing lead, the place from which those are below its lead.
    pub(super) starts: Vec<usize>,
}

pub(super) struct Group {
    pub(super) block: usize,
    multiplier: Monomial,
    /// The rows of the block, increasing, each with the column of its multiple's lead.
    pub(super) rows: Vec<(usize, usize)>,
    /// The columns of the multiples of the support, from its end.
    reversed_columns: Vec<usize>,
}

impl Group {
    /// The columns of the support from some place on.
    pub(super) fn columns(&self, support: &Support, start: usize) -> impl Iterator<Item = usize> {
        self.reversed_columns[..support.monomials.len() - start].iter().rev().copied()
    }
}

pub(super) struct Layout {
    /// The monomial of each column.
    pub(super) columns: Vec<Monomial>,
    /// The polynomials that are to be reduced.
    pub(super) sources: Vec<Group>,
    pub(super) reducers: Vec<Group>,
    /// Some rows of a group of reducers, in turn.
    pub(super) schedule: Vec<(usize, Range<usize>)>,
    /// The columns that no reducer clears, from the greatest down.
    pub(super) standard: Vec<usize>,
    /// The products that one vector takes.
    pub(super) products: usize,
    /// The monomials that were multiplied to make it, and its records in the same unit.
    pub(super) entries: usize,
}

pub(super) struct Builder<'a> {
    pub(super) monomials: &'a mut Monomials,
    pub(super) pairs: &'a Pairs,
    pub(super) supports: &'a [Support],
    pub(super) control: &'a Control,
}

/// The columns so far.
#[derive(Default)]
struct Columns {
    monomials: Vec<Monomial>,
    /// For each monomial of the table, its column plus 1, or 0.
    places: Vec<u32>,
    entries: usize,
}

impl Columns {
    fn of(&mut self, monomial: Monomial) -> usize {
        self.places.resize(self.places.len().max(monomial as usize + 1), 0);
        if self.places[monomial as usize] == 0 {
            self.monomials.push(monomial);
            self.places[monomial as usize] = self.monomials.len() as u32;
        }
        self.places[monomial as usize] as usize - 1
    }
}

type Groups = BTreeMap<(usize, Monomial), Group>;

impl Builder<'_> {
    /// The layout for some multiples, and for some distinct monomials, which get the first columns.
    pub(super) fn build(
        &mut self,
        multiples: &[Multiple],
        first: &[Monomial],
    ) -> Result<Layout, Halt> {
        let mut columns = Columns::default();
        for &monomial in first {
            columns.of(monomial);
        }
        let mut sources = Groups::new();
        for &multiple in multiples {
            self.add(&mut sources, multiple, &mut columns)?;
        }

        let mut reducers = Groups::new();
        let mut standard = Vec::new();
        let mut next = 0;
        while let Some(&monomial) = columns.monomials.get(next) {
            checkpoint(4 * self.pairs.minimal.len());
            match self.pairs.reducer(self.monomials, monomial) {
                Some(element) => {
                    let multiplier = self.monomials.quotient(monomial, element.lead);
                    self.add(&mut reducers, Multiple { multiplier, element }, &mut columns)?;
                }
                None => standard.push(monomial),
            }
            next += 1;
        }

        let (sources, reducers) = (self.by_multiplier(sources), self.by_multiplier(reducers));
        let size = |group: &Group| group.rows.len() * (1 + group.reversed_columns.len());
        let order = self.monomials.decreasing(&standard);
        Ok(Layout {
            schedule: schedule(&reducers, self.supports, columns.monomials.len()),
            standard: order.into_iter().map(|i| columns.of(standard[i])).collect(),
            products: sources.iter().chain(&reducers).map(size).sum(),
            entries: columns.entries,
            columns: columns.monomials,
            sources,
            reducers,
        })
    }

    fn add(
        &mut self,
        groups: &mut Groups,
        multiple: Multiple,
        columns: &mut Columns,
    ) -> Result<(), Halt> {
        /// A list that grows is there twice for a moment.
        const COPIES: usize = 2;

        let Multiple { multiplier, element } = multiple;
        let empty = Group {
            block: element.block,
            multiplier,
            rows: Vec::new(),
            reversed_columns: Vec::new(),
        };
        let group = groups.entry((element.block, multiplier)).or_insert(empty);
        group
            .rows
            .push((element.row, columns.of(self.monomials.product(multiplier, element.lead))));

        let support = &self.supports[element.block];
        let tail = support.monomials[support.starts[element.row]..].iter().rev();
        let before = columns.entries;
        for &monomial in tail.skip(group.reversed_columns.len()) {
            group.reversed_columns.push(columns.of(self.monomials.product(multiplier, monomial)));
            columns.entries += 1;
        }

        // A row's own records take the room of some entries.
        columns.entries += 16;
        checkpoint(256 * (columns.entries - before));
        if before >> 16 != columns.entries >> 16 {
            self.control.beside(self.monomials.bytes()).admit_copies::<usize>(
                COPIES,
                columns.entries,
                1,
            )?;
        }
        Ok(())
    }

    /// From the least multiplier up.
    fn by_multiplier(&self, groups: Groups) -> Vec<Group> {
        let mut groups = Vec::from_iter(groups.into_values());
        groups.sort_by(|a, b| self.monomials.compare(a.multiplier, b.multiplier));
        for group in &mut groups {
            group.rows.sort_by_key(|&(row, _)| row);
        }
        groups
    }
}

fn schedule(groups: &[Group], supports: &[Support], columns: usize) -> Vec<(usize, Range<usize>)> {
    // For each column, the groups that will still write to it, and the one that clears it.
    let mut writers = vec![0u32; columns];
    let mut owners = vec![None; columns];
    for (number, group) in groups.iter().enumerate() {
        for &column in &group.reversed_columns {
            writers[column] += 1;
        }
        for &(_, column) in &group.rows {
            owners[column] = Some(number);
        }
    }

    let mut schedule = Vec::new();
    let mut applied = vec![0; groups.len()];
    let mut ready = BinaryHeap::from_iter(0..groups.len());
    while let Some(number) = ready.pop() {
        let (group, start) = (&groups[number], applied[number]);
        let count =
            group.rows[start..].iter().take_while(|&&(_, column)| writers[column] == 0).count();
        if count == 0 {
            continue;
        }
        schedule.push((number, start..start + count));
        applied[number] += count;

        // The later rows write only to the end of the support.
        let support = &supports[group.block];
        let written = |i: usize| {
            group.rows.get(i).map_or(0, |&(row, _)| support.monomials.len() - support.starts[row])
        };
        for &column in &group.reversed_columns[written(start + count)..written(start)] {
            writers[column] -= 1;
            ready.extend(owners[column].filter(|_| writers[column] == 0));
        }
    }
    schedule
}
