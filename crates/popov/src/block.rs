//! A block of conditions, one [`Panel`] after another.
//!
//! Each row has its residuals at the conditions that are left, and then its coefficients. So a
//! panel changes all of both by one matrix product.

use alloc::vec;
use alloc::vec::Vec;

use lexgame_field::{Arithmetic, Matrix, MatrixRef, Scalar};
use lexgame_poly::matrix::{PolynomialMatrix, scalar_cost};

use crate::meter::{Meter, Stop};
use crate::panel::Panel;
use crate::ranking::Ranking;
use crate::runs::Runs;
use crate::transformation::Transformation;
use crate::window::Window;

/// The most conditions in a panel. Each costs the square of this in short vector operations, and a
/// shallower matrix product would spend its time on reductions.
const PANEL: usize = 32;
/// The cost of finding one pivot.
const STEP: f64 = 40_000.0;

pub(crate) struct Block<'a, S: Scalar> {
    window: &'a Window<'a, S>,
    work: Matrix<S>,
    /// The number of conditions that are met.
    met: usize,
    slots: Slots,
}

/// Which coefficient stands where. A slot is given only to one that is needed, since degrees differ widely.
struct Slots {
    /// For each slot, the row of the start that it multiplies, and the exponent.
    terms: Vec<(usize, usize)>,
    /// For each of those rows that has pivoted, the slot of its highest exponent.
    highest: Vec<Option<usize>>,
    /// From each other slot to that of the next exponent.
    shift: Runs,
}

impl Slots {
    /// Adds a slot for the next exponent of a row.
    fn raise(&mut self, row: usize) {
        let (slot, mut exponent) = (self.terms.len(), 0);
        if let Some(below) = self.highest[row].replace(slot) {
            self.shift.push(below, slot);
            exponent = self.terms[below].1 + 1;
        }
        self.terms.push((row, exponent));
    }
}

impl<'a, S: Scalar> Block<'a, S> {
    /// Takes the residuals in a window with no context, where at most `active` rows can pivot.
    pub(crate) fn new(
        window: &'a Window<'a, S>,
        residuals: MatrixRef<'_, S>,
        active: usize,
    ) -> Self {
        let len = residuals.columns();
        let work = widened(window.field, residuals, 2 * (len + active.min(len)));
        let highest = vec![None; residuals.rows()];
        let slots = Slots { terms: Vec::new(), highest, shift: Runs::default() };
        Self { window, work, met: 0, slots }
    }

    /// Meets each condition, and notes its pivot.
    pub(crate) fn run(
        mut self,
        ranking: &mut Ranking<'_>,
        pivots: &mut [Option<usize>],
        meter: &Meter<'_>,
    ) -> Result<Transformation<S>, Stop> {
        let mut width = PANEL;
        while self.met < pivots.len() && !ranking.queue.is_empty() {
            let range = self.met..pivots.len().min(self.met + width.min(ranking.queue.len()));
            let panel = Panel::find(self.window, self.work.view(), range, ranking);
            let count = panel.pivots.len();
            pivots[self.met..][..count].copy_from_slice(&panel.pivots);

            meter.advance(count);
            let product = scalar_cost(self.work.rows(), count, self.end() - self.met);
            meter.charge(product + count as f64 * STEP)?;
            self.apply(&panel, meter)?;

            // Where few rows take turns, panels end early, and the next will too.
            width = PANEL.min(2 * count);
        }
        Ok(self.finish())
    }

    /// Where the entries of a row end.
    fn end(&self) -> usize {
        self.window.nodes.len() + self.slots.terms.len()
    }

    fn apply(&mut self, panel: &Panel<'_, S>, meter: &Meter<'_>) -> Result<(), Stop> {
        let (field, len) = (self.window.field, self.window.nodes.len());
        let pivots = Vec::from_iter(panel.pivots.iter().flatten().copied());
        self.make_room(&pivots, meter)?;
        let (start, end) = (self.met, self.end());
        self.met += panel.pivots.len();

        // Each pivot is multiplied by x1.
        let old = pivots.iter().map(|&pivot| &self.work[pivot][start..end]);
        let old = Matrix::from_rows(end - start, old);
        for (&pivot, old) in pivots.iter().zip(old.iter()) {
            let (residuals, coefficients) = self.work[pivot][start..end].split_at_mut(len - start);
            self.window.multiply(start, residuals);
            coefficients.fill(field.zero());
            for (from, to) in self.slots.shift.iter() {
                coefficients[to].clone_from_slice(&old[len - start..][from]);
            }
        }

        let rows = self.work.rows();
        field.add_product(
            self.work.view_mut().block_mut(0..rows, self.met..end),
            &field.integer(-1),
            panel.multiples().view(),
            old.view().block(0..pivots.len(), self.met - start..end - start),
        );
        Ok(())
    }

    /// Gives a slot to each coefficient of the pivots and of their products with x1.
    fn make_room(&mut self, pivots: &[usize], meter: &Meter<'_>) -> Result<(), Stop> {
        let (field, len) = (self.window.field, self.window.nodes.len());
        let most = self.end() + self.work.rows().min(len) + pivots.len();
        if most > self.work.columns() {
            meter.control.admit::<S>(4 * self.work.rows(), most)?;
            self.work = widened(field, self.work.view(), most + most / 2);
        }

        for &pivot in pivots {
            if self.slots.highest[pivot].is_none() {
                let end = self.end();
                self.work[pivot][end] = field.one();
                self.slots.raise(pivot);
            }
        }

        // Slots that follow one another get successors that do.
        let is_used = |&slot: &usize| {
            pivots.iter().any(|&pivot| !field.is_zero(&self.work[pivot][len + slot]))
        };
        let mut full = Vec::from_iter(self.slots.highest.iter().flatten().copied().filter(is_used));
        full.sort_unstable();
        for slot in full {
            self.slots.raise(self.slots.terms[slot].0);
        }
        Ok(())
    }

    fn finish(self) -> Transformation<S> {
        let (field, len, rows) = (self.window.field, self.window.nodes.len(), self.work.rows());
        let Slots { terms, highest, .. } = &self.slots;
        let columns = Vec::from_iter((0..rows).filter(|&row| highest[row].is_some()));

        let length = terms.iter().fold(0, |length, &(_, exponent)| length.max(exponent + 1));
        let mut by_exponent = Vec::from_iter((0..length).map(|_| Runs::default()));
        for (slot, &(row, exponent)) in terms.iter().enumerate() {
            by_exponent[exponent].push(len + slot, columns.partition_point(|&other| other < row));
        }

        let mut matrix = PolynomialMatrix::<S>::zero(field, rows, columns.len(), length);
        for (exponent, runs) in by_exponent.iter().enumerate() {
            let mut coefficient = matrix.coefficient_mut(exponent);
            for (i, row) in self.work.iter().enumerate() {
                for (from, to) in runs.iter() {
                    coefficient.row_mut(i)[to].clone_from_slice(&row[from]);
                }
            }
        }
        matrix.trim(field);
        Transformation { rows: (0..rows).collect(), columns, matrix }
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
