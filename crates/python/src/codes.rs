//! Evaluation codes and Reed–Solomon codes.

use std::sync::Arc;

use lexgame_dynamic::objects;
use pyo3::prelude::*;
use pyo3::types::PyList;

use crate::array::Array;
use crate::jobs::{raise, run};
use crate::terms;

#[pyclass(frozen, module = "lexgame._native")]
pub(crate) struct Code {
    pub(crate) variables: usize,
    pub(crate) inner: Arc<dyn objects::Code>,
}

#[pymethods]
impl Code {
    fn terms<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyList>> {
        terms::list(py, self.inner.terms(), self.variables)
    }

    fn footprint_bound(&self, py: Python<'_>) -> PyResult<usize> {
        run(py, &self.inner, |code| Ok(code.footprint_bound()))
    }

    fn order_bound(&self, py: Python<'_>) -> PyResult<Option<usize>> {
        run(py, &self.inner, |code| code.order_bound())
    }

    fn generator(&self, py: Python<'_>) -> PyResult<Array> {
        run(py, &self.inner, |code| code.generator()).map(Array)
    }

    fn parity_check(&self, py: Python<'_>) -> PyResult<Array> {
        run(py, &self.inner, |code| code.parity_check()).map(Array)
    }

    fn encode(&self, py: Python<'_>, message: Py<Array>) -> PyResult<Array> {
        run(py, &self.inner, move |code| code.encode(&message.get().0)).map(Array)
    }

    fn recover(&self, py: Python<'_>, word: Py<Array>, erasures: Vec<usize>) -> PyResult<Array> {
        run(py, &self.inner, move |code| code.recover(&word.get().0, &erasures)).map(Array)
    }
}

#[pyclass(frozen, module = "lexgame._native")]
pub(crate) struct Decoder(pub(crate) Arc<dyn objects::Decoder>);

#[pymethods]
impl Decoder {
    fn encode(&self, py: Python<'_>, message: Py<Array>) -> PyResult<Array> {
        run(py, &self.0, move |code| code.encode(&message.get().0)).map(Array)
    }

    fn radii(&self, erasures: usize) -> PyResult<(usize, usize)> {
        self.0.radii(erasures).map(Into::into).map_err(raise)
    }

    fn decode(
        &self,
        py: Python<'_>,
        word: Py<Array>,
        erasures: Vec<usize>,
        errors: usize,
    ) -> PyResult<Vec<(Array, Vec<usize>)>> {
        let list = run(py, &self.0, move |code| code.decode(&word.get().0, &erasures, errors))?;
        Ok(list.into_iter().map(|(message, errors)| (Array(message), errors)).collect())
    }
}
