//! Decoding a word of a Reed–Solomon code.

use lexgame::codes;
use lexgame::prelude::Term;
use lexgame_formats::{Error, Result, Section};

use super::{Answers, Work};
use crate::erased::Scalars;
use crate::job::Radius;

/// The rows of a table, as a word.
struct Received {
    lines: Vec<usize>,
    points: Scalars,
    symbols: Scalars,
    erasures: Vec<usize>,
}

impl Work<'_> {
    pub(super) fn decode(&mut self, dimension: usize, radius: Radius) -> Result<()> {
        let Answers { field, job, .. } = self.answers;
        let Received { lines, points, symbols, erasures } = self.read_word()?;
        let code =
            field.reed_solomon(points, dimension, &job.control).map_err(|error| match error {
                codes::Error::RepeatedPoint { earlier, later } => Error::line(
                    lines[later],
                    format_args!("this x repeats line {}", lines[earlier]),
                ),
                other => other.into(),
            })?;

        let radius = match radius {
            Radius::Unique => code.unique_radius(erasures.len())?,
            Radius::Largest => code.list_radius(erasures.len())?,
            Radius::Errors(errors) => errors,
        };
        let mut messages = field.no_rows(dimension);
        let mut errors = Vec::new();
        for (message, places) in code.decode(&symbols, &erasures, radius)? {
            messages.append(&message, 0);
            errors.push(places);
        }

        let sections = vec![
            ("length", Section::Number(lines.len())),
            ("dimension", Section::Number(dimension)),
            ("errors", Section::Number(radius)),
            ("messages", Section::Messages(messages.to_rows(), errors)),
        ];
        let powers = Vec::from_iter((0..dimension as u32).map(|e| Term::new(&[e])));
        self.answers.report(&powers, sections)
    }

    fn read_word(&mut self) -> Result<Received> {
        if self.points.variables() != 1 || self.answers.job.values == 0 {
            let columns = self.points.table.width();
            return Err(Error::data(format_args!(
                "each line is `x, received`, but there are {columns} columns: pick two with --columns"
            )));
        }

        let field = self.answers.field;
        let mut word = Received {
            lines: Vec::new(),
            points: field.no_rows(1),
            symbols: field.no_rows(1),
            erasures: Vec::new(),
        };
        while let Some(row) = self.points.next_row()? {
            if row.is_erased {
                word.erasures.push(word.lines.len());
            }
            word.points.append(&row.scalars, 0);
            word.symbols.append(&row.scalars, 1);
            word.lines.push(row.record.line);
            self.points.admit(word.lines.len())?;
        }
        self.finish();
        self.puncture(word)
    }

    /// The word without the places that leave.
    fn puncture(&mut self, word: Received) -> Result<Received> {
        let mut ideal = self.empty_ideal(false)?;

        // A repeated x is left for the code to refuse.
        if self.answers.job.leaving.is_none() || ideal.insert_all(&word.points).is_err() {
            return Ok(word);
        }
        let staying = self.remove_leaving(&mut *ideal, &word.symbols)?.unwrap_or_default();
        let is_erased = |&place: &usize| word.erasures.binary_search(&staying[place]).is_ok();
        Ok(Received {
            lines: staying.iter().map(|&place| word.lines[place]).collect(),
            points: word.points.select_rows(&staying),
            symbols: word.symbols.select_rows(&staying),
            erasures: (0..staying.len()).filter(is_erased).collect(),
        })
    }
}
