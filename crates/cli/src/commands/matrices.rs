//! `matrices`, and `separators --reduced`, which are the rows of one of them.

use lexgame::moeller::{Derivative, Functional};
use lexgame::prelude::*;

use super::Job;
use crate::args::Which;
use crate::error::Result;
use crate::input::{Extra, Points, Row};
use crate::output::{Rows, Scalars, Section};

impl<'a, K: Arithmetic> Job<'a, K> {
    pub(super) fn reduced_separators(&mut self, points: Points<'_, K>, each: bool) -> Result<()> {
        let field = self.field;
        if each {
            let mut moeller = self.empty_moeller()?.with_separators();
            return points.feed(
                Extra::Values,
                &mut moeller,
                |moeller, row| moeller.insert(row.point),
                |moeller, _| {
                    let rows = tracked_inverse(field, moeller)
                        .map(|rows| ("separators", Section::Polynomials(None, rows)));
                    self.answer(moeller.escalier(), Vec::from_iter(rows))
                },
            );
        }
        let plan = self.ideal(points)?.plan_in(&self.ring.order)?;
        let rows = Scalars::owned(field, plan.inverse_matrix()?);
        self.answer(plan.terms(), vec![("separators", Section::Polynomials(None, rows))])
    }

    pub(super) fn matrices(
        &mut self,
        points: Points<'_, K>,
        each: bool,
        only: &[Which],
    ) -> Result<()> {
        let [b, c, a] = [Which::Evaluation, Which::Inverse, Which::Multiplication]
            .map(|m| only.is_empty() || only.contains(&m));
        let field = self.field;
        if each {
            let moeller = self.empty_moeller()?;
            let mut state = (if c { moeller.with_separators() } else { moeller }, Vec::new());
            let insert = |(moeller, seen): &mut (Moeller<K::Scalar>, Vec<Vec<K::Scalar>>),
                          row: Row<'_, K::Scalar>| {
                moeller.insert(row.point).map(|_| seen.push(row.point.to_vec()))
            };
            return points.feed(Extra::Values, &mut state, insert, |(moeller, seen), ()| {
                let evaluation = b.then(|| {
                    let terms: Vec<&Term> = moeller.escalier().iter().collect();
                    let columns = seen
                        .iter()
                        .map(|point| Derivative::new(point, Term::one()).apply(field, &terms));
                    Scalars::owned(
                        field,
                        DMatrix::from_vec(seen.len(), seen.len(), columns.flatten().collect()),
                    )
                });
                self.answer_matrices(
                    moeller.escalier(),
                    evaluation,
                    tracked_inverse(field, moeller),
                    a.then(|| moeller.representation()),
                )
            });
        }

        let ideal = self.ideal(points)?;
        let size = ideal.escalier().len();
        // What is kept until it is written, and room to make and transpose one more matrix.
        let kept = usize::from(b) + usize::from(c) + usize::from(a);
        self.control.admit::<K::Scalar>((kept + 1) * size, size)?;
        let plan = ideal.plan_in(&self.ring.order)?;
        let representation = a.then(|| plan.representation()).transpose()?;
        let evaluation = b
            .then(|| plan.evaluation_matrix())
            .transpose()?
            .map(|matrix| Scalars::owned(field, matrix));
        let inverse = c
            .then(|| plan.inverse_matrix())
            .transpose()?
            .map(|matrix| Scalars::owned(field, matrix));
        self.answer_matrices(plan.terms(), evaluation, inverse, representation.as_ref())
    }

    fn answer_matrices<'b>(
        &mut self,
        escalier: &[Term],
        evaluation: Option<Box<dyn Rows + 'b>>,
        inverse: Option<Box<dyn Rows + 'b>>,
        representation: Option<&'b Representation<K::Scalar>>,
    ) -> Result<()>
    where
        'a: 'b,
    {
        let field = self.field;
        let multiplication = representation.map(|representation| {
            Section::Matrices(Box::new(move |h| {
                Ok(Scalars::owned(field, representation.multiplication_matrix(h)?))
            }))
        });
        let sections = [
            ("evaluation", evaluation.map(Section::Matrix)),
            ("inverse", inverse.map(Section::Matrix)),
            ("multiplication", multiplication),
        ];
        self.answer(
            escalier,
            sections.into_iter().filter_map(|(key, section)| Some((key, section?))).collect(),
        )
    }
}

fn tracked_inverse<'a, K: Arithmetic>(
    field: &'a K,
    moeller: &'a Moeller<K::Scalar>,
) -> Option<Box<dyn Rows + 'a>> {
    moeller.separators().map(|inverse| Scalars::borrowed(field, inverse.columns(), inverse.iter()))
}
