//! Numbers on their way in and out: machine words as bytes, and anything else as text.

use lexgame_dynamic::objects::{self, Entries};
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::PyByteArray;

use crate::jobs::raise;

#[pyclass(frozen, module = "lexgame._native")]
pub(crate) struct Array(pub(crate) objects::Array);

pub(crate) fn words(bytes: &[u8]) -> impl Iterator<Item = u64> {
    bytes.as_chunks().0.iter().map(|&word| u64::from_ne_bytes(word))
}

#[pymethods]
impl Array {
    #[staticmethod]
    fn of_words(shape: [usize; 2], bytes: &[u8], kind: &str) -> PyResult<Self> {
        if kind == "uint8" {
            return objects::Array::of_bytes(shape, bytes.into()).map(Self).map_err(raise);
        }
        let halves = bytes.as_chunks().0.iter();
        let entries = match kind {
            "int32" => {
                Entries::Signed(halves.map(|&half| i32::from_ne_bytes(half).into()).collect())
            }
            "uint32" => {
                Entries::Unsigned(halves.map(|&half| u32::from_ne_bytes(half).into()).collect())
            }
            "int64" => Entries::Signed(words(bytes).map(u64::cast_signed).collect()),
            _ => Entries::Unsigned(words(bytes).collect()),
        };
        objects::Array::new(shape, entries).map(Self).map_err(raise)
    }

    #[staticmethod]
    fn of_text(shape: [usize; 2], cells: Vec<String>) -> PyResult<Self> {
        objects::Array::new(shape, Entries::Text(cells)).map(Self).map_err(raise)
    }

    #[getter]
    fn shape(&self) -> (usize, usize) {
        self.0.shape().into()
    }

    /// The entries as single bytes, if they are stored so.
    fn octets<'py>(&self, py: Python<'py>) -> Option<Bound<'py, PyByteArray>> {
        self.0.bytes().map(|bytes| PyByteArray::new(py, bytes))
    }

    fn entries<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        match self.0.entries() {
            Entries::Unsigned(words) => to_bytes(py, words.len(), words.iter().copied()),
            Entries::Signed(numbers) => {
                Vec::from_iter(numbers.iter().map(i64::to_string)).into_bound_py_any(py)
            }
            Entries::Text(cells) => cells.into_bound_py_any(py),
        }
    }
}

pub(crate) fn to_bytes(
    py: Python<'_>,
    len: usize,
    words: impl Iterator<Item = u64>,
) -> PyResult<Bound<'_, PyAny>> {
    let bytes = PyByteArray::new_with(py, 8 * len, |bytes| {
        bytes
            .as_chunks_mut()
            .0
            .iter_mut()
            .zip(words)
            .for_each(|(bytes, word)| *bytes = word.to_ne_bytes());
        Ok(())
    });
    bytes.map(Bound::into_any)
}
