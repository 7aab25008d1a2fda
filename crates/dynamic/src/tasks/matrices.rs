//! The matrices, and the reduced separators, which are the rows of one of them.

use lexgame_formats::{Result, Section};

use super::Answers;
use super::answers::values_at;
use crate::erased::{AnyIdeal, AnyRepresentation, Scalars};
use crate::job::Derivatives;

impl Answers<'_> {
    pub(crate) fn reduced_separators(
        &mut self,
        ideal: &dyn AnyIdeal,
        at: Option<Scalars>,
    ) -> Result<()> {
        let Some(at) = at else {
            let inverse = self.inverse_matrix(ideal)?;
            let separators = Section::Polynomials(None, inverse.to_rows());
            return self.report_on(ideal, vec![("separators", separators)]);
        };
        let values = self.for_plain_separators(ideal, ideal.separators_at(self.copy(&at))?)?;
        self.report_on(ideal, values_at(&at, &values))
    }

    pub(crate) fn matrices(&mut self, ideal: &dyn AnyIdeal) -> Result<()> {
        let [has_evaluation, has_inverse, has_multiplication] = self.job.matrices;

        // What is kept until it is written, and room to make one more matrix and to transpose it.
        let size = ideal.derivatives()?.map_or(ideal.len(), |conditions| conditions.len());
        let kept = self.job.matrices.iter().filter(|&&is_kept| is_kept).count();
        self.admit((kept + 2) * size, size)?;

        let representation = has_multiplication.then(|| ideal.representation()).transpose()?;
        let evaluation = has_evaluation.then(|| self.evaluation_matrix(ideal)).transpose()?;
        let inverse = has_inverse.then(|| self.inverse_matrix(ideal)).transpose()?;

        let mut sections = Vec::new();
        for (key, matrix) in [("evaluation", &evaluation), ("inverse", &inverse)] {
            sections.extend(matrix.as_ref().map(|matrix| (key, Section::Matrix(matrix.to_rows()))));
        }
        if let Some(matrices) = &representation {
            sections.push(("multiplication", multiplications(&**matrices)));
        }
        self.report_on(ideal, sections)
    }

    fn evaluation_matrix(&self, ideal: &dyn AnyIdeal) -> Result<Scalars> {
        self.converted(ideal, ideal.evaluation_matrix()?, Derivatives::Hasse)
    }

    fn inverse_matrix(&self, ideal: &dyn AnyIdeal) -> Result<Scalars> {
        Ok(self.for_plain_separators(ideal, ideal.inverse_columns()?)?.transposed())
    }

    /// A separator is dual to its condition, so it is scaled the other way than a value is.
    fn for_plain_separators(&self, ideal: &dyn AnyIdeal, vectors: Scalars) -> Result<Scalars> {
        self.converted(ideal, vectors, Derivatives::Plain)
    }
}

fn multiplications(matrices: &dyn AnyRepresentation) -> Section<'_> {
    Section::Matrices(Box::new(move |variable| Ok(matrices.rows(variable)?)))
}
