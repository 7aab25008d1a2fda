//! The matrices, and the reduced separators, which are the rows of one of them.

use lexgame::moeller::{Derivative, Functional};
use lexgame::prelude::*;
use lexgame_formats::{Result, Rows, Section};

use super::work::{Data, Work};
use crate::job::Task;

impl<K: Arithmetic> Work<'_, K> {
    pub(super) fn reduced_separators(&mut self) -> Result<()> {
        let at = self.other_points()?;
        let data = self.data()?;
        let plan = Plan::new(&data.set, &self.ring.order)?;
        let sections = match at {
            Some(at) => {
                let mut values = plan.separators_at(&at)?.transpose();
                self.scale_columns(&mut values, &self.inverses(&data.factorials));
                self.values_at(at, values)
            }
            None => {
                let rows = Rows::owned(self.field, self.inverse_matrix(&plan, &data)?);
                vec![("separators", Section::Polynomials(None, rows))]
            }
        };
        self.answer_on(plan.conditions(), plan.terms(), sections)
    }

    fn inverse_matrix(
        &self,
        plan: &Plan<K::Scalar>,
        data: &Data<K::Scalar>,
    ) -> Result<DMatrix<K::Scalar>> {
        let mut inverse = plan.inverse_matrix()?;
        if !data.factorials.is_empty() {
            let scales = self.inverses(&data.factorials);
            for column in inverse.as_mut_slice().chunks_mut(scales.len()) {
                self.field.horner_step(column, &scales, &self.field.zero());
            }
        }
        Ok(inverse)
    }

    pub(super) fn matrices(&mut self) -> Result<()> {
        let ([evaluation, inverse, multiplication], field) = (self.job.matrices, self.field);
        let data = self.data()?;

        // What is kept until it is written, and room to make and transpose one more matrix.
        let (size, kept) =
            (data.set.conditions()?.len(), self.job.matrices.iter().filter(|&&kept| kept).count());
        self.job.control.admit::<K::Scalar>((kept + 1) * size, size)?;

        let plan = Plan::new(&data.set, &self.ring.order)?;
        let representation = multiplication.then(|| plan.representation()).transpose()?;
        let mut sections = Vec::new();
        if evaluation {
            let mut matrix = plan.evaluation_matrix()?;
            self.scale_columns(&mut matrix, &data.factorials);
            sections.push(("evaluation", Section::Matrix(Rows::owned(field, matrix))));
        }
        if inverse {
            sections.push((
                "inverse",
                Section::Matrix(Rows::owned(field, self.inverse_matrix(&plan, &data)?)),
            ));
        }
        sections.extend(representation.as_ref().map(|matrices| multiplications(field, matrices)));
        self.answer_on(plan.conditions(), plan.terms(), sections)
    }

    /// The matrices or the reduced separators, after each point.
    pub(super) fn each_matrices(&mut self) -> Result<()> {
        let (field, are_separators) = (self.field, self.job.task == Task::ReducedSeparators);
        let [evaluation, inverse, multiplication] =
            if are_separators { [false, true, false] } else { self.job.matrices };
        let (mut moeller, mut points) = (self.empty_moeller()?, Vec::new());
        if inverse {
            moeller = moeller.with_separators();
        }

        while self.insert_next(&mut |row| {
            moeller.insert(row.point()).map(|_| points.push(row.point().to_vec()))
        })? {
            let mut sections = Vec::new();
            if evaluation {
                let matrix = evaluation_matrix(field, moeller.escalier(), &points);
                sections.push(("evaluation", Section::Matrix(Rows::owned(field, matrix))));
            }
            if let Some(matrix) = moeller.separators() {
                let rows = Rows::borrowed(field, matrix.columns(), matrix.iter());
                sections.push(if are_separators {
                    ("separators", Section::Polynomials(None, rows))
                } else {
                    ("inverse", Section::Matrix(rows))
                });
            }
            sections
                .extend(multiplication.then(|| multiplications(field, moeller.representation())));
            self.answer(moeller.escalier(), sections)?;
        }
        Ok(())
    }
}

fn evaluation_matrix<K: Arithmetic>(
    field: &K,
    terms: &[Term],
    points: &[Vec<K::Scalar>],
) -> DMatrix<K::Scalar> {
    let terms: Vec<&Term> = terms.iter().collect();
    let columns =
        points.iter().map(|point| Derivative::new(point, Term::one()).apply(field, &terms));
    DMatrix::from_vec(terms.len(), points.len(), columns.flatten().collect())
}

fn multiplications<'a, K: Arithmetic>(
    field: &'a K,
    matrices: &'a Representation<K::Scalar>,
) -> (&'static str, Section<'a>) {
    let matrix = move |variable| Ok(Rows::owned(field, matrices.multiplication_matrix(variable)?));
    ("multiplication", Section::Matrices(Box::new(matrix)))
}
