//! Kötter's algorithm on a few conditions.
//!
//! Among the rows that a condition does not kill, the one of least lead is the *pivot*. It clears
//! the residuals of the others, and is then multiplied by x1 − P₁, which clears its own.

use alloc::vec::Vec;

use lexgame_field::{Arithmetic, Matrix, MatrixRef, Scalar};
use lexgame_poly::matrix::PolynomialMatrix;

use crate::ranking::Ranking;
use crate::transformation::Transformation;
use crate::window::Window;

pub(crate) struct Block<'a, S: Scalar> {
    window: Window<'a, S>,
    /// Each row has its residuals, and then its polynomials: for each exponent, a slot for each pivot.
    work: Matrix<S>,
    slots: usize,
    /// The rows that have a slot, in the order of the slots.
    pivoted: Vec<usize>,
}

impl<'a, S: Scalar> Block<'a, S> {
    /// Takes the residuals in a window with no context, where at most `active` rows can pivot.
    pub(crate) fn new(window: Window<'a, S>, residuals: MatrixRef<'_, S>, active: usize) -> Self {
        let slots = active.min(residuals.columns()).max(1);
        let work = widened(window.field, residuals, 2 * residuals.columns() + 2 * slots);
        Self { window, work, slots, pivoted: Vec::new() }
    }

    /// Meets each condition, and notes its pivot.
    pub(crate) fn run(
        mut self,
        ranking: &mut Ranking<'_>,
        pivots: &mut [Option<usize>],
    ) -> Transformation<S> {
        let field = self.window.field;
        for (condition, noted) in pivots.iter_mut().enumerate() {
            let Some(place) =
                ranking.queue.iter().position(|&row| !field.is_zero(&self.work[row][condition]))
            else {
                continue;
            };
            let pivot = ranking.queue[place];
            let end = self.prepare(pivot);
            self.clear_others(pivot, condition, end);
            self.multiply(pivot, condition, end);
            ranking.raise(place);
            *noted = Some(pivot);
        }
        self.finish()
    }

    /// Gives the pivot a slot, and room for one more exponent. Returns where its entries end.
    fn prepare(&mut self, pivot: usize) -> usize {
        let (field, len) = (self.window.field, self.window.nodes.len());
        if !self.pivoted.contains(&pivot) {
            self.work[pivot][len + self.pivoted.len()] = field.one();
            self.pivoted.push(pivot);
        }
        let end = self.end_of(pivot);
        if end + self.slots > self.work.columns() {
            self.work = widened(field, self.work.view(), 2 * end + self.slots);
        }
        end
    }

    fn end_of(&self, row: usize) -> usize {
        self.work[row]
            .iter()
            .rposition(|a| !self.window.field.is_zero(a))
            .map_or(0, |last| last + 1)
    }

    fn clear_others(&mut self, pivot: usize, condition: usize, end: usize) {
        let field = self.window.field;
        let mut factors = Vec::from_iter(self.work.iter().map(|row| row[condition].clone()));
        let residual = core::mem::replace(&mut factors[pivot], field.zero());
        let mut row = self.work[pivot][condition + 1..end].to_vec();
        field.scale(&mut row, &field.neg(&field.inverse(&residual).expect("a pivot is not 0")));

        let mut all = self.work.view_mut();
        field.add_outer_product(
            all.block_mut(0..factors.len(), condition + 1..end),
            &factors,
            &row,
        );
    }

    /// Sets `row ← x1·row − P₁·row`.
    fn multiply(&mut self, pivot: usize, condition: usize, end: usize) {
        let (field, len) = (self.window.field, self.window.nodes.len());
        let row = &mut self.work[pivot];
        let old = row[condition..end].to_vec();

        self.window.multiply(condition, &mut row[condition..len]);
        row[len..end + self.slots].rotate_right(self.slots);
        field.add_scaled(&mut row[condition..end], &field.neg(&self.window.nodes[condition]), &old);
    }

    fn finish(self) -> Transformation<S> {
        let (field, len, rows) = (self.window.field, self.window.nodes.len(), self.work.rows());
        let mut by_row = Vec::from_iter(0..self.pivoted.len());
        by_row.sort_by_key(|&slot| self.pivoted[slot]);

        let length = (self.work.columns() - len).div_ceil(self.slots);
        let mut matrix = PolynomialMatrix::<S>::zero(field, rows, by_row.len(), length);
        for e in 0..length {
            let mut coefficient = matrix.coefficient_mut(e);
            for (i, row) in self.work.iter().enumerate() {
                for (entry, slot) in coefficient.row_mut(i).iter_mut().zip(&by_row) {
                    if let Some(value) = row.get(len + e * self.slots + slot) {
                        entry.clone_from(value);
                    }
                }
            }
        }
        matrix.trim(field);
        Transformation {
            rows: (0..rows).collect(),
            columns: by_row.iter().map(|&slot| self.pivoted[slot]).collect(),
            matrix,
        }
    }
}

/// A copy with zeros on the right.
fn widened<S: Scalar>(field: &S::Field, matrix: MatrixRef<'_, S>, columns: usize) -> Matrix<S> {
    let mut wider = Matrix::filled(field.zero(), matrix.rows(), columns);
    for (i, row) in matrix.iter().enumerate() {
        wider[i][..row.len()].clone_from_slice(row);
    }
    wider
}
