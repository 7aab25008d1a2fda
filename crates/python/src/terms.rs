//! Terms as tuples of exponents.

use lexgame::prelude::Term;
use pyo3::prelude::*;
use pyo3::types::{PyByteArray, PyInt, PyList, PyTuple};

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
    // The collector would go through the tuples again and again, though none can be in a cycle.
    let collector = py.import("gc")?;
    let is_paused =
        terms.len() > SHARED as usize && collector.call_method0("isenabled")?.extract()?;
    if is_paused {
        collector.call_method0("disable")?;
    }
    let list = tuples(py, terms, variables);
    if is_paused {
        collector.call_method0("enable")?;
    }
    list
}

/// The exponents as words of 32 bits, term after term.
pub(crate) fn bytes<'py>(
    py: Python<'py>,
    terms: &[Term],
    variables: usize,
) -> PyResult<Bound<'py, PyByteArray>> {
    PyByteArray::new_with(py, 4 * terms.len() * variables, |bytes| {
        for (row, term) in bytes.as_chunks_mut().0.chunks_mut(variables).zip(terms) {
            term.factors().for_each(|(variable, exponent)| row[variable] = exponent.to_ne_bytes());
        }
        Ok(())
    })
}

fn tuples<'py>(py: Python<'py>, terms: &[Term], variables: usize) -> PyResult<Bound<'py, PyList>> {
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
