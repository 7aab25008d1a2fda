//! A block of conditions, one [`Panel`] after another.
//!
//! Each row has its residuals at the conditions that are left, and then its coefficients. So a
//! panel changes all of both by one matrix product.

use alloc::vec::Vec;

use hashbrown::HashMap;
use lexgame_field::{Arithmetic, Matrix, MatrixRef, Scalar, reveal};
use lexgame_poly::matrix::scalar_cost;

use crate::lineage::Lineage;
use crate::meter::{Meter, Stop};
use crate::panel::Panel;
use crate::ranking::Ranking;
use crate::slots::Slots;
use crate::transformation::Transformation;
use crate::window::Window;

/// The bounds on the conditions in a panel. A shallower product would spend its time on reductions.
const PANEL: (usize, usize) = (32, 128);
/// An entry of a panel's inverse is changed at each step, at the cost of this many entries of the rows.
const INVERSE_ENTRY: usize = 400;
/// The cost of finding one pivot.
pub(crate) const STEP: f64 = 40_000.0;

pub(crate) struct Block<'a, S: Scalar> {
    window: &'a Window<'a, S>,
    work: Matrix<S>,
    /// The number of conditions that are met.
    met: usize,
    slots: Slots,
    /// The rows from here on sleep, which takes a lineage.
    awake: usize,
    lineage: Option<&'a Lineage<'a, S>>,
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
        Self {
            window,
            work,
            met: 0,
            slots: Slots::new(residuals.rows()),
            awake: residuals.rows(),
            lineage: None,
        }
    }

    /// Takes the residuals of the column 1 at all the conditions. The other columns sleep.
    pub(crate) fn growing(
        window: &'a Window<'a, S>,
        first: &[S],
        lineage: &'a Lineage<'a, S>,
    ) -> Self {
        let (field, rows, len) = (window.field, lineage.needs.len(), first.len());
        let mut work = Matrix::filled(field.zero(), rows, 2 * (len + rows));
        let mut slots = Slots::new(rows);
        work[0][..len].clone_from_slice(first);
        work[0][len + slots.of(0, 0)] = field.one();
        Self { window, work, met: 0, slots, awake: 1, lineage: Some(lineage) }
    }

    /// Meets each condition, and notes its pivot.
    pub(crate) fn run(
        mut self,
        ranking: &mut Ranking<'_>,
        pivots: &mut [Option<usize>],
        meter: &Meter<'_>,
    ) -> Result<Transformation<S>, Stop> {
        let mut width = PANEL.0;
        while self.met < pivots.len() && !ranking.queue.is_empty() {
            // The pivots know nothing of the values, though they have shared vectors with them.
            for row in (0..ranking.heights.len()).filter(|_| meter.is_blind) {
                reveal(&mut self.work[row]);
            }
            let range = self.met..pivots.len().min(self.met + width.min(ranking.queue.len()));
            let awake = self.work.view().block(0..self.awake, 0..pivots.len());
            let is_ready =
                |row: usize| self.lineage.is_none_or(|lineage| lineage.needs[row] <= self.awake);
            let panel = Panel::find(self.window, awake, range, ranking, is_ready);
            let count = panel.pivots.len();
            pivots[self.met..][..count].copy_from_slice(&panel.pivots);

            meter.advance(count);
            let product = scalar_cost(self.awake, count, self.end() - self.met);
            meter.charge(product + count as f64 * STEP)?;
            self.apply(&panel, meter)?;

            if let Some((row, lineage)) = panel.unready.zip(self.lineage) {
                self.wake(lineage, lineage.to_wake(row, self.awake), meter)?;
            } else {
                // Where few rows take turns, panels end early, and the next will too.
                let widest = (self.awake * (self.end() - self.met) / INVERSE_ENTRY).isqrt();
                width = widest.clamp(PANEL.0, PANEL.1).min(2 * count);
            }
        }
        let coefficients = self.work.view().block(0..self.work.rows(), pivots.len()..self.end());
        Ok(self.slots.unpack(self.window.field, coefficients, meter)?)
    }

    /// Where the entries of a row end.
    fn end(&self) -> usize {
        self.window.nodes.len() + self.slots.terms.len()
    }

    fn apply(&mut self, panel: &Panel<'_, S>, meter: &Meter<'_>) -> Result<(), Stop> {
        let (field, len) = (self.window.field, self.window.nodes.len());
        let pivots = present(&panel.pivots);
        self.add_slots(&pivots, meter)?;
        let (start, end) = (self.met, self.end());
        self.met += panel.pivots.len();

        // Each pivot is multiplied by x1.
        let old = pivots.iter().map(|&pivot| &self.work[pivot][start..end]);
        let old = Matrix::from_rows(end - start, old);
        for (i, &pivot) in pivots.iter().enumerate() {
            let (residuals, coefficients) = self.work[pivot][start..end].split_at_mut(len - start);
            self.window.multiply(start, residuals);
            coefficients.fill(field.zero());
            for (from, to) in self.slots.shift.iter() {
                coefficients[to].clone_from_slice(&old[i][len - start..][from]);
            }
        }

        meter.add_product(
            field,
            self.work.view_mut().block_mut(0..self.awake, self.met..end),
            -1,
            [
                panel.multiples(meter).view(),
                old.view().block(0..pivots.len(), self.met - start..end - start),
            ],
        );
        Ok(())
    }

    /// Makes the sleeping rows before `count`, each from its parent.
    fn wake(
        &mut self,
        lineage: &Lineage<'_, S>,
        count: usize,
        meter: &Meter<'_>,
    ) -> Result<(), Stop> {
        let (field, len) = (self.window.field, self.window.nodes.len());
        let mut multiples = HashMap::new();
        for row in self.awake..count {
            let (variable, parent) = lineage.parent(row);
            let multiples =
                multiples.entry(variable).or_insert_with(|| lineage.multiples(variable, count));
            let mut residuals = self.work[parent][self.met..len].to_vec();
            lineage.multiply(variable, self.met, &mut residuals);

            let mut coefficients = Vec::new();
            for (slot, coefficient) in self.work[parent][len..self.end()].iter().enumerate() {
                if !field.is_zero(coefficient) {
                    let (column, exponent) = self.slots.terms[slot];
                    let multiple =
                        multiples[column].expect("it is below the lead, and so a column");
                    coefficients.push((self.slots.of(multiple, exponent), coefficient.clone()));
                }
            }

            self.make_room(meter)?;
            self.work[row][self.met..len].swap_with_slice(&mut residuals);
            for (slot, coefficient) in coefficients {
                self.work[row][len + slot] = coefficient;
            }
        }
        self.awake = count;
        Ok(())
    }

    /// Gives a slot to each coefficient of the pivots and of their products with x1.
    fn add_slots(&mut self, pivots: &[usize], meter: &Meter<'_>) -> Result<(), Stop> {
        let (field, len) = (self.window.field, self.window.nodes.len());
        let new = self.slots.open(pivots);
        self.make_room(meter)?;
        for (pivot, slot) in new {
            self.work[pivot][len + slot] = field.one();
        }

        let work = &self.work;
        self.slots.extend_full(&|slot| {
            pivots.iter().any(|&pivot| !field.is_zero(&work[pivot][len + slot]))
        });
        self.make_room(meter)
    }

    /// Widens the rows, if they are too short for the slots.
    fn make_room(&mut self, meter: &Meter<'_>) -> Result<(), Stop> {
        let end = self.end();
        if end > self.work.columns() {
            meter.control.admit::<S>(3 * self.work.rows(), end)?;
            self.work = widened(self.window.field, self.work.view(), end + end / 2);
        }
        Ok(())
    }
}

fn present(pivots: &[Option<usize>]) -> Vec<usize> {
    pivots.iter().flatten().copied().collect()
}

/// A copy with zeros on the right.
fn widened<S: Scalar>(field: &S::Field, matrix: MatrixRef<'_, S>, columns: usize) -> Matrix<S> {
    let mut wider = Matrix::filled(field.zero(), matrix.rows(), columns);
    for (i, row) in matrix.iter().enumerate() {
        wider[i][..row.len()].clone_from_slice(row);
    }
    wider
}
