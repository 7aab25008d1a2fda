//! The steps from some texts to their polynomials.

use std::io::Read;

use lexgame_poly::Error as PolyError;
use lexgame_poly::syntax::Formula;

use super::meaning::{Integers, Meaning};
use super::statements::{Document, at_position};
use super::variables::variables;
use crate::error::{Error, Result};
use crate::input::code::line_of;
use crate::input::declarations::Declarations;
use crate::input::encoding::Decoder;
use crate::input::numerals::is_identifier;
use crate::ring::Description;

/// What a caller says about some equations.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Unknowns {
    /// The variables, unless there are none.
    pub given: Vec<String>,
    /// Those that the caller's further equations have. If none are given or declared, they come first.
    pub further: Vec<String>,
    /// What a decimal integer of p or more is in GF(pᵏ).
    pub integers: Option<Integers>,
}

/// Takes the equations. Only it knows the field.
#[allow(clippy::missing_errors_doc, reason = "the errors are the caller's own")]
pub trait Algebra {
    /// The field to read them in, which is asked for once.
    fn field(&mut self, declarations: &Declarations) -> Result<Description>;

    /// A polynomial that is to be 0, with no names left in it.
    fn push(&mut self, formula: &Formula<'_>) -> std::result::Result<(), PolyError>;
}

/// Reads the equations of some texts, each on its own, and returns their variables.
///
/// The lines are counted on from one text to the next.
///
/// # Errors
/// A text cannot be read, has something that the grammar lacks, or could be read in two ways.
pub fn read_equations(
    sources: Vec<Box<dyn Read>>,
    unknowns: &Unknowns,
    algebra: &mut dyn Algebra,
) -> Result<Vec<String>> {
    let mut declarations = Declarations::default();
    let (text, ends) = joined(sources, &mut declarations)?;
    let starts = [0].iter().chain(&ends);
    let parts = Vec::from_iter(starts.zip(&ends).map(|(&start, &end)| &text[start..end]));
    let document = Document::read(&text, &parts, declarations, &unknowns.given)?;

    let field = algebra.field(&document.declarations)?;
    let generators = document.generators(&field);
    let variables = variables(&document, &unknowns.given, &unknowns.further, &generators)?;
    let meaning = Meaning::new(&document, &variables, (&field, &generators), unknowns.integers);
    for (formula, is_equation) in document.formulas() {
        let formula = meaning.of(formula)?;
        if is_equation {
            algebra.push(&formula).map_err(|error| match error {
                PolyError::Syntax { position, cause } => at_position(&text, position, &cause),
                other => Error::line(line_of(&text, formula.steps[0].0), other),
            })?;
        }
    }
    Ok(variables)
}

/// All the lines, and the end of each text among them.
fn joined(
    sources: Vec<Box<dyn Read>>,
    declarations: &mut Declarations,
) -> Result<(String, Vec<usize>)> {
    let (mut text, mut ends, mut number) = (String::new(), Vec::new(), 0);
    let mut aliases = Vec::new();
    for source in sources {
        let mut decoder = Decoder::new(source);
        while let Some(mut line) = decoder.next()? {
            number += 1;
            if declarations.take_header(&line, number)? {
                line.clear();
                aliases = Vec::from_iter(declarations.names().iter().cloned().zip(0..));
                aliases.retain(|(name, _)| !is_identifier(name));
                aliases.sort_by_key(|(name, _)| usize::MAX - name.len());
            }

            // Our own text has the names of any columns, which may be several tokens.
            for (name, variable) in &aliases {
                line = line.replace(name, &Meaning::alias(*variable));
            }
            text.extend([&line, "\n"]);
        }
        ends.push(text.len());
    }
    Ok((text, ends))
}
