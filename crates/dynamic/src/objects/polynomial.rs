//! Single polynomials. One of a large result is spelt out only when it is looked at.

use std::fmt::{self, Debug};
use std::sync::{Arc, OnceLock};

use lexgame::poly::{self, Taylor, increasing};
use lexgame::prelude::{Arithmetic, Evaluate, Expression, Scalar, Term};
use lexgame::separators::Separator;
use lexgame_formats::{Error, Factored, Notation, Result, Rows};

use super::Array;
use super::space::Over;

/// A polynomial as a caller gives it.
#[derive(Clone, Debug)]
pub enum Formula {
    /// As the command reads it.
    Text(String),
    /// Terms, and as many coefficients.
    Terms(Vec<Term>, Array),
}

/// A polynomial of a [`Space`](super::Space).
pub trait Polynomial: Debug + Send + Sync {
    /// The terms from the greatest down, and a row of their coefficients.
    fn terms(&self) -> Result<(Vec<Term>, Array)>;

    /// The greatest term, or `None` for 0.
    fn lead(&self) -> Result<Option<Term>>;

    /// A row with the value at each of the points.
    fn values(&self, points: &Array) -> Result<Array>;

    /// The polynomial as it is written.
    fn spell(&self, notation: &Notation) -> Result<String>;

    /// For a factored separator, the variable of each factor, and a row of the scale and the roots.
    fn factors(&self) -> Result<Option<(Vec<usize>, Array)>>;
}

type Sparse<K> = poly::Polynomial<<K as Arithmetic>::Scalar>;

struct Deferred<K: Arithmetic> {
    over: Over<K>,
    source: Source<K>,
    sparse: OnceLock<Sparse<K>>,
}

pub(super) enum Source<K: Arithmetic> {
    /// The lead if it is known, and a way to the rest.
    Sum(Option<Term>, Box<dyn Fn() -> Sparse<K> + Send + Sync>),
    Product(Separator<K::Scalar>),
}

impl<K: Arithmetic> Over<K> {
    pub(super) fn deferred(&self, source: Source<K>) -> Arc<dyn Polynomial> {
        Arc::new(Deferred { over: self.clone(), source, sparse: OnceLock::new() })
    }

    /// The polynomial with these coefficients on an escalier.
    pub(super) fn on_terms(&self, terms: &Arc<[Term]>, row: Vec<K::Scalar>) -> Arc<dyn Polynomial> {
        let (field, terms) = (self.field.clone(), terms.clone());
        let sum = move || {
            let summands = terms.iter().zip(&row).filter(|(_, a)| !field.is_zero(a));
            poly::Polynomial::over(
                field.clone(),
                summands.map(|(term, a)| (term.clone(), a.clone())),
            )
        };
        self.deferred(Source::Sum(None, Box::new(sum)))
    }

    pub(super) fn expanded(&self, formula: &Formula) -> Result<Arc<dyn Polynomial>> {
        let sparse = match self.read(formula)? {
            Read::Expression(expression) => expression.expand().map_err(Error::data)?,
            Read::Sparse(sparse) => sparse,
        };
        Ok(self.deferred(Source::Sum(None, Box::new(move || sparse.clone()))))
    }

    pub(super) fn read(&self, formula: &Formula) -> Result<Read<K::Scalar>> {
        let names = &self.space.ring.variables;
        let (terms, coefficients) = match formula {
            Formula::Text(text) => {
                return self.parser().polynomial(text, names).map(Read::Expression);
            }
            Formula::Terms(terms, coefficients) => (terms, self.scalars(coefficients)?),
        };
        if terms.len() != coefficients.len() || terms.iter().any(|t| t.variables() > names.len()) {
            return Err(Error::data("the terms do not fit the variables and the coefficients"));
        }
        let summands = terms.iter().cloned().zip(coefficients);
        Ok(Read::Sparse(poly::Polynomial::over(self.field.clone(), summands)))
    }
}

/// A formula over a field.
pub(super) enum Read<S: Scalar> {
    Expression(Expression<S>),
    Sparse(poly::Polynomial<S>),
}

impl<S: Scalar> Read<S> {
    fn function(&self) -> &dyn Evaluate<S> {
        match self {
            Self::Expression(expression) => expression,
            Self::Sparse(sparse) => sparse,
        }
    }
}

impl<S: Scalar> Evaluate<S> for Read<S> {
    fn evaluate(&self, point: &[S]) -> std::result::Result<S, poly::Error> {
        self.function().evaluate(point)
    }

    fn derivatives(
        &self,
        point: &[S],
        taylor: &Taylor<S>,
    ) -> std::result::Result<Vec<S>, poly::Error> {
        self.function().derivatives(point, taylor)
    }
}

impl<K: Arithmetic> Deferred<K> {
    /// No thread waits for another here, so a fork cannot leave one waiting.
    fn sparse(&self) -> Result<&Sparse<K>> {
        if let Some(sparse) = self.sparse.get() {
            return Ok(sparse);
        }
        let sparse = match &self.source {
            Source::Sum(_, sum) => sum(),
            Source::Product(separator) => {
                let groups = separator.factors().chunk_by(|a, b| a.0 == b.0);
                let terms = groups.map(|group| group.len() + 1).fold(1, usize::saturating_mul);
                self.over.space.control.admit::<(Term, K::Scalar)>(8, terms)?;
                separator.expand()
            }
        };
        Ok(self.sparse.get_or_init(|| sparse))
    }

    fn decreasing(&self) -> Result<(Vec<Term>, Vec<K::Scalar>)> {
        let summands = self.sparse()?.terms();
        let places = increasing(summands.iter().map(|(term, _)| term), self.over.order());
        Ok(places.into_iter().rev().map(|i| summands[i].clone()).unzip())
    }
}

impl<K: Arithmetic> Polynomial for Deferred<K> {
    fn terms(&self) -> Result<(Vec<Term>, Array)> {
        let (terms, coefficients) = self.decreasing()?;
        Ok((terms, self.over.row(coefficients)?))
    }

    fn lead(&self) -> Result<Option<Term>> {
        Ok(match &self.source {
            Source::Sum(Some(lead), _) => Some(lead.clone()),
            Source::Sum(None, _) => self.sparse()?.leading_term(self.over.order()).cloned(),
            Source::Product(separator) => {
                let variables = separator.factors().iter().map(|&(variable, _)| variable);
                Some(variables.fold(Term::one(), |lead, variable| lead.times(variable)))
            }
        })
    }

    fn values(&self, points: &Array) -> Result<Array> {
        /// The points between two reports of progress.
        const STEP: usize = 1 << 13;

        let (points, mut values) = (self.over.points(points)?, Vec::new());
        for start in (0..points.rows()).step_by(STEP) {
            self.over.space.control.report(start, points.rows())?;
            let rows = start..points.rows().min(start + STEP);
            let points = points.view().block(rows, 0..points.columns());
            let found = match &self.source {
                Source::Product(separator) => {
                    points.iter().map(|point| separator.evaluate(point)).collect()
                }
                Source::Sum(..) => self.sparse()?.values(points),
            };
            values.extend(found.map_err(Error::data)?);
        }
        self.over.row(values)
    }

    fn spell(&self, notation: &Notation) -> Result<String> {
        let field = &self.over.field;
        if let Source::Product(separator) = &self.source {
            return Ok(notation.factored(&Factored::new(field, separator)));
        }
        let (terms, coefficients) = self.decreasing()?;
        let row = Rows::borrowed(field, terms.len(), [&coefficients[..]].into_iter());
        Ok(notation.sum(&terms, &row))
    }

    fn factors(&self) -> Result<Option<(Vec<usize>, Array)>> {
        let Source::Product(separator) = &self.source else { return Ok(None) };
        let (variables, mut scalars): (_, Vec<_>) = separator.factors().iter().cloned().unzip();
        scalars.insert(0, separator.scale().clone());
        Ok(Some((variables, self.over.row(scalars)?)))
    }
}

impl<K: Arithmetic> Debug for Deferred<K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Polynomial").field("sparse", &self.sparse).finish_non_exhaustive()
    }
}
