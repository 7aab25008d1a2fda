//! Evaluation codes and Reed–Solomon codes.

use std::sync::Arc;

use lexgame_dynamic::objects;
use pyo3::prelude::*;
use pyo3::types::PyList;

use crate::array::{Array, to_bytes};
use crate::jobs::{raise, run};
use crate::polynomial::Polynomial;
use crate::terms;

/// The messages, and as bytes a signed word for each: the number of its errors, or −1.
type Batch<'py> = (Array, Bound<'py, PyAny>);

type Decoded = (Array, Vec<usize>, bool);

fn decoded((message, errors, checked): objects::Decoded) -> Decoded {
    (Array(message), errors, checked)
}

fn batch(
    py: Python<'_>,
    (messages, errors): (objects::Array, Vec<Option<usize>>),
) -> PyResult<Batch<'_>> {
    let counts = errors.iter().map(|count| count.map_or(u64::MAX, |count| count as u64));
    Ok((Array(messages), to_bytes(py, errors.len(), counts)?))
}

#[pyclass(frozen, module = "lexgame._native")]
pub(crate) struct Coder(Arc<objects::Coder>);

#[pymethods]
impl Coder {
    fn generator(&self, py: Python<'_>) -> PyResult<Array> {
        run(py, &self.0, |code| code.generator()).map(Array)
    }

    fn parity_check(&self, py: Python<'_>) -> PyResult<Array> {
        run(py, &self.0, |code| code.parity_check()).map(Array)
    }

    fn systematic(&self, py: Python<'_>) -> PyResult<(Vec<usize>, Array)> {
        let (places, generator) = run(py, &self.0, |code| code.systematic())?;
        Ok((places, Array(generator)))
    }

    fn encode(&self, py: Python<'_>, message: Py<Array>) -> PyResult<Array> {
        run(py, &self.0, move |code| code.encode(&message.get().0)).map(Array)
    }

    fn recover(&self, py: Python<'_>, word: Py<Array>, erasures: Vec<usize>) -> PyResult<Array> {
        run(py, &self.0, move |code| code.recover(&word.get().0, &erasures)).map(Array)
    }

    fn contains(&self, py: Python<'_>, word: Py<Array>) -> PyResult<bool> {
        run(py, &self.0, move |code| code.contains(&word.get().0))
    }

    fn encode_many(&self, py: Python<'_>, messages: Py<Array>) -> PyResult<Array> {
        run(py, &self.0, move |code| code.encode_many(&messages.get().0)).map(Array)
    }

    fn decode_many<'py>(
        &self,
        py: Python<'py>,
        words: Py<Array>,
        erasures: Vec<Vec<usize>>,
    ) -> PyResult<Batch<'py>> {
        batch(py, run(py, &self.0, move |code| code.decode_many(&words.get().0, &erasures))?)
    }
}

#[pyclass(frozen, module = "lexgame._native")]
pub(crate) struct Code {
    pub(crate) space: Arc<objects::Space>,
    pub(crate) inner: Arc<objects::Code>,
}

#[pymethods]
impl Code {
    fn coder(&self) -> Coder {
        Coder(self.inner.coder().into())
    }

    fn dual(&self, py: Python<'_>) -> PyResult<Self> {
        Ok(Self { space: self.space.clone(), inner: run(py, &self.inner, |code| code.dual())? })
    }

    fn terms<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyList>> {
        terms::list(py, self.inner.terms(), self.space.ring().variables.len())
    }

    fn footprint_bound(&self, py: Python<'_>) -> PyResult<usize> {
        run(py, &self.inner, |code| Ok(code.footprint_bound()))
    }

    fn order_bound(&self, py: Python<'_>) -> PyResult<Option<usize>> {
        run(py, &self.inner, |code| code.order_bound())
    }

    fn basis(&self, py: Python<'_>) -> PyResult<Vec<Polynomial>> {
        let basis = run(py, &self.inner, |code| code.basis())?;
        Ok(basis.into_iter().map(|inner| Polynomial { space: self.space.clone(), inner }).collect())
    }

    fn note(&self) -> Option<String> {
        self.inner.note()
    }

    fn reduced(&self, py: Python<'_>) -> PyResult<Self> {
        Ok(Self { space: self.space.clone(), inner: run(py, &self.inner, |code| code.reduced())? })
    }

    fn unique_radius(&self, py: Python<'_>, erasures: Vec<usize>) -> PyResult<usize> {
        run(py, &self.inner, move |code| code.unique_radius(&erasures))
    }

    fn decode(
        &self,
        py: Python<'_>,
        word: Py<Array>,
        erasures: Vec<usize>,
    ) -> PyResult<Option<Decoded>> {
        let found = run(py, &self.inner, move |code| code.decode(&word.get().0, &erasures))?;
        Ok(found.map(decoded))
    }
}

#[pyclass(frozen, module = "lexgame._native")]
pub(crate) struct Decoder(pub(crate) Arc<objects::Decoder>);

#[pymethods]
impl Decoder {
    fn coder(&self) -> Coder {
        Coder(self.0.coder().into())
    }

    fn dual(&self, py: Python<'_>) -> PyResult<Self> {
        run(py, &self.0, |code| code.dual()).map(Self)
    }

    fn radii(&self, erasures: usize) -> PyResult<(usize, usize)> {
        self.0.radii(erasures).map(Into::into).map_err(raise)
    }

    fn note_on_cost(&self, erasures: usize, errors: usize) -> Option<String> {
        self.0.note_on_cost(erasures, errors)
    }

    fn list_cost(&self, erasures: usize, errors: usize) -> PyResult<u64> {
        self.0.list_cost(erasures, errors).map_err(raise)
    }

    fn decode(
        &self,
        py: Python<'_>,
        word: Py<Array>,
        erasures: Vec<usize>,
        errors: usize,
    ) -> PyResult<Vec<Decoded>> {
        let list = run(py, &self.0, move |code| code.decode(&word.get().0, &erasures, errors))?;
        Ok(list.into_iter().map(decoded).collect())
    }
}
