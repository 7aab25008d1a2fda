//! An ideal that threads can share.
//!
//! A job works on the ideal as it was when the job began. A brief change is made in place, under the
//! interpreter lock. A long one is made on a copy, which then takes the ideal's place.

use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use lexgame::prelude::Term;
use lexgame_dynamic::objects::{self, Change, Pace, Space};
use lexgame_dynamic::{Derivatives, Leads, Task};
use lexgame_formats::{Format, Result, Writer};
use pyo3::prelude::*;
use pyo3::types::{PyByteArray, PyList, PyTuple};

use crate::array::Array;
use crate::codes::Code;
use crate::fan::Fan;
use crate::jobs::{Pool, choose, raise, run};
use crate::polynomial::{Formula, Polynomial};
use crate::terms;
use crate::transfer::Transfer;

type State = Arc<objects::Ideal>;

#[pyclass(frozen, module = "lexgame._native")]
pub(crate) struct Ideal {
    space: Arc<Space>,
    /// Locked only under the interpreter lock, so no fork finds it locked.
    state: Mutex<State>,
    /// How many points have left. While that stays the same, so do the terms of the others.
    removals: AtomicU64,
}

impl Ideal {
    pub(crate) fn new(space: Arc<Space>, state: State) -> Self {
        Self { space, state: Mutex::new(state), removals: AtomicU64::new(0) }
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn variables(&self) -> usize {
        self.space.ring().variables.len()
    }

    fn ask<T: Send + 'static>(
        &self,
        py: Python<'_>,
        job: impl Fn(&State) -> Result<T> + Send + Sync + 'static,
    ) -> PyResult<T> {
        let state = self.state().clone();
        run(py, &state, job)
    }

    fn change(&self, py: Python<'_>, change: Change) -> PyResult<Option<Term>> {
        if let Some(outcome) = self.change_in_place(py, &change)? {
            return outcome.map_err(raise);
        }
        let change = Arc::new(change);
        loop {
            let (before, change) = (self.state().clone(), change.clone());
            let (term, after) = run(py, &before, move |ideal| {
                let mut copy = objects::Ideal::clone(ideal);
                Ok((copy.change(&change)?, copy))
            })?;

            // Another thread may have made its change meanwhile.
            let mut state = self.state();
            if Arc::ptr_eq(&state, &before) {
                *state = after.into();
                return Ok(term);
            }
        }
    }

    /// Returns `None` if the change is long, or somebody else is looking at the ideal.
    fn change_in_place(
        &self,
        py: Python<'_>,
        change: &Change,
    ) -> PyResult<Option<Result<Option<Term>>>> {
        let mut state = self.state();
        Ok(match (state.pace(change), Arc::get_mut(&mut state)) {
            (Pace::Serial, Some(ideal)) => Some(ideal.change(change)),
            (Pace::Brief, Some(ideal)) => {
                Some(Pool::current(py)?.threads.install(|| ideal.change(change)))
            }
            _ => None,
        })
    }

    fn polynomial(&self, inner: Arc<objects::Polynomial>) -> Polynomial {
        Polynomial { space: self.space.clone(), inner }
    }

    fn polynomials(&self, list: Vec<Arc<objects::Polynomial>>) -> Vec<Polynomial> {
        list.into_iter().map(|inner| self.polynomial(inner)).collect()
    }
}

fn kind(name: Option<&str>) -> PyResult<Option<Derivatives>> {
    let kinds = [("plain", Derivatives::Plain), ("hasse", Derivatives::Hasse)];
    name.map(|name| choose("derivatives", name, &kinds)).transpose()
}

#[pymethods]
impl Ideal {
    fn copy(&self) -> Self {
        Self {
            removals: self.removals().into(),
            ..Self::new(self.space.clone(), self.state().clone())
        }
    }

    fn insert<'py>(
        &self,
        py: Python<'py>,
        point: &Array,
        multiplicity: u32,
    ) -> PyResult<Option<Bound<'py, PyTuple>>> {
        let term = self.change(py, Change::Point(point.0.clone(), multiplicity))?;
        term.map(|term| terms::tuple(py, &term, self.variables())).transpose()
    }

    fn remove<'py>(&self, py: Python<'py>, point: &Array) -> PyResult<Option<Bound<'py, PyTuple>>> {
        let term = self.change(py, Change::Remove(point.0.clone()))?;
        self.removals.fetch_add(1, Ordering::Relaxed);
        term.map(|term| terms::tuple(py, &term, self.variables())).transpose()
    }

    fn removals(&self) -> u64 {
        self.removals.load(Ordering::Relaxed)
    }

    fn add_points(&self, py: Python<'_>, points: &Array, dedupe: bool) -> PyResult<()> {
        self.change(py, Change::Points(points.0.clone(), dedupe)).map(drop)
    }

    fn add_multiples(
        &self,
        py: Python<'_>,
        points: &Array,
        multiplicities: Vec<u32>,
    ) -> PyResult<()> {
        self.change(py, Change::Multiples(points.0.clone(), multiplicities)).map(drop)
    }

    fn add_derivatives(
        &self,
        py: Python<'_>,
        points: &Array,
        orders: Vec<Vec<u32>>,
    ) -> PyResult<()> {
        self.change(py, Change::Derivatives(points.0.clone(), terms::from_exponents(&orders)))
            .map(drop)
    }

    fn track(&self, py: Python<'_>) -> PyResult<()> {
        self.change(py, Change::Track).map(drop)
    }

    fn count(&self) -> usize {
        self.state().count()
    }

    fn is_tracked(&self) -> bool {
        self.state().is_tracked()
    }

    fn has(&self, py: Python<'_>, point: Py<Array>) -> PyResult<bool> {
        if self.state().is_behind() {
            return self.ask(py, move |ideal| ideal.has(&point.get().0));
        }
        self.state().has(&point.get().0).map_err(raise)
    }

    fn points(&self, py: Python<'_>) -> PyResult<Array> {
        self.ask(py, |ideal| ideal.points()).map(Array)
    }

    fn multiplicities(&self) -> Vec<u32> {
        self.state().multiplicities().into()
    }

    fn derivatives<'py>(
        &self,
        py: Python<'py>,
    ) -> PyResult<Option<(Vec<usize>, Bound<'py, PyList>)>> {
        let Some(conditions) = self.ask(py, |ideal| ideal.derivatives())? else { return Ok(None) };
        let (points, orders): (_, Vec<Term>) = conditions.into_iter().unzip();
        Ok(Some((points, terms::list(py, &orders, self.variables())?)))
    }

    fn escalier<'py>(&self, py: Python<'py>, start: usize) -> PyResult<Bound<'py, PyList>> {
        terms::list(py, &self.ask(py, move |ideal| ideal.escalier(start))?, self.variables())
    }

    fn exponents<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyByteArray>> {
        terms::bytes(py, &self.ask(py, |ideal| ideal.escalier(0))?, self.variables())
    }

    fn basis(
        &self,
        py: Python<'_>,
        leads: &str,
        degree: Option<u64>,
    ) -> PyResult<(Vec<Polynomial>, Option<Vec<usize>>)> {
        let all =
            [("corners", Leads::Corners), ("star_set", Leads::StarSet), ("border", Leads::Border)];
        let leads = choose("leads", leads, &all)?;
        let (elements, hilbert_function) = self.ask(py, move |ideal| ideal.basis(leads, degree))?;
        Ok((self.polynomials(elements), hilbert_function))
    }

    fn factored_basis<'py>(
        &self,
        py: Python<'py>,
    ) -> PyResult<(Bound<'py, PyList>, Vec<Vec<Polynomial>>)> {
        let basis = self.ask(py, |ideal| ideal.factored_basis())?.into_iter();
        let (leads, factors): (Vec<Term>, _) =
            basis.map(|(lead, factors)| (lead, self.polynomials(factors))).unzip();
        Ok((terms::list(py, &leads, self.variables())?, factors))
    }

    fn minimal_generators(&self, py: Python<'_>) -> PyResult<Vec<Polynomial>> {
        Ok(self.polynomials(self.ask(py, |ideal| ideal.minimal_generators())?))
    }

    fn fan(&self, py: Python<'_>, limit: Option<usize>) -> PyResult<Fan> {
        let inner = self.ask(py, move |ideal| ideal.fan(limit.unwrap_or(Task::MOST_CONES)))?;
        Ok(Fan { space: self.space.clone(), inner: Arc::new(inner) })
    }

    fn interpolate(
        &self,
        py: Python<'_>,
        values: Py<Array>,
        derivatives: Option<&str>,
    ) -> PyResult<Vec<Polynomial>> {
        let kind = kind(derivatives)?;
        Ok(self.polynomials(self.ask(py, move |ideal| ideal.interpolate(&values.get().0, kind))?))
    }

    fn interpolate_at(
        &self,
        py: Python<'_>,
        values: Py<Array>,
        derivatives: Option<&str>,
        at: Py<Array>,
    ) -> PyResult<Array> {
        let kind = kind(derivatives)?;
        self.ask(py, move |ideal| ideal.interpolate_at(&values.get().0, kind, &at.get().0))
            .map(Array)
    }

    fn transfer_to(&self, py: Python<'_>, other: &Self) -> PyResult<Transfer> {
        let other = other.state().clone();
        self.ask(py, move |ideal| ideal.transfer_to(&other)).map(|found| Transfer(found.into()))
    }

    fn fit(
        &self,
        py: Python<'_>,
        terms: Vec<Formula>,
        values: Py<Array>,
        derivatives: Option<&str>,
    ) -> PyResult<Polynomial> {
        let kind = kind(derivatives)?;
        let terms = Vec::from_iter(terms.into_iter().map(Into::into));
        Ok(self.polynomial(self.ask(py, move |ideal| ideal.fit(&terms, &values.get().0, kind))?))
    }

    fn fit_terms(
        &self,
        py: Python<'_>,
        exponents: Vec<Vec<u32>>,
        values: Py<Array>,
        derivatives: Option<&str>,
    ) -> PyResult<Polynomial> {
        let (kind, terms) = (kind(derivatives)?, terms::from_exponents(&exponents));
        let fit = move |ideal: &State| ideal.fit_terms(&terms, &values.get().0, kind);
        Ok(self.polynomial(self.ask(py, fit)?))
    }

    fn divide(&self, py: Python<'_>, formula: Formula) -> PyResult<Vec<Polynomial>> {
        let formula = formula.into();
        Ok(self.polynomials(self.ask(py, move |ideal| ideal.divide(&formula))?))
    }

    fn reduce(&self, py: Python<'_>, formula: Formula) -> PyResult<Polynomial> {
        let formula = formula.into();
        Ok(self.polynomial(self.ask(py, move |ideal| ideal.reduce(&formula))?))
    }

    fn contains(&self, py: Python<'_>, formula: Formula) -> PyResult<bool> {
        let formula = formula.into();
        self.ask(py, move |ideal| ideal.contains(&formula))
    }

    fn separators(&self, py: Python<'_>, reduced: bool) -> PyResult<Vec<Polynomial>> {
        Ok(self.polynomials(self.ask(py, move |ideal| ideal.separators(reduced))?))
    }

    fn separators_at(&self, py: Python<'_>, at: Py<Array>) -> PyResult<Array> {
        self.ask(py, move |ideal| ideal.separators_at(&at.get().0)).map(Array)
    }

    fn evaluation_matrix(&self, py: Python<'_>) -> PyResult<Array> {
        self.ask(py, |ideal| ideal.evaluation_matrix()).map(Array)
    }

    fn inverse_matrix(&self, py: Python<'_>) -> PyResult<Array> {
        self.ask(py, |ideal| ideal.inverse_matrix()).map(Array)
    }

    fn multiplication_matrix(&self, py: Python<'_>, variable: usize) -> PyResult<Array> {
        self.ask(py, move |ideal| ideal.multiplication_matrix(variable)).map(Array)
    }

    fn code(
        &self,
        py: Python<'_>,
        degree: Option<u64>,
        formulas: Vec<Formula>,
        as_given: bool,
    ) -> PyResult<Code> {
        let formulas = Vec::from_iter(formulas.into_iter().map(Into::into));
        let inner = self.ask(py, move |ideal| match as_given {
            true => ideal.code_as_given(&formulas),
            false => ideal.code(degree, &formulas),
        })?;
        Ok(Code { space: self.space.clone(), inner })
    }

    fn export(
        &self,
        py: Python<'_>,
        result: &str,
        format: &str,
    ) -> PyResult<(String, Vec<String>)> {
        const TASKS: [(&str, Task); 7] = [
            ("basis", Task::Basis),
            ("escalier", Task::Escalier),
            ("separators", Task::ReducedSeparators),
            ("matrices", Task::Matrices),
            ("factored", Task::FactoredBasis),
            ("minimal", Task::MinimalGenerators),
            ("fan", Task::Fan(Task::MOST_CONES)),
        ];
        const FORMATS: [(&str, Format); 7] = [
            ("text", Format::Text),
            ("json", Format::Json),
            ("singular", Format::Singular),
            ("macaulay2", Format::Macaulay2),
            ("sage", Format::Sage),
            ("latex", Format::Latex),
            ("csv", Format::Csv),
        ];

        let (task, mut writer) = (choose("the result", result, &TASKS)?, Writer::default());
        writer.format = choose("the format", format, &FORMATS)?;
        self.ask(py, move |ideal| ideal.export(task, &writer))
    }
}
