//! Bar Codes, and the pictures of terms and of points.

use std::sync::Arc;

use lexgame::prelude::{OrderIdeal, Term, TermOrder};
use lexgame_draw::{Figure, Subject, draw};
use lexgame_dynamic::objects;
use lexgame_formats::{Error, Result};
use pyo3::prelude::*;
use pyo3::types::PyList;

use crate::jobs::{self, choose, run};
use crate::space::Space;
use crate::terms;

#[pyclass(frozen, module = "lexgame._native")]
pub(crate) struct BarCode {
    space: Arc<objects::Space>,
    code: Arc<lexgame::prelude::BarCode>,
}

impl BarCode {
    fn outside<'py>(
        &self,
        py: Python<'py>,
        find: fn(&OrderIdeal) -> Vec<Term>,
    ) -> PyResult<Bound<'py, PyList>> {
        let order = self.space.ring().order.clone();
        let terms = run(py, &self.code, move |code| {
            let ideal = OrderIdeal::new(code.variables(), code.terms().iter().cloned());
            let mut terms = find(&ideal.map_err(Error::data)?);
            terms.sort_by(|a, b| order.compare(a, b));
            Ok(terms)
        })?;
        terms::list(py, &terms, self.code.variables())
    }
}

#[pymethods]
impl BarCode {
    #[new]
    fn new(py: Python<'_>, space: &Space, rows: Vec<Vec<u32>>) -> PyResult<Self> {
        let code = run(py, &space.0, move |space| {
            let variables = space.ring().variables.len();
            lexgame::prelude::BarCode::new(variables, terms::from_exponents(&rows))
                .map_err(Error::data)
        })?;
        Ok(Self { space: space.0.clone(), code: Arc::new(code) })
    }

    fn terms<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyList>> {
        terms::list(py, self.code.terms(), self.code.variables())
    }

    fn lengths(&self) -> Vec<Vec<usize>> {
        let row = |row| self.code.bars(row).iter().map(|bar| bar.columns().len()).collect();
        (0..self.code.variables()).map(row).collect()
    }

    fn corners<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyList>> {
        self.outside(py, OrderIdeal::corners)
    }

    fn star_set<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyList>> {
        self.outside(py, OrderIdeal::star_set)
    }

    fn draw(&self, py: Python<'_>, figure: &str, medium: &str) -> PyResult<String> {
        let (names, code) = (self.space.ring().variables.clone(), self.code.clone());
        picture(py, [figure, medium], move || Subject::of_terms(names.clone(), code.terms().into()))
    }
}

#[pyfunction]
pub(crate) fn draw_points(
    py: Python<'_>,
    names: Vec<String>,
    points: Vec<Vec<String>>,
    figure: &str,
    medium: &str,
) -> PyResult<String> {
    picture(py, [figure, medium], move || Subject::of_points(names.clone(), &points))
}

fn picture(
    py: Python<'_>,
    [figure, medium]: [&str; 2],
    subject: impl Fn() -> Result<Subject> + Send + Sync + 'static,
) -> PyResult<String> {
    let figures =
        [("barcode", Figure::BarCode), ("trie", Figure::Trie), ("staircase", Figure::Staircase)];
    let (figure, medium) = (choose("the figure", figure, &figures)?, jobs::medium(medium)?);
    run(py, &Arc::new(subject), move |subject| {
        let mut text = Vec::new();
        draw(&subject()?, figure, medium, &mut text)?;
        Ok(String::from_utf8_lossy(&text).into())
    })
}
