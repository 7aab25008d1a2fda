//! Which coefficient of a row stands where.
//!
//! A row is `Σ c·x1ᵉ·f` over the rows f of the start, and each pair of an f and an e that is needed
//! has a *slot*. Degrees differ widely, so a rectangle of them would be mostly zeros.

use alloc::vec;
use alloc::vec::Vec;

use lexgame_field::{MatrixRef, Scalar};
use lexgame_job::{Halt, times};
use lexgame_poly::matrix::PolynomialMatrix;

use crate::meter::Meter;
use crate::runs::Runs;
use crate::transformation::Transformation;

pub(crate) struct Slots {
    /// The f and the e of each slot.
    pub(crate) terms: Vec<(usize, usize)>,
    /// The slots of each f, by exponent.
    pub(crate) by_row: Vec<Vec<usize>>,
    /// From each slot to that of the next exponent, if there is one.
    pub(crate) shift: Runs,
}

impl Slots {
    pub(crate) fn new(rows: usize) -> Self {
        Self { terms: Vec::new(), by_row: vec![Vec::new(); rows], shift: Runs::default() }
    }

    /// The slot of `x1ᵉ·f`. It is added if it is missing, and so are those of lower exponents.
    pub(crate) fn of(&mut self, row: usize, exponent: usize) -> usize {
        let slots = &mut self.by_row[row];
        while slots.len() <= exponent {
            let slot = self.terms.len();
            if let Some(&below) = slots.last() {
                self.shift.push(below, slot);
            }
            self.terms.push((row, slots.len()));
            slots.push(slot);
        }
        slots[exponent]
    }

    /// Gives a first slot to each of some rows that has none, and returns those rows with their slots.
    pub(crate) fn open(&mut self, rows: &[usize]) -> Vec<(usize, usize)> {
        let new = Vec::from_iter(rows.iter().copied().filter(|&row| self.by_row[row].is_empty()));
        new.into_iter().map(|row| (row, self.of(row, 0))).collect()
    }

    /// Gives a successor to the highest slot of each f, if it is in use.
    pub(crate) fn extend_full(&mut self, is_used: &dyn Fn(usize) -> bool) {
        let highest = self.by_row.iter().filter_map(|slots| slots.last().copied());
        let mut full = Vec::from_iter(highest.filter(|&slot| is_used(slot)));

        // Slots that follow one another get successors that do.
        full.sort_unstable();
        for slot in full {
            let (row, exponent) = self.terms[slot];
            self.of(row, exponent + 1);
        }
    }

    /// The f that have slots, and the most slots that one has.
    fn extent(&self) -> (Vec<usize>, usize) {
        let used = (0..self.by_row.len()).filter(|&row| !self.by_row[row].is_empty());
        (used.collect(), self.by_row.iter().map(Vec::len).fold(0, usize::max))
    }

    /// From the slots of an exponent to the places of their f in a list.
    fn runs(&self, list: &[usize], exponent: usize) -> Runs {
        let slot = |(place, &row): (usize, &usize)| Some((*self.by_row[row].get(exponent)?, place));
        list.iter().enumerate().filter_map(slot).collect()
    }

    /// The rows with these coefficients, as a matrix of polynomials.
    pub(crate) fn unpack<S: Scalar>(
        &self,
        field: &S::Field,
        coefficients: MatrixRef<'_, S>,
        meter: &Meter<'_>,
    ) -> Result<Transformation<S>, Halt> {
        let rows = coefficients.rows();
        let (columns, length) = self.extent();
        meter.control.admit::<S>(times([2, length]), times([rows, columns.len()]))?;

        let mut matrix = PolynomialMatrix::<S>::zero(field, rows, columns.len(), length);
        for exponent in 0..length {
            let runs = self.runs(&columns, exponent);
            let mut targets = matrix.coefficient_mut(exponent);
            for i in 0..rows {
                let (target, row) = (targets.row_mut(i), coefficients.row(i));
                for (from, to) in runs.iter() {
                    target[to].clone_from_slice(&row[from]);
                }
            }
        }
        Ok(Transformation { rows: (0..rows).collect(), columns, matrix }.trimmed(field, meter))
    }
}
