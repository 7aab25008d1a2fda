//! Polynomials, as results and as arguments.

use std::sync::Arc;

use lexgame_dynamic::objects::{self, Space};
use lexgame_formats::Notation;
use pyo3::prelude::*;
use pyo3::types::{PyList, PyTuple};

use crate::array::Array;
use crate::jobs::run;
use crate::terms;

#[derive(FromPyObject)]
pub(crate) enum Formula {
    Text(String),
    Own(Py<Polynomial>),
    Terms(Vec<Vec<u32>>, Py<Array>),
}

impl From<Formula> for objects::Formula {
    fn from(formula: Formula) -> Self {
        match formula {
            Formula::Text(text) => Self::Text(text),
            Formula::Own(f) => Self::Own(f.get().inner.clone()),
            Formula::Terms(rows, row) => {
                Self::Terms(terms::from_exponents(&rows), row.get().0.clone())
            }
        }
    }
}

#[pyclass(frozen, module = "lexgame._native")]
pub(crate) struct Polynomial {
    pub(crate) space: Arc<Space>,
    pub(crate) inner: Arc<objects::Polynomial>,
}

#[pymethods]
impl Polynomial {
    fn terms<'py>(&self, py: Python<'py>) -> PyResult<(Bound<'py, PyList>, Array)> {
        let (terms, coefficients) = run(py, &self.inner, |f| f.terms())?;
        Ok((terms::list(py, &terms, self.space.ring().variables.len())?, Array(coefficients)))
    }

    fn lead<'py>(&self, py: Python<'py>) -> PyResult<Option<Bound<'py, PyTuple>>> {
        let lead = run(py, &self.inner, |f| f.lead())?;
        lead.map(|lead| terms::tuple(py, &lead, self.space.ring().variables.len())).transpose()
    }

    fn degree(&self, py: Python<'_>) -> PyResult<i128> {
        Ok(run(py, &self.inner, |f| f.degree())?.map_or(-1, i128::from))
    }

    fn values(&self, py: Python<'_>, points: Py<Array>) -> PyResult<Array> {
        run(py, &self.inner, move |f| f.values(&points.get().0)).map(Array)
    }

    fn spell(&self, py: Python<'_>, latex: bool) -> PyResult<String> {
        let notation =
            if latex { Notation::latex } else { Notation::plain }(&self.space.ring().variables);
        run(py, &self.inner, move |f| f.spell(&notation))
    }

    fn power(&self, py: Python<'_>, exponent: u64) -> PyResult<Self> {
        let f = self.inner.clone();
        let inner = run(py, &self.space, move |space| space.power(&f, exponent))?;
        Ok(Self { space: self.space.clone(), inner })
    }

    fn factors(&self, py: Python<'_>) -> PyResult<Option<(Vec<usize>, Array)>> {
        let factors = run(py, &self.inner, |f| f.factors())?;
        Ok(factors.map(|(variables, scalars)| (variables, Array(scalars))))
    }
}
