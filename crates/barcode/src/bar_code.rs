//! Bar Codes, stored as the gaps between their columns.

use alloc::vec::Vec;
use core::ops::Range;

use crate::{Error, Term};

/// The Bar Code of a finite set of terms: a column for each term and a row for each variable.
///
/// Row 0, at the top, belongs to x1 and has one bar for each column.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct BarCode {
    variables: usize,
    terms: Vec<Term>,
    /// For each two neighbouring columns, the lowest row in which their bars differ.
    gaps: Vec<usize>,
}

/// One bar of a Bar Code.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Bar {
    row: usize,
    columns: Range<usize>,
}

impl Bar {
    /// The bar's row, which is the index of its variable.
    pub fn row(&self) -> usize {
        self.row
    }

    /// The columns that lie over the bar. Their number is the bar's length.
    pub fn columns(&self) -> Range<usize> {
        self.columns.clone()
    }
}

impl BarCode {
    /// The Bar Code of no terms.
    pub fn empty(variables: usize) -> Self {
        Self { variables, terms: Vec::new(), gaps: Vec::new() }
    }

    /// The Bar Code of any distinct terms, in any order.
    ///
    /// # Errors
    /// A term is repeated, or has a variable beyond the last.
    pub fn new(variables: usize, terms: impl IntoIterator<Item = Term>) -> Result<Self, Error> {
        let mut terms: Vec<Term> = terms.into_iter().collect();
        terms.sort_unstable();
        if let Some(term) = terms.last().filter(|term| term.variables() > variables) {
            return Err(Error::UnknownVariable(term.clone()));
        }
        if let Some(pair) = terms.windows(2).find(|pair| pair[0] == pair[1]) {
            return Err(Error::RepeatedTerm(pair[0].clone()));
        }
        let gaps = terms.windows(2).map(|pair| pair[0].split_from(&pair[1])).collect();
        Ok(Self { variables, terms, gaps })
    }

    /// The Bar Code whose rows, from the top, have bars over so many columns each.
    ///
    /// Its terms are those of [`decode`](Self::decode).
    ///
    /// # Errors
    /// A length is impossible, or a row does not line up with the one above.
    pub fn from_lengths(rows: &[Vec<usize>]) -> Result<Self, Error> {
        let width = rows.first().map_or(0, Vec::len);
        let mut gaps = alloc::vec![0; width.saturating_sub(1)];
        for (row, lengths) in rows.iter().enumerate() {
            let mut end = 0usize;
            for &length in lengths {
                if length == 0 || row == 0 && length != 1 {
                    return Err(Error::BadLength { row });
                }
                end = end.saturating_add(length);
                match gaps.get_mut(end - 1) {
                    Some(gap) if *gap + 1 >= row => *gap = row,
                    None if end == width => {}
                    _ => return Err(Error::Misaligned { row }),
                }
            }
            if end != width {
                return Err(Error::Misaligned { row });
            }
        }
        Ok(Self { variables: rows.len(), terms: decode(&gaps, width), gaps })
    }

    /// Adds a term, with the bars that it needs, and returns its column. Takes O(N) time.
    ///
    /// # Errors
    /// The term is there already, or has a variable beyond the last. Nothing changes then.
    pub fn insert(&mut self, term: Term) -> Result<usize, Error> {
        if term.variables() > self.variables {
            return Err(Error::UnknownVariable(term));
        }
        let Err(column) = self.terms.binary_search(&term) else {
            return Err(Error::RepeatedTerm(term));
        };

        // The gaps on either side of the term take the place of the one between its neighbours.
        let left = self.terms[..column].last().map(|left| left.split_from(&term));
        let right = self.terms.get(column).map(|right| term.split_from(right));
        let between = column.saturating_sub(1)..column.min(self.gaps.len());
        self.gaps.splice(between, left.into_iter().chain(right));
        self.terms.insert(column, term);
        Ok(column)
    }

    /// The number of rows.
    pub fn variables(&self) -> usize {
        self.variables
    }

    /// The terms over the columns, in increasing lex order.
    pub fn terms(&self) -> &[Term] {
        &self.terms
    }

    /// The bars of a row, from the left. A row beyond the last has none.
    pub fn bars(&self, row: usize) -> Vec<Bar> {
        self.cut(row, 0..self.terms.len())
    }

    /// The bar of a row under the terms that agree with this one from the row's variable up, if
    /// there are any. Takes O(log N) comparisons.
    pub fn bar_under(&self, term: &Term, row: usize) -> Option<Bar> {
        let shared = term.upper_part(row);
        let start = self.terms.partition_point(|other| *other < shared);
        let end = self.terms.partition_point(|other| other.upper_part(row) <= shared);
        (row < self.variables && start < end).then_some(Bar { row, columns: start..end })
    }

    /// The bars of a higher row that lie over `bar`. Their number is its length in that row.
    pub fn bars_over(&self, bar: &Bar, row: usize) -> Vec<Bar> {
        if row <= bar.row { self.cut(row, bar.columns()) } else { Vec::new() }
    }

    /// The terms that the bars alone stand for: each exponent counts the bars to the left that
    /// lie over the same bar. For an order ideal these are its own terms.
    pub fn decode(&self) -> Vec<Term> {
        decode(&self.gaps, self.terms.len())
    }

    /// The e-list of each column: the exponents of its decoded term, that of the last variable first.
    pub fn e_lists(&self) -> impl ExactSizeIterator<Item = Vec<u32>> {
        self.decode()
            .into_iter()
            .map(|term| term.exponents(self.variables).into_iter().rev().collect())
    }

    /// The same bars, with the terms that they stand for.
    pub(crate) fn decoded(&self) -> Self {
        Self { variables: self.variables, terms: self.decode(), gaps: self.gaps.clone() }
    }

    /// The number of rows in which a bar ends with this column.
    pub(crate) fn bars_ending(&self, column: usize) -> usize {
        self.gaps.get(column).map_or(self.variables, |gap| gap + 1)
    }

    fn cut(&self, row: usize, columns: Range<usize>) -> Vec<Bar> {
        let mut start = columns.start;
        let ends =
            columns.filter(|&column| column < self.terms.len() && row < self.bars_ending(column));
        ends.map(|last| Bar { row, columns: core::mem::replace(&mut start, last + 1)..last + 1 })
            .collect()
    }
}

fn decode(gaps: &[usize], width: usize) -> Vec<Term> {
    let mut gaps = gaps.iter();
    let next = |term: &Term| gaps.next().map(|&row| term.upper_part(row).times(row));
    core::iter::successors(Some(Term::one()), next).take(width).collect()
}
