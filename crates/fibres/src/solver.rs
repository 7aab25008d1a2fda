//! Interpolation of one batch, from the highest band down.
//!
//! Once the higher bands are subtracted from its values, what is left on a fibre of m points has
//! degree below m in x, so interpolating along the fibre gives the values there of f₀ … fₘ₋₁. A band
//! then has the values of its fₑ on all its fibres, and interpolates those on its own stage.
//!
//! The subtraction follows the binary digits of the band's index, as in a Fenwick tree. Each band
//! still meets each shorter fibre once, but in large blocks, which are matrix products.

use alloc::vec::Vec;
use core::ops::Range;
use core::sync::atomic::{AtomicUsize, Ordering};

use lexgame_field::{Arithmetic, Control, Halt, Matrix, Scalar};
use lexgame_job::{parallel, times};

use crate::evaluator::Evaluator;
use crate::interpolators::Interpolators;
use crate::stages::{Band, Stage};

/// A cheaper fibre is done sooner than it is handed to a thread.
const WORTH_LISTING: usize = 16;

pub(crate) struct Solver<'a, S: Scalar> {
    pub(crate) evaluator: Evaluator<'a, S>,
    pub(crate) interpolators: &'a Interpolators<S>,
    pub(crate) progress: &'a Progress<'a>,
    /// Whether the values are public, and mostly 0.
    pub(crate) is_sparse: bool,
}

impl<S: Scalar> Solver<'_, S> {
    /// Takes a row of values for each site of the stage, and writes the coefficients.
    ///
    /// The lowest band is a loop, and any other has at most half the points, so the depth is logarithmic.
    pub(crate) fn interpolate(
        &self,
        mut stage: Option<usize>,
        mut values: Matrix<S>,
        mut coefficients: &mut [S],
    ) -> Result<(), Halt> {
        while let Some(current) = self.evaluator.stages.get(stage) {
            let width = values.columns();
            for index in (1..current.bands.len()).rev() {
                let band = &current.bands[index];
                let inner = self.along_fibres(current, band, &mut values);
                self.interpolate(
                    band.stage,
                    inner,
                    &mut coefficients[band.rows.start * width..band.rows.end * width],
                )?;
                let reach = 1 << index.trailing_zeros();
                let lengths = current.bands[index - reach].exponents.end..band.exponents.start + 1;
                let solved = &current.bands[index..current.bands.len().min(index + reach)];
                self.subtract(current, solved, coefficients, lengths, &mut values);
            }
            let lowest = &current.bands[0];
            values = self.along_fibres(current, lowest, &mut values);
            (stage, coefficients) = (lowest.stage, &mut coefficients[..lowest.rows.end * width]);
        }
        coefficients.swap_with_slice(&mut values[0]);
        self.progress.advance(coefficients.len())
    }

    /// Interpolates along the fibres that end with this band, and gathers the values of its fₑ.
    fn along_fibres(&self, stage: &Stage, band: &Band, values: &mut Matrix<S>) -> Matrix<S> {
        let (field, width, len) = (self.evaluator.field, values.columns(), band.exponents.end);
        let mut rest = values.view_mut();
        let jobs = stage.fibres.iter().filter_map(|fibre| {
            let rows = rest.take_rows(fibre.rows().len());
            fibre.nodes.filter(|_| rows.rows() == len).map(|nodes| (nodes, rows))
        });
        let count = stage.count_of_length(len);
        let each = parallel::cost::<S>(times([len, len, width + 8]) / 8);
        let cost = if each < WORTH_LISTING { 0 } else { times([count, each]) };
        parallel::for_each(jobs, cost, |(nodes, rows)| match self.is_sparse {
            true => self.interpolators.get(nodes).interpolate_sparse(field, rows),
            false => self.interpolators.get(nodes).interpolate(field, rows),
        });

        let mut gathered = Vec::with_capacity(band.rows.len() * width);
        for fibre in &stage.fibres {
            let rows = fibre.rows();
            if rows.len() >= len {
                for e in band.exponents.clone() {
                    gathered.extend_from_slice(&values[rows.start + e]);
                }
            }
        }
        Matrix::new(gathered, band.rows.len() / band.exponents.len(), band.exponents.len() * width)
    }

    /// Subtracts some bands from the values on the fibres of these lengths.
    fn subtract(
        &self,
        stage: &Stage,
        bands: &[Band],
        coefficients: &[S],
        lengths: Range<usize>,
        values: &mut Matrix<S>,
    ) {
        let field = self.evaluator.field;
        let sites = stage.sites_on(&lengths);
        let mut sums = Matrix::filled(field.zero(), sites.len(), values.columns());
        self.evaluator.add_bands(sums.view_mut(), &sites, stage, bands, coefficients);

        let minus_one = field.integer(-1);
        let mut next_sum = 0;
        for fibre in &stage.fibres {
            if lengths.contains(&fibre.rows().len()) {
                for row in fibre.rows() {
                    field.add_scaled(&mut values[row], &minus_one, &sums[next_sum]);
                    next_sum += 1;
                }
            }
        }
    }
}

/// Counts finished coefficients across threads, and reports about every thousandth of them.
pub(crate) struct Progress<'a> {
    control: &'a Control,
    done: AtomicUsize,
    total: usize,
}

impl<'a> Progress<'a> {
    pub(crate) fn new(control: &'a Control, total: usize) -> Self {
        Self { control, done: AtomicUsize::new(0), total }
    }

    pub(crate) fn advance(&self, count: usize) -> Result<(), Halt> {
        let (before, step) =
            (self.done.fetch_add(count, Ordering::Relaxed), self.total.div_ceil(1024));
        let done = before + count;
        if before / step == done / step && done < self.total {
            Ok(())
        } else {
            self.control.report(done, self.total)
        }
    }
}
