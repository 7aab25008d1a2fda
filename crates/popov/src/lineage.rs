//! Rows that start late, as in Möller's algorithm.
//!
//! A column s cannot pivot before its *parent* does, which is s over its least variable v. Until then
//! the parent's row times v has the lead s and meets the conditions so far. So the row of s may *sleep*
//! until it is made in that way, which spares about two fifths of the work of one block.

use alloc::vec;
use alloc::vec::Vec;

use hashbrown::HashMap;
use lexgame_field::Scalar;
use lexgame_poly::Term;
use lexgame_quotient::Conditions;

use crate::window::multiply;

pub(crate) struct Lineage<'a, S: Scalar> {
    conditions: &'a Conditions<S>,
    columns: &'a [Term],
    rows: HashMap<&'a Term, usize>,
    /// For each row, the number of rows that must be awake before it pivots: all up to its last child.
    pub(crate) needs: Vec<usize>,
}

impl<'a, S: Scalar> Lineage<'a, S> {
    /// The columns must be the least terms free of x1, increasing. Then a product with v stays among them.
    pub(crate) fn new(conditions: &'a Conditions<S>, columns: &'a [Term]) -> Self {
        let rows = columns.iter().zip(0..).collect();
        let mut this = Self { conditions, columns, rows, needs: vec![0; columns.len()] };
        for row in 1..columns.len() {
            let (_, parent) = this.parent(row);
            this.needs[parent] = row + 1;
        }
        this
    }

    /// The variable v of a row other than the first, and its parent.
    pub(crate) fn parent(&self, row: usize) -> (usize, usize) {
        let (variable, quotient) =
            self.columns[row].quotients().next().expect("only the first column is 1");
        (variable, self.rows[&quotient])
    }

    /// The number of rows to have awake so that one may pivot, given how many are.
    ///
    /// Each pause ends a panel, so some children of the next pivots come along.
    pub(crate) fn to_wake(&self, row: usize, awake: usize) -> usize {
        let children = self.needs[..awake].iter().fold(0, |most, &count| count.max(most));
        children.min(self.needs[row] + awake / 16)
    }

    /// The column that is a variable times each of the first so many, where there is one.
    pub(crate) fn multiples(&self, variable: usize, count: usize) -> Vec<Option<usize>> {
        let multiple = |column: &Term| self.rows.get(&column.times(variable)).copied();
        Vec::from_iter(self.columns[..count].iter().map(multiple))
    }

    /// Turns the residuals of f into those of v·f, from a place on. Before it they must be 0.
    pub(crate) fn multiply(&self, variable: usize, start: usize, residuals: &mut [S]) {
        let (nodes, lowered) =
            (&self.conditions.coordinates()[variable], self.conditions.lowered(variable));
        multiply(self.conditions.field(), (nodes, lowered), start, residuals);
    }
}
