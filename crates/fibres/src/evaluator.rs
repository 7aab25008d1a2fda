//! Evaluation of `Σ fₑ·xᵉ` at any sites: each fₑ once for each fibre, and then x along the fibre.

use alloc::vec::Vec;

use lexgame_field::{Arithmetic, Matrix, MatrixMut, MatrixRef, Scalar};
use lexgame_job::parallel;
use lexgame_poly::univariate::add_values;

use crate::stages::{Band, Site, Stage, Stages, runs};

pub(crate) struct Evaluator<'a, S: Scalar> {
    pub(crate) field: &'a S::Field,
    pub(crate) coordinates: &'a Matrix<S>,
    pub(crate) stages: &'a Stages,
}

impl<S: Scalar> Evaluator<'_, S> {
    /// Adds to the row of each site the values there of a batch of polynomials on a stage's escalier.
    ///
    /// Each recursive call halves the sites or the stage, so the depth is logarithmic.
    pub(crate) fn add_polynomials(
        &self,
        mut values: MatrixMut<'_, S>,
        sites: &[Site],
        mut stage: Option<usize>,
        mut coefficients: &[S],
    ) {
        let (field, width) = (self.field, values.columns());
        while let Some(current) = self.stages.get(stage) {
            let alike = || runs(sites, current.variable + 1);
            if 2 * alike().count() <= sites.len() {
                let distinct: Vec<Site> = alike().map(|run| run[0]).collect();
                let mut shared = Matrix::filled(field.zero(), distinct.len(), width);
                self.add_polynomials(shared.view_mut(), &distinct, stage, coefficients);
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
        if let [rest @ .., last @ Band { stage: None, .. }] = bands {
            let constants = MatrixRef::new(of(last), last.exponents.len(), width);
            add_values(
                field,
                values.block_mut(0..sites.len(), 0..width),
                &nodes,
                last.exponents.start,
                constants,
            );
            bands = rest;
        }
        let (Some(first), Some(last)) = (bands.first(), bands.last()) else { return };
        let (low, span) = (first.exponents.start, last.exponents.end - first.exponents.start);

        // The fₑ of so many fibres take about as much memory as the sites or the stage do.
        let fibres: Vec<&[Site]> = runs(sites, stage.variable).collect();
        let mut nodes = &nodes[..];
        for fibres in fibres.chunks((2 * sites.len().max(stage.sites.len())).div_ceil(span)) {
            let prefixes: Vec<Site> = fibres.iter().map(|fibre| fibre[0]).collect();
            let mut inner = Matrix::filled(field.zero(), fibres.len(), span * width);
            for band in bands {
                let columns =
                    (band.exponents.start - low) * width..(band.exponents.end - low) * width;
                self.add_polynomials(
                    inner.view_mut().block_mut(0..fibres.len(), columns),
                    &prefixes,
                    band.stage,
                    of(band),
                );
            }
            let points: usize = fibres.iter().map(|fibre| fibre.len()).sum();
            let jobs = fibres.iter().zip(inner.iter()).map(|(fibre, polynomials)| {
                let own;
                (own, nodes) = nodes.split_at(fibre.len());
                (values.take_rows(fibre.len()), own, MatrixRef::new(polynomials, span, width))
            });
            parallel::for_each(
                jobs,
                parallel::cost::<S>(points * span * width) / 4,
                |(values, nodes, polynomials)| {
                    add_values(field, values, nodes, low, polynomials);
                },
            );
        }
    }
}
