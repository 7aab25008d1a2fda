//! Dealing and recovering secrets.

use lexgame::sharing::Share;
use lexgame_dynamic::sharing;
use pyo3::prelude::*;
use pyo3::types::PyBytes;

use crate::jobs::{control, run_borrowed};
use crate::space::Field;

/// A secret, the parties whose shares are false, and whether one was spare.
type Found<T> = (T, Vec<usize>, bool);

#[pyfunction]
pub(crate) fn deal_bytes<'py>(
    py: Python<'py>,
    secret: &[u8],
    shape: [usize; 2],
    max_memory: Option<u64>,
) -> PyResult<Vec<Bound<'py, PyBytes>>> {
    let control = control(max_memory);
    let shares = run_borrowed(py, || sharing::deal_bytes(secret, shape, control.clone()))?;
    Ok(shares.iter().map(|share| PyBytes::new(py, share.values())).collect())
}

#[pyfunction]
pub(crate) fn recover_bytes<'py>(
    py: Python<'py>,
    shares: Vec<(usize, Bound<'py, PyBytes>)>,
    threshold: usize,
    max_memory: Option<u64>,
) -> PyResult<Found<Bound<'py, PyBytes>>> {
    let shares = Vec::from_iter(
        shares.iter().map(|(party, bytes)| Share::new(*party, bytes.as_bytes().to_vec())),
    );
    let control = control(max_memory);
    let found = run_borrowed(py, || sharing::recover_bytes(&shares, threshold, control.clone()))?;
    Ok((PyBytes::new(py, found.secret()), found.false_parties().to_vec(), found.is_checked()))
}

#[pyfunction]
pub(crate) fn deal_number(
    py: Python<'_>,
    field: &Field,
    secret: &str,
    shape: [usize; 2],
    max_memory: Option<u64>,
) -> PyResult<Vec<String>> {
    let control = control(max_memory);
    run_borrowed(py, || sharing::deal_number(&field.0, secret, shape, control.clone()))
}

#[pyfunction]
pub(crate) fn recover_number(
    py: Python<'_>,
    field: &Field,
    shares: Vec<(usize, String)>,
    threshold: usize,
    max_memory: Option<u64>,
) -> PyResult<Found<String>> {
    let control = control(max_memory);
    run_borrowed(py, || sharing::recover_number(&field.0, &shares, threshold, control.clone()))
}
