//! A transfer between two ideals. It reads NumPy's words where they lie.

use std::sync::Arc;

use lexgame_dynamic::objects::{self, Word};
use numpy::{Element, PyArray2, PyArrayMethods, PyReadonlyArray2, PyUntypedArrayMethods};
use pyo3::prelude::*;

use crate::array::Array;
use crate::jobs::{raise, run, run_borrowed};

#[pyclass(frozen, module = "lexgame._native")]
pub(crate) struct Transfer(pub(crate) Arc<objects::Transfer>);

#[derive(FromPyObject)]
enum Words<'py> {
    Short(PyReadonlyArray2<'py, u16>),
    Half(PyReadonlyArray2<'py, u32>),
    Whole(PyReadonlyArray2<'py, u64>),
}

#[pymethods]
impl Transfer {
    fn apply(&self, py: Python<'_>, table: Py<Array>) -> PyResult<Array> {
        run(py, &self.0, move |transfer| transfer.apply(&table.get().0)).map(Array)
    }

    /// The bytes of the words that store the field's scalars, if some do.
    #[getter]
    fn word_size(&self) -> Option<usize> {
        let sizes =
            [(2, self.0.takes::<u16>()), (4, self.0.takes::<u32>()), (8, self.0.takes::<u64>())];
        sizes.into_iter().find_map(|(size, takes)| takes.then_some(size))
    }

    /// Takes a C-contiguous table of those. Returns `None` if they are not all scalars.
    fn apply_to_words<'py>(&self, table: Words<'py>) -> PyResult<Option<Bound<'py, PyAny>>> {
        match table {
            Words::Short(table) => self.on_words(&table),
            Words::Half(table) => self.on_words(&table),
            Words::Whole(table) => self.on_words(&table),
        }
    }
}

impl Transfer {
    fn on_words<'py, W: Word + Element>(
        &self,
        table: &PyReadonlyArray2<'py, W>,
    ) -> PyResult<Option<Bound<'py, PyAny>>> {
        let (py, [rows, columns]) = (table.py(), [0, 1].map(|axis| table.shape()[axis]));
        let rows = self.0.admit_words::<W>([rows, columns]).map_err(raise)?;
        let result = PyArray2::<W>::zeros(py, [rows, columns], false);

        let mut room = result.readwrite();
        let (values, out) = (table.as_slice()?, room.as_slice_mut()?);
        let is_done = run_borrowed(py, || self.0.apply_to_words((values, out), columns))?;
        Ok(is_done.then(|| result.clone().into_any()))
    }
}
