//! What an ideal can be asked.

use std::sync::Arc;

use lexgame::fan::Fan;
use lexgame::ideal;
use lexgame::prelude::Term;
use lexgame::trie::InsertError;
use lexgame_formats::{Error, Result, Writer};

use super::polynomial::{Source, deferred, function, known, sparse};
use super::store::Ideal;
use super::{Array, Code, Formula, Polynomial, codes, export};
use crate::derivatives::ZERO_FACTORIAL;
use crate::erased::{AnyBasis, AnyPolynomial, Scalars, single_terms};
use crate::job::{Derivatives, Task};
use crate::leads::Leads;
use crate::tasks::find_fan;

type Polynomials = Vec<Arc<Polynomial>>;

impl Ideal {
    /// The number of points.
    pub fn count(&self) -> usize {
        self.ideal.len()
    }

    /// Whether the basis and the multiplication matrices are kept current.
    pub fn is_tracked(&self) -> bool {
        self.is_tracked
    }

    /// Whether it is long before [`has`](Self::has) answers for the first time.
    pub fn is_behind(&self) -> bool {
        self.is_behind
    }

    /// Whether this is one of the points.
    pub fn has(&self, point: &Array) -> Result<bool> {
        let refusal = self.ideal.check(&self.setting.row(point)?, 1);
        Ok(matches!(refusal, Err(ideal::Error::Insert(InsertError::Duplicate { .. }))))
    }

    /// The points.
    pub fn points(&self) -> Result<Array> {
        self.setting.array(&self.ideal.points())
    }

    /// The multiplicity that each point came with.
    pub fn multiplicities(&self) -> &[u32] {
        self.ideal.multiplicities()
    }

    /// The point and the orders of each condition, unless each is the value at a point.
    pub fn derivatives(&self) -> Result<Option<Vec<(usize, Term)>>> {
        Ok(self.ideal.derivatives()?)
    }

    /// The standard term of each condition, from some place on.
    pub fn escalier(&self, start: usize) -> Result<Vec<Term>> {
        if start == 0 {
            return Ok(self.ideal.escalier()?.into_owned());
        }
        let terms = (start..).map_while(|condition| self.ideal.term(condition).transpose());
        terms.map(|term| Ok(term?)).collect()
    }

    /// A basis, and for projective points the Hilbert function.
    pub fn basis(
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

    /// The interpolant of each row of values.
    pub fn interpolate(&self, values: &Array, kind: Option<Derivatives>) -> Result<Polynomials> {
        self.on_escalier(self.ideal.interpolate(self.hasse_values(values, kind)?)?)
    }

    /// For each row of values, those of its interpolant at other points.
    pub fn interpolate_at(
        &self,
        values: &Array,
        kind: Option<Derivatives>,
        at: &Array,
    ) -> Result<Array> {
        let values = self.hasse_values(values, kind)?;
        let values = self.ideal.interpolate_at(values, self.setting.points(at)?)?;
        self.setting.array(&values.transposed())
    }

    /// The normal form.
    pub fn reduce(&self, formula: &Formula) -> Result<Arc<Polynomial>> {
        let form = self.ideal.normal_form(&function(&self.setting, formula)?)?;
        Ok(self.on_escalier(form)?.remove(0))
    }

    /// Whether a polynomial is in the ideal.
    pub fn contains(&self, formula: &Formula) -> Result<bool> {
        if self.ideal.is_projective() {
            return Ok(self.ideal.contains_polynomial(&*sparse(&self.setting, formula)?)?);
        }
        Ok(self.ideal.contains(&function(&self.setting, formula)?)?)
    }

    /// The separators, on the escalier or in factors.
    pub fn separators(&self, reduced: bool) -> Result<Polynomials> {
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

    /// For each of some other points, the values there of the reduced separators.
    pub fn separators_at(&self, at: &Array) -> Result<Array> {
        self.setting.array(&self.ideal.separators_at(self.setting.points(at)?)?)
    }

    /// The matrix B.
    pub fn evaluation_matrix(&self) -> Result<Array> {
        self.setting.array(&self.ideal.evaluation_matrix()?)
    }

    /// The matrix C.
    pub fn inverse_matrix(&self) -> Result<Array> {
        self.setting.array(&self.ideal.inverse_columns()?.transposed())
    }

    /// The matrix Aₕ of a variable.
    pub fn multiplication_matrix(&self, variable: usize) -> Result<Array> {
        self.setting.array(&self.ideal.representation()?.matrix(variable)?)
    }

    /// The evaluation code of a degree, or else of the polynomials.
    pub fn code(&self, degree: Option<u64>, polynomials: &[Formula]) -> Result<Arc<Code>> {
        codes::evaluation_code(self, degree, polynomials, false)
    }

    /// What the command writes for a task that needs nothing but the points, and its notes.
    pub fn export(&self, task: Task, writer: &Writer) -> Result<(String, Vec<String>)> {
        export::export(self, task, writer)
    }

    /// The one polynomial on these terms that takes a row of values.
    pub fn fit(
        &self,
        terms: &[Formula],
        values: &Array,
        kind: Option<Derivatives>,
    ) -> Result<Arc<Polynomial>> {
        let terms: Result<Vec<_>> = terms.iter().map(|term| sparse(&self.setting, term)).collect();
        self.fit_terms(&single_terms(&terms?)?, values, kind)
    }

    /// The same for terms that need no reading.
    pub fn fit_terms(
        &self,
        terms: &[Term],
        values: &Array,
        kind: Option<Derivatives>,
    ) -> Result<Arc<Polynomial>> {
        let vectors = self.hasse_values(values, kind)?.transposed();
        if vectors.rows() != 1 {
            return Err(Error::data("expected one row of values"));
        }
        Ok(known(&self.setting, self.ideal.fit(terms, &vectors, 0)?))
    }

    /// The evaluation code whose messages are the coefficients of just these polynomials.
    pub fn code_as_given(&self, polynomials: &[Formula]) -> Result<Arc<Code>> {
        codes::evaluation_code(self, None, polynomials, true)
    }

    /// For each corner of lex, that and the linear factors of an element that it leads.
    pub fn factored_basis(&self) -> Result<Vec<(Term, Polynomials)>> {
        let basis = self.ideal.factored_basis()?.into_iter();
        Ok(basis.map(|(lead, factors)| (lead, self.all_known(factors))).collect())
    }

    /// The minimal generators of projective points.
    pub fn minimal_generators(&self) -> Result<Polynomials> {
        Ok(self.all_known(self.ideal.minimal_generators()?))
    }

    /// The fan, as far as so many cones.
    pub fn fan(&self, limit: usize) -> Result<Fan> {
        find_fan(&*self.ideal, limit)
    }

    /// The quotient by each element of the reduced basis, and then the remainder.
    pub fn divide(&self, formula: &Formula) -> Result<Polynomials> {
        Ok(self.all_known(self.ideal.divide(&*sparse(&self.setting, formula)?)?))
    }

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
