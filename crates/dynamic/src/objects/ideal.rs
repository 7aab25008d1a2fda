//! What an ideal can be asked.

use std::any::Any;
use std::fmt::Debug;
use std::sync::Arc;

use lexgame::fan::Fan;
use lexgame::ideal;
use lexgame::prelude::Term;
use lexgame::trie::InsertError;
use lexgame_formats::{Error, Result, Writer};

use super::polynomial::{Source, deferred, function, known, sparse};
use super::setting::own;
use super::store::Store;
use super::{Array, Change, Code, Formula, Pace, Polynomial, codes, export};
use crate::derivatives::ZERO_FACTORIAL;
use crate::erased::{AnyBasis, AnyPolynomial, Scalars, single_terms};
use crate::job::{Derivatives, Task};
use crate::leads::Leads;
use crate::tasks::find_fan;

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

    /// What the command writes for a task that needs nothing but the points, and its notes.
    fn export(&self, task: Task, writer: &Writer) -> Result<(String, Vec<String>)>;

    /// The way to the further calls that a [`Space`](super::Space)'s own objects have.
    fn as_any(&self) -> Option<&dyn Any> {
        None
    }
}

impl dyn Ideal {
    /// The one polynomial on these terms that takes a row of values.
    pub fn fit(
        &self,
        terms: &[Formula],
        values: &Array,
        kind: Option<Derivatives>,
    ) -> Result<Arc<dyn Polynomial>> {
        let store: &Store = own(self.as_any())?;
        let terms: Result<Vec<_>> = terms.iter().map(|term| sparse(&store.setting, term)).collect();
        let terms = single_terms(&terms?)?;

        let vectors = store.hasse_values(values, kind)?.transposed();
        if vectors.rows() != 1 {
            return Err(Error::data("expected one row of values"));
        }
        Ok(known(&store.setting, store.ideal.fit(&terms, &vectors, 0)?))
    }

    /// The evaluation code whose messages are the coefficients of just these polynomials.
    pub fn code_as_given(&self, polynomials: &[Formula]) -> Result<Arc<dyn Code>> {
        codes::evaluation_code(own(self.as_any())?, None, polynomials, true)
    }

    /// For each corner of lex, that and the linear factors of an element that it leads.
    pub fn factored_basis(&self) -> Result<Vec<(Term, Polynomials)>> {
        let store: &Store = own(self.as_any())?;
        let basis = store.ideal.factored_basis()?.into_iter();
        Ok(basis.map(|(lead, factors)| (lead, store.all_known(factors))).collect())
    }

    /// The minimal generators of projective points.
    pub fn minimal_generators(&self) -> Result<Polynomials> {
        let store: &Store = own(self.as_any())?;
        Ok(store.all_known(store.ideal.minimal_generators()?))
    }

    /// The fan, as far as so many cones.
    pub fn fan(&self, limit: usize) -> Result<Fan> {
        find_fan(&*own::<Store>(self.as_any())?.ideal, limit)
    }

    /// The quotient by each element of the reduced basis, and then the remainder.
    pub fn divide(&self, formula: &Formula) -> Result<Polynomials> {
        let store: &Store = own(self.as_any())?;
        Ok(store.all_known(store.ideal.divide(&*sparse(&store.setting, formula)?)?))
    }
}

impl Ideal for Store {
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
        self.ideal.len()
    }

    fn is_tracked(&self) -> bool {
        self.is_tracked
    }

    fn is_behind(&self) -> bool {
        self.is_behind
    }

    fn has(&self, point: &Array) -> Result<bool> {
        let refusal = self.ideal.check(&self.setting.row(point)?, 1);
        Ok(matches!(refusal, Err(ideal::Error::Insert(InsertError::Duplicate { .. }))))
    }

    fn points(&self) -> Result<Array> {
        self.setting.array(&self.ideal.points())
    }

    fn multiplicities(&self) -> &[u32] {
        self.ideal.multiplicities()
    }

    fn derivatives(&self) -> Result<Option<Vec<(usize, Term)>>> {
        Ok(self.ideal.derivatives()?)
    }

    fn escalier(&self, start: usize) -> Result<Vec<Term>> {
        if start == 0 {
            return Ok(self.ideal.escalier()?.into_owned());
        }
        let terms = (start..).map_while(|condition| self.ideal.term(condition).transpose());
        terms.map(|term| Ok(term?)).collect()
    }

    fn basis(
        &self,
        leads: Leads,
        degree: Option<u64>,
    ) -> Result<(Polynomials, Option<Vec<usize>>)> {
        let basis: Arc<dyn AnyBasis> = self.ideal.basis(leads, degree)?.into();
        let element = |(i, lead): (usize, &Term)| {
            let basis = basis.clone();
            let source = Source::Sum(Some(lead.clone()), Box::new(move || basis.polynomial(i)));
            deferred(&self.setting, source)
        };
        let elements = basis.leads().iter().enumerate().map(element).collect();
        Ok((elements, basis.hilbert_function().map(Vec::from)))
    }

    fn interpolate(&self, values: &Array, kind: Option<Derivatives>) -> Result<Polynomials> {
        self.on_escalier(self.ideal.interpolate(self.hasse_values(values, kind)?)?)
    }

    fn interpolate_at(
        &self,
        values: &Array,
        kind: Option<Derivatives>,
        at: &Array,
    ) -> Result<Array> {
        let values = self.hasse_values(values, kind)?;
        let values = self.ideal.interpolate_at(values, self.setting.points(at)?)?;
        self.setting.array(&values.transposed())
    }

    fn reduce(&self, formula: &Formula) -> Result<Arc<dyn Polynomial>> {
        let form = self.ideal.normal_form(&function(&self.setting, formula)?)?;
        Ok(self.on_escalier(form)?.remove(0))
    }

    fn contains(&self, formula: &Formula) -> Result<bool> {
        if self.ideal.is_projective() {
            return Ok(self.ideal.contains_polynomial(&*sparse(&self.setting, formula)?)?);
        }
        Ok(self.ideal.contains(&function(&self.setting, formula)?)?)
    }

    fn separators(&self, reduced: bool) -> Result<Polynomials> {
        if reduced {
            return self.on_escalier(self.ideal.inverse_columns()?.transposed());
        }
        self.need_simple("factored separators")?;

        let family = self.ideal.separators()?;
        let mut separators = Vec::new();
        let mut factors = 0;
        while let Some(separator) = family.get(separators.len()) {
            factors += separator.variables().len();
            if separators.len() % 256 == 0 {
                self.setting.admit(factors, size_of::<usize>())?;
            }
            self.setting.control.report(separators.len(), self.count())?;
            separators.push(deferred(&self.setting, Source::Product(separator)));
        }
        Ok(separators)
    }

    fn separators_at(&self, at: &Array) -> Result<Array> {
        self.setting.array(&self.ideal.separators_at(self.setting.points(at)?)?)
    }

    fn matrix(&self, which: Square) -> Result<Array> {
        self.setting.array(&match which {
            Square::Evaluation => self.ideal.evaluation_matrix()?,
            Square::Inverse => self.ideal.inverse_columns()?.transposed(),
            Square::Multiplication(variable) => self.ideal.representation()?.matrix(variable)?,
        })
    }

    fn code(&self, degree: Option<u64>, polynomials: &[Formula]) -> Result<Arc<dyn Code>> {
        codes::evaluation_code(self, degree, polynomials, false)
    }

    fn export(&self, task: Task, writer: &Writer) -> Result<(String, Vec<String>)> {
        export::export(self, task, writer)
    }

    fn as_any(&self) -> Option<&dyn Any> {
        Some(self)
    }
}

impl Store {
    fn all_known(&self, polynomials: Vec<Box<dyn AnyPolynomial>>) -> Polynomials {
        polynomials.into_iter().map(|f| known(&self.setting, f)).collect()
    }

    /// The polynomials with these rows of coefficients. They share the rows, and one copy of the terms.
    fn on_escalier(&self, rows: Scalars) -> Result<Polynomials> {
        let count = rows.rows();
        let shared = Arc::new((self.setting.clone(), self.ideal.escalier()?.into_owned(), rows));
        let polynomial = |row: usize| {
            let shared = shared.clone();
            let sum = move || {
                let (setting, terms, rows) = &*shared;
                setting.erased().sum(terms, rows, row)
            };
            deferred(&self.setting, Source::Sum(None, Box::new(sum)))
        };
        Ok((0..count).map(polynomial).collect())
    }

    /// A column for each row of values.
    ///
    /// The kinds of derivative agree up to the first order, so only beyond it must one be named.
    fn hasse_values(&self, values: &Array, kind: Option<Derivatives>) -> Result<Scalars> {
        let Some(conditions) = self.ideal.derivatives()? else {
            return Ok(self.setting.matrix(values, self.count(), "values")?.transposed());
        };
        let mut values = self.setting.matrix(values, conditions.len(), "values")?;

        let mut orders = conditions.iter().flat_map(|(_, orders)| orders.factors());
        if kind != Some(Derivatives::Hasse) && orders.any(|(_, order)| order > 1) {
            kind.ok_or(Error::data(
                "there are higher derivatives: give --derivatives plain or --derivatives hasse",
            ))?;
            self.ideal.convert(&mut values, Derivatives::Plain).map_err(|error| match error {
                ideal::Error::ZeroFactorial { condition } => {
                    Error::data(format_args!("at value {condition}, {ZERO_FACTORIAL}"))
                }
                other => other.into(),
            })?;
        }
        Ok(values.transposed())
    }
}
