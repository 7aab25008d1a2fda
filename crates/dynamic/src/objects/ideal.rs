//! What an ideal can be asked.

use std::fmt::Debug;
use std::sync::Arc;

use lexgame::field::Matrix;
use lexgame::prelude::{Arithmetic, DMatrix, PointId, Separators, Term, groebner_basis};
use lexgame_formats::{Error, Result, Writer};

use super::polynomial::Source;
use super::store::Store;
use super::{Array, Change, Code, Formula, Pace, Polynomial};
use crate::derivatives::{ZERO_FACTORIAL, factorials};
use crate::job::{Derivatives, Task};
use crate::leads::Leads;

type Polynomials = Vec<Arc<dyn Polynomial>>;

/// One of the square matrices of an ideal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Square {
    /// The matrix B.
    Evaluation,
    /// The matrix C.
    Inverse,
    /// The matrix Aₕ of a variable.
    Multiplication(usize),
}

/// The ideal of some points in a [`Space`](super::Space). An array of points has one in each row.
pub trait Ideal: Debug + Send + Sync {
    /// A copy, which changes apart from this one.
    fn copy(&self) -> Box<dyn Ideal>;

    /// How long a change takes.
    fn pace(&self, change: &Change) -> Pace;

    /// Makes a change, and returns the term if it is one affine point.
    fn change(&mut self, change: &Change) -> Result<Option<Term>>;

    /// The number of points.
    fn count(&self) -> usize;

    /// Whether the basis and the multiplication matrices are kept current.
    fn is_tracked(&self) -> bool;

    /// Whether it is long before [`has`](Self::has) answers for the first time.
    fn is_behind(&self) -> bool;

    /// Whether this is one of the points.
    fn has(&self, point: &Array) -> Result<bool>;

    /// The points.
    fn points(&self) -> Result<Array>;

    /// The multiplicity that each point came with.
    fn multiplicities(&self) -> &[u32];

    /// The point and the orders of each condition, unless each is the value at a point.
    fn derivatives(&self) -> Result<Option<Vec<(usize, Term)>>>;

    /// The standard term of each condition, from some place on.
    fn escalier(&self, start: usize) -> Result<Vec<Term>>;

    /// A basis, and for projective points the Hilbert function.
    fn basis(&self, leads: Leads, degree: Option<u64>)
    -> Result<(Polynomials, Option<Vec<usize>>)>;

    /// The interpolant of each row of values.
    fn interpolate(&self, values: &Array, kind: Option<Derivatives>) -> Result<Polynomials>;

    /// For each row of values, those of its interpolant at other points.
    fn interpolate_at(
        &self,
        values: &Array,
        kind: Option<Derivatives>,
        at: &Array,
    ) -> Result<Array>;

    /// The normal form.
    fn reduce(&self, formula: &Formula) -> Result<Arc<dyn Polynomial>>;

    /// Whether a polynomial is in the ideal.
    fn contains(&self, formula: &Formula) -> Result<bool>;

    /// The separators, on the escalier or in factors.
    fn separators(&self, reduced: bool) -> Result<Polynomials>;

    /// For each of some other points, the values there of the reduced separators.
    fn separators_at(&self, at: &Array) -> Result<Array>;

    /// A matrix.
    fn matrix(&self, which: Square) -> Result<Array>;

    /// The evaluation code of a degree, or else of the polynomials.
    fn code(&self, degree: Option<u64>, polynomials: &[Formula]) -> Result<Arc<dyn Code>>;

    /// What the command writes for a task that needs nothing but the points.
    fn export(&self, task: Task, writer: &Writer) -> Result<String>;
}

impl<K: Arithmetic> Ideal for Store<K> {
    fn copy(&self) -> Box<dyn Ideal> {
        Box::new(self.clone())
    }

    fn pace(&self, change: &Change) -> Pace {
        self.pace(change)
    }

    fn change(&mut self, change: &Change) -> Result<Option<Term>> {
        self.change(change)
    }

    fn count(&self) -> usize {
        self.set.trie().len()
    }

    fn is_tracked(&self) -> bool {
        self.is_tracked
    }

    fn is_behind(&self) -> bool {
        self.is_behind
    }

    fn has(&self, point: &Array) -> Result<bool> {
        let refusal = self.set.check(&self.over.scalars(point)?, 1);
        Ok(matches!(
            refusal,
            Err(lexgame::ideal::Error::Insert(lexgame::trie::InsertError::Duplicate { .. }))
        ))
    }

    fn points(&self) -> Result<Array> {
        self.over.array(Matrix::from_rows(self.over.variables(), self.set.trie().points()))
    }

    fn multiplicities(&self) -> &[u32] {
        self.set.multiplicities()
    }

    fn derivatives(&self) -> Result<Option<Vec<(usize, Term)>>> {
        if self.is_simple {
            return Ok(None);
        }
        let conditions = self.set.conditions()?;
        let with_point =
            |(place, orders): (usize, &Term)| (conditions.point(place).index(), orders.clone());
        Ok(conditions.orders().map(|orders| orders.iter().enumerate().map(with_point).collect()))
    }

    fn escalier(&self, start: usize) -> Result<Vec<Term>> {
        if self.is_lex_game() {
            let term = |i| self.set.escalier().term(PointId::new(i));
            return Ok((start..self.count()).filter_map(term).collect());
        }
        let terms = match &self.tracker {
            Some(tracker) => tracker.representation().escalier(),
            None => self.plan()?.terms(),
        };
        Ok(terms.get(start..).unwrap_or_default().to_vec())
    }

    fn basis(
        &self,
        leads: Leads,
        degree: Option<u64>,
    ) -> Result<(Polynomials, Option<Vec<usize>>)> {
        let order = self.over.order();
        let basis = Arc::new(match (leads, &self.tracker, degree) {
            (Leads::Corners, Some(tracker), None) => tracker.groebner_basis(),
            (Leads::Corners, ..) => groebner_basis(&self.set, order, degree)?,
            _ => leads.basis(self.plan()?, order, degree)?,
        });
        let element = |(i, lead): (usize, &Term)| {
            let basis = basis.clone();
            self.over
                .deferred(Source::Sum(Some(lead.clone()), Box::new(move || basis.polynomial(i))))
        };
        let elements = basis.leads().iter().enumerate().map(element).collect();
        Ok((elements, basis.hilbert_function().map(Vec::from)))
    }

    fn interpolate(&self, values: &Array, kind: Option<Derivatives>) -> Result<Polynomials> {
        self.on_escalier(self.plan()?.interpolate_many(&self.hasse_values(values, kind)?)?)
    }

    fn interpolate_at(
        &self,
        values: &Array,
        kind: Option<Derivatives>,
        at: &Array,
    ) -> Result<Array> {
        let (values, at) = (self.hasse_values(values, kind)?, self.over.points(at)?);
        self.over.array(self.plan()?.interpolate_at(&values, &at.into())?)
    }

    fn reduce(&self, formula: &Formula) -> Result<Arc<dyn Polynomial>> {
        let (f, prepared) = (self.over.read(formula)?, self.prepared()?);
        Ok(self.over.on_terms(&prepared.terms, prepared.plan.normal_form(&f)?))
    }

    fn contains(&self, formula: &Formula) -> Result<bool> {
        let values = self.set.conditions()?.apply(&self.over.read(formula)?)?;
        Ok(values.iter().all(|value| self.over.field.is_zero(value)))
    }

    fn separators(&self, reduced: bool) -> Result<Polynomials> {
        if reduced {
            return self.on_escalier(self.plan()?.inverse_matrix()?);
        }
        self.need_simple("factored separators")?;
        let family = Separators::from_trie(self.over.field.clone(), self.set.trie().clone());
        let (mut separators, mut factors) = (Vec::new(), 0);
        for separator in family.map_err(Error::data)?.iter() {
            factors += separator.factors().len();
            if separators.len() % 256 == 0 {
                self.set.control().admit::<(usize, K::Scalar)>(1, factors)?;
            }
            self.set.control().report(separators.len(), self.count())?;
            separators.push(self.over.deferred(Source::Product(separator)));
        }
        Ok(separators)
    }

    fn separators_at(&self, at: &Array) -> Result<Array> {
        self.over.array(self.plan()?.separators_at(&self.over.points(at)?.into())?.transpose())
    }

    fn matrix(&self, which: Square) -> Result<Array> {
        self.over.array(match (which, &self.tracker) {
            (Square::Evaluation, _) => self.plan()?.evaluation_matrix(),
            (Square::Inverse, _) => self.plan()?.inverse_matrix(),
            (Square::Multiplication(variable), Some(tracker)) => {
                tracker.representation().multiplication_matrix(variable)
            }
            (Square::Multiplication(variable), None) => {
                self.plan()?.representation()?.multiplication_matrix(variable)
            }
        }?)
    }

    fn code(&self, degree: Option<u64>, polynomials: &[Formula]) -> Result<Arc<dyn Code>> {
        self.code(degree, polynomials)
    }

    fn export(&self, task: Task, writer: &Writer) -> Result<String> {
        self.export(task, writer)
    }
}

impl<K: Arithmetic> Store<K> {
    fn on_escalier(&self, rows: DMatrix<K::Scalar>) -> Result<Polynomials> {
        let terms = &self.prepared()?.terms;
        Ok(Matrix::from(rows).iter().map(|row| self.over.on_terms(terms, row.to_vec())).collect())
    }

    /// The kinds of derivative agree up to the first order, so only beyond it must one be named.
    fn hasse_values(
        &self,
        values: &Array,
        kind: Option<Derivatives>,
    ) -> Result<DMatrix<K::Scalar>> {
        let (field, conditions) = (&self.over.field, self.plan()?.conditions());
        let mut values = self.over.matrix(values, conditions.len(), "values")?;
        let orders = conditions.orders().unwrap_or_default();
        if kind == Some(Derivatives::Hasse)
            || orders.iter().flat_map(Term::factors).all(|(_, order)| order == 1)
        {
            return Ok(values.into());
        }

        kind.ok_or(Error::data(
            "there are higher derivatives: give --derivatives plain or --derivatives hasse",
        ))?;
        let mut scales = factorials(field, orders.iter())
            .map_err(|place| Error::data(format_args!("at value {place}, {ZERO_FACTORIAL}")))?;
        field.batch_inverse(&mut scales);
        (0..values.rows()).for_each(|i| field.horner_step(&mut values[i], &scales, &field.zero()));
        Ok(values.into())
    }
}
