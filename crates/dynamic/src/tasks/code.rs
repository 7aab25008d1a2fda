//! Evaluation codes.

use lexgame::prelude::*;
use lexgame_formats::{Result, Rows, Section};

use super::work::Work;

impl<K: Arithmetic> Work<'_, K> {
    pub(super) fn code(&mut self) -> Result<()> {
        let polynomials = self.job.polynomials.iter().map(|text| self.expression(text));
        let polynomials = polynomials.collect::<Result<Vec<_>>>()?;
        let (ideal, order) = (self.ideal()?, &self.ring.order);
        let code = match self.job.degree {
            Some(degree) => EvaluationCode::up_to_degree(&ideal, order, degree),
            None => EvaluationCode::from_polynomials(&ideal, order, &polynomials),
        }?;

        let footprint = code.distance_bound();
        let best = if self.job.footprint { Some(footprint) } else { code.order_bound()? };
        if best.is_none() {
            self.listener.note(
                "the order bound would take too long, so the distance bound is the footprint bound",
            );
        }

        let sections = vec![
            ("length", Section::Number(code.length())),
            ("dimension", Section::Number(code.dimension())),
            ("distance_bound", Section::Number(best.unwrap_or(footprint))),
            ("footprint_bound", Section::Number(footprint)),
            ("terms", Section::Terms(code.terms().to_vec())),
            ("generator", Section::Matrix(Rows::owned(self.field, code.generator()))),
            ("parity_check", Section::Matrix(Rows::owned(self.field, code.parity_check()))),
        ];
        self.answer(code.escalier(), sections)
    }
}
