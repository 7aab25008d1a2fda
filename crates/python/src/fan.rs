//! The fan of an ideal.

use std::sync::Arc;

use lexgame_draw::draw_fan;
use lexgame_dynamic::objects::Space;
use pyo3::prelude::*;
use pyo3::types::PyList;

use crate::jobs::{medium, run};
use crate::terms;

/// The weights, the escalier and the corners.
type Cone<'py> = (Vec<u32>, Bound<'py, PyList>, Bound<'py, PyList>);

#[pyclass(frozen, module = "lexgame._native")]
pub(crate) struct Fan {
    pub(crate) space: Arc<Space>,
    pub(crate) inner: Arc<lexgame::fan::Fan>,
}

#[pymethods]
impl Fan {
    fn cones<'py>(&self, py: Python<'py>) -> PyResult<Vec<Cone<'py>>> {
        let list = |terms| terms::list(py, terms, self.space.ring().variables.len());
        let cones = self.inner.cones.iter();
        cones
            .map(|cone| Ok((cone.weights.clone(), list(&cone.escalier)?, list(&cone.corners)?)))
            .collect()
    }

    fn is_complete(&self) -> bool {
        self.inner.is_complete
    }

    fn draw(&self, py: Python<'_>, format: &str) -> PyResult<String> {
        let (names, medium) = (self.space.ring().variables.clone(), medium(format)?);
        run(py, &self.inner, move |fan| {
            let mut text = Vec::new();
            draw_fan(fan, &names, medium, &mut text)?;
            Ok(String::from_utf8_lossy(&text).into())
        })
    }
}
