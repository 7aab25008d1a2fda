//! Kötter's algorithm for as long as no row pivots twice, which is linear algebra on constants.
//!
//! Among the rows that a condition does not kill, the one of least lead is the *pivot*. It clears
//! the residuals of the others, and is then multiplied by x1 − P₁, which clears its own. Over a
//! *panel* of conditions whose pivots differ, with their residuals as a square matrix R, that is
//!
//! ```text
//! f ← g − residuals(g)·R⁻¹·(the old pivots)      where g = x1·f for a pivot, and g = f otherwise
//! ```

use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use lexgame_field::{Arithmetic, Matrix, MatrixMut, MatrixRef, Scalar};
use lexgame_inverse::Pivot;

use crate::meter::Meter;
use crate::ranking::Ranking;
use crate::window::Window;

pub(crate) struct Panel<'a, S: Scalar> {
    window: &'a Window<'a, S>,
    start: usize,
    /// Those of each g.
    residuals: Matrix<S>,
    /// It turns residuals into their coordinates in the pivots so far, and what those leave at the
    /// other conditions. So it grows from the identity into R⁻¹.
    inverse: Matrix<S>,
    /// The pivot of each condition that is met. One that kills all the rows has none.
    pub(crate) pivots: Vec<Option<usize>>,
    /// The next pivot, if it was not ready.
    pub(crate) unready: Option<usize>,
}

impl<'a, S: Scalar> Panel<'a, S> {
    /// Meets the conditions of a range in a window, up to the first whose pivot is a repeat or not ready.
    ///
    /// A row of the ranking that has no residuals must be a multiple of a lower one that is not ready.
    pub(crate) fn find(
        window: &'a Window<'a, S>,
        residuals: MatrixRef<'_, S>,
        range: Range<usize>,
        ranking: &mut Ranking<'_>,
        is_ready: impl Fn(usize) -> bool,
    ) -> Self {
        let (field, width) = (window.field, range.len());
        let mut panel = Self {
            window,
            start: range.start,
            residuals: Matrix::from(residuals.block(0..residuals.rows(), range.clone())),
            inverse: Matrix::filled(field.zero(), width, width),
            pivots: Vec::with_capacity(width),
            unready: None,
        };

        let (mut column, mut scratch) = (Vec::with_capacity(width), vec![field.zero(); width]);
        for condition in 0..width {
            panel.inverse[condition][condition] = field.one();
            column.clear();
            column.extend((0..=condition).map(|i| panel.inverse[i][condition].clone()));

            let survives = |&row: &usize| {
                row < residuals.rows()
                    && !field.is_zero(&field.dot(&panel.residuals[row][..=condition], &column))
            };
            let Some(place) = ranking.queue.iter().position(survives) else {
                panel.pivots.push(None);
                continue;
            };
            let pivot = ranking.queue[place];
            panel.unready = Some(pivot).filter(|&pivot| !is_ready(pivot));
            if panel.unready.is_some() || panel.pivots.contains(&Some(pivot)) {
                break;
            }
            panel.exchange(pivot, &mut column, &mut scratch);
            ranking.raise(place);
        }
        panel
    }

    /// Gives the next condition its pivot. `column` is that condition's, in the inverse.
    fn exchange(&mut self, pivot: usize, column: &mut [S], image: &mut [S]) {
        let (field, one) = (self.window.field, self.window.field.one());
        let (condition, width) = (self.pivots.len(), image.len());
        let (residuals, known) = (&mut self.residuals[pivot], condition + 1);

        // The pivot's residuals times the inverse, whose later rows are still those of the identity.
        image[..known].fill(field.zero());
        image[known..].clone_from_slice(&residuals[known..]);
        field.add_product(
            MatrixMut::new(image, 1, width),
            &one,
            MatrixRef::new(&residuals[..known], 1, known),
            self.inverse.view().block(0..known, 0..width),
        );

        // Operations on the columns make that image a unit vector.
        let entry = image[condition].clone();
        image[condition] = field.sub(&entry, &one);
        let change = Pivot::new(field, image, &entry).expect("a pivot is not 0");
        change.clear_all(self.inverse.view_mut().block_mut(0..known, 0..width), column);

        self.window.multiply(self.start, residuals);
        self.pivots.push(Some(pivot));
    }

    /// `residuals(g)·R⁻¹`: for each row, the multiple of each pivot that it loses.
    pub(crate) fn multiples(&self, meter: &Meter<'_>) -> Matrix<S> {
        let (field, rows, met) = (self.window.field, self.residuals.rows(), self.pivots.len());
        let mut multiples = Matrix::filled(field.zero(), rows, met);
        let factors = [
            self.residuals.view().block(0..rows, 0..met),
            self.inverse.view().block(0..met, 0..met),
        ];
        meter.add_product(field, multiples.view_mut(), 1, factors);
        if self.pivots.contains(&None) {
            multiples = multiples.select_columns(&with_pivots(&self.pivots));
        }
        multiples
    }
}

/// The conditions that have a pivot.
fn with_pivots(pivots: &[Option<usize>]) -> Vec<usize> {
    (0..pivots.len()).filter(|&condition| pivots[condition].is_some()).collect()
}
