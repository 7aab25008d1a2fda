//! Boolean functions.

use std::io::Cursor;
use std::sync::Arc;

use lexgame::boolean;
use lexgame_formats::{Reading, Table, read_function_rows};
use pyo3::prelude::*;

use crate::array::{to_bytes, words};
use crate::jobs::{control, run};

#[pyclass(frozen, module = "lexgame._native")]
pub(crate) struct Function(Arc<boolean::Function>);

#[pymethods]
impl Function {
    #[new]
    fn new(py: Python<'_>, table: &[u8], max_memory: Option<u64>) -> PyResult<Self> {
        let function =
            run(py, &Arc::<[u8]>::from(table), |table| Ok(boolean::Function::new(words(table))?))?;
        Ok(Self(Arc::new(function.with_control(control(max_memory)))))
    }

    /// Takes rows as text, each so many columns of input and then the outputs.
    #[staticmethod]
    fn of_rows(
        py: Python<'_>,
        rows: String,
        inputs: usize,
        max_memory: Option<u64>,
    ) -> PyResult<Self> {
        let read = move |rows: &Arc<String>| {
            let mut reading = Reading::default();
            reading.plain = true;
            let mut table = Table::open(Cursor::new(String::clone(rows)), &reading)?;
            read_function_rows(&mut table, inputs, &control(max_memory))
        };
        Ok(Self(Arc::new(run(py, &Arc::new(rows), read)?)))
    }

    fn anf(&self, py: Python<'_>) -> PyResult<Vec<Anf>> {
        Ok(run(py, &self.0, |function| Ok(function.anf()?))?.into_iter().map(Anf::from).collect())
    }

    fn annihilators(&self, py: Python<'_>) -> PyResult<Vec<(Anf, bool)>> {
        let witnesses = run(py, &self.0, |function| Ok(function.annihilators()?))?;
        Ok(witnesses.into_iter().map(|g| (g.polynomial.into(), g.vanishes_on)).collect())
    }

    fn equations(&self, py: Python<'_>, degree: Option<usize>) -> PyResult<Vec<Anf>> {
        let equations = run(py, &self.0, move |function| Ok(function.equations(degree)?))?;
        Ok(equations.polynomials.into_iter().map(Anf::from).collect())
    }
}

#[pyclass(frozen, eq, hash, module = "lexgame._native")]
#[derive(PartialEq, Hash)]
pub(crate) struct Anf(Arc<boolean::Anf>);

impl From<boolean::Anf> for Anf {
    fn from(anf: boolean::Anf) -> Self {
        Self(Arc::new(anf))
    }
}

#[pymethods]
impl Anf {
    #[new]
    fn new(masks: &[u8]) -> Self {
        boolean::Anf::from_iter(words(masks)).into()
    }

    fn masks<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        to_bytes(py, self.0.len(), self.0.masks())
    }

    fn count(&self) -> usize {
        self.0.len()
    }

    fn degree(&self) -> usize {
        self.0.degree()
    }

    fn evaluate(&self, point: u64) -> bool {
        self.0.evaluate(point)
    }

    fn spell(&self, py: Python<'_>) -> PyResult<String> {
        run(py, &self.0, |anf| Ok(anf.to_string()))
    }
}
