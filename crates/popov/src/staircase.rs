//! The escalier `{x1ᵃ·s : a < dₛ}`, and the rows of a transformation as polynomials on it.
//!
//! The *top* of the column s is `x1^dₛ·s`. The corners are among the tops.

use alloc::vec;
use alloc::vec::Vec;

use hashbrown::HashMap;
use lexgame_field::{Arithmetic, Matrix, Scalar};
use lexgame_job::{parallel, times};
use lexgame_poly::{Term, increasing};

use crate::columns::Terms;
use crate::ranking::{Ranking, Rule};
use crate::transformation::Transformation;

#[derive(Clone, Debug)]
pub(crate) struct Staircase {
    axis: usize,
    pub(crate) columns: Vec<Term>,
    pub(crate) heights: Vec<u32>,
    /// The columns by increasing top, and the place of each in that list.
    pub(crate) by_top: Vec<usize>,
    places: Vec<usize>,
    /// The column and the height of each standard term, from the least.
    pub(crate) steps: Vec<(usize, u32)>,
}

impl Staircase {
    pub(crate) fn new(columns: Vec<Term>, heights: Vec<u32>, terms: Terms<'_>) -> Self {
        let Terms { axis, order, .. } = terms;
        let mut this = Self {
            axis,
            columns,
            heights,
            by_top: Vec::new(),
            places: Vec::new(),
            steps: Vec::new(),
        };
        let all = 0..this.columns.len();
        this.by_top =
            increasing(&Vec::from_iter(all.clone().map(|column| this.top(column))), order);
        this.places = vec![0; all.len()];
        for (place, &column) in this.by_top.iter().enumerate() {
            this.places[column] = place;
        }

        this.steps = all
            .flat_map(|column| (0..this.heights[column]).map(move |height| (column, height)))
            .collect();
        this.steps =
            increasing(&this.escalier(), order).into_iter().map(|i| this.steps[i]).collect();
        this
    }

    pub(crate) fn term(&self, (column, height): (usize, u32)) -> Term {
        let mut term = self.columns[column].clone();
        term.set_exponent(self.axis, height);
        term
    }

    pub(crate) fn top(&self, column: usize) -> Term {
        self.term((column, self.heights[column]))
    }

    pub(crate) fn escalier(&self) -> Vec<Term> {
        self.steps.iter().map(|&step| self.term(step)).collect()
    }

    /// The columns whose tops are corners, by increasing top: those lower than each of their divisors.
    pub(crate) fn corners(&self) -> Vec<usize> {
        let heights: HashMap<&Term, u32> =
            self.columns.iter().zip(self.heights.iter().copied()).collect();
        let is_corner = |&column: &usize| {
            self.columns[column]
                .quotients()
                .all(|(_, quotient)| heights.get(&quotient) > Some(&self.heights[column]))
        };
        self.by_top.iter().copied().filter(is_corner).collect()
    }

    /// Those whose tops pass a test.
    pub(crate) fn corners_where(&self, keep: &dyn Fn(&Term) -> bool) -> Vec<usize> {
        self.corners().into_iter().filter(|&column| keep(&self.top(column))).collect()
    }

    pub(crate) fn tops(&self, columns: &[usize]) -> Vec<Term> {
        columns.iter().map(|&column| self.top(column)).collect()
    }

    /// For each standard term, the condition that adds it, from the column that pivots at each.
    pub(crate) fn conditions_by_term(&self, pivots: &[Option<usize>]) -> Vec<usize> {
        let mut by_column = vec![Vec::new(); self.columns.len()];
        for (condition, pivot) in pivots.iter().enumerate() {
            by_column[pivot.expect("the conditions are independent")].push(condition);
        }
        self.steps.iter().map(|&(column, height)| by_column[column][height as usize]).collect()
    }

    /// The ranking under which no row ever has a term beyond the tops.
    pub(crate) fn ranking(&self) -> Ranking<'_> {
        Ranking::new(Rule::Goals { goals: &self.heights, places: &self.places })
    }

    /// For each *multiple*, which is the place of a row and an exponent k, the coefficients of some
    /// terms in x1ᵏ times that row. A diagonal 1 that is not stored reads as 0.
    pub(crate) fn read<S: Scalar>(
        &self,
        field: &S::Field,
        rows: &Transformation<S>,
        multiples: &[(usize, u32)],
        steps: &[(usize, u32)],
    ) -> Matrix<S> {
        let mut slots = vec![usize::MAX; self.columns.len()];
        for (slot, &column) in rows.columns.iter().enumerate() {
            slots[column] = slot;
        }
        let mut result = Matrix::filled(field.zero(), multiples.len(), steps.len());
        let cost = parallel::cost::<S>(times([8, multiples.len(), steps.len()]));
        result.view_mut().for_each_row(cost, |i, entries| {
            let (row, shift) = multiples[i];
            let by_exponent = rows.by_exponent(row);
            for (entry, &(column, height)) in entries.iter_mut().zip(steps) {
                let coefficients = by_exponent.get(height.wrapping_sub(shift) as usize);
                if let Some(coefficient) = coefficients.and_then(|all| all.get(slots[column])) {
                    entry.clone_from(coefficient);
                }
            }
        });
        result
    }

    /// The coefficients of the standard terms in each row.
    pub(crate) fn read_standard<S: Scalar>(
        &self,
        field: &S::Field,
        rows: &Transformation<S>,
    ) -> Matrix<S> {
        self.read(field, rows, &unshifted(rows.rows.len()), &self.steps)
    }
}

/// So many rows, each as its own multiple.
fn unshifted(rows: usize) -> Vec<(usize, u32)> {
    (0..rows).map(|row| (row, 0)).collect()
}
