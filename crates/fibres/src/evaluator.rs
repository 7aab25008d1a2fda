//! Evaluation of `Σ fₑ·xᵉ` at any sites: each fₑ once for each fibre, and then x along the fibre.

use alloc::vec::Vec;
use core::ops::Range;

use lexgame_field::{Arithmetic, Matrix, MatrixMut, MatrixRef, Scalar};
use lexgame_job::{parallel, times};
use lexgame_poly::Term;
use lexgame_poly::univariate::{add_derivatives, add_values};

use crate::stages::{Band, Site, Stage, Stages, runs, select};

pub(crate) struct Evaluator<'a, S: Scalar> {
    pub(crate) field: &'a S::Field,
    pub(crate) coordinates: &'a Matrix<S>,
    pub(crate) orders: Option<&'a [Term]>,
    pub(crate) stages: &'a Stages,
}

/// A batch of polynomials on a stage's escalier, in the first so many variables.
pub(crate) struct Polynomials<'a, S> {
    pub(crate) variables: usize,
    pub(crate) stage: Option<usize>,
    pub(crate) coefficients: &'a [S],
}

impl<S: Scalar> Evaluator<'_, S> {
    /// Adds to the row of each site the values there of a batch of polynomials.
    ///
    /// Each recursive call halves the sites or the stage, so the depth is logarithmic.
    pub(crate) fn add_polynomials(
        &self,
        mut values: MatrixMut<'_, S>,
        sites: &[Site],
        polynomials: Polynomials<'_, S>,
    ) {
        let Polynomials { variables, mut stage, mut coefficients } = polynomials;
        let (field, width) = (self.field, values.columns());
        loop {
            // A derivative in a variable that the polynomials do not have is 0.
            let own = self.stages.get(stage).map_or(0, |current| current.variable + 1);
            let polynomials = Polynomials { variables, stage, coefficients };
            let is_live = |site: &Site| !self.differentiates(site, own..variables);
            if self.orders.is_some() && !sites.iter().all(is_live) {
                let live = select(sites.iter().map(|site| (*site, is_live(site))));
                let mut sums = Matrix::filled(field.zero(), live.len(), width);
                self.add_polynomials(sums.view_mut(), &live, polynomials);
                for (row, sum) in (0..sites.len()).filter(|&i| is_live(&sites[i])).zip(sums.iter())
                {
                    field.add_scaled(values.row_mut(row), &field.one(), sum);
                }
                return;
            }
            let Some(current) = self.stages.get(stage).filter(|_| !sites.is_empty()) else { break };

            let alike = || runs(sites, current.variable + 1);
            if 2 * alike().count() <= sites.len() {
                let distinct: Vec<Site> = alike().map(|run| run[0]).collect();
                let mut shared = Matrix::filled(field.zero(), distinct.len(), width);
                self.add_polynomials(shared.view_mut(), &distinct, polynomials);
                for (run, row) in alike().zip(shared.iter()) {
                    for sum in values.take_rows(run.len()).into_rows() {
                        field.add_scaled(sum, &field.one(), row);
                    }
                }
                return;
            }
            // A band of just the exponent 0 is a polynomial in the earlier variables, and is next.
            let lowest = &current.bands[0];
            let bands = &current.bands[usize::from(lowest.exponents.end == 1)..];
            self.add_bands(
                values.block_mut(0..sites.len(), 0..width),
                sites,
                current,
                bands,
                coefficients,
            );
            if lowest.exponents.end > 1 {
                return;
            }
            (stage, coefficients) = (lowest.stage, &coefficients[..lowest.rows.end * width]);
        }
        for sum in values.into_rows() {
            field.add_scaled(sum, &field.one(), coefficients);
        }
    }

    /// The same for the part of the polynomials that lies in some consecutive bands.
    pub(crate) fn add_bands(
        &self,
        mut values: MatrixMut<'_, S>,
        sites: &[Site],
        stage: &Stage,
        mut bands: &[Band],
        coefficients: &[S],
    ) {
        let (field, width) = (self.field, values.columns());
        let of = |band: &Band| &coefficients[band.rows.start * width..band.rows.end * width];
        let coordinates = &self.coordinates[stage.variable];
        let nodes: Vec<S> =
            sites.iter().map(|site| coordinates[site.point as usize].clone()).collect();
        let orders = Vec::from_iter(self.orders.into_iter().flat_map(|orders| {
            sites.iter().map(|site| orders[site.point as usize].exponent(stage.variable))
        }));
        let add_along = |values: MatrixMut<'_, S>,
                         rows: Range<usize>,
                         shift: usize,
                         polynomials: MatrixRef<'_, S>| match self.orders {
            None => add_values(field, values, &nodes[rows], shift, polynomials),
            Some(_) => add_derivatives(
                field,
                values,
                (&nodes[rows.clone()], &orders[rows]),
                shift,
                polynomials,
            ),
        };

        // Constant fₑ are the same on every fibre, unless one differentiates them.
        if let [rest @ .., last @ Band { stage: None, .. }] = bands
            && !sites.iter().any(|site| self.differentiates(site, 0..stage.variable))
        {
            let constants = MatrixRef::new(of(last), last.exponents.len(), width);
            add_along(
                values.block_mut(0..sites.len(), 0..width),
                0..sites.len(),
                last.exponents.start,
                constants,
            );
            bands = rest;
        }
        let (Some(first), Some(last)) = (bands.first(), bands.last()) else { return };
        let (low, span) = (first.exponents.start, last.exponents.end - first.exponents.start);

        // The fₑ of so many fibres take about as much memory as the sites or the stage do.
        let fibres: Vec<&[Site]> = runs(sites, stage.variable).collect();
        let mut done = 0;
        for fibres in fibres.chunks((2 * sites.len().max(stage.sites.len())).div_ceil(span)) {
            let prefixes: Vec<Site> = fibres.iter().map(|fibre| fibre[0]).collect();
            let mut inner = Matrix::filled(field.zero(), fibres.len(), span * width);
            for band in bands {
                let columns =
                    (band.exponents.start - low) * width..(band.exponents.end - low) * width;
                self.add_polynomials(
                    inner.view_mut().block_mut(0..fibres.len(), columns),
                    &prefixes,
                    Polynomials {
                        variables: stage.variable,
                        stage: band.stage,
                        coefficients: of(band),
                    },
                );
            }
            let points: usize = fibres.iter().map(|fibre| fibre.len()).sum();
            let jobs = fibres.iter().zip(inner.iter()).map(|(fibre, polynomials)| {
                done += fibre.len();
                (
                    values.take_rows(fibre.len()),
                    done - fibre.len()..done,
                    MatrixRef::new(polynomials, span, width),
                )
            });
            parallel::for_each(
                jobs,
                parallel::cost::<S>(times([points, span, width])) / 4,
                |(values, rows, polynomials)| add_along(values, rows, low, polynomials),
            );
        }
    }

    fn differentiates(&self, site: &Site, variables: Range<usize>) -> bool {
        self.orders.is_some_and(|orders| {
            orders[site.point as usize].factors().any(|(variable, _)| variables.contains(&variable))
        })
    }
}
