//! From the rows of a sweep to the reduced basis.
//!
//! A row has its top, standard terms, and terms `x1ᵏ·top` of lower rows. Take the *multiples*
//! `x1ᵏ·row` for all of those, by increasing lead. Their coefficients of the leads are a unit lower
//! triangular matrix L, so each row of L⁻¹ times the multiples is a lead less its normal form.

use alloc::vec;
use alloc::vec::Vec;

use lexgame_field::{Arithmetic, Matrix, Scalar};
use lexgame_job::times;
use lexgame_poly::TermOrder;
use lexgame_poly::univariate::vanishing;

use crate::meter::{Meter, Stop};
use crate::multiples::{Multiples, NOWHERE};
use crate::staircase::Staircase;
use crate::sweep::Pass;
use crate::transformation::Transformation;

/// A triangular matrix is multiplied so many rows at a time. Fewer would not repay packing the other factor.
const BAND: usize = 80;

pub(crate) struct Reduction<'a, S: Scalar> {
    field: &'a S::Field,
    staircase: &'a Staircase,
    /// The columns whose tails are wanted, by increasing top.
    corners: &'a [usize],
    rows: Transformation<S>,
}

impl<'a, S: Scalar> Reduction<'a, S> {
    /// Makes the rows of the corners, and the lower ones whose columns occur.
    pub(crate) fn new(
        field: &'a S::Field,
        (staircase, corners): (&'a Staircase, &'a [usize]),
        pass: Pass<S>,
        meter: &Meter<'_>,
    ) -> Result<Self, Stop> {
        let mut is_needed = vec![false; staircase.columns.len()];
        for factor in &pass.factors {
            for &column in &factor.columns {
                is_needed[column] = true;
            }
        }
        let needed = needed_rows(staircase, corners, is_needed);
        let rows = Transformation::compose(field, pass.factors, Some(needed), meter)?;
        Ok(Self { field, staircase, corners, rows })
    }

    /// Reduces the rows modulo the polynomial V in x1 that meets the conditions, if a column s is that high.
    ///
    /// The row of s is then `V·s`. On a grid, or on much of a small field, that leaves few multiples.
    pub(crate) fn cap(&mut self, roots: &[S]) {
        let Self { field, staircase, ref mut rows, .. } = *self;
        let is_full = |column: usize| staircase.heights[column] as usize == roots.len();
        if roots.is_empty() || !(0..staircase.columns.len()).any(is_full) {
            return;
        }
        let modulus = vanishing(field, roots);
        rows.matrix.reduce(field, &modulus);

        for (i, column) in rows.rows.iter().enumerate().filter(|(_, column)| is_full(**column)) {
            let slot = rows.columns.partition_point(|other| other < column);
            for (e, coefficient) in modulus.iter().enumerate() {
                let mut matrix = rows.matrix.coefficient_mut(e);
                matrix.row_mut(i).fill(field.zero());
                matrix.row_mut(i)[slot].clone_from(coefficient);
            }
        }
    }

    /// The tails of the corners, or `None` if the multiples would be over twice as many as the rows.
    pub(crate) fn tails(&self, order: &dyn TermOrder) -> Option<Matrix<S>> {
        let Self { field, staircase, corners, ref rows } = *self;
        let multiples =
            Multiples::find(staircase, [&rows.rows, &rows.columns], &self.reaches(), order)?;
        let inverse = self.inverse(&multiples.list, &multiples.leads);
        let places = multiples.led_by(staircase, corners);

        // The product goes in bands, each of which stops at the diagonal.
        let standard = staircase.read(field, rows, &multiples.list, &staircase.steps);
        let mut tails = Matrix::filled(field.zero(), corners.len(), standard.columns());
        for (band, tails) in places.chunks(BAND).zip(tails.view_mut().into_chunks(BAND)) {
            let depth = band[band.len() - 1] + 1;
            let weights = Matrix::from_rows(depth, band.iter().map(|&i| &inverse[i][..depth]));
            let standard = standard.view().block(0..depth, 0..standard.columns());
            field.add_product(tails, &field.one(), weights.view(), standard);
        }
        Some(tails)
    }

    /// The degree of each entry, less the height of its column.
    fn reaches(&self) -> Matrix<i64> {
        let Transformation { columns, matrix, .. } = &self.rows;
        let mut reaches = Matrix::filled(NOWHERE, matrix.rows(), columns.len());
        reaches.view_mut().for_each_row(times([16, matrix.rows(), columns.len()]), |i, reaches| {
            let by_exponent = self.rows.by_exponent(i);
            for (j, &column) in columns.iter().enumerate() {
                if let Some(degree) =
                    by_exponent.iter().rposition(|row| !self.field.is_zero(&row[j]))
                {
                    reaches[j] = degree as i64 - i64::from(self.staircase.heights[column]);
                }
            }
        });
        reaches
    }

    /// L⁻¹, by substitution in bands.
    fn inverse(&self, multiples: &[(usize, u32)], leads: &[(usize, u32)]) -> Matrix<S> {
        let (field, count, minus_one) = (self.field, leads.len(), self.field.integer(-1));
        let lower = self.staircase.read(field, &self.rows, multiples, leads);

        let mut inverse = Matrix::filled(field.zero(), count, count);
        for start in (0..count).step_by(BAND) {
            let (end, mut rest) = (count.min(start + BAND), inverse.view_mut());
            let (earlier, mut band) = (rest.take_rows(start), rest.take_rows(end - start));
            field.add_product(
                band.block_mut(0..end - start, 0..start),
                &minus_one,
                lower.view().block(start..end, 0..start),
                earlier.view().block(0..start, 0..start),
            );
            let mut done: Vec<&[S]> = Vec::new();
            for (i, row) in (start..).zip(band.into_rows()) {
                for (earlier, entry) in done.iter().zip(&lower[i][start..]) {
                    field.add_scaled(&mut row[..earlier.len()], &field.neg(entry), earlier);
                }
                row[i] = field.one();
                done.push(&row[..=i]);
            }
        }
        inverse
    }
}

/// The corners, and those of the marked columns that are lower than one, by increasing top.
fn needed_rows(staircase: &Staircase, corners: &[usize], mut is_marked: Vec<bool>) -> Vec<usize> {
    for &corner in corners {
        is_marked[corner] = true;
    }
    let last = staircase.by_top.iter().rposition(|column| corners.last() == Some(column));
    let lower = &staircase.by_top[..last.map_or(0, |last| last + 1)];
    lower.iter().copied().filter(|&column| is_marked[column]).collect()
}
