//! Lookup tables, with the values of each output side by side.

use alloc::vec;
use alloc::vec::Vec;

use lexgame_job::{Control, parallel, times};

use crate::anf::Block;
use crate::{Anf, Error};

/// A map from some bits to some bits: a Boolean function, or an S-box.
#[derive(Clone, Debug)]
pub struct Function {
    inputs: usize,
    /// The truth table of each output. Its value at k is bit `k % 64` of word `k / 64`.
    pub(crate) tables: Vec<Vec<u64>>,
    pub(crate) control: Control,
}

impl Function {
    /// Takes the 2ⁿ entries of a table. The outputs are the bits of the largest, and at least one.
    ///
    /// # Errors
    /// The number of entries is not a power of two.
    pub fn new(entries: impl IntoIterator<Item = u64>) -> Result<Self, Error> {
        let (mut entries, mut tables, mut len) = (entries.into_iter().fuse(), vec![vec![]], 0usize);
        let mut group = Vec::with_capacity(64);
        loop {
            group.clear();
            group.extend(entries.by_ref().take(64));
            let Some(largest) = group.iter().max() else { break };

            let outputs = (u64::BITS - largest.leading_zeros()) as usize;
            tables.resize_with(tables.len().max(outputs), || vec![0; len / 64]);
            for (output, table) in tables.iter_mut().enumerate() {
                table.push(slice(&group, output));
            }
            len = len.checked_add(group.len()).ok_or(Error::Length(usize::MAX))?;
        }

        if !len.is_power_of_two() {
            return Err(Error::Length(len));
        }
        Ok(Self { inputs: len.ilog2() as usize, tables, control: Control::default() })
    }

    /// Adds outputs that are always 0, until there are so many or 64.
    #[must_use]
    pub fn with_outputs(mut self, outputs: usize) -> Self {
        let zeros = vec![0; self.tables[0].len()];
        self.tables.resize(outputs.min(u64::BITS as usize).max(self.outputs()), zeros);
        self
    }

    /// Puts the long work on this function under a control.
    #[must_use]
    pub fn with_control(self, control: Control) -> Self {
        Self { control, ..self }
    }

    /// The number of bits of an index.
    pub fn inputs(&self) -> usize {
        self.inputs
    }

    /// The number of bits of an entry.
    pub fn outputs(&self) -> usize {
        self.tables.len()
    }

    /// The algebraic normal form of each output, in O(n·2ⁿ) bit operations each.
    ///
    /// # Errors
    /// They do not fit in memory.
    pub fn anf(&self) -> Result<Vec<Anf>, Error> {
        let words = self.tables[0].len();
        self.control.admit::<(u64, Block)>(self.outputs(), words)?;
        let cost = times([self.outputs(), self.inputs, words]);
        Ok(parallel::map(&self.tables, cost, |table| Anf::interpolate(table.clone(), self.inputs)))
    }

    pub(crate) fn value(&self, output: usize, index: u64) -> bool {
        self.tables[output][(index / 64) as usize] >> (index % 64) & 1 == 1
    }
}

/// One bit of each of up to 64 words.
pub(crate) fn slice(words: &[u64], bit: usize) -> u64 {
    words.iter().enumerate().fold(0, |slice, (k, word)| slice | (word >> bit & 1) << k)
}
