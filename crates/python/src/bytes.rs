//! The codes on bytes: shards, and BCH. They read NumPy's bytes where they lie.

use lexgame::codes;
use lexgame::prelude::MatrixRef;
use numpy::{IntoPyArray, PyArray1, PyReadonlyArray1, PyReadonlyArray2, PyUntypedArrayMethods};
use pyo3::prelude::*;
use pyo3::types::PyBytes;

use crate::jobs::{control, raise, run_borrowed};

type Bytes<'py> = Bound<'py, PyBytes>;

#[pyclass(frozen, module = "lexgame._native")]
pub(crate) struct Shards(codes::Shards);

#[pymethods]
impl Shards {
    #[new]
    fn new(data: usize, parity: usize, max_memory: Option<u64>) -> PyResult<Self> {
        let shards = codes::Shards::new(data, parity).map_err(|error| raise(error.into()))?;
        Ok(Self(shards.with_control(control(max_memory))))
    }

    fn encode<'py>(
        &self,
        py: Python<'py>,
        data: Vec<PyReadonlyArray1<'py, u8>>,
    ) -> PyResult<Vec<Bytes<'py>>> {
        let data = data.iter().map(PyReadonlyArray1::as_slice).collect::<Result<Vec<_>, _>>()?;
        let len = data.first().map_or(0, |shard| shard.len());
        self.0
            .control()
            .admit::<u8>(2 * self.0.parity(), len)
            .map_err(|halt| raise(halt.into()))?;

        let mut parity = vec![vec![0; len]; self.0.parity()];
        run_borrowed(py, || Ok(self.0.encode(&data, &mut parity)?))?;
        Ok(parity.into_iter().map(|shard| PyBytes::new(py, &shard)).collect())
    }

    /// The lost data and the false shards, each with its number.
    fn recover<'py>(
        &self,
        py: Python<'py>,
        shards: Vec<Option<PyReadonlyArray1<'py, u8>>>,
    ) -> PyResult<Vec<(usize, Bytes<'py>)>> {
        let shards =
            shards.iter().map(|shard| shard.as_ref().map(PyReadonlyArray1::as_slice).transpose());
        let shards = shards.collect::<Result<Vec<_>, _>>()?;
        let made = run_borrowed(py, || Ok(self.0.restored(&shards)?))?;
        Ok(made.into_iter().map(|(shard, bytes)| (shard, PyBytes::new(py, &bytes))).collect())
    }
}

#[pyclass(frozen, module = "lexgame._native")]
pub(crate) struct Bch(codes::Bch);

/// The bytes of some rows, one after another.
type Rows<'py> = Bound<'py, PyArray1<u8>>;

#[pymethods]
impl Bch {
    #[new]
    fn new(shape: [usize; 2], modulus: Option<&str>, max_memory: Option<u64>) -> PyResult<Self> {
        lexgame_dynamic::bch(shape, modulus, control(max_memory)).map(Self).map_err(raise)
    }

    #[getter]
    fn modulus(&self) -> u32 {
        self.0.modulus()
    }

    #[getter]
    fn radius(&self) -> usize {
        self.0.unique_radius()
    }

    fn decode<'py>(
        &self,
        py: Python<'py>,
        word: &[u8],
    ) -> PyResult<Option<(Bytes<'py>, Vec<usize>)>> {
        /// With a radius up to this, one word takes less time than handing it to another thread.
        const BRIEF: usize = 64;

        let decode = || Ok(self.0.decode(word)?);
        let is_brief =
            self.0.unique_radius() <= BRIEF && self.0.unique_radius() * self.0.length() < 1 << 18;
        let found = if is_brief { decode().map_err(raise)? } else { run_borrowed(py, decode)? };
        Ok(found.map(|found| (PyBytes::new(py, &found.coefficients), found.errors)))
    }

    fn encode_many<'py>(&self, messages: PyReadonlyArray2<'py, u8>) -> PyResult<Rows<'py>> {
        let (py, rows) = (messages.py(), view(&messages)?);
        Ok(run_borrowed(py, || Ok(self.0.encode_many(rows)?))?.into_entries().into_pyarray(py))
    }

    /// The messages, and for each the number of its errors or −1.
    fn decode_many<'py>(
        &self,
        words: PyReadonlyArray2<'py, u8>,
    ) -> PyResult<(Rows<'py>, Bound<'py, PyArray1<i64>>)> {
        let (py, rows) = (words.py(), view(&words)?);
        let batch = run_borrowed(py, || Ok(self.0.decode_many(rows)?))?;
        let counts = batch.errors.iter().map(|count| count.map_or(-1, |count| count as i64));
        Ok((batch.messages.into_entries().into_pyarray(py), PyArray1::from_iter(py, counts)))
    }
}

fn view<'a>(rows: &'a PyReadonlyArray2<'_, u8>) -> PyResult<MatrixRef<'a, u8>> {
    Ok(MatrixRef::new(rows.as_slice()?, rows.shape()[0], rows.shape()[1]))
}
