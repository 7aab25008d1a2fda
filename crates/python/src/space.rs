//! Fields and rings.

use std::sync::Arc;

use lexgame::prelude::Order;
use lexgame_dynamic::{Cyclic, objects};
use lexgame_formats::{Error, Result};
use pyo3::prelude::*;

use crate::array::Array;
use crate::codes::Decoder;
use crate::ideal::Ideal;
use crate::jobs::{choose, control, in_keywords, raise, run};
use crate::polynomial::{Formula, Polynomial};

type Operation = fn(
    &objects::Space,
    &objects::Polynomial,
    &objects::Polynomial,
) -> Result<Arc<objects::Polynomial>>;

#[pyclass(frozen, module = "lexgame._native")]
pub(crate) struct Field(pub(crate) lexgame_dynamic::Field);

#[pymethods]
impl Field {
    #[new]
    fn new(py: Python<'_>, text: String, modulus: Option<String>) -> PyResult<Self> {
        let parse = move |_: &_| lexgame_dynamic::Field::parse(&text, modulus.as_deref());
        run(py, &Arc::new(()), parse).map(Self)
    }

    #[getter]
    fn name(&self) -> &str {
        self.0.description().name()
    }

    #[getter]
    fn prime(&self) -> Option<&str> {
        self.0.description().prime()
    }

    #[getter]
    fn modulus(&self) -> Option<String> {
        self.0.description().modulus()
    }

    #[getter]
    fn coefficients(&self) -> Vec<u32> {
        self.0.description().coefficients().into()
    }

    /// What to say if the modulus is not that of most other systems.
    fn note(&self) -> Option<String> {
        self.0.note_on_modulus().map(|note| in_keywords(&note))
    }
}

#[pyclass(frozen, module = "lexgame._native")]
pub(crate) struct Space(pub(crate) Arc<objects::Space>);

#[pymethods]
impl Space {
    #[new]
    fn new(
        field: &Field,
        names: Vec<String>,
        order: &str,
        max_memory: Option<u64>,
    ) -> PyResult<Self> {
        let order = order.parse::<Order>().map_err(Error::data);
        let space = |order| objects::Space::new(field.0.clone(), names, order, control(max_memory));
        order.and_then(space).map(Self).map_err(raise)
    }

    #[getter]
    fn order(&self) -> String {
        self.0.ring().order.to_string()
    }

    fn ideal(&self, projective: bool) -> Ideal {
        Ideal::new(self.0.clone(), self.0.ideal(projective).into())
    }

    fn canonical(&self, py: Python<'_>, array: Py<Array>) -> PyResult<Array> {
        run(py, &self.0, move |space| space.canonical(&array.get().0)).map(Array)
    }

    fn polynomial(&self, py: Python<'_>, formula: Formula) -> PyResult<Polynomial> {
        let formula = formula.into();
        let inner = run(py, &self.0, move |space| space.polynomial(&formula))?;
        Ok(Polynomial { space: self.0.clone(), inner })
    }

    fn combine(
        &self,
        py: Python<'_>,
        f: &Polynomial,
        operator: &str,
        g: &Polynomial,
    ) -> PyResult<Polynomial> {
        use objects::Space;

        let operations: [(&str, Operation); 3] =
            [("+", Space::sum), ("-", Space::difference), ("*", Space::product)];
        let operation = choose("the operator", operator, &operations)?;

        let (f, g) = (f.inner.clone(), g.inner.clone());
        let inner = run(py, &self.0, move |space| operation(space, &f, &g))?;
        Ok(Polynomial { space: self.0.clone(), inner })
    }

    fn reed_solomon(
        &self,
        py: Python<'_>,
        points: Py<Array>,
        dimension: usize,
        multipliers: Option<Py<Array>>,
    ) -> PyResult<Decoder> {
        let code = run(py, &self.0, move |space| match &multipliers {
            Some(multipliers) => {
                space.with_multipliers(&points.get().0, &multipliers.get().0, dimension)
            }
            None => space.reed_solomon(&points.get().0, dimension),
        });
        code.map(Decoder)
    }

    fn cyclic(
        &self,
        py: Python<'_>,
        shape: [usize; 2],
        root: Option<String>,
        first_root: u64,
        reverse: bool,
    ) -> PyResult<Decoder> {
        let mut cyclic = Cyclic::default();
        cyclic.root = root;
        cyclic.first_root = first_root;
        cyclic.reverse = reverse;
        run(py, &self.0, move |space| space.cyclic(shape[0], shape[1], &cyclic)).map(Decoder)
    }
}
