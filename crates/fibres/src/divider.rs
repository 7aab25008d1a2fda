//! Normal forms of terms, with no values along the last variable x.
//!
//! On the fibre over Q, a term `t·xᵇ` is the polynomial `t(Q)·xᵇ`. From the highest band down, its
//! coefficient of xᵉ modulo the fibre's own polynomial is the value of fₑ at Q, as in the solver.
//! But that takes a remainder of a few more powers of x, where the solver interpolates.

use alloc::vec;
use alloc::vec::Vec;

use lexgame_escalier::Term;
use lexgame_field::{Arithmetic, Halt, Matrix, MatrixMut, Scalar};
use lexgame_job::{parallel, times};
use lexgame_poly::univariate::{multiply_by_powers, reduce, vanishing};

use crate::evaluator::Polynomials;
use crate::solver::Solver;
use crate::stages::{Band, Site, Stage};

pub(crate) struct Divider<'a, S: Scalar> {
    solver: &'a Solver<'a, S>,
    stage: &'a Stage,
    /// The first site of each fibre.
    prefixes: Vec<Site>,
    /// A row for each variable before x, with its value on each fibre.
    coordinates: Matrix<S>,
    /// The polynomial that vanishes on each fibre.
    moduli: Vec<Vec<S>>,
}

/// Whether the terms end with the stage's variable, and a full polynomial on each fibre is not much
/// more than the points.
pub(crate) fn suits(stage: &Stage, terms: &[Term]) -> bool {
    const MOST_PADDING: usize = 3;

    let longest = stage.bands[stage.bands.len() - 1].exponents.end;
    let is_low = |term: &Term| {
        term.variables() <= stage.variable + 1 && term.exponent(stage.variable) as usize <= longest
    };
    times([stage.fibres.len(), longest]) <= MOST_PADDING * stage.sites.len()
        && terms.iter().all(is_low)
}

fn highest_exponent(terms: &[Term], variable: usize) -> usize {
    terms.iter().map(|term| term.exponent(variable) as usize).fold(0, usize::max)
}

impl<'a, S: Scalar> Divider<'a, S> {
    pub(crate) fn new(solver: &'a Solver<'a, S>, stage: &'a Stage) -> Self {
        let field = solver.evaluator.field;
        let prefixes = stage.prefixes();
        let at = |variable: usize, sites: &[Site]| solver.evaluator.nodes(variable, sites);
        let coordinates =
            Matrix::from_rows(prefixes.len(), (0..stage.variable).map(|v| at(v, &prefixes)));
        let moduli = parallel::map(
            &stage.fibres,
            parallel::cost::<S>(times([64, stage.sites.len()])),
            |fibre| vanishing(field, &at(stage.variable, &stage.sites[fibre.rows()])),
        );
        Self { solver, stage, prefixes, coordinates, moduli }
    }

    /// The coefficients of the normal forms of a batch of terms, times `scale`.
    pub(crate) fn normal_forms(&self, terms: &[Term], scale: &S) -> Result<Vec<S>, Halt> {
        let (field, stage, width) = (self.solver.evaluator.field, self.stage, terms.len());

        // A normal form has no higher power of x than its term.
        let top = highest_exponent(terms, stage.variable);
        let bands = &stage.bands[..stage.bands.partition_point(|band| band.exponents.start <= top)];
        let highest = &bands[bands.len() - 1];
        self.solver.progress.advance((stage.sites.len() - highest.rows.end) * width)?;

        // A row for each fibre, with the batch's polynomials there, exponent after exponent.
        let height = highest.exponents.end.max(top + 1);
        let mut on_fibres = Matrix::filled(field.zero(), self.prefixes.len(), height * width);
        for (j, term) in terms.iter().enumerate() {
            let e = term.exponent(stage.variable) as usize;
            let mut values = vec![scale.clone(); self.prefixes.len()];
            for (variable, exponent) in term.factors().filter(|&(v, _)| v < stage.variable) {
                multiply_by_powers(
                    field,
                    &mut values,
                    &self.coordinates[variable],
                    exponent.into(),
                );
            }
            for (fibre, value) in values.into_iter().enumerate() {
                on_fibres[fibre][e * width + j] = value;
            }
        }

        let mut coefficients = vec![field.zero(); stage.sites.len() * width];
        for band in bands.iter().rev() {
            let own = &mut coefficients[band.rows.start * width..band.rows.end * width];
            self.solver.interpolate(band.stage, self.gather(band, &mut on_fibres, width), own)?;
            self.subtract(band, own, &mut on_fibres, width);
        }
        Ok(coefficients)
    }

    /// Takes remainders on the fibres that end with this band, and gathers the values of its fₑ.
    fn gather(&self, band: &Band, on_fibres: &mut Matrix<S>, width: usize) -> Matrix<S> {
        let (field, len) = (self.solver.evaluator.field, band.exponents.end);
        let height = on_fibres.columns() / width;
        let mut ending = Vec::new();
        for (row, modulus) in on_fibres.view_mut().into_rows().zip(&self.moduli) {
            if modulus.len() == len + 1 {
                ending.push((row, modulus));
            }
        }
        let cost = parallel::cost::<S>(times([ending.len(), len, height - len, width + 8]) / 8);
        parallel::for_each(ending, cost, |(row, modulus)| {
            reduce(field, modulus, MatrixMut::new(row, height, width));
        });

        let columns = band.exponents.start * width..len * width;
        let mut values = Matrix::new(Vec::with_capacity(band.rows.len() * width), 0, columns.len());
        for (i, fibre) in self.stage.fibres.iter().enumerate() {
            if fibre.rows().len() >= len {
                values.push_row(&on_fibres[i][columns.clone()]);
            }
        }
        values
    }

    /// Subtracts a band from the polynomials on the fibres that end below it.
    fn subtract(&self, band: &Band, coefficients: &[S], on_fibres: &mut Matrix<S>, width: usize) {
        let field = self.solver.evaluator.field;
        let (fibres, sites) = self.stage.shorter_than(band.exponents.end);
        if sites.is_empty() {
            return;
        }
        let columns = band.exponents.start * width..band.exponents.end * width;
        let mut values = Matrix::filled(field.zero(), sites.len(), columns.len());
        let polynomials =
            Polynomials { variables: self.stage.variable, stage: band.stage, coefficients };
        self.solver.evaluator.add_polynomials(values.view_mut(), &sites, polynomials);

        let minus_one = field.integer(-1);
        for (i, &fibre) in fibres.iter().enumerate() {
            field.add_scaled(&mut on_fibres[fibre][columns.clone()], &minus_one, &values[i]);
        }
    }
}
