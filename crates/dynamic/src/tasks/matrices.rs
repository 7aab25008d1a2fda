//! The matrices, and the reduced separators, which are the rows of one of them.

use lexgame::moeller::{Derivative, Functional};
use lexgame::prelude::*;
use lexgame_formats::{Result, Rows, Section};

use super::work::Work;
use crate::job::Task;

impl<K: Arithmetic> Work<'_, K> {
    pub(super) fn reduced_separators(&mut self) -> Result<()> {
        let plan = self.plan()?;
        let rows = Rows::owned(self.field, plan.inverse_matrix()?);
        self.answer(plan.terms(), vec![("separators", Section::Polynomials(None, rows))])
    }

    pub(super) fn matrices(&mut self) -> Result<()> {
        let ([evaluation, inverse, multiplication], field) = (self.job.matrices, self.field);
        let ideal = self.ideal()?;

        // What is kept until it is written, and room to make and transpose one more matrix.
        let (size, kept) =
            (ideal.escalier().len(), self.job.matrices.iter().filter(|&&kept| kept).count());
        self.job.control.admit::<K::Scalar>((kept + 1) * size, size)?;

        let plan = ideal.plan_in(&self.ring.order)?;
        let representation = multiplication.then(|| plan.representation()).transpose()?;
        let mut sections = Vec::new();
        if evaluation {
            sections.push((
                "evaluation",
                Section::Matrix(Rows::owned(field, plan.evaluation_matrix()?)),
            ));
        }
        if inverse {
            sections.push(("inverse", Section::Matrix(Rows::owned(field, plan.inverse_matrix()?))));
        }
        sections.extend(representation.as_ref().map(|matrices| multiplications(field, matrices)));
        self.answer(plan.terms(), sections)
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
