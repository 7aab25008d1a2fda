//! The solutions of equations that are text, or polynomials of a space.

use std::io::Cursor;

use lexgame_formats::Result;

use super::{Array, Formula, Space, polynomial};
use crate::field::Field;
use crate::job::Solving;
use crate::parser::Parser;
use crate::solving;

/// The variables of some equations, as the command would find them in a file.
pub fn variables_of(field: &Field, text: &str) -> Result<Vec<String>> {
    Ok(solving::read(field, Cursor::new(text.to_owned()), &[])?.variables)
}

impl Space {
    /// The points where the equations of a text hold and some further polynomials are 0, with their
    /// number in decimal.
    pub fn solve(
        &self,
        text: &str,
        further: &[Formula],
        wanted: &Solving,
    ) -> Result<(Array, String)> {
        let (setting, field) = (&self.0, &self.0.field);
        solving::check_finite(field)?;

        let mut equations = Vec::new();
        if !text.trim().is_empty() {
            let file = solving::read(field, Cursor::new(text.to_owned()), &setting.ring.variables)?;
            equations = solving::polynomials(&mut Parser::new(field), &file, wanted)?;
        }
        for formula in further {
            equations.push(polynomial::sparse(setting, formula)?);
        }

        let solved =
            solving::solutions(field, &equations, setting.variables(), wanted, &setting.control)?;
        Ok((setting.array(&solved.points)?, solved.count))
    }
}
