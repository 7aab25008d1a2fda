//! Equations that are text.

use std::io::Cursor;
use std::sync::Arc;

use lexgame_dynamic::{Choice, Integers, Solving};
use lexgame_formats::Texts;
use pyo3::prelude::*;

use crate::array::Array;
use crate::jobs::{choose, run};
use crate::polynomial::{Formula, Polynomial};
use crate::space::{Field, Space};

#[pyclass(frozen, module = "lexgame._native")]
pub(crate) struct System(pub(crate) lexgame_dynamic::System);

#[pymethods]
impl System {
    /// Takes the field and its modulus, the given variables and those of further equations, and
    /// whether the points are projective, are only counted, and have a limit. With none of those three,
    /// it is for a basis.
    #[new]
    fn new(
        py: Python<'_>,
        texts: Vec<String>,
        field: (Option<String>, Option<String>),
        variables: (Vec<String>, Vec<String>),
        integers: Option<&str>,
        wanted: Option<(bool, bool, Option<usize>)>,
    ) -> PyResult<Self> {
        let meanings = [("digits", Integers::Digits), ("multiples", Integers::Multiples)];
        let mut solving = Solving::default();
        (solving.variables, solving.further_variables) = variables;
        solving.integers = integers.map(|name| choose("integers", name, &meanings)).transpose()?;
        (solving.projective, solving.count, solving.limit) = wanted.unwrap_or_default();
        solving.basis = wanted.is_none().then(Default::default);

        let read = move |given: &Arc<Vec<String>>| {
            let mut texts = Texts::default();
            given.iter().try_for_each(|text| texts.push(Cursor::new(text.clone())))?;
            let choice = Choice::new(field.0.as_deref(), field.1.as_deref())?;
            lexgame_dynamic::System::read(&texts, &choice, solving.clone())
        };
        run(py, &Arc::new(texts), read).map(Self)
    }

    #[getter]
    fn field(&self) -> Field {
        Field(self.0.field().clone())
    }

    #[getter]
    fn variables(&self) -> Vec<String> {
        self.0.variables().into()
    }

    /// The points, their number, and why the search gave up, if it did.
    fn solve(
        system: Py<Self>,
        py: Python<'_>,
        space: &Space,
        further: Vec<Formula>,
    ) -> PyResult<(Array, String, Option<String>)> {
        let further = Vec::from_iter(further.into_iter().map(Into::into));
        let (points, count, shortfall) =
            run(py, &space.0, move |space| space.solve(&system.get().0, &further))?;
        Ok((Array(points), count, shortfall))
    }

    /// The basis in the order of the space, the dimension, the degree and the solving degree.
    fn analyse(
        system: Py<Self>,
        py: Python<'_>,
        space: &Space,
        further: Vec<Formula>,
    ) -> PyResult<(Vec<Polynomial>, isize, Option<String>, u64)> {
        let further = Vec::from_iter(further.into_iter().map(Into::into));
        let (basis, dimension, degree, solving_degree) =
            run(py, &space.0, move |space| space.analyse(&system.get().0, &further))?;
        let basis = basis.into_iter().map(|inner| Polynomial { space: space.0.clone(), inner });
        Ok((basis.collect(), dimension, degree, solving_degree))
    }
}
