//! Evaluation codes.

use lexgame_formats::{Result, Section};

use super::Answers;
use super::sums::SumList;
use crate::erased::{AnyIdeal, Span};

impl Answers<'_> {
    pub(crate) fn code(&mut self, ideal: &dyn AnyIdeal, span: &Span) -> Result<()> {
        // The two matrices are made from copies of C. So one that cannot fit is refused before any work.
        self.admit(4 * ideal.len(), ideal.len())?;
        let code = ideal.code(span)?;
        let escalier = code.escalier()?;
        if let Some(note) = code.note_on_basis() {
            self.listener.note(&note);
        }

        let footprint = code.footprint_bound();
        let best = if self.job.footprint { Some(footprint) } else { code.order_bound()? };
        if best.is_none() {
            self.listener.note(
                "the order bound would take too long, so the distance bound is the footprint bound",
            );
        }

        let generator = code.generator()?;
        let parity_check = code.parity_check()?;
        let polynomials = SumList::new(self.field, &self.ring.order, code.basis());
        let systematic = self.job.systematic.then(|| code.systematic()).transpose()?;
        let mut sections = vec![
            ("length", Section::Number(escalier.len())),
            ("dimension", Section::Number(code.terms().len())),
            ("distance_bound", Section::Number(best.unwrap_or(footprint))),
            ("footprint_bound", Section::Number(footprint)),
            ("terms", Section::Terms(code.terms().to_vec())),
            ("polynomials", polynomials.to_basis(code.left_out())),
            ("generator", Section::Matrix(generator.to_rows())),
            ("parity_check", Section::Matrix(parity_check.to_rows())),
        ];
        if let Some((places, generator)) = &systematic {
            sections.push(("information_set", Section::Numbers(places)));
            sections.push(("systematic", Section::Matrix(generator.to_rows())));
        }
        self.report(escalier, sections)
    }
}
