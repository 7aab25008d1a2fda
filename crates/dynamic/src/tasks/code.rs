//! Evaluation codes.

use lexgame_formats::{Result, Section};

use super::Answers;
use crate::erased::{AnyIdeal, Function};

impl Answers<'_> {
    pub(crate) fn code(&mut self, ideal: &dyn AnyIdeal, functions: &[Function]) -> Result<()> {
        let code = ideal.code(self.job.degree, functions)?;

        let footprint = code.footprint_bound();
        let best = if self.job.footprint { Some(footprint) } else { code.order_bound()? };
        if best.is_none() {
            self.listener.note(
                "the order bound would take too long, so the distance bound is the footprint bound",
            );
        }

        let generator = code.generator();
        let parity_check = code.parity_check();
        let sections = vec![
            ("length", Section::Number(code.escalier().len())),
            ("dimension", Section::Number(code.terms().len())),
            ("distance_bound", Section::Number(best.unwrap_or(footprint))),
            ("footprint_bound", Section::Number(footprint)),
            ("terms", Section::Terms(code.terms().to_vec())),
            ("generator", Section::Matrix(generator.to_rows())),
            ("parity_check", Section::Matrix(parity_check.to_rows())),
        ];
        self.report(code.escalier(), sections)
    }
}
