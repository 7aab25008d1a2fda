//! Evaluation codes.

use lexgame::codes;
use lexgame::prelude::*;
use lexgame_formats::{Error, Notation, Result, Rows, Section, quoted};

use super::work::Work;

impl<K: Arithmetic> Work<'_, K> {
    pub(super) fn code(&mut self) -> Result<()> {
        let terms =
            self.job.polynomials.iter().map(|text| self.term(text)).collect::<Result<Vec<_>>>()?;
        let (ideal, order) = (self.ideal()?, &self.ring.order);
        let code = match self.job.degree {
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
            ("generator", Section::Matrix(Rows::owned(self.field, code.generator()))),
            ("parity_check", Section::Matrix(Rows::owned(self.field, code.parity_check()))),
        ];
        self.answer(code.escalier(), sections)
    }

    fn term(&mut self, text: &str) -> Result<Term> {
        match self.expression(text)?.expand().as_ref().map(Polynomial::terms) {
            Ok([(term, coefficient)]) if *coefficient == self.field.one() => Ok(term.clone()),
            _ => Err(Error::Usage(format!(
                "--terms {}: expected a product of variables",
                quoted(text)
            ))),
        }
    }
}
