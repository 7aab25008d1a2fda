//! Decoding a word of a Reed–Solomon code.

use lexgame::codes::{self, ReedSolomon};
use lexgame::prelude::*;
use lexgame_formats::{Error, Result, Rows, Section};

use super::work::Work;
use crate::job::Radius;

impl<K: Arithmetic> Work<'_, K> {
    pub(super) fn decode(&mut self, dimension: usize, radius: Radius) -> Result<()> {
        if self.ring.variables.len() != 1 {
            let columns = self.points.table.width();
            return Err(Error::data(format_args!(
                "each line is `x, received`, but there are {columns} columns: pick two with --columns"
            )));
        }
        let (mut lines, mut points, mut word) = (Vec::new(), Vec::new(), Vec::new());
        while let Some(row) = self.points.next_row()? {
            points.push(row.point()[0].clone());
            word.push(row.values().first().cloned());
            lines.push(row.record.line);
            self.points.admit(lines.len())?;
        }
        self.finish();

        let code =
            ReedSolomon::over(self.field.clone(), points, dimension).map_err(
                |error| match error {
                    codes::Error::RepeatedPoint { earlier, later } => Error::line(
                        lines[later],
                        format_args!("this x repeats line {}", lines[earlier]),
                    ),
                    other => other.into(),
                },
            )?;
        let erasures = word.iter().filter(|symbol| symbol.is_none()).count();
        let radius = match radius {
            Radius::Unique => code.unique_radius(erasures)?,
            Radius::Largest => code.list_radius(erasures)?,
            Radius::Errors(errors) => errors,
        };
        let list = code.with_control(self.job.control.clone()).decode(&word, radius)?;

        let messages = Rows::borrowed(
            self.field,
            dimension,
            list.iter().map(|message| &message.coefficients[..]),
        );
        let sections = vec![
            ("length", Section::Number(word.len())),
            ("dimension", Section::Number(dimension)),
            ("errors", Section::Number(radius)),
            (
                "messages",
                Section::Messages(
                    messages,
                    list.iter().map(|message| message.errors.clone()).collect(),
                ),
            ),
        ];
        self.answer(&Vec::from_iter((0..dimension as u32).map(|e| Term::new(&[e]))), sections)
    }
}
