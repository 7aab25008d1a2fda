//! `code`.

use lexgame::codes;
use lexgame::prelude::*;

use super::Job;
use crate::error::{Error, Result, quoted};
use crate::input::Points;
use crate::output::{Notation, Scalars, Section};

impl<K: Arithmetic> Job<'_, K> {
    pub(super) fn code(
        &mut self,
        points: Points<'_, K>,
        degree: Option<u64>,
        texts: &[String],
    ) -> Result<()> {
        let terms = texts.iter().map(|text| self.term(text)).collect::<Result<Vec<_>>>()?;
        let (ideal, order) = (self.ideal(points)?, &self.ring.order);
        let code = match degree {
            Some(degree) => EvaluationCode::up_to_degree(&ideal, order, degree),
            None => EvaluationCode::from_terms(&ideal, order, &terms),
        };
        let code = code.map_err(|error| match error {
            codes::Error::NotStandard(term) => {
                let term = Notation::plain(&self.ring.variables).term(&term);
                Error::data(format_args!(
                    "{term} is not in the escalier of these points under {order}"
                ))
            }
            other => other.into(),
        })?;
        let sections = vec![
            ("length", Section::Number(code.length())),
            ("dimension", Section::Number(code.dimension())),
            ("distance_bound", Section::Number(code.distance_bound())),
            ("terms", Section::Terms(code.terms().to_vec())),
            ("generator", Section::Matrix(Scalars::owned(self.field, code.generator()))),
            ("parity_check", Section::Matrix(Scalars::owned(self.field, code.parity_check()))),
        ];
        self.answer(code.escalier(), sections)
    }

    fn term(&self, text: &str) -> Result<Term> {
        match self.expression(text)?.expand().as_ref().map(Polynomial::terms) {
            Ok([(term, coefficient)]) if *coefficient == self.field.one() => Ok(term.clone()),
            _ => Err(Error::Usage(format!(
                "--terms {}: expected a product of variables",
                quoted(text)
            ))),
        }
    }
}
