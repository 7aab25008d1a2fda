//! The transpose of interpolation: from a functional's *moments*, its values on the standard terms,
//! to the weights of the points that have the same moments.
//!
//! It goes from the lowest band up. The moments of a band, less those of the shorter fibres, give
//! each of its own fibres the power sums `Σ c·xᵉ` of its weights c. A fibre of m points has its
//! weights once it has m of those.

use alloc::vec::Vec;
use core::ops::Range;

use lexgame_field::{Arithmetic, Halt, Matrix, MatrixMut, MatrixRef, Scalar};
use lexgame_poly::univariate::add_power_sums;

use crate::solver::Solver;
use crate::stages::{Band, Site, Stage, firsts, runs};

impl<S: Scalar> Solver<'_, S> {
    /// Takes moments, which lie as coefficients do, and returns a row of weights for each site.
    ///
    /// The depth is the number of variables in which the sites differ.
    pub(crate) fn weigh(
        &self,
        stage: Option<usize>,
        moments: &mut [S],
        width: usize,
    ) -> Result<Matrix<S>, Halt> {
        let field = self.evaluator.field;
        let Some(stage) = self.evaluator.stages.get(stage) else {
            self.progress.advance(width)?;
            return Ok(Matrix::new(moments.to_vec(), 1, width));
        };

        // A fibre's rows have its power sums, and in the end its weights.
        let mut rows = Matrix::filled(field.zero(), stage.sites.len(), width);
        for band in &stage.bands {
            let own = &mut moments[band.rows.start * width..band.rows.end * width];
            let (sites, weights) = shorter_fibres(stage, band, &rows);
            self.subtract_band(stage, band, (&sites, weights.view()), own);
            let sums = self.weigh(band.stage, own, band.exponents.len() * width)?;

            let fibres =
                stage.fibres.iter().filter(|fibre| fibre.rows().len() >= band.exponents.end);
            for (fibre, sums) in fibres.zip(sums.iter()) {
                for (e, sum) in band.exponents.clone().zip(sums.chunks(width)) {
                    rows[fibre.rows().start + e].clone_from_slice(sum);
                }
                if let Some(nodes) =
                    fibre.nodes.filter(|_| fibre.rows().len() == band.exponents.end)
                {
                    let mut all = rows.view_mut();
                    let interpolator = self.interpolators.get(nodes).of_values();
                    interpolator.weigh(field, all.block_mut(fibre.rows(), 0..width));
                }
            }
        }
        Ok(rows)
    }

    /// Subtracts the moments of some weighted sites from those of a band.
    fn subtract_band(
        &self,
        stage: &Stage,
        band: &Band,
        (sites, weights): (&[Site], MatrixRef<'_, S>),
        moments: &mut [S],
    ) {
        if sites.is_empty() {
            return;
        }
        let fibres = Vec::from_iter(runs(sites, stage.variable));
        let sums = self.power_sums(&fibres, stage.variable, band.exponents.clone(), weights);

        let Some(inner) = self.evaluator.stages.get(band.stage) else {
            let field = self.evaluator.field;
            for row in sums.iter() {
                field.add_scaled(moments, &field.integer(-1), row);
            }
            return;
        };
        let (prefixes, width) = (firsts(&fibres), sums.columns());
        for band in &inner.bands {
            let own = &mut moments[band.rows.start * width..band.rows.end * width];
            self.subtract_band(inner, band, (&prefixes, sums.view()), own);
        }
    }

    /// A row for each fibre, with its power sums in a variable, exponent after exponent.
    fn power_sums(
        &self,
        fibres: &[&[Site]],
        variable: usize,
        exponents: Range<usize>,
        weights: MatrixRef<'_, S>,
    ) -> Matrix<S> {
        let (field, width) = (self.evaluator.field, weights.columns());
        let mut sums = Matrix::filled(field.zero(), fibres.len(), exponents.len() * width);

        let mut start = 0;
        for (i, fibre) in fibres.iter().enumerate() {
            let nodes = self.evaluator.nodes(variable, fibre);
            let own = MatrixMut::new(&mut sums[i], exponents.len(), width);
            let weights = weights.block(start..start + nodes.len(), 0..width);
            add_power_sums(field, own, &nodes, exponents.start, weights);
            start += nodes.len();
        }
        sums
    }
}

/// The sites on the fibres that end below a band, and their rows.
fn shorter_fibres<S: Scalar>(
    stage: &Stage,
    band: &Band,
    rows: &Matrix<S>,
) -> (Vec<Site>, Matrix<S>) {
    let lengths = 0..band.exponents.end;
    let fibres = stage.fibres.iter().filter(|fibre| lengths.contains(&fibre.rows().len()));
    let own = fibres.flat_map(|fibre| fibre.rows()).map(|row| &rows[row]);
    (stage.sites_on(&lengths), Matrix::from_rows(rows.columns(), own))
}
