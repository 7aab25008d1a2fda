//! Evaluation of `Σ fₑ·xᵉ` at any sites: each fₑ once for each fibre, and then x along the fibre.

use alloc::vec::Vec;
use core::ops::Range;

use lexgame_field::{Arithmetic, Matrix, MatrixMut, MatrixRef, Scalar};
use lexgame_job::{parallel, times};
use lexgame_poly::Term;
use lexgame_poly::univariate::{add_derivatives, add_values};

use crate::stages::{Band, Site, Stage, Stages, firsts, runs, select};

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
    /// The value of a variable at each site.
    pub(crate) fn nodes(&self, variable: usize, sites: &[Site]) -> Vec<S> {
        let coordinates = &self.coordinates[variable];
        Vec::from_iter(sites.iter().map(|site| coordinates[site.point as usize].clone()))
    }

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
            if let Some((rows, live)) =
                self.orders.and_then(|orders| live_sites(orders, sites, own..variables))
            {
                let mut sums = Matrix::filled(field.zero(), live.len(), width);
                self.add_polynomials(sums.view_mut(), &live, polynomials);
                for (i, &row) in rows.iter().enumerate() {
                    field.add_scaled(values.row_mut(row), &field.one(), &sums[i]);
                }
                return;
            }
            let Some(current) = self.stages.get(stage).filter(|_| !sites.is_empty()) else { break };

            if let Some(alike) = long_runs(sites, current.variable + 1) {
                let mut shared = Matrix::filled(field.zero(), alike.len(), width);
                self.add_polynomials(shared.view_mut(), &firsts(&alike), polynomials);
                for (i, run) in alike.iter().enumerate() {
                    let mut sums = values.take_rows(run.len());
                    for row in 0..run.len() {
                        field.add_scaled(sums.row_mut(row), &field.one(), &shared[i]);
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
        for row in 0..values.rows() {
            field.add_scaled(values.row_mut(row), &field.one(), coefficients);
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
        let nodes = self.nodes(stage.variable, sites);
        let orders =
            self.orders.map_or(Vec::new(), |orders| orders_in(orders, stage.variable, sites));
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
            && !self
                .orders
                .is_some_and(|orders| any_differentiates(orders, sites, 0..stage.variable))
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
        let fibres = all_runs(sites, stage.variable);
        let mut done = 0;
        for fibres in fibres.chunks((2 * sites.len().max(stage.sites.len())).div_ceil(span)) {
            let prefixes = firsts(fibres);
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
            let jobs = (0..fibres.len()).map(|i| {
                let (fibre, polynomials) = (fibres[i], &inner[i]);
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
}

fn differentiates(orders: &[Term], site: &Site, variables: &Range<usize>) -> bool {
    orders[site.point as usize].factors().any(|(variable, _)| variables.contains(&variable))
}

fn any_differentiates(orders: &[Term], sites: &[Site], variables: Range<usize>) -> bool {
    sites.iter().any(|site| differentiates(orders, site, &variables))
}

/// The places of the sites that differentiate in none of some variables, and those sites, unless they are all.
fn live_sites(
    orders: &[Term],
    sites: &[Site],
    variables: Range<usize>,
) -> Option<(Vec<usize>, Vec<Site>)> {
    if !any_differentiates(orders, sites, variables.clone()) {
        return None;
    }
    let is_live = |site: &Site| !differentiates(orders, site, &variables);
    let places = (0..sites.len()).filter(|&place| is_live(&sites[place]));
    Some((places.collect(), select(sites.iter().map(|site| (*site, is_live(site))))))
}

fn orders_in(orders: &[Term], variable: usize, sites: &[Site]) -> Vec<u32> {
    sites.iter().map(|site| orders[site.point as usize].exponent(variable)).collect()
}

fn all_runs(sites: &[Site], variable: usize) -> Vec<&[Site]> {
    runs(sites, variable).collect()
}

/// The runs before a variable, if they have two sites or more on average.
fn long_runs(sites: &[Site], variable: usize) -> Option<Vec<&[Site]>> {
    (2 * runs(sites, variable).count() <= sites.len()).then(|| all_runs(sites, variable))
}
