//! `draw`.

use lexgame::prelude::*;
use lexgame::trie::InsertError;

use super::Job;
use crate::args::Figure;
use crate::draw::{self, MAX_POINTS, Subject};
use crate::error::{Error, Result};
use crate::input::{Extra, Points};

impl<K: Arithmetic> Job<'_, K> {
    pub(super) fn picture(
        &mut self,
        points: Points<'_, K>,
        figure: Figure,
        are_terms: bool,
    ) -> Result<()> {
        let subject = if are_terms { self.terms(points)? } else { self.points(points)? };
        let scene = draw::scene(figure, &subject, &self.ring.variables)?;
        Ok(draw::render(&scene, self.format, &self.ring.variables, self.sink.writer()?)?)
    }

    fn points(&self, points: Points<'_, K>) -> Result<Subject> {
        let mut ideal = self.empty_ideal();
        points.feed(
            Extra::Values,
            &mut ideal,
            |ideal, row| ideal.insert(row.point),
            |ideal, _| check_size(ideal.escalier().len()),
        )?;
        let spell = |a: &K::Scalar| {
            Polynomial::over(self.field.clone(), [(Term::one(), a.clone())]).to_string()
        };
        let mut trie = Trie::new(self.ring.variables.len());
        for point in ideal.escalier().trie().points() {
            trie.insert(&Vec::from_iter(point.iter().map(spell))).map_err(Error::data)?;
        }
        let (code, points) = ideal.escalier().bar_code();
        Ok(Subject { code, points: Some(points), trie })
    }

    /// Exponents are whole numbers whatever the field. Their trie starts at the last variable, as the lex trie does.
    fn terms(&self, Points { mut table, variables, dedupe, .. }: Points<'_, K>) -> Result<Subject> {
        let (mut trie, mut terms, mut lines) = (Trie::new(variables), Vec::new(), Vec::new());
        while let Some(record) = table.next()? {
            let exponents =
                (0..variables).map(|i| table.whole_number(&record, i, 0..=u32::MAX, "an exponent"));
            let exponents = exponents.collect::<Result<Vec<u32>>>()?;
            match trie.insert(&Vec::from_iter(exponents.iter().rev().map(u32::to_string))) {
                Err(InsertError::Duplicate { .. }) if dedupe => crate::tell(
                    "note",
                    &format_args!("skipped the repeated term on line {}", record.line),
                ),
                Err(InsertError::Duplicate { earlier }) => {
                    return Err(Error::line(
                        record.line,
                        format_args!("the term repeats line {}", lines[earlier.index()]),
                    ));
                }
                inserted => {
                    check_size(inserted.map_err(Error::data)?.index() + 1)?;
                    terms.push(Term::new(&exponents));
                    lines.push(record.line);
                }
            }
        }
        Ok(Subject {
            code: BarCode::new(variables, terms).map_err(Error::data)?,
            points: None,
            trie,
        })
    }
}

fn check_size(count: usize) -> Result<()> {
    if count > MAX_POINTS {
        return Err(Error::data(format_args!(
            "a picture may have at most {MAX_POINTS} points or terms"
        )));
    }
    Ok(())
}
