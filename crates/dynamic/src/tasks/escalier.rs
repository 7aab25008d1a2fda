//! The escalier, and the separators in factors: what the trie alone gives under lex.

use lexgame::prelude::*;
use lexgame_formats::{Error, Factored, Result, Ring, Section};

use super::work::Work;
use crate::job::Job;

impl<K: Arithmetic> Work<'_, K> {
    pub(super) fn escalier(&mut self) -> Result<()> {
        let (set, order) = (self.data()?.set, &self.ring.order);
        if order.is_lex() && set.is_simple() {
            let terms = Vec::from_iter(set.escalier().terms());
            return self.answer(&terms, with_outside(self.ring, &terms, self.job)?);
        }
        let plan = Plan::new(&set, order)?;
        self.answer_on(
            plan.conditions(),
            plan.terms(),
            with_outside(self.ring, plan.terms(), self.job)?,
        )
    }

    pub(super) fn each_term(&mut self) -> Result<()> {
        let (mut ideal, mut moeller) = (self.empty_ideal(), self.empty_moeller()?);
        let (is_lex, mut term, mut count) = (self.ring.order.is_lex(), Term::one(), 0);
        while self.insert_next(&mut |row| {
            term = if is_lex { ideal.insert(row.point()) } else { moeller.insert(row.point()) }?;
            Ok(())
        })? {
            count += 1;
            self.listener.term(self.ring, count, &term)?;
        }
        Ok(())
    }

    pub(super) fn separators(&mut self) -> Result<()> {
        if let Some(at) = self.other_points()? {
            return self.factored_at(at);
        }
        if !self.job.each {
            let ideal = self.ideal()?;
            return self.answer_factored(&ideal, &ideal.separators());
        }
        let mut ideal = self.empty_ideal();
        let mut separators = ideal.separators();
        while self.insert_next(&mut |row| {
            ideal.insert(row.point())?;
            separators.insert(row.point())?;
            Ok(())
        })? {
            self.answer_factored(&ideal, &separators)?;
        }
        Ok(())
    }

    fn factored_at(&mut self, at: DMatrix<K::Scalar>) -> Result<()> {
        let ideal = self.ideal()?;
        let (separators, terms) = (ideal.separators(), Vec::from_iter(ideal.escalier().terms()));
        self.job.control.admit::<K::Scalar>(3 * at.nrows(), terms.len())?;
        let mut values = Vec::new();
        for point in at.row_iter() {
            values.extend(
                separators.evaluate(&Vec::from_iter(point.iter().cloned())).map_err(Error::data)?,
            );
        }
        let values = DMatrix::from_vec(terms.len(), at.nrows(), values).transpose();
        self.answer(&terms, self.values_at(at, values))
    }

    fn answer_factored(
        &mut self,
        ideal: &PointIdeal<K::Scalar>,
        separators: &Separators<K::Scalar>,
    ) -> Result<()> {
        let get = |i: usize| Some(Factored::new(ideal.field(), &separators.get(PointId::new(i))?));
        let terms = Vec::from_iter(ideal.escalier().terms());
        self.answer(&terms, vec![("separators", Section::Separators(Box::new(get)))])
    }
}

/// The escalier, with those of the terms outside it that were asked for.
fn with_outside(
    ring: &Ring,
    terms: &[Term],
    job: &Job,
) -> Result<Vec<(&'static str, Section<'static>)>> {
    let mut sections = vec![("escalier", Section::Correspondence)];
    if job.corners || job.star_set {
        let set =
            OrderIdeal::new(ring.variables.len(), terms.iter().cloned()).map_err(Error::data)?;
        let increasing = |mut terms: Vec<Term>| {
            terms.sort_by(|a, b| ring.order.compare(a, b));
            Section::Terms(terms)
        };
        sections.extend(job.corners.then(|| ("corners", increasing(set.corners()))));
        sections.extend(job.star_set.then(|| ("star_set", increasing(set.star_set()))));
    }
    Ok(sections)
}
