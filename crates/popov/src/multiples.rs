//! The *multiples* `x1ᵏ·row` that the reduction of some rows takes.

use alloc::vec;
use alloc::vec::Vec;

use lexgame_field::Matrix;
use lexgame_poly::{TermOrder, increasing};

use crate::staircase::Staircase;

/// An entry's reach if it is 0.
pub(crate) const NOWHERE: i64 = i64::MIN;

/// The multiples, by increasing lead.
pub(crate) struct Multiples {
    /// The place of the row of each, and its k.
    pub(crate) list: Vec<(usize, u32)>,
    /// The column and the height of the lead of each.
    pub(crate) leads: Vec<(usize, u32)>,
}

impl Multiples {
    /// The rows, and their products with as many powers of x1 as lead the terms of all these.
    ///
    /// `reaches` has the degree of each entry, less the height of its column. Returns `None` if the
    /// multiples would be over twice as many as the rows.
    pub(crate) fn find(
        staircase: &Staircase,
        [rows, columns]: [&[usize]; 2],
        reaches: &Matrix<i64>,
        order: &dyn TermOrder,
    ) -> Option<Self> {
        let mut shifts = vec![0; staircase.columns.len()];
        let mut pending = Vec::from_iter(0..rows.len());
        let mut count = 0;
        while let Some(i) = pending.pop() {
            let own = shifts[rows[i]];
            for (&column, &reach) in columns.iter().zip(&reaches[i]) {
                let shift = reach + own;
                if shift > shifts[column] {
                    count += shift - shifts[column];
                    shifts[column] = shift;
                    (count <= rows.len() as i64).then_some(())?;
                    pending.extend(rows.iter().position(|&row| row == column));
                }
            }
        }

        let of_row =
            |(i, &row): (usize, &usize)| (0..=shifts[row] as u32).map(move |shift| (i, shift));
        let all = Vec::from_iter(rows.iter().enumerate().flat_map(of_row));
        let lead = |&(i, shift): &(usize, u32)| (rows[i], staircase.heights[rows[i]] + shift);
        let terms = Vec::from_iter(all.iter().map(|multiple| staircase.term(lead(multiple))));
        let list = Vec::from_iter(increasing(&terms, order).into_iter().map(|place| all[place]));
        Some(Self { leads: list.iter().map(lead).collect(), list })
    }

    /// The places of those that the tops of some columns lead. The tops must be increasing.
    pub(crate) fn led_by(&self, staircase: &Staircase, columns: &[usize]) -> Vec<usize> {
        let mut wanted =
            columns.iter().map(|&column| (column, staircase.heights[column])).peekable();
        (0..self.leads.len()).filter(|&i| wanted.next_if_eq(&self.leads[i]).is_some()).collect()
    }
}
