//! Polynomial equations, as people and other systems write them.
//!
//! ```text
//! bytes ─▶ tokens ─▶ statements ─▶ a ring, and items ─▶ the spelling of each item
//! ```
//!
//! The result is text for the parser of polynomials, which knows where each of its characters came from.

mod items;
mod spelling;
mod statements;
mod tokens;

use std::io::Read;

pub use spelling::Equation;
use spelling::{Dialect, natural_names};
use statements::Document;

use super::encoding::Decoder;
use super::limits::MAX_VARIABLES;
use super::numerals::is_identifier;
use super::reading::Reading;
use crate::error::{Error, Result, quoted};

/// A file of equations.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Equations {
    /// The names of the variables.
    pub variables: Vec<String>,
    /// The polynomials that are to be 0.
    pub equations: Vec<Equation>,
    /// The fields that the file declares, as they are written, with their lines.
    pub declared_fields: Vec<(usize, String)>,
    /// What there is to tell about the reading.
    pub notes: Vec<String>,
}

/// Reads polynomials or equations: one on each line, between commas, or as an ideal of another system.
///
/// The variables are the given ones, or if there are none those of the file's ring, or else the names that
/// occur, in natural order. Of the reading, only the field and its generators apply.
///
/// # Errors
/// The source cannot be read, its brackets do not match, or a name is no variable.
pub fn read_equations(
    source: impl Read + 'static,
    variables: &[String],
    reading: &Reading,
) -> Result<Equations> {
    let mut decoder = Decoder::new(Box::new(source));
    let lines: Vec<String> =
        std::iter::from_fn(|| decoder.next().transpose()).collect::<Result<_>>()?;
    let tokens = tokens::split(&lines)?;
    let document = Document::read(&lines, &tokens)?;

    let variables = match (variables, &document.variables) {
        ([], Some(declared)) => declared.clone(),
        ([], None) => natural_names(&document.items, &reading.generators),
        (given, _) => given.to_vec(),
    };
    check_names(&variables)?;

    let dialect = Dialect::new(&variables, reading, document.system);
    let equations = document.items.iter().map(|item| dialect.spell(item)).collect::<Result<_>>()?;
    Ok(Equations { variables, equations, declared_fields: document.fields, notes: document.notes })
}

fn check_names(names: &[String]) -> Result<()> {
    if names.len() > MAX_VARIABLES {
        return Err(Error::data(format_args!("there may be at most {MAX_VARIABLES} variables")));
    }
    let mut seen = std::collections::HashSet::new();
    match names.iter().find(|name| !is_identifier(name) || !seen.insert(*name)) {
        Some(name) => Err(Error::data(format_args!(
            "the variable {} is repeated, or is no name",
            quoted(name)
        ))),
        None => Ok(()),
    }
}
