//! Terms as tuples of exponents.

use lexgame::prelude::Term;
use pyo3::prelude::*;
use pyo3::types::{PyInt, PyList, PyTuple};

/// Larger exponents are rare enough to be made each time.
const SHARED: u32 = 1 << 12;

pub(crate) fn from_exponents(rows: &[Vec<u32>]) -> Vec<Term> {
    rows.iter().map(|row| Term::new(row)).collect()
}

pub(crate) fn tuple<'py>(
    py: Python<'py>,
    term: &Term,
    variables: usize,
) -> PyResult<Bound<'py, PyTuple>> {
    PyTuple::new(py, term.exponents(variables))
}

pub(crate) fn list<'py>(
    py: Python<'py>,
    terms: &[Term],
    variables: usize,
) -> PyResult<Bound<'py, PyList>> {
    let shared = Vec::from_iter((0..SHARED).take(terms.len()).map(|e| PyInt::new(py, e)));
    let (list, mut exponents) = (PyList::empty(py), vec![0; variables]);
    for (i, term) in terms.iter().enumerate() {
        if i % 4096 == 0 {
            py.check_signals()?;
        }
        exponents.fill(0);
        term.factors().for_each(|(variable, exponent)| exponents[variable] = exponent);
        let object =
            |&e: &u32| shared.get(e as usize).cloned().unwrap_or_else(|| PyInt::new(py, e));
        list.append(PyTuple::new(py, exponents.iter().map(object))?)?;
    }
    Ok(list)
}
