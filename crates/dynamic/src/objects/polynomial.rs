//! Single polynomials. One of a large result is spelt out only when it is looked at.

use std::fmt::{self, Debug};
use std::sync::{Arc, OnceLock};

use lexgame::prelude::{Term, TermOrder};
use lexgame_formats::{Error, Notation, Result};

use super::Array;
use super::setting::Setting;
use crate::erased::{AnyPolynomial, AnySeparator, Function, Scalars};
use crate::parser::Parser;

/// A polynomial as a caller gives it.
#[derive(Clone, Debug)]
pub enum Formula {
    /// As the command reads it.
    Text(String),
    /// Terms, and as many coefficients.
    Terms(Vec<Term>, Array),
    /// One of another space over the same field, whose variables are the first of this one.
    Own(Arc<Polynomial>),
}

/// A polynomial of a [`Space`](super::Space).
pub struct Polynomial {
    pub(super) setting: Arc<Setting>,
    source: Source,
    sparse: OnceLock<Box<dyn AnyPolynomial>>,
}

impl Polynomial {
    /// The terms from the greatest down, and a row of their coefficients.
    pub fn terms(&self) -> Result<(Vec<Term>, Array)> {
        let (terms, coefficients) = self.decreasing()?;
        Ok((terms, self.setting.array(&coefficients)?))
    }

    /// The greatest term, or `None` for 0.
    pub fn lead(&self) -> Result<Option<Term>> {
        Ok(match &self.source {
            Source::Sum(Some(lead), _) => Some(lead.clone()),
            Source::Product(separator) => {
                let variables = separator.variables().into_iter();
                Some(variables.fold(Term::one(), |lead, variable| lead.times(variable)))
            }
            Source::Known | Source::Sum(None, _) => {
                let terms = self.sparse()?.terms().into_iter();
                terms.max_by(|a, b| self.setting.order().compare(a, b)).cloned()
            }
        })
    }

    /// The highest degree of a term, or `None` for 0.
    pub fn degree(&self) -> Result<Option<u64>> {
        Ok(match &self.source {
            Source::Product(separator) => Some(separator.variables().len() as u64),
            Source::Known | Source::Sum(..) => {
                self.sparse()?.terms().into_iter().map(Term::degree).max()
            }
        })
    }

    /// A row with the value at each of the points.
    pub fn values(&self, points: &Array) -> Result<Array> {
        /// The points between two reports of progress.
        const STEP: usize = 1 << 13;

        let points = self.setting.points(points)?;
        let mut values = self.setting.erased().no_rows(1);
        for start in (0..points.rows()).step_by(STEP) {
            self.setting.control.report(start, points.rows())?;
            let rows = start..points.rows().min(start + STEP);
            let found = match &self.source {
                Source::Product(separator) => separator.values(&points, rows),
                Source::Known | Source::Sum(..) => self.sparse()?.values(&points, rows),
            };
            values.append(&found.map_err(Error::data)?, 0);
        }
        self.setting.array(&values.transposed())
    }

    /// The polynomial as it is written.
    pub fn spell(&self, notation: &Notation) -> Result<String> {
        if let Source::Product(separator) = &self.source {
            return Ok(notation.factored(&separator.spelt()));
        }
        let (terms, coefficients) = self.decreasing()?;
        Ok(notation.sum(&terms, &coefficients.to_rows()))
    }

    /// For a factored separator, the variable of each factor, and a row of the scale and the roots.
    pub fn factors(&self) -> Result<Option<(Vec<usize>, Array)>> {
        let Source::Product(separator) = &self.source else { return Ok(None) };
        Ok(Some((separator.variables(), self.setting.array(&separator.scale_and_roots())?)))
    }

    /// No thread waits for another here, so a fork cannot leave one waiting.
    pub(super) fn sparse(&self) -> Result<&dyn AnyPolynomial> {
        if let Some(sparse) = self.sparse.get() {
            return Ok(&**sparse);
        }
        let sparse = match &self.source {
            Source::Known => unreachable!("it was stored with the source"),
            Source::Sum(_, sum) => sum(),
            Source::Product(separator) => {
                let variables = separator.variables();
                let sides = variables.chunk_by(|a, b| a == b).map(|factors| factors.len() + 1);
                self.setting.admit(sides.fold(8, usize::saturating_mul), size_of::<Term>())?;
                separator.expand()
            }
        };
        Ok(&**self.sparse.get_or_init(|| sparse))
    }

    fn decreasing(&self) -> Result<(Vec<Term>, Scalars)> {
        Ok(self.sparse()?.decreasing(self.setting.order()))
    }
}

pub(super) enum Source {
    /// It is spelt out already.
    Known,
    /// The lead if it is known, and a way to the rest.
    Sum(Option<Term>, Box<dyn Fn() -> Box<dyn AnyPolynomial> + Send + Sync>),
    Product(Box<dyn AnySeparator>),
}

pub(super) fn deferred(setting: &Arc<Setting>, source: Source) -> Arc<Polynomial> {
    Arc::new(Polynomial { setting: setting.clone(), source, sparse: OnceLock::new() })
}

pub(super) fn known(setting: &Arc<Setting>, f: Box<dyn AnyPolynomial>) -> Arc<Polynomial> {
    Arc::new(Polynomial { setting: setting.clone(), source: Source::Known, sparse: f.into() })
}

pub(super) fn sparse(setting: &Setting, formula: &Formula) -> Result<Box<dyn AnyPolynomial>> {
    match formula {
        Formula::Text(text) => Parser::new(&setting.field).expand(text, &setting.ring.variables),
        Formula::Terms(terms, coefficients) => sum(setting, terms, coefficients),
        Formula::Own(f) => {
            let (own, other) = (&f.setting.ring, &setting.ring);
            let is_same_field = own.field.prime() == other.field.prime()
                && own.field.modulus() == other.field.modulus();
            if !is_same_field || !other.variables.starts_with(&own.variables) {
                return Err(Error::usage("the polynomial is in another ring"));
            }
            Ok(f.sparse()?.copy())
        }
    }
}

/// A formula that is only to be evaluated, so that text is not expanded.
pub(super) fn function(setting: &Setting, formula: &Formula) -> Result<Function> {
    match formula {
        Formula::Text(text) => Parser::new(&setting.field).function(text, &setting.ring.variables),
        _ => Ok(sparse(setting, formula)?.into_function()),
    }
}

fn sum(setting: &Setting, terms: &[Term], coefficients: &Array) -> Result<Box<dyn AnyPolynomial>> {
    let coefficients = setting.row(coefficients)?;
    let fits = |term: &Term| term.variables() <= setting.variables();
    if terms.len() != coefficients.columns() || !terms.iter().all(fits) {
        return Err(Error::data("the terms do not fit the variables and the coefficients"));
    }
    Ok(setting.erased().sum(terms, &coefficients, 0))
}

impl Debug for Polynomial {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Polynomial").field("ring", &self.setting.ring).finish_non_exhaustive()
    }
}
