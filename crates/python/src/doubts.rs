//! The command's checks that some first rows do not more likely mean something else.

use lexgame_formats::{self as formats, Record};
use pyo3::prelude::*;

use crate::jobs::raise;

fn records(rows: Vec<Vec<String>>) -> impl Iterator<Item = Record> {
    rows.into_iter()
        .map(|cells| Record::new(0, cells.iter().map(|cell| cell.trim().replace('\n', " "))))
}

#[pyfunction]
pub(crate) fn check_points(rows: Vec<Vec<String>>, are_all: bool, are_text: bool) -> PyResult<()> {
    formats::check_points(&Vec::from_iter(records(rows)), are_all, are_text).map_err(raise)
}

#[pyfunction]
pub(crate) fn check_entries(rows: Vec<Vec<String>>, count: usize) -> PyResult<()> {
    formats::check_entries(&mut records(rows), count).map_err(raise)
}
