//! The escalier `{x1ᵃ·s : a < dₛ}`, and the rows of a transformation as polynomials on it.
//!
//! The *top* of the column s is `x1^dₛ·s`. The corners are among the tops.

use alloc::vec;
use alloc::vec::Vec;

use hashbrown::HashMap;
use lexgame_field::{Arithmetic, Matrix, Scalar};
use lexgame_job::parallel;
use lexgame_poly::univariate::vanishing;
use lexgame_poly::{Term, TermOrder, increasing};

use crate::ranking::{Ranking, Rule};
use crate::runs::Runs;
use crate::transformation::Transformation;

/// A triangular matrix is multiplied so many rows at a time. Fewer would not repay packing the other factor.
const BAND: usize = 80;

#[derive(Clone, Debug)]
pub(crate) struct Staircase {
    pub(crate) columns: Vec<Term>,
    pub(crate) heights: Vec<u32>,
    /// The columns by increasing top, and the place of each in that list.
    pub(crate) by_top: Vec<usize>,
    places: Vec<usize>,
    /// The column and the height of each standard term, from the least.
    pub(crate) steps: Vec<(usize, u32)>,
}

impl Staircase {
    pub(crate) fn new(columns: Vec<Term>, heights: Vec<u32>, order: &dyn TermOrder) -> Self {
        let mut this =
            Self { columns, heights, by_top: Vec::new(), places: Vec::new(), steps: Vec::new() };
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
        term.set_exponent(0, height);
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

    /// The rows that the tails of some corners are made from: theirs, and the lower ones that have pivoted.
    pub(crate) fn needed(&self, corners: &[usize]) -> Vec<usize> {
        let count = corners.last().map_or(0, |&last| self.places[last] + 1);
        let is_corner = |column: usize| {
            corners
                .binary_search_by_key(&self.places[column], |&corner| self.places[corner])
                .is_ok()
        };
        let lower = self.by_top[..count].iter().copied();
        lower.filter(|&column| self.heights[column] > 0 || is_corner(column)).collect()
    }

    /// The ranking under which no row ever has a term beyond the tops.
    pub(crate) fn ranking(&self) -> Ranking<'_> {
        Ranking::new(Rule::Goals { goals: &self.heights, places: &self.places })
    }

    /// Reduces the rows modulo the polynomial V in x1 that meets the conditions, if a column s is that high.
    ///
    /// The row of s is then `V·s`. On a grid, or on much of a small field, nothing else lies beyond the tops.
    pub(crate) fn cap<S: Scalar>(
        &self,
        field: &S::Field,
        rows: &mut Transformation<S>,
        roots: &[S],
    ) {
        let is_full = |column: usize| self.heights[column] as usize == roots.len();
        if roots.is_empty() || !(0..self.columns.len()).any(is_full) {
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

    /// Whether the rows have only standard terms and the tops of one another.
    pub(crate) fn holds<S: Scalar>(&self, field: &S::Field, rows: &Transformation<S>) -> bool {
        let mut lengths = Vec::from_iter(self.heights.iter().map(|&height| height as usize));
        for &row in &rows.rows {
            lengths[row] += 1;
        }
        (0..rows.matrix.length()).all(|e| {
            let beyond = (0..rows.columns.len()).filter(|&j| lengths[rows.columns[j]] <= e);
            let beyond = Runs::from_iter(beyond.map(|j| (j, j)));
            let is_zero =
                |entries: &[S]| entries.iter().fold(true, |all, a| all & field.is_zero(a));
            rows.matrix
                .coefficient(e)
                .iter()
                .all(|row| beyond.iter().all(|(run, _)| is_zero(&row[run])))
        })
    }

    /// For each row, its coefficients of some terms in columns that have pivoted.
    pub(crate) fn read<S: Scalar>(
        &self,
        field: &S::Field,
        rows: &Transformation<S>,
        steps: &[(usize, u32)],
    ) -> Matrix<S> {
        let (matrix, mut slots) = (&rows.matrix, vec![0; self.columns.len()]);
        for (slot, &column) in rows.columns.iter().enumerate() {
            slots[column] = slot;
        }
        let zeros = parallel::repeat(field.zero(), matrix.rows() * steps.len());
        let mut result = Matrix::new(zeros, matrix.rows(), steps.len());
        result.view_mut().for_each_row(
            parallel::cost::<S>(8 * matrix.rows() * steps.len()),
            |i, row| {
                let by_exponent =
                    Vec::from_iter((0..matrix.length()).map(|e| matrix.coefficient(e).row(i)));
                for (entry, &(column, height)) in row.iter_mut().zip(steps) {
                    if let Some(coefficients) = by_exponent.get(height as usize) {
                        entry.clone_from(&coefficients[slots[column]]);
                    }
                }
            },
        );
        result
    }

    /// The tails of the corners among some rows, which come by increasing top and are held by the staircase.
    ///
    /// Their coefficients of the tops are a unit lower triangular matrix L, so row s of L⁻¹ times the
    /// rows is its top less the normal form of that.
    pub(crate) fn tails<S: Scalar>(
        &self,
        field: &S::Field,
        rows: &Transformation<S>,
        corners: &[usize],
    ) -> Matrix<S> {
        let count = rows.rows.len();
        let standing = Vec::from_iter(
            (0..count).filter(|&i| rows.columns.binary_search(&rows.rows[i]).is_ok()),
        );
        let tops =
            Vec::from_iter(standing.iter().map(|&i| (rows.rows[i], self.heights[rows.rows[i]])));

        let mut inverse = Matrix::new(Vec::with_capacity(count * count), 0, count);
        for (i, lower) in self.read(field, rows, &tops).iter().enumerate() {
            let mut row = vec![field.zero(); count];
            row[i] = field.one();
            for (&j, entry) in
                standing.iter().zip(lower).filter(|(j, entry)| **j < i && !field.is_zero(entry))
            {
                field.add_scaled(&mut row[..=j], &field.neg(entry), &inverse[j][..=j]);
            }
            inverse.push_row(&row);
        }

        // The product goes in bands, each of which stops at the diagonal.
        let places = corners.iter().map(|&corner| {
            rows.rows.partition_point(|&row| self.places[row] < self.places[corner])
        });
        let (places, standard) = (Vec::from_iter(places), self.read(field, rows, &self.steps));
        let mut tails = Matrix::filled(field.zero(), corners.len(), self.steps.len());
        for (band, tails) in places.chunks(BAND).zip(tails.view_mut().into_chunks(BAND)) {
            let depth = band[band.len() - 1] + 1;
            let weights = Matrix::from_rows(depth, band.iter().map(|&i| &inverse[i][..depth]));
            let standard = standard.view().block(0..depth, 0..self.steps.len());
            field.add_product(tails, &field.one(), weights.view(), standard);
        }
        tails
    }
}
