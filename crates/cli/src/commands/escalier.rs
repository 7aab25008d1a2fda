//! `escalier`, and `separators` in factors: what the trie alone gives under lex.

use lexgame::prelude::*;

use super::Job;
use crate::args::Format;
use crate::error::{Error, Result};
use crate::input::{Extra, Points};
use crate::output::{Factored, Notation, Section, write_json_term};

impl<K: Arithmetic> Job<'_, K> {
    pub(super) fn escalier(
        &mut self,
        points: Points<'_, K>,
        corners: bool,
        star_set: bool,
    ) -> Result<()> {
        let (ideal, order) = (self.ideal(points)?, &self.ring.order);
        let terms = if order.is_lex() {
            ideal.escalier().terms().collect()
        } else {
            ideal.plan_in(order)?.terms().to_vec()
        };
        let mut sections = vec![("escalier", Section::Correspondence)];
        if corners || star_set {
            let set = OrderIdeal::new(self.ring.variables.len(), terms.iter().cloned())
                .map_err(Error::data)?;
            let increasing = |mut terms: Vec<Term>| {
                terms.sort_by(|a, b| order.compare(a, b));
                Section::Terms(terms)
            };
            sections.extend(corners.then(|| ("corners", increasing(set.corners()))));
            sections.extend(star_set.then(|| ("star_set", increasing(set.star_set()))));
        }
        self.answer(&terms, sections)
    }

    pub(super) fn terms_one_by_one(&mut self, points: Points<'_, K>) -> Result<()> {
        let (mut ideal, mut moeller) = (self.empty_ideal(), self.empty_moeller()?);
        let (notation, mut count) = (Notation::plain(&self.ring.variables), 0);
        let is_lex = self.ring.order.is_lex();
        let mut answer = |term: Term| {
            let out = self.sink.writer()?;
            count += 1;
            match self.format {
                Format::Json => write_json_term(&term, notation.names.len(), out)?,
                _ => writeln!(out, "P{count}: {}", notation.term(&term))?,
            }
            Ok(out.flush()?)
        };
        if is_lex {
            points.feed(
                Extra::Values,
                &mut ideal,
                |ideal, row| ideal.insert(row.point),
                |_, term| answer(term),
            )
        } else {
            points.feed(
                Extra::Values,
                &mut moeller,
                |moeller, row| moeller.insert(row.point),
                |_, term| answer(term),
            )
        }
    }

    pub(super) fn separators(&mut self, points: Points<'_, K>, each: bool) -> Result<()> {
        if !each {
            let ideal = self.ideal(points)?;
            return self.answer_factored(&ideal, &ideal.separators());
        }
        let mut both =
            (self.empty_ideal(), Separators::over(self.field.clone(), self.ring.variables.len()));
        points.feed(
            Extra::Values,
            &mut both,
            |(ideal, separators), row| {
                ideal.insert(row.point).and(Ok(separators.insert(row.point)?))
            },
            |(ideal, separators), _| self.answer_factored(ideal, separators),
        )
    }

    fn answer_factored(
        &mut self,
        ideal: &PointIdeal<K::Scalar>,
        separators: &Separators<K::Scalar>,
    ) -> Result<()> {
        let get = |i: usize| {
            separators
                .get(PointId::new(i))
                .map(|separator| Factored::new(ideal.field(), &separator))
        };
        self.answer(
            &Vec::from_iter(ideal.escalier().terms()),
            vec![("separators", Section::Separators(Box::new(get)))],
        )
    }
}
